import { isBlank, isRawNumber, isRecord, type Bag } from '../data/access.js';
import { toDecimal } from '../kinds/decimal.js';
import { fromJson, toFlag, toText } from './loose-values.js';

/** The values that a property takes. */
export interface ValueForm<T> {
  /** Finishes the sentence '"name" must be …'. */
  expected: string;
  /** The clean spelling, in JSON Schema. */
  schema: Bag;
  /** Reads a value however a database spelled it. Gives `undefined` for one that it cannot take. */
  read(value: unknown): T | undefined;
}

/** A list or an object, which may be stored as JSON text. */
export function structure<T>(expected: string, schema: Bag, fits: (value: unknown) => boolean): ValueForm<T> {
  return {
    expected,
    schema,
    read(stored) {
      const value = fromJson(stored);
      return fits(value) ? (value as T) : undefined;
    },
  };
}

export function record<T = Record<string, unknown>>(schema: Bag = {}): ValueForm<T> {
  return structure<T>('an object', { type: 'object', ...schema }, isRecord);
}

export function oneOf<const T extends string>(...words: T[]): ValueForm<T> {
  return {
    expected: words.join(' or '),
    schema: { enum: words },
    read: (value) => words.find((word) => word === toText(value)?.trim().toLowerCase()),
  };
}

export function flagOr<const T extends string>(...words: T[]): ValueForm<boolean | T> {
  const word = oneOf(...words);
  return {
    expected: `true, false or ${word.expected}`,
    schema: { enum: [true, false, ...words] },
    read: (value) => toFlag(value) ?? word.read(value),
  };
}

/** Passed on as it is. Whatever uses it checks it. */
export function unchecked<T = unknown>(schema: Bag = {}): ValueForm<T> {
  return { expected: '', schema, read: (value) => value as T };
}

export const text: ValueForm<string> = { expected: 'text', schema: { type: 'string' }, read: toText };

export const flag: ValueForm<boolean> = {
  expected: 'true or false',
  schema: { type: 'boolean' },
  read: toFlag,
};

export const textOrFalse: ValueForm<string | false> = {
  expected: 'text or false',
  schema: { anyOf: [{ type: 'string' }, { const: false }] },
  read: (value) => (value === false ? value : toText(value)),
};

export const pattern: ValueForm<string | RegExp> = {
  expected: 'a regular expression',
  schema: { type: 'string' },
  read: (value) => (value instanceof RegExp ? value : toText(value)),
};

export const count: ValueForm<number> = {
  expected: 'a whole number',
  schema: { type: 'integer', minimum: 0 },
  read: (value) => (/^\s*\d+(\.0*)?\s*$/.test(toText(value) ?? '') ? Number(value) : undefined),
};

/** What a function in place of an expression gets, after the enclosing object. */
export interface ExpressionLocals {
  $value: unknown;
  $parent: unknown;
  $root: unknown;
  $index: number | undefined;
  $context: unknown;
}

/** Expression text or, in code, a function of the enclosing object. */
export type Expression =
  string | boolean | { call(siblings: Record<string, unknown>, locals: ExpressionLocals): unknown }['call'];

export const expression: ValueForm<Expression> = {
  expected: 'an expression',
  schema: { type: ['string', 'boolean'] },
  read: (value) => (/^(function|boolean)$/.test(typeof value) ? (value as Expression) : toText(value)),
};

export const bound: ValueForm<number | string> = {
  expected: 'a number, or an ISO date or time',
  schema: { type: ['number', 'string'] },
  read(value) {
    const asGiven = isRawNumber(value) ? value.rawJSON : (value as number | string);
    if (value instanceof Date) return asGiven;
    const limit = toText(value)?.trim() ?? '';
    // Digits that a number cannot hold stay text.
    if (toDecimal(limit)) return limit.length > 15 ? asGiven : Number(limit);
    return /^\d\d(\d\d-|:)\d\d/.test(limit) ? limit : undefined;
  },
};

export const interval: ValueForm<number | string> = {
  expected: 'a number above 0',
  schema: { type: ['number', 'string'], exclusiveMinimum: 0 },
  read: (value) => (Number(toText(value)) > 0 ? bound.read(value) : undefined),
};

