import type { FieldNode } from '../../core/state/node.js';
import { focusables, focusFirst } from '../dom.js';
import { viewsOf, type FieldView, type ViewElement } from '../drawing/field-view.js';
import { VIEW } from '../templates/scope.js';
import type { FormView } from './form-view.js';

/** Knows which field has the focus, shows a field's messages when it is left, and moves the focus. */
export class Focus {
  current: FieldNode | undefined;
  /** Fields left by a press of the mouse. A message now would push what is being clicked from under the pointer. */
  private left: Set<FieldNode> | undefined;

  constructor(private readonly form: FormView) {
    const { host, services } = form;
    form.listen(host, 'focusin', ({ target }) => {
      this.current = this.viewAt(target)?.node;
      services.wake();
    });
    form.listen(host, 'focusout', ({ target, relatedTarget }: FocusEvent) => {
      const next = this.viewAt(relatedTarget)?.node;
      this.current = undefined;
      form.state.history.endRun();
      services.apply(() => {
        const view = this.viewAt(target);
        if (view && view.node !== next && !view.node.disposed)
          for (const binding of view.bindings) binding.leave();
        for (let node = view?.node; node?.parent && !next?.isWithin(node); node = node.parent) {
          this.leave(node);
        }
      });
    });
    form.listen(host, 'click', ({ target }) => {
      const view = this.viewAt(target);
      // A label with no `for` names a group, or a control that is not a native one.
      if (view && target === view.label && !view.label.hasAttribute('for')) this.enter(view);
    });
    // The Enter that confirms an IME composition is not for the form. Safari marks it by its key code alone.
    const swallow = (event: KeyboardEvent): void => {
      if (event.key !== 'Enter' || !(event.isComposing || event.keyCode === 229)) return;
      event.preventDefault();
      event.stopPropagation();
    };
    form.listen(host, 'keydown', swallow, true);

    form.listen(document, 'mousedown', () => (this.left ??= new Set()), true);
    // A native pop-up or a drag can keep the `mouseup` to itself.
    for (const type of ['mouseup', 'dragend', 'keydown', 'input'])
      form.listen(document, type, () => this.release(), true);
  }

  leave(node: FieldNode): void {
    if (this.left) this.left.add(node);
    else if (!node.disposed) {
      const hidden = !node.shownErrors.length;
      node.form.reveal(node);
      if (hidden && node.errors[0]) this.form.announce(node.errors[0].message);
    }
  }

  /** Opens the pages that hold a field, then focuses it. */
  moveTo(node: FieldNode): void {
    for (let child = node; child.parent; child = child.parent) child.parent.page = child;
    this.form.services.afterDrawing(() => {
      for (let holder: FieldNode | undefined = node; holder; holder = holder.parent) {
        // A table's row has no view of its own; its cells do.
        const view = viewsOf(holder.find((inner) => inner.visible && viewsOf(inner).length) ?? holder)[0];
        if (view && holder.visible) return this.enter(view);
      }
      this.form.host.querySelector<HTMLElement>(':scope>.dtf-status')?.focus();
    });
  }

  /** If the drawing that is due loses the focus, gives it back, or to this field where its element is gone. */
  rescue(node: FieldNode): void {
    const focused = document.activeElement as HTMLElement | null;
    this.form.services.rootScope.$$postDigest(() => {
      if (document.activeElement !== document.body && !document.activeElement?.matches(':disabled')) return;
      if (!(focused !== document.body && focusFirst([focused ?? undefined]))) this.moveTo(node);
    });
  }

  private release(): void {
    const { left } = this;
    this.left = undefined;
    if (left?.size) this.form.services.apply(() => left.forEach((node) => this.leave(node)));
  }

  private enter({ element, body, bindings, node }: FieldView): void {
    for (let box = element.closest('details'); box; box = box.parentElement?.closest('details') ?? null)
      box.open = true;
    const controls = bindings.map(({ control }) => control);
    const item = node.isItem ? element.closest('[data-path]') : undefined;
    // A map's entry starts with its key, which is outside the slot.
    const key = item?.querySelector<HTMLElement>(':scope>.dtf-key>input');
    const checked = controls.find((control) => control.matches(':checked'));
    const rest = focusables(body);
    if (focusFirst([key ?? undefined, checked, ...controls, ...rest, ...(item ? focusables(item) : [])]))
      return;
    element.tabIndex = -1;
    element.focus();
  }

  private viewAt(target: EventTarget | null): FieldView | undefined {
    for (let element = target as ViewElement | null; element; element = element.parentElement) {
      if (element[VIEW]?.form === this.form) return element[VIEW];
    }
    return undefined;
  }
}
