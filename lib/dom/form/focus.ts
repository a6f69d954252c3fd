import type { FieldNode } from '../../core/fields/node.js';
import type { Form } from '../../core/form/form.js';
import type { Pacer } from '../drawing/pacer.js';
import type { Sites } from '../drawing/sites.js';
import type { DrawingHost, Site } from '../drawing/stage.js';
import { focusables, focusedNear, focusFirst } from '../elements.js';
import type { Lifetime } from '../lifetime.js';

interface Parts {
  form: Form;
  element: HTMLElement;
  sites: Sites;
  host: Pick<DrawingHost, 'afterDrawing'>;
  lifetime: Lifetime;
  pacer: Pacer;
}

/** Puts the focus on the best control of a field, or else on its row. */
function enter({ element, body, controls, node }: Site): void {
  for (let box = element.closest('details'); box; box = box.parentElement?.closest('details') ?? null)
    box.open = true;
  const own = controls.map(({ control }) => control);
  const item = node.isItem ? element.closest('[data-path]') : null;
  // A map's entry starts with its key, which is outside the slot.
  const key = item?.querySelector<HTMLElement>(':scope>.dtf-key>input');
  const checked = own.find((control) => control.matches(':checked'));
  if (focusFirst([key, checked, ...own, ...focusables(body), ...(item ? focusables(item) : [])])) return;
  element.tabIndex = -1;
  element.focus();
}

/** Tells the form which field has the focus and which have been left, and moves the focus. */
export class Focus {
  /** Fields left by a press of the mouse. A message now would push what is being clicked from under the pointer. */
  #leftByMouse: Set<FieldNode> | undefined;
  readonly #parts: Parts;

  constructor(parts: Parts) {
    const { form, element, sites, lifetime } = parts;
    this.#parts = parts;
    lifetime.listen(element, 'focusin', ({ target }) => {
      form.navigation.noteFocus(sites.at(target)?.node);
      form.host.wake();
    });
    lifetime.listen(element, 'focusout', (event: FocusEvent) => this.#onFocusOut(event));
    lifetime.listen(element, 'click', ({ target }) => {
      const site = sites.at(target);
      // A label with no `for` names a group, or a control that is not a native one.
      if (site && target === site.label && !site.label.hasAttribute('for')) enter(site);
    });
    lifetime.listen(document, 'mousedown', () => (this.#leftByMouse ??= new Set()), true);
    // A native pop-up or a drag can keep the `mouseup` to itself.
    for (const type of ['mouseup', 'dragend', 'keydown', 'input'])
      lifetime.listen(document, type, () => this.#releaseMouse(), true);
  }

  leave(node: FieldNode): void {
    if (this.#leftByMouse) this.#leftByMouse.add(node);
    else this.#parts.form.navigation.leave(node);
  }

  moveTo(node: FieldNode): void {
    const { host, sites, element, pacer } = this.#parts;
    const isDrawn = (inner: FieldNode): boolean => inner.conditions.visible && sites.of(inner).length > 0;
    host.afterDrawing(() => {
      pacer.drawWhile(() => !node.find(isDrawn));
      // A table's row has no site of its own; its cells do.
      for (const holder of node.lineage) {
        const drawn = holder.parent && holder.conditions.visible ? holder.find(isDrawn) : undefined;
        if (drawn) return enter(sites.of(drawn)[0]!);
      }
      element.querySelector<HTMLElement>(':scope>.dtf-status')?.focus();
    });
  }

  keep(node: FieldNode): void {
    const { host, element, form } = this.#parts;
    const before = focusedNear(element);
    host.afterDrawing(() => {
      const now = focusedNear(element);
      if (now && now !== document.body && !now.matches(':disabled')) return;
      if (before !== document.body && focusFirst([before])) return;
      form.act(() => form.navigation.focus(node));
    });
  }

  #onFocusOut({ target, relatedTarget, isTrusted }: FocusEvent): void {
    const { form, sites } = this.#parts;
    const site = sites.at(target);
    const next = sites.at(relatedTarget)?.node;
    // Someone who looks something up in another window comes back to go on typing.
    const isWindowLeft = isTrusted && focusedNear(target as Node) === target;
    form.act(() => {
      if (site && site.node !== next && !site.node.isRemoved) {
        for (const control of site.controls) control.leave();
        if (!isWindowLeft) form.values.normalize(site.node);
      }
      form.history.endRun();
      form.navigation.noteFocus(undefined);
      for (const node of site?.node.lineage ?? []) if (node.parent && !next?.isWithin(node)) this.leave(node);
    });
  }

  #releaseMouse(): void {
    const left = this.#leftByMouse;
    this.#leftByMouse = undefined;
    if (left?.size) this.#parts.form.act(() => left.forEach((node) => this.leave(node)));
  }
}
