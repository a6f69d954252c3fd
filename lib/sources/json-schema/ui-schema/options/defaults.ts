// What a new record starts with, where RJSF differs from the schema's own form.
import { unchecked } from '../../../../core/definition/value-forms.js';
import type { FieldConfig } from '../../../../core/index.js';
import { withSoleBranch } from '../../fields/annotations.js';
import { listOf } from '../../schema.js';
import type { Site } from '../site.js';
import { isList } from './value-types.js';

/** How many items a list starts with because of `minItems`. */
export function startingLength(field: FieldConfig, { roomForItems }: Site): number {
  const { minItems = 0 } = field;
  const startsFilled = isList(field) && field.type !== 'array<file>' && minItems <= roomForItems;
  return startsFilled ? minItems : 0;
}

function filledList(field: FieldConfig, site: Site): unknown[] {
  const { schema } = site;
  const given = listOf(field.default);
  const item = schema.of(...schema.all('items'));
  const blank = item.types.includes('object') ? {} : item.types.includes('array') ? [] : null;
  const lacking = Math.max(0, startingLength(field, site) - given.length);
  return [...given, ...Array<unknown>(lacking).fill(item.first('default') ?? blank)];
}

function defaultOf(field: FieldConfig, site: Site): unknown {
  const schema = withSoleBranch(site.schema);
  if (startingLength(field, site)) return filledList(field, site);
  if (schema.has('default') || site.role !== 'property') return field.default;
  if (schema.has('const')) return field.default ?? schema.first('const') ?? undefined;
  // The schema's own form answers a required question that has one answer, and "no" to a flag. RJSF asks.
  const isQuestion = !!schema.values || field.type === 'choice' || field.type === 'radio';
  if (!isQuestion || field.hidden) return field.default;
  return field.type === 'boolean' && field.required ? false : undefined;
}

export function withDefault(field: FieldConfig, site: Site): FieldConfig {
  // A function follows the schema's conditions.
  if (typeof field.default === 'function' && field.visibleWhen) return field;
  const initialValue = site.ui.ofRow.take('initialValue', unchecked());
  return { ...field, default: initialValue ?? defaultOf(field, site) };
}
