import type { FieldConfig } from '../../core/index.js';
import { applyCondition } from './check-rules.js';
import { readCheck, type Condition } from './checks.js';
import type { Column, Dialect, SqlTable } from './dialect.js';
import { holdsText, toValue } from './field-types.js';
import { flatten, tokenize } from './tokens.js';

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
  for (const condition of ofDomain) applyCondition(field.item ?? field, condition, dialect);
  const ofTable = column.loose || column.rewritten ? [] : conditions;
  for (const condition of ofTable) applyCondition(field, condition, dialect);

  const readOnly = column.generated || table.kind === 'view';
  if (readOnly) field.readOnly = true;
  else if (column.fallback) Object.assign(field, readFallback(column.fallback, field, dialect));
  if (column.nullable) field.nullable = true;
  else if (!readOnly && column.fallback === undefined) {
    // NOT NULL accepts empty text, which `required: true` would not, unless a CHECK asks for a length.
    field.required = field.minLength ? true : 'present';
    if (holdsText(field) && !field.options && !field.pattern) field.emptyAs = 'blank';
  }
  if (column.comment) field.description = column.comment;
  for (const part of [field, field.item]) if (part?.options && part.type !== 'choices') part.type = 'choice';
  return field;
}
