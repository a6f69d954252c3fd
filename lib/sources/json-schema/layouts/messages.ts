import { isRecord, own } from '../../../core/data/access.js';
import type { FieldConfig } from '../../../core/index.js';
import { entriesOf, textOf } from '../schema.js';

/** The error codes of tv4, which angular-schema-form's messages are keyed by. */
const CODES: Record<string, string> = {
  0: 'type',
  1: 'options',
  100: 'step',
  101: 'min',
  102: 'above',
  103: 'max',
  104: 'below',
  105: 'number',
  200: 'minLength',
  201: 'maxLength',
  202: 'pattern',
  302: 'required',
  500: 'pattern',
  400: 'minItems',
  401: 'maxItems',
  402: 'uniqueItems',
  minlength: 'minLength',
  maxlength: 'maxLength',
};

function placeholderFor(name: string): string {
  if (name.endsWith('title')) return '{caption}';
  if (/value$/i.test(name)) return '{value}';
  return name.startsWith('schema.') ? '{limit}' : '…';
}

function withPlaceholders(text: string): string {
  return text.replace(/\{\{\s*(.*?)\s*\}\}/g, (_, name: string) => placeholderFor(name));
}

/** An entry's `validationMessage`: one text, or texts by code with a `default` for the others. */
export function toMessages(source: unknown): FieldConfig['messages'] {
  if (!isRecord(source)) return textOf(source) && withPlaceholders(String(source));
  const fallbacks = Object.values(CODES).map((rule) => [rule, source.default]);
  const byRule = entriesOf(source).map(([code, text]) => [own(CODES, code) ?? code, text]);
  const texts = [...fallbacks, ...byRule].filter(([, text]) => textOf(text));
  return Object.fromEntries(texts.map(([rule, text]) => [String(rule), withPlaceholders(String(text))]));
}
