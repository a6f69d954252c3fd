import { isBlank, isRecord, put, type Bag } from '../data/access.js';
import { toDecimal } from '../kinds/decimal.js';

/** Reads one property however a database spelled it. Gives `undefined` for a value that it cannot take. */
export interface Property {
  read(value: unknown): unknown;
  expected: string;
}

export function fromJson(value: unknown): unknown {
  if (typeof value !== 'string') return value;
  try {
    // `trim` also drops a byte-order mark.
    return JSON.parse(value.trim());
  } catch {
    return value;
  }
}

export function toFlag(value: unknown): boolean | undefined {
  const word = typeof value === 'object' ? '' : String(value).trim();
  if (/^(1|t|true|y|yes|on)$/i.test(word)) return true;
  return /^(0|f|false|n|no|off)$/i.test(word) ? false : undefined;
}

const toText = (value: unknown): string | undefined =>
  /^(string|number|bigint)$/.test(typeof value) ? String(value) : undefined;

const property = (expected: string, read: Property['read']): Property => ({ read, expected });
const json = (expected: string, fits: (value: unknown) => boolean): Property =>
  property(expected, (text) => [fromJson(text)].find(fits));
const oneOf = (...words: string[]): Property =>
  property(words.join(' or '), (value) => words.find((word) => word === toText(value)?.trim().toLowerCase()));

const text = property('text', toText);
const flag = property('true or false', toFlag);
const record = json('an object', isRecord);
const anything = property('', (value) => value);
const caption = property('text or false', (value) => (value === false ? value : toText(value)));
const pattern = property('a regular expression', (value) =>
  value instanceof RegExp ? value : toText(value),
);
const count = property('a whole number', (value) =>
  /^\s*\d+(\.0*)?\s*$/.test(toText(value) ?? '') ? Number(value) : undefined,
);
const expression = property('an expression', (value) =>
  /^(function|boolean)$/.test(typeof value) ? value : toText(value),
);
const bound = property('a number, or an ISO date or time', (value) => {
  if (value instanceof Date) return value;
  const limit = toText(value)?.trim() ?? '';
  // Digits that a number cannot hold stay text.
  if (toDecimal(limit)) return limit.length > 15 ? value : Number(limit);
  return /^\d\d(\d\d-|:)\d\d/.test(limit) ? limit : undefined;
});

function table(groups: [Property, string][]): Map<string, Property> {
  return new Map(
    groups.flatMap(([reader, names]) => names.split(' ').map((name) => [name, reader] as const)),
  );
}

/** Properties that every field has. */
export const COMMON = table([
  [caption, 'caption'],
  [anything, 'model type default'],
  [text, 'template description placeholder prefix suffix class fieldClass'],
  [flag, 'nullable readOnly editOnCreate hidden uniqueItems limitToOptions'],
  [count, 'rows minLength maxLength minItems maxItems'],
  [bound, 'min max'],
  [
    property('a number above 0', (value) => (Number(toText(value)) > 0 ? bound.read(value) : undefined)),
    'step',
  ],
  [pattern, 'pattern'],
  [record, 'item ngModelOptions validators optionsFrom subkey'],
  [expression, 'visibleWhen requiredWhen readOnlyWhen validWhen compute itemCaption onChange onClick'],
  [oneOf('absent', 'null', 'blank'), 'emptyAs'],
  [oneOf('keep', 'drop'), 'whenHidden'],
  [property('true, false or present', (value) => toFlag(value) ?? oneOf('present').read(value)), 'required'],
  [property('text or an object', (value) => record.read(value) ?? toText(value)), 'messages'],
  [json('a list or a map', (value) => Array.isArray(value) || isRecord(value)), 'options'],
  [json('a list of fields', Array.isArray), 'fields'],
]);

/** Properties of built-in types. On a caller's own type these names are the caller's. */
export const PARTICULAR = table([
  [caption, 'addCaption removeCaption'],
  [text, 'discriminator fault newKey'],
  [flag, 'feedback offset asText asSeconds onRequest collapsible collapsed total inline'],
  [count, 'scale precision'],
  [pattern, 'keyPattern'],
  [expression, 'matchWhen'],
  [anything, 'tag'],
  [oneOf('schema'), 'checkedBy'],
  [json('a list of keys', Array.isArray), 'omitKeys'],
]);

const squash = (key: string): string => key.toLowerCase().replace(/[\s_]/g, '');

/** Makes a function that copies an object with these names spelled properly, and unused ones left out. */
export function respeller(names: Iterable<string>): (raw: Bag) => Bag {
  const spellings = new Map(
    [...names].flatMap((name) => [name, squash(name)].map((key) => [key, name] as const)),
  );
  return (raw) => {
    const copy: Bag = {};
    for (const key of Object.keys(raw)) {
      const name = spellings.get(key) ?? spellings.get(squash(key));
      const value = raw[key];
      if (!name) put(copy, key, value);
      else if (!isBlank(value) || (value === '' && name === 'default')) copy[name] = value;
    }
    return copy;
  };
}

export const respellCommon = respeller(COMMON.keys());
export const respellParticular = respeller(PARTICULAR.keys());
