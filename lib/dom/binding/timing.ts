import { own, type Bag } from '../../core/data/access.js';

/** When a control's changes reach the data, as `ngModelOptions` says. */
export class Timing {
  /** The events that write the value. `default` stands for the control's own. */
  readonly events: readonly string[];
  readonly #debounce: unknown;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor({ updateOn, debounce }: Bag) {
    this.events = (typeof updateOn === 'string' && updateOn.match(/\S+/g)) || ['default'];
    this.#debounce = debounce;
  }

  get isCounting(): boolean {
    return this.#timer !== undefined;
  }

  /** Once the person has moved on, nothing is gained by waiting. A composite control never gets `blur` itself. */
  get endsOnLeaving(): boolean {
    return this.isCounting || this.events.includes('blur');
  }

  /** Calls `commit` now, later or not at all. `isOwn`: the event is the one by which the control tells of a change. */
  onEvent(type: string, isOwn: boolean, commit: () => void): void {
    if (!this.events.includes(type) && !(isOwn && this.events.includes('default'))) return;
    const debounce = this.#debounce;
    const byEvent =
      own(debounce, type) ?? (isOwn ? own(debounce, 'default') : undefined) ?? own(debounce, '*');
    const delay = Number(typeof debounce === 'number' ? debounce : byEvent);
    this.cancel();
    if (delay > 0) this.#timer = setTimeout(commit, delay);
    else commit();
  }

  cancel(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }
}
