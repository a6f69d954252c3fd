/** Links along foreign keys, in both directions. */
import type { FieldConfig } from 'dynamic-table-form/core';
import type { Values } from '../shared/api.js';
import { columnOf, entryFor, type Relation, type TableForm } from '../shared/columns.js';
import { listUrl } from './routes.js';

interface Reference {
  table: string;
  column: string;
  /** Shared by the columns of one composite key. */
  composite?: string | number;
}

export interface Link {
  table: string;
  url: string;
  /** The columns that hold the foreign key. */
  columns: string[];
}

export function referenceOf(field: FieldConfig): Reference | undefined {
  return field.references as Reference | undefined;
}

/** The rows that a row refers to. A column can be in several keys, and the narrowest comes first. */
export function outgoingLinks({ fields, refersTo }: TableForm, values: Values): Link[] {
  // A stored config can give a field a reference that the database does not have.
  const ofFields = fields.flatMap((field): Relation | [] => {
    const reference = referenceOf(field);
    if (!reference || reference.composite !== undefined) return [];
    return { table: reference.table, columns: { [reference.column]: columnOf(field) } };
  });
  const keys = new Map([...ofFields, ...refersTo].map((key) => [JSON.stringify(key), key]));
  const links = [...keys.values()].flatMap(({ table, columns }) => {
    const where = matching(columns, values);
    return where
      ? { table, url: listUrl(table, { where, open: true }), columns: Object.values(columns) }
      : [];
  });
  return links.sort((a, b) => a.columns.length - b.columns.length);
}

/** The lists of the rows that refer to a row. */
export function incomingLinks({ referencedBy }: TableForm, values: Values): Link[] {
  return referencedBy.flatMap(({ table, columns }) => {
    const where = matching(columns, values);
    return where ? { table, url: listUrl(table, { where }), columns: Object.keys(columns) } : [];
  });
}

/** A key with a NULL in it refers to nothing. */
export function matching(columns: Record<string, string>, values: Values): Values | undefined {
  const entries = Object.entries(columns).map(([theirs, ours]) => [theirs, entryFor(values, ours)] as const);
  return entries.some(([, value]) => value == null) ? undefined : Object.fromEntries(entries);
}
