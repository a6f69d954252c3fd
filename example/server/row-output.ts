/** Stored rows as a client gets them. */
import { validate } from 'dynamic-table-form/core';
import type { CutCell, Holding, Row, Values } from '../shared/api.js';
import { columnAt } from '../shared/columns.js';
import { fitFields, type FittedRow } from '../shared/fit-form.js';
import { formSettings } from '../shared/templates.js';
import { type Cell, type Cells, isSameCell, toExactCell } from './cell.js';
import type { ColumnFormat } from './column.js';
import { Refusal } from './refusal.js';
import type { StoredRow } from './rows/select.js';
import type { TableEditor } from './table-editor.js';

/** `stored` values are in the column's own form, such as Unix time. `form` values are as their fields show them. */
export type RowFormat = 'stored' | 'form';

/** The starts of a row's large cells share this many bytes of JSON. */
const STARTS_BYTES = 1200;

export function valueOf(cell: Cell, format: ColumnFormat, rowFormat: RowFormat): unknown {
  const { codec } = format;
  return rowFormat === 'form' && codec.habit
    ? codec.habit.toShown(cell, format)
    : codec.toValue(cell, format);
}

export function valuesOf({ formats }: TableEditor, cells: Cells, rowFormat: RowFormat): Values {
  const given = [...formats.values()].filter(({ name }) => cells.has(name));
  return Object.fromEntries(
    given.map((format) => [format.name, valueOf(cells.get(format.name) ?? null, format, rowFormat)]),
  );
}

export function holdingsOf({ formats }: TableEditor, cells: Cells): Record<string, Holding> {
  const holdings = [...cells].flatMap(([column, cell]) => {
    const format = formats.get(column);
    const holding = format?.codec.habit?.holding(cell, format);
    return holding ? [[column, holding] as const] : [];
  });
  return Object.fromEntries(holdings);
}

/** A row in a list. */
export function listedRow(editor: TableEditor, { key, cells, cuts }: StoredRow, rowFormat: RowFormat): Row {
  const whole = new Map([...cells].filter(([column]) => !cuts.has(column)));
  const row: Row = { key, values: valuesOf(editor, whole, rowFormat) };
  if (rowFormat === 'form')
    row.holds = holdingsOf(editor, new Map([...whole].filter(([, cell]) => cell !== null)));
  if (cuts.size > 0) {
    const share = STARTS_BYTES / cuts.size;
    row.cut = Object.fromEntries([...cuts].map(([column, cut]) => [column, shortened(cut, share)]));
  }
  return row;
}

/** A row by itself. For a form, it has all that a faithful copy needs. */
export async function openedRow(
  editor: TableEditor,
  { key, cells }: StoredRow,
  rowFormat: RowFormat,
): Promise<Row> {
  const values = valuesOf(editor, cells, rowFormat);
  if (rowFormat === 'stored') return { key, values };

  const holds = holdingsOf(editor, cells);
  // A config that cannot be judged must not keep the row from opening. The form shows its fault.
  const errors = await errorsIn(editor, { values, holds, isNew: false }).catch(() => []);
  const invalid = new Set(errors.map(({ path }) => columnAt(path)));
  const exact = [...cells]
    .filter(([column, cell]) => invalid.has(column) || !makesTheTrip(editor, column, values[column], cell))
    .map(([column, cell]) => [column, toExactCell(cell)] as const);
  return { key, values, holds, exact: Object.fromEntries(exact) };
}

/** What the page's rules say about a row. */
export function errorsIn({ form, traits }: TableEditor, row: FittedRow): ReturnType<typeof validate> {
  return validate({ ...form, fields: fitFields(form.fields, traits, row) }, row.values, formSettings);
}

/** Whether a value that is sent for a new row gives this very cell. */
function makesTheTrip({ formats }: TableEditor, column: string, value: unknown, cell: Cell): boolean {
  const format = formats.get(column);
  if (!format || format.readOnly) return true;
  const { codec } = format;
  // JSON has no negative zero.
  const sent = value === 0 ? 0 : value;
  try {
    const typed = codec.habit ? codec.habit.complete(sent, format) : sent;
    return isSameCell(codec.toCell(typed, format), cell) && codec.habit?.ownCell(sent, format) === undefined;
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

function shortened({ bytes, start }: CutCell, share: number): CutCell {
  if (start === undefined) return { bytes };
  const characters = [...start];
  const sizeOf = (): number => Buffer.byteLength(JSON.stringify(characters.join('')));
  while (characters.length > 0 && sizeOf() > share) characters.length = Math.floor(characters.length * 0.8);
  return { bytes, start: characters.join('') };
}
