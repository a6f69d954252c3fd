import { isRecord, own, type Bag } from '../../core/data/access.js';
import type { FieldConfig } from '../../core/index.js';
import { limitOf, type SchemaType } from './schema.js';

const RULES = {
  min: 'min',
  max: 'max',
  minlength: 'minLength',
  minLength: 'minLength',
  maxlength: 'maxLength',
  maxLength: 'maxLength',
};

/** A pattern in JSON has no flags, so `i` is spelled out: each letter gets its other case. */
function toPattern(expression: RegExp): string | undefined {
  const { source, flags } = expression;
  if (/[ms]/.test(flags)) return undefined;
  if (!flags.includes('i')) return source;
  const swap = (text: string): string =>
    text.replace(/\p{L}/gu, (letter) =>
      letter === letter.toLowerCase() ? letter.toUpperCase() : letter.toLowerCase(),
    );
  const ESCAPE = String.raw`\\(?:[pPu]\{[^}]*\}|k<\w+>|u\w{4}|x\w\w|[^])`;
  return source.replace(
    new RegExp(String.raw`${ESCAPE}|\(\?<\w+>|\[(\^?)((?:\\[^]|[^\]\\])*)\]|\p{L}`, 'gu'),
    (part, not?: string, members?: string) => {
      if (members === undefined) return part.length === 1 ? `[${part}${swap(part)}]` : part;
      const letters =
        members.replace(new RegExp(ESCAPE, 'g'), ' ').match(/[a-z]-[a-z]|[A-Z]-[A-Z]|\p{L}/gu) ?? [];
      return `[${not}${swap(letters.join(''))}${members.replace(/^-/, '\\-')}]`;
    },
  );
}

function valuesOf({ enumValues, options }: SchemaType): unknown[] {
  const listed = enumValues?.length ? enumValues : (own(options.enum, 'values') ?? options.enum);
  return Array.isArray(listed) ? listed : isRecord(listed) ? Object.values(listed) : [];
}

/** What Mongoose's own options say about a path. A function, such as a conditional `required`, is left to the server. */
export function mongooseRules(path: SchemaType): FieldConfig {
  const { options, instance } = path;
  const field: FieldConfig = {};
  const messages: Bag = {};
  const note = (rule: string, option: unknown): void => {
    const message: unknown = Array.isArray(option) ? option[1] : own(option, 'message');
    if (typeof message === 'string')
      messages[rule] = message
        .replace(/\{PATH\}/g, '{caption}')
        .replace(/\{VALUE\}/g, '{value}')
        .replace(/\{M(IN|AX)(LENGTH)?\}/g, '{limit}');
  };

  if (path.isRequired && typeof limitOf(options.required) !== 'function') {
    // Mongoose takes an empty array as present.
    field.required = instance === 'Array' ? 'present' : true;
    note('required', typeof options.required === 'string' ? [true, options.required] : options.required);
  }
  for (const [name, rule] of Object.entries(RULES)) {
    const limit = limitOf(options[name]);
    if (limit == null || typeof limit === 'function') continue;
    field[rule] = instance === 'Date' ? new Date(limit as string).toJSON() : limit;
    note(rule, options[name]);
  }
  const match = limitOf(options.match);
  // Mongoose matches the text after it has trimmed it or changed its case.
  if (match instanceof RegExp && !(options.trim ?? options.lowercase ?? options.uppercase)) {
    field.pattern = toPattern(match);
    note('pattern', options.match);
  }
  if (valuesOf(path).length) {
    Object.assign(field, { type: 'choice', options: valuesOf(path).filter((value) => value !== null) });
    if (!Array.isArray(options.enum)) note('options', options.enum);
  }
  if (typeof options.default !== 'function')
    field.default = instance === 'Decimal128' ? options.default?.toString() : options.default;
  if (instance === 'Date' && typeof field.default === 'number') field.default = new Date(field.default);
  if (instance === 'Buffer') field.default = undefined;
  if (instance === 'Array' && options.default === undefined) field.default = [];
  if (options.immutable === true) field.editOnCreate = true;
  // Mongoose would refuse an empty text as too short, but not a missing one.
  if (field.minLength && !field.required) field.emptyAs = 'absent';
  if (Object.keys(messages).length) field.messages = messages as Record<string, string>;
  return field;
}
