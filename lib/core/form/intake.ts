import { NONE } from '../data/access.js';
import { DEFINE, OPEN, OUTSIDE, type Cause } from '../fields/cause.js';
import type { Host } from './host.js';
import { Awaited, Preferences, type Inputs } from './inputs.js';
import type { FormState } from './state.js';

/** What a form has from the one around it. */
interface Inheritance {
  inputs: Preferences['inForce'];
  isReadOnly: boolean;
}

/** Takes in what the page gives a form, in whatever order and however late. */
export class Intake {
  readonly #fields: Awaited;
  readonly #data: Awaited;
  readonly #preferences = new Preferences();
  #definition: unknown = NONE;
  #pageLocale = '';
  #isHeld = false;
  #isDisabled = false;
  #wasLoading = false;
  #records = 0;
  /** The record that the page and the form both know. */
  #known: unknown;

  constructor(
    private readonly state: FormState,
    private readonly host: Pick<Host, 'settings' | 'pageLocale' | 'wake' | 'publish'>,
  ) {
    this.#fields = new Awaited(host.wake);
    this.#data = new Awaited(host.wake);
  }

  get inForce(): Inheritance['inputs'] {
    return this.#preferences.inForce;
  }

  get isReady(): boolean {
    return this.#fields.isReady && this.#data.isReady;
  }

  /** It has a record, or none, that may be edited. */
  get hasData(): boolean {
    return this.#data.isReady;
  }

  get isLoading(): boolean {
    return this.#fields.isLoading || this.#data.isLoading;
  }

  /** Why promises were rejected. */
  get failures(): string[] {
    return [this.#fields.failure, this.#data.failure].filter((reason) => reason !== undefined);
  }

  /** Counts the records that the page has given. */
  get records(): number {
    return this.#records;
  }

  /** Reads the definition again, since what it may name has changed. */
  redefine(): void {
    if (this.#fields.isReady) this.#fields.give(this.#definition);
  }

  /** Goes on with a definition that is equal to the one in use. */
  swapDefinition(definition: unknown): void {
    this.#definition = definition;
    this.state.watchDefinition(definition);
  }

  /** Goes on with a record that is equal to the one in use. */
  swapData(data: unknown): void {
    this.#known = data;
    this.state.record.swap(data);
  }

  /** Hands the page a record that an edit or a default has created, or that an undo has taken away. */
  publish(): void {
    const { data } = this.state;
    if (data === this.#known || !this.#data.isReady) return;
    this.#known = data;
    this.host.publish(data);
  }

  /** Passes all that is new on to the state, and gives the cause to settle it with. */
  take(inputs: Inputs, outer: Inheritance | undefined): Cause {
    const { state } = this;
    const wasWaiting = !this.#data.isReady;
    if ('fields' in inputs) this.#fields.give(inputs.fields);
    // The page hands back the record that the first edit created.
    if ('data' in inputs && (inputs.data !== state.data || wasWaiting || !this.#records))
      this.#data.give(inputs.data);
    const fields = this.#fields.take();
    const data = this.#data.take();
    if (fields) this.#definition = fields.value ?? NONE;
    const redefines = !!fields || state.isDefinitionOutdated;

    this.#configure(inputs, outer, redefines);
    if (redefines) state.define(this.#definition);
    if (data) {
      this.#records++;
      this.#known = data.value;
      state.open(data.value);
    }
    if ('errors' in inputs) state.validation.server.set(inputs.errors);
    if (this.isLoading !== this.#wasLoading) state.changes.announce(state.root);
    this.#wasLoading = this.isLoading;
    if (data) return OPEN;
    return redefines ? DEFINE : OUTSIDE;
  }

  #configure(inputs: Inputs, outer: Inheritance | undefined, redefines: boolean): void {
    const hasChanged = this.#preferences.update(inputs, outer?.inputs ?? {});
    const { mode = 'edit', locale, optionSources, actions, context } = this.inForce;
    const pageLocale = locale ? '' : this.host.pageLocale();
    if ('isDisabled' in inputs) this.#isDisabled = !!inputs.isDisabled;
    const isHeld = !this.#data.isReady || this.#isDisabled || !!outer?.isReadOnly;
    if (!hasChanged && !redefines && pageLocale === this.#pageLocale && isHeld === this.#isHeld) return;
    this.#pageLocale = pageLocale;
    this.#isHeld = isHeld;
    const registered = this.host.settings();
    const sources = optionSources
      ? { ...registered.optionSources, ...optionSources }
      : registered.optionSources;
    const settings = {
      ...registered,
      mode,
      locale: locale || pageLocale,
      optionSources: sources,
      actions,
      context,
    };
    this.state.configure(settings, isHeld);
  }
}
