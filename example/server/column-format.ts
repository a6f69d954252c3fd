import type { FieldConfig } from 'dynamic-table-form/core';
import type { Cell, Column } from './database.js';

/** Turns a column's cells into JSON values for a form, and back, without losing a digit or a byte. */
export interface Codec {
  toValue(cell: Cell, format: ColumnFormat): unknown;
  /** `stored` is the cell to be replaced, whose spelling is kept where there is a choice. */
  toCell(value: unknown, format: ColumnFormat, stored?: Cell): Cell;
  /** A cell of the column that this one refers to, as this one would hold it. */
  adopt(cell: Cell, format: ColumnFormat): Cell;
}

/** Where a single-column foreign key leads, as `fromSqlTable` describes it. */
export interface Lookup {
  table: string;
  column: string;
  caption: string[];
  type: string;
}

export interface ColumnFormat extends Column {
  /** The field made from the catalogue, before any stored config. */
  declared: FieldConfig;
  /** The field type that the column's own type gives, whether or not it is a look-up. */
  declaredAs: string;
  /** The same, after any stored config. */
  editedAs: string;
  /** The form edits it as arrays and objects. */
  isDocument: boolean;
  readOnly: boolean;
  lookup?: Lookup;
}

export function formatOf(column: Column, declared: FieldConfig, edited: FieldConfig): ColumnFormat {
  const lookup = declared.type === 'lookup' ? (declared.references as Lookup) : undefined;
  const declaredAs = lookup?.type ?? typeOf(declared);
  // A list of options says nothing about how its values are spelled.
  const editedAs = /^(lookup|choice|radio)$/.test(typeOf(edited)) ? declaredAs : typeOf(edited);
  return {
    ...column,
    declared,
    declaredAs,
    editedAs,
    isDocument: isDocumentType(editedAs),
    readOnly: /^(1|t|true|y|yes)$/i.test(String(edited.readOnly ?? edited.read_only)),
    lookup,
  };
}

export function typeOf(field: FieldConfig): string {
  return String(field.type).trim().toLowerCase();
}

export function isDocumentType(type: string): boolean {
  return /[<[]|^(object|variant|choices|array|map|table|tabarray)$/.test(type);
}

/** The cell to look for when a client names a value. Text keeps its own spelling. */
export function soughtCell(value: unknown, format: ColumnFormat): Cell {
  return format.codec.toCell(value, format, typeof value === 'string' ? value : null);
}
