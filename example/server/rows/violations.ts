import { listTables, type SqlTable } from 'dynamic-table-form/sql';
import type { Cell } from '../cell.js';
import type { Change, Session } from '../database.js';
import { tableName } from '../layout.js';
import { invalidColumns, type Refusal } from '../refusal.js';
import { allEqual, name, sql } from '../sql.js';
import { foreignKeysOf } from './foreign-keys.js';
import { encodeKey } from './key.js';

/** Turns the database's refusal of a change into messages on the columns concerned. */
export async function explainFailure(session: Session, error: unknown, change: Change): Promise<unknown> {
  const violation = await session.violationOf(error, change);
  if (!violation) return error;

  // Of the columns that a rule spans, the edited ones are those to mend.
  const edited = editedOf(change, violation.columns);
  if (violation.kind === 'foreign-key') return explainForeignKey(session, change, edited);
  const spanned = change.action === 'delete' ? [] : violation.columns;
  const columns = edited.length > 0 ? edited : spanned;
  switch (violation.kind) {
    case 'unique':
      return invalidColumns(columns, 'Another row already has this value.');
    case 'required':
      return invalidColumns(columns, 'A value is required.');
    case 'check':
      return invalidColumns(columns, `The database requires: ${violation.detail}`);
    case 'other':
      return invalidColumns(columns, violation.detail);
  }
}

/** The index of the change that broke a rule. The database names the rule, and at best its table. */
export async function likeliestCause(
  session: Session,
  error: unknown,
  changes: readonly Change[],
): Promise<number> {
  if (changes.length < 2) return 0;
  const possible: number[] = [];
  for (const [index, change] of changes.entries()) {
    const { kind, columns = [] } = (await session.violationOf(error, change)) ?? {};
    const touchesRule = editedOf(change, columns).length > 0;
    if (kind === 'foreign-key' && (await danglingColumns(session, change)).length > 0) return index;
    if (kind === 'unique' && touchesRule && (await isRepeated(session, change, columns, changes)))
      return index;
    if (touchesRule || (kind === 'foreign-key' && change.action === 'delete')) possible.push(index);
  }
  return possible.find((index) => changes[index]?.action === 'delete') ?? possible[0] ?? 0;
}

function editedOf({ cells, implied = [] }: Change, columns: readonly string[]): string[] {
  return columns.filter((column) => cells.has(column) && !implied.includes(column));
}

function cellsAfter({ before, cells }: Change, columns: readonly string[]): Cell[] {
  const row = new Map([...before, ...cells]);
  return columns.map((column) => row.get(column) ?? null);
}

/** Whether an earlier change has the same values, or a stored row that none of the changes moves on. */
async function isRepeated(
  session: Session,
  change: Change,
  columns: string[],
  all: readonly Change[],
): Promise<boolean> {
  const { table } = change.layout;
  const cells = cellsAfter(change, columns);
  const sameTable = all.filter(({ layout }) => layout.table.name === table.name);
  const hasThem = (other: Change): boolean => encodeKey(cellsAfter(other, columns)) === encodeKey(cells);
  const earlier = sameTable.slice(0, sameTable.indexOf(change));
  if (earlier.some((other) => other.action !== 'delete' && hasThem(other))) return true;
  if (sameTable.some((other) => hasThem({ ...other, cells: other.before }))) return false;
  return hasRow(session, table, columns, cells);
}

// SQLite does not say which key failed, and PostgreSQL says at which end only in its own language.
async function explainForeignKey(session: Session, change: Change, named: string[]): Promise<Refusal> {
  const { table } = change.layout;
  const keys = await foreignKeysOf(session, table, await listTables(session.catalogue));
  const dangling = named.length > 0 ? named : await danglingColumns(session, change);
  if (dangling.length > 0) return invalidColumns(dangling, 'The row that this refers to does not exist.');

  const referred = keys
    .filter(({ parent }) => parent.name === table.name)
    .flatMap((key) =>
      editedOf(
        change,
        key.columns.map(([, column]) => column),
      ),
    );
  if (change.action === 'delete' || (change.action === 'update' && referred.length > 0)) {
    return invalidColumns(referred, 'Other rows refer to this one.');
  }
  return invalidColumns(
    [],
    'A default value, or a row that a trigger writes, refers to a row that does not exist.',
  );
}

/** The edited columns of the keys that refer to no row. */
async function danglingColumns(session: Session, change: Change): Promise<string[]> {
  const { table } = change.layout;
  const dangling: string[] = [];
  for (const { child, parent, columns } of await foreignKeysOf(
    session,
    table,
    await listTables(session.catalogue),
  )) {
    const ours = columns.map(([column]) => column);
    const edited = child.name === table.name ? editedOf(change, ours) : [];
    const cells = cellsAfter(change, ours);
    if (edited.length === 0 || cells.includes(null)) continue;
    if (
      !(await hasRow(
        session,
        parent,
        columns.map(([, column]) => column),
        cells,
      ))
    )
      dangling.push(...edited);
  }
  return dangling;
}

async function hasRow(session: Session, table: SqlTable, columns: string[], cells: Cell[]): Promise<boolean> {
  const where = allEqual(
    columns.map((column) => name(column)),
    cells,
  );
  return (await session.rowsIfFit(sql`SELECT 1 FROM ${tableName(table)} WHERE ${where} LIMIT 1`)).length > 0;
}
