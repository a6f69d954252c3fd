/** Checks what a client sends with the rules that the page uses, and gives the cells to write. */
import type { Values } from '../shared/api.js';
import { columnAt, errorKey } from '../shared/columns.js';
import { type Cell, type Cells, fromExactCell } from './cell.js';
import type { ColumnFormat } from './column.js';
import { survivesAsNumber } from './exact-number.js';
import { tableName } from './layout.js';
import { invalidColumns, invalidValues } from './refusal.js';
import { errorsIn, holdingsOf, type RowFormat, valueOf, valuesOf } from './row-output.js';
import { foreignKeysOf } from './rows/foreign-keys.js';
import { name, sql } from './sql.js';
import type { TableEditor } from './table-editor.js';

export interface RowInput {
  values: Values;
  /** The columns whose values are `ExactCell`s. */
  exact: ReadonlySet<string>;
  rowFormat: RowFormat;
}

/** What was sent for one column. */
interface Entry {
  format: ColumnFormat;
  /** The value as its field would hold it. */
  value: unknown;
  /** The cell to write, if the client spelled it out. */
  cell?: Cell;
  /** It is a cell that the database has held, and only the database is to judge it. */
  isExact: boolean;
}

export async function cellsToInsert(editor: TableEditor, input: RowInput, implied: Cells): Promise<Cells> {
  const { formats } = editor;
  const given = [...implied.keys()].filter((column) => Object.hasOwn(input.values, column));
  if (given.length > 0) throw invalidColumns(given, 'This column comes from the parent row.');
  const entries = Object.keys(input.values).map((column) =>
    readEntry(writableFormat(editor, column, 'insert'), input),
  );
  const leftToDatabase = (column: string): boolean =>
    !Object.hasOwn(input.values, column) && Boolean(formats.get(column)?.hasDefault);
  // A rule on one column may depend on the default that another will take.
  const defaults = [...formats.values()]
    .filter((format) => leftToDatabase(format.name) && !format.isDocument)
    .map((format) => [format.name, format.declared.default]);
  const counts = (column: string): boolean =>
    !leftToDatabase(column) && !input.exact.has(column) && !implied.has(column);
  const others = { ...Object.fromEntries(defaults), ...valuesOf(editor, implied, 'form') };
  await check(editor, { others, entries, isNew: true }, counts);
  return new Map([...(await toCells(editor, entries, new Map())), ...implied]);
}

export async function cellsToUpdate(editor: TableEditor, input: RowInput, stored: Cells): Promise<Cells> {
  const entries = Object.keys(input.values)
    .filter((column) => !isSentBack(editor, input, column, stored))
    .map((column) => readEntry(writableFormat(editor, column, 'update'), input, stored.get(column)));
  // What is already wrong in another column must not stand in the way of this change.
  const counts = (column: string): boolean =>
    entries.some(({ format, isExact }) => format.name === column && !isExact);
  await check(editor, { others: valuesOf(editor, stored, 'form'), entries, isNew: false }, counts);
  return toCells(editor, entries, stored);
}

/** A value sent back as it came is not written, since the trip may not keep its storage class. */
function isSentBack({ formats }: TableEditor, input: RowInput, column: string, stored: Cells): boolean {
  const format = formats.get(column);
  const cell = stored.get(column);
  if (!format || cell === undefined || input.exact.has(column)) return false;
  return JSON.stringify(valueOf(cell, format, input.rowFormat)) === JSON.stringify(input.values[column]);
}

function writableFormat({ formats }: TableEditor, column: string, action: 'insert' | 'update'): ColumnFormat {
  const format = formats.get(column);
  if (!format) throw invalidColumns([column], 'The table has no such column.');
  if (format.readOnly || !format.can[action]) throw invalidColumns([column], 'This column is read-only.');
  return format;
}

function readEntry(format: ColumnFormat, { values, exact, rowFormat }: RowInput, stored?: Cell): Entry {
  const sent = asNumberIfOne(values[format.name], format);
  const { habit } = format.codec;
  const isExact = exact.has(format.name);
  const cell = isExact ? fromExactCell(sent) : habit?.ownCell(sent, format, stored);
  if (cell !== undefined) return { format, value: valueOf(cell, format, 'form'), cell, isExact };
  if (isExact) throw invalidColumns([format.name], 'This is not an exact cell, such as { "integer": "7" }.');
  // An edit of stored text has that text's shape already.
  const needsShape = habit && rowFormat === 'form' && typeof stored !== 'string';
  return { format, value: needsShape ? habit.complete(sent, format) : sent, isExact };
}

/** The box that shows Infinity holds text, also once a plain number is typed in it. */
function asNumberIfOne(value: unknown, { editedAs, traits }: ColumnFormat): unknown {
  if (typeof value !== 'string' || editedAs !== 'number' || traits.specials !== 'numbers') return value;
  return /\d/.test(value) && survivesAsNumber(value) ? Number(value) : value;
}

async function check(
  editor: TableEditor,
  { others, entries, isNew }: { others: Values; entries: Entry[]; isNew: boolean },
  counts: (column: string) => boolean,
): Promise<void> {
  const values = {
    ...others,
    ...Object.fromEntries(entries.map(({ format, value }) => [format.name, value])),
  };
  const spelledOut = entries.flatMap(({ format, cell }) =>
    cell == null ? [] : [[format.name, cell] as const],
  );
  const holds = holdingsOf(editor, new Map(spelledOut));

  const messages = new Map<string, string[]>();
  for (const { path, message } of await errorsIn(editor, { values, holds, isNew })) {
    if (!counts(columnAt(path))) continue;
    const key = path.lastIndexOf('/') === 0 ? errorKey(columnAt(path)) : path;
    messages.set(key, [...(messages.get(key) ?? []), message]);
  }
  if (messages.size > 0) throw invalidValues(Object.fromEntries(messages));
}

async function toCells(editor: TableEditor, entries: Entry[], stored: Cells): Promise<Cells> {
  const cells = new Map<string, Cell>();
  for (const { format, value, cell } of entries) {
    const known = cell === undefined ? await referredCell(editor, format, value) : cell;
    cells.set(
      format.name,
      known === undefined ? format.codec.toCell(value, format, stored.get(format.name)) : known,
    );
  }
  return cells;
}

/** Where a value can mean several cells, a foreign key means the one that the other table has. */
async function referredCell(
  editor: TableEditor,
  format: ColumnFormat,
  value: unknown,
): Promise<Cell | undefined> {
  const { session, layout, tables } = editor;
  const spellings = format.declared.references ? format.codec.spellings(value, format) : [];
  if (spellings.length < 2) return undefined;
  for (const { child, parent, columns } of await foreignKeysOf(session, layout.table, tables)) {
    const theirs = columns.find(([ours]) => ours === format.name)?.[1];
    if (child.name !== layout.table.name || theirs === undefined) continue;
    for (const cell of spellings) {
      const query = sql`SELECT 1 FROM ${tableName(parent)} WHERE ${name(theirs)} = ${cell} LIMIT 1`;
      if ((await session.rowsIfFit(query)).length > 0) return cell;
    }
  }
  return undefined;
}
