import { isBlank, isContainer, isRecord, isThenable, type Bag } from '../../core/data/access.js';
import { toFlag } from '../../core/definition/loose-values.js';
import { FaultError, quote } from '../../core/faults.js';
import { isMode } from '../../core/form/inputs.js';
import { isDrawing } from '../drawing/paced-list.js';

interface Property {
  /** Whether it takes a value that is not blank. Without this, it takes any. */
  takes?(value: unknown): boolean;
  /** Finishes the sentence 'It must be …'. */
  expected?: string;
  /** The attribute that sets it too. */
  attribute?: string;
}

const tableOf = (isEntry: (entry: unknown) => boolean) => (value: unknown) =>
  isRecord(value) && Object.values(value).every((entry) => entry == null || isEntry(entry));

const isFunction = (value: unknown): boolean => typeof value === 'function';

function isLocale(value: unknown): boolean {
  try {
    return typeof value === 'string' && Intl.getCanonicalLocales(value.replaceAll('_', '-')).length > 0;
  } catch {
    return false;
  }
}

const isTemplate = (value: unknown): boolean =>
  isFunction(value) || typeof value === 'string' || value instanceof HTMLTemplateElement;

export const PROPERTIES = {
  fields: { attribute: 'fields' },
  data: {
    takes: (value) => isContainer(value) || isThenable(value),
    expected: 'an object, or a promise of one. Parse JSON text first',
  },
  mode: { takes: isMode, expected: '"edit", "create" or "view"', attribute: 'mode' },
  locale: { takes: isLocale, expected: 'a language tag, such as "de-CH"', attribute: 'locale' },
  errors: {
    takes: (value) => typeof value === 'string' || isContainer(value) || value === false,
    expected: 'an object such as { name: ["Taken"] }, or a list of { path, message }',
  },
  actions: { takes: isRecord, expected: 'an object of functions' },
  context: {},
  optionSources: {
    takes: tableOf(isFunction),
    expected: 'an object of functions, such as { cities: (params) => […] }',
  },
  leaveGuard: {
    takes: (value) => toFlag(value) !== undefined,
    expected: 'true or false',
    attribute: 'leave-guard',
  },
  drawing: { takes: isDrawing, expected: '"all" or "progressive"', attribute: 'drawing' },
  draftKey: {
    takes: (value) => typeof value === 'string' || typeof value === 'number',
    expected: 'text that names the record, such as "invoice-17"',
    attribute: 'draft-key',
  },
  isDisabled: {},
  templates: {
    takes: tableOf(isTemplate),
    expected: 'an object of functions, such as { string: (field, slots) => node }',
  },
} satisfies Record<string, Property>;

export type PropertyName = keyof typeof PROPERTIES;

const ALL_NAMES = Object.keys(PROPERTIES) as PropertyName[];

/** Those that a page sets. The other comes from a host's form system. */
export const PROPERTY_NAMES = ALL_NAMES.filter((name) => name !== 'isDisabled');

export const attributeOf = (name: PropertyName): string | undefined =>
  (PROPERTIES[name] as Property).attribute;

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
    const { takes, expected }: Property = PROPERTIES[name];
    this.#given[name] = value;
    this.#faults.delete(name);
    if (!isBlank(value) && takes?.(value) === false) {
      const detail = `The form's "${name}" must be ${expected}. It is ${quote(value)}.`;
      this.#faults.set(name, new FaultError('bad-property', detail).message);
    }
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
