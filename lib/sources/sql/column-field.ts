import type { FieldConfig } from '../../core/index.js';
import { keepsValue } from './casts.js';
import { readCheck, type Condition } from './checks.js';
import type { Column, Dialect, SqlTable } from './dialect.js';
import { flatten, tokenize } from './tokens.js';

const NUMBER = /^-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const TEMPORAL = /^\d\d(\d\d-\d\d-|:)\d\d/;

/** A literal's text as the value that a field of this type holds, or nothing if it has no such value. */
function toValue(text: string, { type }: FieldConfig, dialect: Dialect): unknown {
  switch (type) {
    case 'string':
    case 'text':
    case 'choice':
    case 'json':
      return text;
    case 'choices':
      return text ? text.split(',') : [];
    case 'boolean':
      return /^(1|t|true)$/i.test(text) || (/^(0|f|false)$/i.test(text) ? false : undefined);
    case 'integer':
    case 'bigint':
      if (!/^-?\d+$/.test(text)) return undefined;
      return (type === 'bigint' && dialect.bigintsAsText) || !Number.isSafeInteger(Number(text))
        ? text
        : Number(text);
    case 'number':
    case 'decimal':
      return NUMBER.test(text) ? (type === 'number' ? Number(text) : text) : undefined;
    case 'date':
    case 'time':
    case 'datetime':
      return TEMPORAL.test(text) ? text : undefined;
    default:
      return undefined;
  }
}

/** Keeps the stricter of two limits. */
function tighten(
  field: FieldConfig,
  rule: 'min' | 'max' | 'minLength' | 'maxLength',
  limit: number | string,
): void {
  const [a, b] = [field[rule], limit].map((one) => (NUMBER.test(String(one)) ? Number(one) : one));
  if (a === undefined || (rule.startsWith('min') ? b! > a : b! < a))
    (field as Record<string, unknown>)[rule] = limit;
}

function applyToLength(field: FieldConfig, operator: string, values: string[]): void {
  const limit = Number(values[0]) + ({ '>': 1, '<': -1 }[operator] ?? 0);
  if (values.length > 1 || !Number.isInteger(limit) || limit < 0 || /<>|!=/.test(operator)) return;
  if (operator[0] !== '<') tighten(field, 'minLength', limit);
  if (operator[0] !== '>') tighten(field, 'maxLength', limit);
}

function apply(field: FieldConfig, { ofLength, operator, values, casts }: Condition, dialect: Dialect): void {
  const type = String(field.type);
  if (!casts.every((cast) => keepsValue(cast, type))) return;
  const isText = /^(string|text)$/.test(type);
  const [text = ''] = values;
  if (ofLength || (/<>|!=/.test(operator) && text === '')) {
    if (isText) applyToLength(field, ofLength ? operator : '>', ofLength ? values : ['0']);
  } else if (operator === 'in') {
    const options = values.map((value) => toValue(value, field, dialect));
    if (!(isText || /int|choice$/.test(type)) || options.includes(undefined)) return;
    field.options = options.filter(
      (option) => (field.options as unknown[] | undefined)?.includes(option) ?? true,
    );
  } else if (/^[<>]=?$/.test(operator) && !isText && !/choice|json|boolean/.test(type)) {
    const limit = toValue(text, field, dialect) as number | string | undefined;
    if (limit === undefined) return;
    const above = operator[0] === '>';
    const rule = above ? 'min' : 'max';
    // The database alone refuses the very moment of a limit in time.
    if (operator.length === 2 || !NUMBER.test(text)) tighten(field, rule, limit);
    else if (type.includes('int'))
      tighten(field, rule, toValue(String(BigInt(text) + (above ? 1n : -1n)), field, dialect) as number);
    else {
      const test = `$value ${operator} ${text}`;
      const wording = `${above ? 'above' : 'below'} ${text}`;
      const earlier = (field.messages as Record<string, string> | undefined)?.validWhen;
      field.validWhen = field.validWhen ? `${String(field.validWhen)} && ${test}` : test;
      field.messages = { validWhen: earlier ? `${earlier} and ${wording}` : `{caption} must be ${wording}` };
    }
  }
}

/** A literal default fills a new row's form. Any other is the database's to work out, and shows as a hint. */
function readFallback(sql: string, field: FieldConfig, dialect: Dialect): FieldConfig {
  const [token, ...rest] = flatten(tokenize(sql));
  if (!token || (token.kind === 'word' && /^null$/i.test(token.text))) return {};
  const isLiteral = !rest.length && (token.kind !== 'word' || /^(true|false)$/i.test(token.text));
  const value = isLiteral ? toValue(token.text, field, dialect) : undefined;
  if (value !== undefined) return { default: value };
  return /^nextval\(/i.test(sql) ? {} : { placeholder: `Default: ${sql}` };
}

/** The field for a column, with what the table's CHECKs say about it. */
export function columnField(
  column: Column,
  table: SqlTable,
  conditions: readonly Condition[],
  dialect: Dialect,
): FieldConfig {
  // A literal key, since a column's name may hold dots, brackets or outer spaces.
  const field: FieldConfig = { model: [column.name], ...structuredClone(column.type) };
  const ofDomain = (column.loose ? [] : (column.domainChecks ?? [])).flatMap(readCheck);
  // The domain of an array's elements says nothing about the array.
  for (const condition of ofDomain) apply(field.item ?? field, condition, dialect);
  const ofTable = column.loose || column.rewritten ? [] : conditions;
  for (const condition of ofTable) apply(field, condition, dialect);

  const readOnly = column.generated || table.kind === 'view';
  if (readOnly) field.readOnly = true;
  else if (column.fallback) Object.assign(field, readFallback(column.fallback, field, dialect));
  if (column.nullable) field.nullable = true;
  else if (!readOnly && column.fallback === undefined) {
    // NOT NULL accepts empty text, which `required: true` would not, unless a CHECK asks for a length.
    field.required = field.minLength ? true : 'present';
    if (/^(string|text)$/.test(String(field.type)) && !field.options && !field.pattern)
      field.emptyAs = 'blank';
  }
  if (column.comment) field.description = column.comment;
  for (const part of [field, field.item]) if (part?.options && part.type !== 'choices') part.type = 'choice';
  return field;
}
