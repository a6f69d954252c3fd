import { listTables } from 'dynamic-table-form/sql';
import type { Cells } from '../cell.js';
import type { Change, Session } from '../database.js';
import { tableName } from '../layout.js';
import { invalidColumns, type Refusal } from '../refusal.js';
import { allEqual, name, sql } from '../sql.js';
import { type ForeignKey, foreignKeysOf } from './foreign-keys.js';

/** Turns the database's refusal of a change into messages on the columns concerned. */
export async function explainFailure(session: Session, error: unknown, change: Change): Promise<unknown> {
  const violation = await session.violationOf(error, change);
  if (!violation) return error;

  // Of the columns that a rule spans, the edited ones are those to mend.
  const edited = violation.columns.filter((column) => change.cells.has(column));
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

// SQLite does not say which key failed, and PostgreSQL says at which end only in its own language.
async function explainForeignKey(session: Session, change: Change, named: string[]): Promise<Refusal> {
  const { table } = change.layout;
  const keys = await foreignKeysOf(session, table, await listTables(session.catalogue));
  const edited = (columns: string[]): string[] => columns.filter((column) => change.cells.has(column));

  const dangling = [...named];
  for (const key of keys.filter(({ child }) => named.length === 0 && child.name === table.name)) {
    const columns = edited(key.columns.map(([column]) => column));
    if (columns.length > 0 && (await dangles(session, key, change))) dangling.push(...columns);
  }
  if (dangling.length > 0) return invalidColumns(dangling, 'The row that this refers to does not exist.');

  const referred = keys
    .filter(({ parent }) => parent.name === table.name)
    .flatMap((key) => edited(key.columns.map(([, column]) => column)));
  if (change.action === 'delete' || (change.action === 'update' && referred.length > 0)) {
    return invalidColumns(referred, 'Other rows refer to this one.');
  }
  return invalidColumns(
    [],
    'A default value, or a row that a trigger writes, refers to a row that does not exist.',
  );
}

async function dangles(session: Session, key: ForeignKey, { cells, before }: Change): Promise<boolean> {
  const row: Cells = new Map([...before, ...cells]);
  const ours = key.columns.map(([column]) => row.get(column) ?? null);
  if (ours.includes(null)) return false;
  const theirs = key.columns.map(([, column]) => name(column));
  const query = sql`SELECT 1 FROM ${tableName(key.parent)} WHERE ${allEqual(theirs, ours)}`;
  return (await session.rowsIfFit(query)).length === 0;
}
