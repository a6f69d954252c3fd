import type { FieldConfig, FormDefinition } from 'dynamic-table-form/core';
import type { Holding } from './api.js';

/** A form in which each field edits one column, named by its `model`. */
export interface TableForm extends FormDefinition {
  fields: FieldConfig[];
  /** The columns of the primary key, if there is one. */
  keyColumns: string[];
  refersTo: Relation[];
  referencedBy: Relation[];
  /** The same two, each with the `id` that its routes take. Of the first, only the keys of several columns. */
  compositeKeys: NamedRelation[];
  children: NamedRelation[];
  /** What the connection may do to the table's rows. */
  can: Rights;
  /** Why that is nothing, for a table of a kind that cannot be written safely. */
  readOnlyReason?: string;
  traits: Record<string, ColumnTraits>;
  /** What the cells of a new row are to be. */
  holds: Record<string, Holding>;
}

export type Rights = Record<'insert' | 'update' | 'delete', boolean>;

/** A foreign key between a table and another one. */
export interface Relation {
  table: string;
  /** From each of the other table's columns to the one of ours that it matches. */
  columns: Record<string, string>;
}

export interface NamedRelation extends Relation {
  id: string;
  /** The keys of `columns` in the foreign key's order, which an object does not keep for names that are numbers. */
  order: string[];
}

/** What the editor knows of a column that a field has no property for. */
export interface ColumnTraits {
  /** It takes any text, line breaks included. */
  multiline?: boolean;
  /** The values that its type has beside those that its field can show. */
  specials?: 'moments' | 'numbers' | 'zeroDates' | 'flags';
  /** It holds a few bytes, such as a key or a hash, which read best in hexadecimal. */
  hex?: boolean;
  /** The database gives each row a value of its own, so a copy leaves it out. */
  fresh?: boolean;
  /** It can be given to a new row, but not read. */
  writeOnly?: boolean;
  /** It can be changed, but not given to a new row. */
  updateOnly?: boolean;
}

/** A record's entry for a column, which may be called `constructor`. */
export function entryFor<Entry>(
  record: Record<string, Entry> | undefined,
  column: string,
): Entry | undefined {
  return record && Object.hasOwn(record, column) ? record[column] : undefined;
}

export function columnOf(field: FieldConfig): string {
  return String(field.model?.[0]);
}

/** The column that a JSON Pointer into a row starts with. */
export function columnAt(pointer: string): string {
  return (pointer.split('/')[1] ?? '').replaceAll('~1', '/').replaceAll('~0', '~');
}

/** A column's key among a form's errors. A name that would be read as a path becomes a JSON Pointer. */
export function errorKey(column: string): string {
  return /[.[]|^[/\s]|\s$/.test(column) ? `/${column.replaceAll('~', '~0').replaceAll('/', '~1')}` : column;
}
