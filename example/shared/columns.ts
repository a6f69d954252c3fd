import type { FieldConfig, FormDefinition } from 'dynamic-table-form/core';

/** A form in which each field edits one column, named by its `model`. */
export interface TableForm extends FormDefinition {
  fields: FieldConfig[];
  /** The columns of the primary key, if there is one. */
  keyColumns: string[];
  referencedBy: Referrer[];
}

/** A foreign key that points at a table. */
export interface Referrer {
  table: string;
  /** From each of that table's columns to the one of ours that it refers to. */
  columns: Record<string, string>;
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
