import type { FieldConfig } from 'dynamic-table-form/core';
import type { Holding } from '../shared/api.js';
import type { ColumnTraits } from '../shared/columns.js';
import type { Cell } from './cell.js';
import { name, type Sql } from './sql.js';

/** A column as the catalogue describes it. */
export interface Column {
  readonly name: string;
  /** The column in a form that can be sorted and compared. */
  readonly comparable: Sql;
  /** For a test of equality, where `comparable` is not the whole value or keeps an index from being used. */
  readonly matched?: Sql;
  /** Where the driver would not give the column's cells exactly: what to select instead, and how to read that. */
  readonly reading?: { readonly selected: Sql; toCell(selected: Cell): Cell };
  readonly nullable: boolean;
  /** The database supplies a value when an insert leaves the column out. */
  readonly hasDefault: boolean;
  /** What the connection may do to it. */
  readonly can: Readonly<Record<'read' | 'insert' | 'update', boolean>>;
  readonly traits: Pick<ColumnTraits, 'multiline' | 'specials' | 'fresh' | 'hex'>;
  /** Missing for a type whose values are all small. */
  readonly bulk?: Bulk;
  readonly codec: Codec;
}

export function selectedCell(column: Column): Sql {
  return column.reading?.selected ?? name(column.name);
}

export function readCell({ reading }: Column, selected: Cell): Cell {
  return reading && selected !== null ? reading.toCell(selected) : selected;
}

export function matchedValue({ matched, comparable }: Column): Sql {
  return matched ?? comparable;
}

/** How to ask about a cell without fetching it. */
export interface Bulk {
  /** In bytes. */
  readonly size: Sql;
  /** Its first characters, or NULL for binary data. */
  start(length: bigint): Sql;
  /** Its first `HEAD_LENGTH` characters or bytes. */
  readonly head: Sql;
}

export const HEAD_LENGTH = 100_000n;

/** A column with the field that edits it. */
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

/** Where a single-column foreign key leads, as `fromSqlTable` describes it. */
export interface Lookup {
  table: string;
  column: string;
  caption: string[];
  type: string;
}

/** Turns a column's cells into JSON values for a form, and back, without losing a digit or a byte. */
export interface Codec {
  toValue(cell: Cell, format: ColumnFormat): unknown;
  /** `stored` is the cell to be replaced, whose spelling is kept where there is a choice. */
  toCell(value: unknown, format: ColumnFormat, stored?: Cell): Cell;
  /** Every cell that a client may mean by a value, the likeliest first. None if the column cannot hold it. */
  spellings(value: unknown, format: ColumnFormat): Cell[];
  /** A cell of the column that this one refers to, as this one would hold it. */
  adopt(cell: Cell, format: ColumnFormat): Cell;
  /** For a database whose columns hold what their program wrote, whatever their type. */
  readonly habit?: Habit;
}

/** The form that a column's cells have, where its type does not say. */
export interface Habit {
  /** A cell as a person reads it, such as a time in place of a count of seconds. */
  toShown(cell: Cell, format: ColumnFormat): unknown;
  /** What a person typed, completed to the shape of the other cells. */
  complete(value: unknown, format: ColumnFormat): unknown;
  /** For NULL, what the other cells are. */
  holding(cell: Cell, format: ColumnFormat): Holding | undefined;
  /** The cell for a value that is in the column's own form, and not in its field's. */
  ownCell(value: unknown, format: ColumnFormat, stored?: Cell): Cell | undefined;
  /** A sentence for the person, where what is shown is not what is stored. */
  note(format: ColumnFormat): string | undefined;
}