export const messages: ValueForm<string | Record<string, string>> = {
  expected: 'text or an object',
  schema: { type: ['string', 'object'], additionalProperties: { type: 'string' } },
  read: (value) => record<Record<string, string>>().read(value) ?? toText(value),
};

const isExpression = (value: unknown): boolean => typeof value === 'string' || typeof value === 'function';

const toExpression = (value: unknown): Expression =>
  typeof value === 'function' ? (value as Expression) : String(value);

/**
 * An object with an expression under each key. Beside one, a number or a flag stands for itself and `null` for
 * nothing, unless a key that is not among `names` shows that the object is somebody else's.
 */
export function expressions(names?: readonly string[]): ValueForm<Record<string, Expression>> {
  const entry = { type: ['string', 'number', 'boolean', 'null'] };
  const properties = names && { properties: Object.fromEntries(names.map((name) => [name, entry])) };
  function read(stored: unknown): Record<string, Expression> | undefined {
    const written = fromJson(stored);
    if (!isRecord(written)) return undefined;
    const entries = Object.entries(written).filter(([, part]) => part != null);
    const others = entries.filter(([, part]) => !isExpression(part));
    const isConstant = ([key, part]: [string, unknown]): boolean =>
      typeof part !== 'object' && (names?.includes(key) ?? true);
    const fits = !others.length || (others.length < entries.length && others.every(isConstant));
    return fits ? Object.fromEntries(entries.map(([key, part]) => [key, toExpression(part)])) : undefined;
  }
  return {
    expected: 'an object of expressions',
    schema: { type: 'object', additionalProperties: entry, ...properties },
    read,
  };
}

/** One of the checks of a field. */
export interface Check {
  validWhen: Expression;
  message?: string;
  level?: 'error' | 'warning';
}

const level = oneOf('error', 'warning');

function readCheck(entry: unknown): Check | undefined {
  if (!isRecord(entry)) return undefined;
  const validWhen = expression.read(entry.validWhen);
  const given = entry.level === 'warn' ? 'warning' : level.read(entry.level);
  if (validWhen === undefined || !(given ?? isBlank(entry.level))) return undefined;
  return { validWhen, message: toText(entry.message), level: given };
}

/** A list whose every entry is of one form. */
function listOf<T>(
  expected: string,
  schema: Bag,
  readEntry: (entry: unknown) => T | undefined,
): ValueForm<readonly T[]> {
  return {
    expected,
    schema,
    read(stored) {
      const list = fromJson(stored);
      const entries = Array.isArray(list) ? list.map(readEntry) : undefined;
      return entries?.every((entry) => entry !== undefined) ? entries : undefined;
    },
  };
}

export const checks = listOf(
  'a list of { validWhen, message, level }',
  {
    type: 'array',
    items: {
      type: 'object',
      properties: { validWhen: expression.schema, message: text.schema, level: level.schema },
      required: ['validWhen'],
    },
  },
  readCheck,
);

/** A list, or its entries as one text, which `separator` splits. */
export function oneOrMore<T>(entry: ValueForm<T>, separator?: RegExp): ValueForm<readonly T[]> {
  const schema = { anyOf: [entry.schema, { type: 'array', items: entry.schema }] };
  const list = listOf(`${entry.expected}, or a list`, schema, entry.read);
  function read(stored: unknown): readonly T[] | undefined {
    if (typeof stored !== 'string' || typeof fromJson(stored) === 'object') return list.read(stored);
    const entries = separator ? stored.split(separator) : [stored];
    return list.read(entries.map((one) => one.trim()).filter(Boolean));
  }
  return { ...list, read };
}

/** Text alone. A number or a flag under such a name is somebody else's. */
export const plainText: ValueForm<string> = {
  ...text,
  read: (value) => (typeof value === 'string' && value.trim() ? value : undefined),
};

export const texts: ValueForm<readonly string[]> = structure(
  'a list of texts',
  { type: 'array', items: { type: 'string' } },
  (value) => Array.isArray(value) && value.every((item) => typeof item === 'string'),
);
