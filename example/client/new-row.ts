/** What a new row starts with, and what is sent for it. */
import type { FieldConfig } from 'dynamic-table-form/core';
import type { Values } from '../shared/api.js';
import { columnOf, entryFor, type TableForm } from '../shared/columns.js';
import { referenceOf } from './links.js';

/** The values that an insert may name. The database fills in the rest. */
export function insertable({ fields, traits }: TableForm, values: Values): Values {
  const writable = fields
    .filter((field) => !isReadOnly(field))
    .map(columnOf)
    .filter((column) => !entryFor(traits, column)?.updateOnly);
  return Object.fromEntries(
    Object.entries(values).filter(([column, value]) => writable.includes(column) && value !== undefined),
  );
}

export function copyOf(form: TableForm, values: Values): Values {
  const isFresh = (field: FieldConfig): boolean => entryFor(form.traits, columnOf(field))?.fresh ?? false;
  const key = form.fields.filter((field) => form.keyColumns.includes(columnOf(field)));
  // One new part makes a key new. A line of an order keeps its order and loses its number.
  const part =
    key.find(isReadOnly) ?? key.find(isFresh) ?? key.findLast((field) => !referenceOf(field)) ?? key.at(-1);
  const leftOut = form.fields.filter((field) => field === part || isFresh(field)).map(columnOf);
  return insertable(
    form,
    Object.fromEntries(Object.entries(values).filter(([column]) => !leftOut.includes(column))),
  );
}

// A stored config gives a flag as its database spells it.
export function isReadOnly({ readOnly }: FieldConfig): boolean {
  return /^(1|t|true|y|yes)$/i.test(String(readOnly));
}
