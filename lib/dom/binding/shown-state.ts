import { isEmpty } from '../../core/data/access.js';
import { equal } from '../../core/data/compare.js';
import type { Parsed } from '../../core/kinds/kind.js';
import type { Site } from '../drawing/stage.js';

/** Remembers the state of a field that a control shows. While that stands, the control is left as the person typed it. */
export class ShownState {
  #value: unknown;
  #moment = -1;
  #locale = '';

  constructor(private readonly site: Site) {}

  get isFirst(): boolean {
    return this.#moment < 0;
  }

  get isOutdated(): boolean {
    const { value, locale } = this.site.field;
    return this.#now() !== this.#moment || locale !== this.#locale || !this.#isSame(value);
  }

  note(): void {
    const { value, locale } = this.site.field;
    this.#value = value;
    this.#locale = locale;
    this.#moment = this.#now();
  }

  /** After the control's own edit. A listener to that may have put another value in its place, which must then show. */
  noteEntry({ value, problem }: Parsed): void {
    const stored = this.site.stage.form.state.record.valueOf(this.site.node);
    if (problem || equal(stored, value) || (isEmpty(stored) && isEmpty(value))) this.note();
  }

  /** Both only grow, so their sum changes whenever one does. */
  #now(): number {
    const { place, activity } = this.site.node;
    return place.version + activity.revision;
  }

  /** A stored value changes the version. A computed one that is only shown does not. */
  #isSame(value: unknown): boolean {
    return !this.site.node.spec.expressions?.compute || Object.is(value, this.#value);
  }
}
