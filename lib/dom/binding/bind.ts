import { equal } from '../../core/data/compare.js';
import { quote } from '../../core/faults.js';
import type { ControlMirror, NativeControl, Site } from '../drawing/stage.js';
import { innerControl } from '../elements.js';
import { Lifetime } from '../lifetime.js';
import type { Adapter } from './adapter.js';
import { adapterFor } from './adapters.js';
import { ControlAttributes } from './control-attributes.js';
import { ShownState } from './shown-state.js';
import { Timing } from './timing.js';

/** An element that joins a field by itself, as a nested form does. The method gives the way to undo that. */
export const JOIN = Symbol('join');
type Joining = HTMLElement & { [JOIN]?: (site: Site) => () => void };

/** Where no `input` event tells of half a date. */
const PARTLY_TYPED = /^(date|time|datetime-local|month|week|number)$/;

/** What a host knows of a control that its element does not tell. */
interface ControlParts {
  adapter?: Adapter | undefined;
  mirror?: ControlMirror | undefined;
}

/** Joins one control to its field. The field holds the truth; the control only shows it. */
export class Binding implements NativeControl {
  readonly control: HTMLElement;
  readonly #site: Site;
  readonly #adapter: Adapter;
  readonly #attributes: ControlAttributes;
  readonly #shown: ShownState;
  readonly #timing: Timing | undefined;
  readonly #mirror: ControlMirror | undefined;
  /** What the control held when it last agreed with the field. */
  #agreed: unknown;
  #isWaiting = false;
  #isTyping = false;

  constructor(
    site: Site,
    readonly element: HTMLElement,
    parts?: ControlParts,
  ) {
    const { stage, node } = site;
    const control = innerControl(element);
    const inherited = stage.host.timing?.(site);
    const own = node.spec.rules.ngModelOptions;
    this.control = control;
    this.#site = site;
    this.#adapter = parts?.adapter ?? adapterFor(site, element);
    this.#shown = new ShownState(site);
    this.#timing = (inherited ?? own) && new Timing({ ...inherited, ...own });
    this.#attributes = new ControlAttributes(site, control, {
      hasLabel: control.hasAttribute('aria-label'),
      describedBy: control.getAttribute('aria-describedby') ?? undefined,
    });
    for (const type of this.#events()) element.addEventListener(type, this);
    this.render();
    this.#mirror = parts?.mirror ?? stage.host.mirror?.(this, site);
    site.addControl(this);
  }

  get mirror(): ControlMirror | undefined {
    return this.#mirror;
  }

  get isWaiting(): boolean {
    return this.#isWaiting;
  }

  get viewValue(): unknown {
    return this.#adapter.viewValue();
  }

  setViewValue(value: unknown): void {
    this.#adapter.setViewValue(value);
    this.handleEvent(new Event('change'));
  }

  handleEvent({ type }: Event): void {
    const isOwn = type === 'input' || type === 'change' || type === 'keyup';
    if (isOwn && this.#hasNews(type)) {
      this.#isWaiting = true;
      this.#isTyping =
        !!this.#adapter.isTyped || this.#isTypedInto(type) || this.#site.stage.isPassingThrough();
    }
    if (!this.#isWaiting) return;
    if (this.#timing) this.#timing.onEvent(type, isOwn, () => this.commit());
    else this.commit();
  }

  commit(): void {
    const { node, stage } = this.#site;
    if (!this.#isWaiting && !this.#hasBadNews()) return;
    const { viewValue } = this;
    this.#agree(viewValue);
    stage.form.act(() => {
      const { value, problem } = this.#adapter.read();
      if (!node.isEditable) return stage.form.state.changes.discardTyping(node);
      if (problem) stage.form.values.enterDraft(node, problem, viewValue as string | undefined);
      else stage.form.values.enter(node, value, this.#isTyping);
      this.#shown.noteEntry({ value, problem });
      this.#mirror?.changed();
    });
  }

  leave(): void {
    if (this.#timing?.endsOnLeaving ?? true) this.commit();
    this.#mirror?.left?.();
  }

  render(): void {
    this.#shown.note();
    this.#adapter.show(this.#site.field.value);
    this.#agree(this.viewValue);
  }

  update(): void {
    if (this.#shown.isOutdated || (!this.#isWaiting && this.#adapter.isOutdated?.())) this.render();
    this.#attributes.update();
    this.#mirror?.update();
  }

  destroy(): void {
    if (!this.#site.node.isRemoved && this.#timing?.isCounting) this.commit();
    this.#timing?.cancel();
    for (const type of this.#events()) this.element.removeEventListener(type, this);
    this.#mirror?.destroy();
    this.#site.removeControl(this);
  }

  #events(): string[] {
    const events = ['input', 'change', ...(this.#timing?.events ?? [])];
    if (PARTLY_TYPED.test((this.element as HTMLInputElement).type)) events.push('keyup');
    return events;
  }

  #hasNews(type: string): boolean {
    // Another radio button takes the check from this one without an event, so each `change` is news.
    if ((this.element as HTMLInputElement).type === 'radio') return type === 'change';
    // Typing the same text again mends a stored value of the wrong kind.
    const isRetyped = type === 'input' && !!this.#adapter.isTyped;
    return isRetyped || !equal(this.viewValue, this.#agreed);
  }

  /** The box has come to hold, or no longer holds, what the browser cannot read. */
  #hasBadNews(): boolean {
    return !!this.#adapter.isTyped && (this.viewValue === undefined) !== (this.#agreed === undefined);
  }

  /** A native select or check box has `input` events too. */
  #isTypedInto(type: string): boolean {
    return (
      type === 'input' && typeof this.viewValue === 'string' && !(this.element instanceof HTMLSelectElement)
    );
  }

  #agree(viewValue: unknown): void {
    this.#agreed = viewValue;
    this.#isWaiting = false;
    this.#timing?.cancel();
  }
}

const awaitsDefinition = (element: HTMLElement): boolean =>
  element.localName.includes('-') && !('value' in element) && !customElements.get(element.localName);

/** A value that was set before would hide the `value` of the element's class. */
function bindOnceDefined(site: Site, element: HTMLElement): () => void {
  const lifetime = new Lifetime();
  void customElements.whenDefined(element.localName).then(() => {
    if (lifetime.hasEnded) return;
    customElements.upgrade(element);
    site.stage.form.act(() => lifetime.add(bindControl(site, element)));
  });
  return () => lifetime.end();
}

/** Gives the way to undo it. */
export function bindControl(site: Site, element: Joining): () => void {
  if (!(element instanceof HTMLElement))
    throw new TypeError(`slots.bind takes an element, not ${quote(element)}.`);
  const join = element[JOIN];
  if (join) return join.call(element, site);
  if (awaitsDefinition(element)) return bindOnceDefined(site, element);
  const binding = new Binding(site, element);
  return () => binding.destroy();
}
