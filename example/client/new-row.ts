/** What a new row starts with, and what is sent for it. */
import type { FieldConfig } from 'dynamic-table-form/core';
import type { Values } from '../shared/api.js';
import { columnOf, type TableForm } from '../shared/columns.js';
import { referenceOf } from './links.js';

/** The values that an insert may name. The database fills in the rest. */
export function insertable({ fields }: TableForm, values: Values): Values {
  const writable = new Set(fields.filter((field) => !isReadOnly(field)).map(columnOf));
  return Object.fromEntries(
    Object.entries(values).filter(([column, value]) => writable.has(column) && value !== undefined),
  );
}

export function copyOf(form: TableForm, values: Values): Values {
  const key = form.fields.filter((field) => form.keyColumns.includes(columnOf(field)));
  // One new part makes a key new. A line of an order keeps its order and loses its number.
  const part = key.find(isReadOnly) ?? key.findLast((field) => !referenceOf(field)) ?? key.at(-1);
  return insertable(form, part ? { ...values, [columnOf(part)]: undefined } : values);
}

// A stored config gives a flag as its database spells it.
function isReadOnly({ readOnly }: FieldConfig): boolean {
  return /^(1|t|true|y|yes)$/i.test(String(readOnly));
}
