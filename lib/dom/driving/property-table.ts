// The properties of a form, and the values that each takes.
import { isBlank, isContainer, isRecord, isThenable } from '../../core/data/access.js';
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

const PROPERTIES = {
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

export const ALL_NAMES = Object.keys(PROPERTIES) as PropertyName[];

/** Those that a page sets. The other comes from a host's form system. */
export const PROPERTY_NAMES = ALL_NAMES.filter((name) => name !== 'isDisabled');

export const attributeOf = (name: PropertyName): string | undefined =>
  (PROPERTIES[name] as Property).attribute;

/** Why a property cannot take a value, if it cannot. */
export function objectionTo(name: PropertyName, value: unknown): string | undefined {
  const { takes, expected }: Property = PROPERTIES[name];
  if (isBlank(value) || takes?.(value) !== false) return undefined;
  return new FaultError('bad-property', `The form's "${name}" must be ${expected}. It is ${quote(value)}.`)
    .message;
}
