import { isBlank, type Bag } from '../../core/data/access.js';
import { ALL_NAMES, objectionTo, type PropertyName } from './property-table.js';

/** What the page has set on a form, and what of that the form has yet to be told. */
export class Properties {
  readonly #given: Bag = {};
  readonly #faults = new Map<PropertyName, string>();
  #changed: Bag = {};

  /** What is wrong with the values that were refused. */
  get faults(): string[] {
    return [...this.#faults.values()];
  }

  get hasChanges(): boolean {
    return Object.keys(this.#changed).length > 0;
  }

  hasChanged(name: PropertyName): boolean {
    return name in this.#changed;
  }

  isRefused(name: PropertyName): boolean {
    return this.#faults.has(name);
  }

  get(name: PropertyName): unknown {
    return this.#given[name];
  }

  /** The value to work with. One that was refused counts as not set. */
  usable(name: PropertyName): unknown {
    const value = this.#given[name];
    return isBlank(value) || this.#faults.has(name) ? undefined : value;
  }

  set(name: PropertyName, value: unknown): void {
    const objection = objectionTo(name, value);
    this.#given[name] = value;
    this.#faults.delete(name);
    if (objection) this.#faults.set(name, objection);
    this.#changed[name] = this.usable(name);
  }

  /** The form has put this in the place of what was given. */
  replace(name: PropertyName, value: unknown): void {
    this.#given[name] = value;
  }

  /** For a form that starts anew. */
  markAllChanged(): void {
    for (const name of ALL_NAMES) this.#changed[name] = this.usable(name);
  }

  takeChanges(): Bag {
    const changed = this.#changed;
    this.#changed = {};
    return changed;
  }
}
