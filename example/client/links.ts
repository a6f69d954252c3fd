/** Links along foreign keys, in both directions. */
import type { FieldConfig } from 'dynamic-table-form/core';
import type { Values } from '../shared/api.js';
import { columnOf, type Referrer, type TableForm } from '../shared/columns.js';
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

/** The rows that a row refers to. */
export function outgoingLinks({ fields }: TableForm, values: Values): Link[] {
  const keys = new Map<string, Referrer>();
  for (const field of fields) {
    const reference = referenceOf(field);
    if (!reference) continue;
    const { table, column, composite } = reference;
    const id = composite === undefined ? `column ${columnOf(field)}` : `key ${composite}`;
    keys.set(id, { table, columns: { ...keys.get(id)?.columns, [column]: columnOf(field) } });
  }
  return [...keys.values()].flatMap(({ table, columns }) => {
    const where = matching(columns, values);
    return where
      ? { table, url: listUrl(table, { where, open: true }), columns: Object.values(columns) }
      : [];
  });
}

/** The lists of the rows that refer to a row. */
export function incomingLinks({ referencedBy }: TableForm, values: Values): Link[] {
  return referencedBy.flatMap(({ table, columns }) => {
    const where = matching(columns, values);
    return where ? { table, url: listUrl(table, { where }), columns: Object.keys(columns) } : [];
  });
}

/** A key with a NULL in it refers to nothing. */
function matching(columns: Record<string, string>, values: Values): Values | undefined {
  const entries = Object.entries(columns).map(([theirs, ours]) => [theirs, values[ours]] as const);
  return entries.some(([, value]) => value == null) ? undefined : Object.fromEntries(entries);
}
