import { bodyOf, isThenable, own } from '../data/access.js';
import type { Mode, Settings } from '../definition/settings.js';
import { reasonOf } from '../faults.js';

/** What a page gives a form. An input that is left out stays as it was. */
export interface Inputs extends Pick<Settings, 'actions' | 'context' | 'optionSources' | 'locale'> {
  /** Each of these two may be a promise. */
  fields?: unknown;
  data?: unknown;
  mode?: Mode;
  errors?: unknown;
  /** The form system around it has switched it off. */
  isDisabled?: boolean;
}

/** In place of data that a host has refused: the form has no record, and takes no edit that would make one. */
export const UNUSABLE = Symbol('unusable');

export const isMode = (value: unknown): value is Mode =>
  value === 'edit' || value === 'create' || value === 'view';

const INHERITED = ['mode', 'locale', 'actions', 'context', 'optionSources'] as const;
type Inherited = Pick<Inputs, (typeof INHERITED)[number]>;

/** The inputs that a nested form takes from the one around it, unless it has its own. */
export class Preferences {
  readonly #given: Record<string, unknown> = {};
  #inForce: Inherited = {};

  get inForce(): Inherited {
    return this.#inForce;
  }

  /** Tells whether what is in force has changed. */
  update(inputs: Inputs, outer: Inherited): boolean {
    let hasChanged = false;
    for (const name of INHERITED) {
      if (name in inputs) this.#given[name] = inputs[name];
      const value = this.#given[name] ?? outer[name];
      if (value === this.#inForce[name]) continue;
      this.#inForce = { ...this.#inForce, [name]: value };
      hasChanged = true;
    }
    return hasChanged;
  }
}

/** An input that may be a promise. The latest one wins. */
export class Awaited {
  #promise: unknown;
  #failure: string | undefined;
  #isUnusable = false;
  #arrived: { value: unknown } | undefined;

  constructor(private readonly onArrival: () => void) {}

  get isLoading(): boolean {
    return this.#promise !== undefined;
  }

  /** Why the promise was rejected, which may be `''`. */
  get failure(): string | undefined {
    return this.#failure;
  }

  get isReady(): boolean {
    return !this.isLoading && this.#failure === undefined && !this.#isUnusable;
  }

  give(value: unknown): void {
    // A $resource is filled in when its `$promise` resolves.
    const promise = own(value, '$resolved') === false ? own(value, '$promise') : value;
    this.#failure = undefined;
    this.#isUnusable = value === UNUSABLE;
    this.#promise = isThenable(promise) ? promise : undefined;
    this.#arrived = isThenable(promise) || this.#isUnusable ? undefined : { value };
    if (!isThenable(promise)) return;
    const arrive = (result: unknown, failure?: string): void => {
      if (this.#promise !== promise) return;
      this.#promise = undefined;
      this.#failure = failure;
      this.#arrived = { value: bodyOf(result) };
      this.onArrival();
    };
    promise.then(
      (result) => arrive(result),
      (error) => arrive(undefined, reasonOf(error)),
    );
  }

  /** Gives a value once. */
  take(): { value: unknown } | undefined {
    const arrived = this.#arrived;
    this.#arrived = undefined;
    return arrived;
  }
}
