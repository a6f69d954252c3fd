import { isBlank, isRecord, own, type Bag } from '../../core/data/access.js';
import type { FieldConfig } from '../../core/index.js';
import { toUnicodePattern } from '../syntax/patterns.js';
import { limitOf, type SchemaType } from './schema.js';

const LIMITS = {
  min: 'min',
  max: 'max',
  minlength: 'minLength',
  minLength: 'minLength',
  maxlength: 'maxLength',
  maxLength: 'maxLength',
};

/** A pattern in JSON has no flags, so what `i` and `s` do is spelled out. */
function toPattern({ source, flags }: RegExp): string | undefined {
  if (flags.includes('m')) return undefined;
  const spelledOut = flags.replace(/[^is]/g, '');
  try {
    return spelledOut ? toUnicodePattern(`(?${spelledOut})${source}`) : source;
  } catch {
    // It has an escape that only a lenient engine takes. The model still checks it.
    return undefined;
  }
}

function valuesOf({ enumValues, options }: SchemaType): unknown[] {
  const listed = enumValues?.length ? enumValues : (own(options.enum, 'values') ?? options.enum);
  if (Array.isArray(listed)) return listed;
  return isRecord(listed) ? Object.values(listed) : [];
}

/** The model asks for a value only where it would not fill one in, and only of a path that the query has loaded. */
function requirement(path: SchemaType, demandsParts: boolean): FieldConfig {
  const { instance, defaultValue, selected } = path;
  if (!path.isRequired || typeof limitOf(path.options.required) === 'function') return {};
  const isFilledIn = !isBlank(defaultValue) && !demandsParts;
  // Mongoose takes an empty array as present.
  if (instance === 'Array')
    return isFilledIn || selected === false ? { requiredWhen: '$value === null' } : { required: 'present' };
  if (!isFilledIn) return { required: selected === false ? 'create' : true };
  const isComputed = typeof defaultValue === 'function';
  return { requiredWhen: isComputed ? "$value === null || $value === ''" : '$value !== undefined' };
}

function defaultOf({ instance, options }: SchemaType): unknown {
  const written = options.default;
  if (typeof written === 'function' || instance === 'Buffer') return undefined;
  if (instance === 'Decimal128') return written?.toString();
  if (instance === 'Date' && typeof written === 'number') return new Date(written);
  return instance === 'Array' && written === undefined ? [] : written;
}

function messageOf(option: unknown): string | undefined {
  const message: unknown = Array.isArray(option) ? option[1] : own(option, 'message');
  if (typeof message !== 'string') return undefined;
  return message
    .replace(/\{PATH\}/g, '{caption}')
    .replace(/\{VALUE\}/g, '{value}')
    .replace(/\{M(IN|AX)(LENGTH)?\}/g, '{limit}');
}

/**
 * What Mongoose's own options say about a path. A function, such as a conditional `required`, is left to the server.
 * `demandsParts` is for a sub-document with required fields, which its default may well lack.
 */
export function mongooseRules(path: SchemaType, demandsParts = false): FieldConfig {
  const { options, instance } = path;
  const field: FieldConfig = { ...requirement(path, demandsParts), default: defaultOf(path) };
  const messages: Bag = {};
  function note(rule: string, option: unknown): void {
    const message = messageOf(option);
    if (message !== undefined) messages[rule] = message;
  }

  if (field.required || field.requiredWhen)
    note('required', typeof options.required === 'string' ? [true, options.required] : options.required);
  for (const [name, rule] of Object.entries(LIMITS)) {
    const limit = limitOf(options[name]);
    if (limit == null || typeof limit === 'function') continue;
    field[rule] = instance === 'Date' ? new Date(limit as string).toJSON() : limit;
    note(rule, options[name]);
  }
  const match = limitOf(options.match);
  // Mongoose matches the text after it has trimmed it or changed its case.
  if (match instanceof RegExp && !(options.trim || options.lowercase || options.uppercase)) {
    field.pattern = toPattern(match);
    note('pattern', options.match);
  }
  const values = valuesOf(path);
  if (values.length) {
    field.type = 'choice';
    field.options = values.filter((value) => value !== null);
    if (!Array.isArray(options.enum)) note('options', options.enum);
  }
  if (options.immutable === true) field.editOnCreate = true;
  // Mongoose would refuse an empty text as too short, but not a missing one.
  if (field.minLength && !field.required && !field.requiredWhen) field.emptyAs = 'absent';
  if (Object.keys(messages).length) field.messages = messages as Record<string, string>;
  return field;
}
