/** Compares what the designer gives with the fields that it was given. */
import type { FieldConfig } from 'dynamic-table-form/core';
import { columnOf } from '../../shared/columns.js';
import { editsBetween, hasEdit, propertyIn, withEdits } from '../../shared/field-edits.js';
import { isObject } from '../../shared/json.js';

export interface Merge {
  fields: FieldConfig[];
  /** What both sides have changed, each to something else. */
  clashes: string[];
}

export function differs(base: readonly FieldConfig[], draft: unknown): boolean {
  if (!Array.isArray(draft) || draft.length !== base.length) return true;
  return base.some((field, index) => !isObject(draft[index]) || editsBetween(field, draft[index]).length > 0);
}

/** Makes the edits that led from `base` to `draft` again, on a newer version. Where they clash, the draft wins. */
export function merge(base: unknown, draft: unknown, newer: readonly FieldConfig[]): Merge {
  const before = byColumn(fieldsIn(base));
  const mine = byColumn(fieldsIn(draft));
  const clashes: string[] = [];
  const fields = newer.map((theirs) => {
    const column = columnOf(theirs);
    const original = before.get(column);
    const edited = mine.get(column);
    if (!original || !edited) return theirs;
    const edits = editsBetween(original, edited);
    const clashing = edits.filter((edit) => !hasEdit(theirs, edit) && isEdited(original, theirs, edit.name));
    clashes.push(...clashing.map(({ name }) => `${name} of ${column}`));
    return withEdits(theirs, edits);
  });

  const order = [...mine.keys()];
  if (isInOrder(order, [...before.keys()])) return { fields, clashes };
  const theirOrder = newer.map(columnOf);
  if (!isInOrder(theirOrder, [...before.keys()]) && !isInOrder(theirOrder, order)) clashes.push('the order');
  const rankOf = (field: FieldConfig): number =>
    mine.has(columnOf(field)) ? order.indexOf(columnOf(field)) : order.length;
  return { fields: fields.sort((a, b) => rankOf(a) - rankOf(b)), clashes };
}

function isEdited(before: FieldConfig, after: FieldConfig, name: string): boolean {
  return !hasEdit(after, { name, value: propertyIn(before, name) });
}

/** Whether the columns that both lists have come in the same order. */
function isInOrder(columns: readonly string[], others: readonly string[]): boolean {
  const shared = others.filter((column) => columns.includes(column));
  return columns
    .filter((column) => others.includes(column))
    .every((column, index) => column === shared[index]);
}

function fieldsIn(definition: unknown): FieldConfig[] {
  const fields = isObject(definition) ? definition.fields : definition;
  return Array.isArray(fields) ? fields.filter(isObject) : [];
}

function byColumn(fields: readonly FieldConfig[]): Map<string, FieldConfig> {
  return new Map(fields.map((field) => [columnOf(field), field]));
}
