import { isContainer } from '../../core/data/access.js';
import type { FieldNode } from '../../core/fields/node.js';
import { Baseline } from '../../core/record/baseline.js';
import type { Site } from '../drawing/stage.js';
import { focusedNear } from '../elements.js';
import type { FormView } from '../form/form-view.js';

const GESTURES = [
  'pointerdown',
  'mousedown',
  'click',
  'keydown',
  'input',
  'change',
  'paste',
  'cut',
  'drop',
  'wheel',
];
/** Events by which a person only comes or goes. */
const PASSING = /^(focus|blur|submit|reset|mouse(over|out|enter|leave|move))/;
const COMING_AND_GOING = ['focus', 'blur', 'focusin', 'focusout'];
const MOVING_KEY = /^(Tab|Shift|Control|Alt|Meta|Escape)$/;

/** The event that is being handled, if any. */
export const currentEvent = (): Event | undefined => window.event;

/** In a box, a click or an arrow key moves the caret, and any real change comes with an `input` event. */
function mayChange({ type, target, key }: KeyboardEvent): boolean {
  const isInBox = (target as Element).matches?.(
    'textarea,input:not([type=checkbox],[type=radio],[type=button])',
  );
  if (type === 'keydown')
    return !MOVING_KEY.test(key) && !(isInBox && /^(Arrow(Left|Right)|Home|End)$/.test(key));
  return !isInBox || !/down$|^click$|^wheel$/.test(type);
}

/**
 * A caller's widget may change a value by itself, or in place. This knows what the person did in which field, and so
 * whose change it is.
 */
export class Gestures {
  readonly #followed = new WeakSet<Site>();
  readonly #worked = new WeakSet<Site>();
  /** The value of the field that the person last did something in, as it was before. */
  #watched: { site: Site; version: number; before: Baseline } | undefined;

  /** The last event by which the person changed nothing. */
  #passing: Event | undefined;

  constructor(
    private readonly view: FormView,
    private readonly isHostRendering: () => boolean,
  ) {
    const onGesture = (event: KeyboardEvent): void => {
      const site = view.sites.at(event.target);
      if (!site || !this.#followed.has(site)) return;
      if (!mayChange(event)) this.#passing = event;
      else if (!this.#isByWidget(event)) this.#worked.add(site);
      this.#watch(site);
    };
    const { lifetime, host } = view;
    // Scrolling would wait for a listener to `wheel` that is not passive.
    for (const type of GESTURES)
      lifetime.listen(host.element, type, onGesture, { capture: true, passive: true });
    for (const type of COMING_AND_GOING)
      lifetime.listen(host.element, type, (event) => (this.#passing = event), true);
  }

  /** For a field whose template has been handed the value itself, not a copy. */
  follow(site: Site): void {
    this.#followed.add(site);
  }

  /** Whether the person has done anything in a field that could change it, since `forget`. */
  hasWorkedIn(site: Site): boolean {
    return this.#worked.has(site);
  }

  forget(site: Site): void {
    this.#worked.delete(site);
  }

  /** Whether the event that is being handled only passes by a control, or is meant for another field. */
  isPassing(control: Element, site: Site): boolean {
    const event = currentEvent();
    if (!event) return false;
    const isElsewhere = (this.view.sites.at(event.target) ?? site) !== site;
    const isOnBox = event.target === control && control.matches('input,textarea');
    const movesCaret = isOnBox && event.type !== 'input' && event.type !== 'change';
    return PASSING.test(event.type) || isElsewhere || movesCaret || this.#isByWidget(event);
  }

  /** Before the form looks at the data: takes what the event has changed in place as the person's edit. */
  adoptFromEvent(): void {
    const [site, event] = [this.#watched?.site, currentEvent()];
    if (!site || !(event?.target instanceof Node)) return;
    const { sites, host } = this.view;
    // A widget may keep its pop-up at the end of the page.
    const isInPopUp = (): boolean =>
      site.node.isEditable &&
      !host.element.contains(event.target as Node) &&
      sites.at(focusedNear(host.element)) === site;
    if (sites.at(event.target) === site || (event instanceof UIEvent && isInPopUp())) this.adopt(site);
  }

  /** For a control that says that it has changed its field, perhaps in place. */
  adopt(site: Site): void {
    const watched = this.#watched;
    if (watched?.site !== site || !this.#isCurrent(site.node)) return;
    const { form } = this.view;
    const { version } = site.node.place;
    form.values.adopt(site.node, watched.before, currentEvent()?.type === 'input');
    if (site.node.place.version !== version) this.#watch(site);
  }

  /** Runs a write to a part of a field's value. */
  around(site: Site, write: () => void): void {
    this.#watched = undefined;
    this.#watch(site);
    write();
    this.view.form.act(() => this.adopt(site));
  }

  /** A widget may announce its own tidying with an event, while it is being left or drawn. */
  #isByWidget({ isTrusted }: Event): boolean {
    return !isTrusted && (!!this.#passing?.eventPhase || this.isHostRendering());
  }

  #isCurrent({ place, isRemoved }: FieldNode): boolean {
    return this.#watched?.version === place.version && !isRemoved;
  }

  #watch(site: Site): void {
    const { value, version } = site.node.place;
    if (this.#watched?.site === site && this.#isCurrent(site.node)) return;
    this.#watched = isContainer(value) ? { site, version, before: new Baseline(value) } : undefined;
  }
}
