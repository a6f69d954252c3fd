// A formula is an expression of ours that is being put together, with what is known of its value.
import type { Key } from '../../../core/data/access.js';
import { WORDS } from '../../../core/expressions/syntax.js';
import { LIMITS } from '../../../core/faults.js';
import { refuse } from '../untranslatable.js';

/** A `date` is ISO text. A `moment` is a script's date object, and `digits` is a number that is text, as `toFixed` gives. */
export type Sort = 'text' | 'number' | 'flag' | 'list' | 'record' | 'date' | 'moment' | 'digits';

export interface Shape {
  sort?: Sort;
  /** The shapes of its keys, or under `EACH` that of its items. */
  parts?: Map<string, Shape>;
}

export const EACH = '[]';

export type Literal = string | number | boolean | null | undefined;

/** How tightly each sort of expression holds together, loosest first. */
export const BINDING = {
  choice: 0,
  or: 1,
  and: 2,
  equality: 3,
  order: 4,
  sum: 5,
  product: 6,
  unary: 7,
  whole: 8,
};

export interface Formula extends Shape {
  kind: 'formula';
  text: string;
  binding: number;
  constant?: { value: Literal };
  /** It reads a value of the record, which may be empty. */
  isPlace?: boolean;
  /** It names the `$item` of a list helper that is still to be put around it. */
  readsItem?: boolean;
  /** A simpler formula that is true just when this one is false. */
  opposite?: Formula;
  branches?: { test: Formula; yes: Formula; no: Formula };
}

type Facts = Omit<Formula, 'kind' | 'text' | 'binding'>;

export function formula(text: string, binding: number, operands: readonly Formula[], facts: Facts): Formula {
  if (text.length > LIMITS.text) refuse(`would be longer than ${LIMITS.text} characters`);
  return { kind: 'formula', text, binding, readsItem: operands.some((one) => one.readsItem), ...facts };
}

/** Its text as an operand of something that binds so tightly. */
export function within(binding: number, operand: Formula): string {
  return operand.binding < binding ? `(${operand.text})` : operand.text;
}

export function infix(
  left: Formula,
  operator: string,
  right: Formula,
  binding: number,
  facts: Facts,
): Formula {
  const text = `${within(binding, left)} ${operator} ${within(binding + 1, right)}`;
  return formula(text, binding, [left, right], facts);
}

const ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };
const SORTS: Record<string, Sort> = { string: 'text', number: 'number', boolean: 'flag' };

/** The sort that all these values are of, if there is one. */
export function sortOfAll(values: readonly unknown[]): Sort | undefined {
  const sorts = new Set(values.map((value) => SORTS[typeof value]));
  return sorts.size === 1 ? [...sorts][0] : undefined;
}

const quoted = (text: string): string =>
  `'${text.replace(/['\\\n\r\t]/g, (one) => ESCAPES[one] ?? `\\${one}`)}'`;

export function constant(value: Literal): Formula {
  if (typeof value === 'number' && !Number.isFinite(value)) refuse(`uses ${value}`);
  const text = typeof value === 'string' ? quoted(value) : String(value);
  const binding = text.startsWith('-') ? BINDING.unary : BINDING.whole;
  return formula(text, binding, [], { constant: { value }, sort: SORTS[typeof value] });
}

export const TRUE = constant(true);
export const FALSE = constant(false);
export const ZERO = constant(0);
export const BLANK = constant('');
export const NULL = constant(null);
export const UNDEFINED = constant(undefined);

/** One of the language's own names, such as `$value`. */
export function named(name: string, { sort, parts }: Shape = {}): Formula {
  return formula(name, BINDING.whole, [], { sort, parts, isPlace: true, readsItem: name === '$item' });
}

export const INDEX: Formula = { ...named('$index', { sort: 'number' }), isPlace: false };

export function listOf(items: readonly Formula[]): Formula {
  return formula(`[${items.map((item) => item.text).join(', ')}]`, BINDING.whole, items, { sort: 'list' });
}

export function call(helper: string, args: readonly Formula[], sort?: Sort): Formula {
  return formula(`${helper}(${args.map((arg) => arg.text).join(', ')})`, BINDING.whole, args, { sort });
}

export const isPlainName = (key: unknown): key is string =>
  typeof key === 'string' && /^[\p{L}_][\p{L}\p{N}_]*$/u.test(key);

function access(holder: Formula, key: Formula): string {
  const name = key.constant?.value;
  if (!isPlainName(name)) return `${within(BINDING.whole, holder)}[${key.text}]`;
  return holder.text === '$this' && !WORDS.has(name) ? name : `${within(BINDING.whole, holder)}.${name}`;
}

export function member(holder: Formula, key: Formula): Formula {
  const name = String(key.constant?.value);
  const whole = holder.constant?.value;
  if (key.constant && holder.constant && whole == null) return UNDEFINED;
  if (name === 'length' && typeof whole === 'string') return constant(whole.length);
  if (name === 'length' && holder.sort === 'digits') refuse('counts the digits of a number');
  if (name === 'length' && !holder.parts?.has(name))
    return formula(access(holder, key), BINDING.whole, [holder], { sort: 'number' });
  const shape = holder.parts?.get(holder.sort === 'list' ? EACH : name);
  return formula(access(holder, key), BINDING.whole, [holder, key], { ...shape, isPlace: true });
}

export function memberAt(holder: Formula, keys: readonly Key[]): Formula {
  return keys.reduce((outer, key) => member(outer, constant(key)), holder);
}
