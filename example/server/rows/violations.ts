import { listTables } from 'dynamic-table-form/sql';
import type { Cells, Layout, Session } from '../database.js';
import { invalidColumns, type Refusal } from '../refusal.js';
import { allOf, name, sql } from '../sql.js';
import { type ForeignKey, foreignKeysOf } from './foreign-keys.js';
import { tableName } from './select.js';

export interface AttemptedWrite {
  layout: Layout;
  /** The cells that were to be written; none for a delete. */
  changes: Cells;
  before?: Cells;
}

/** Turns the database's refusal of a write into messages on the columns concerned. */
export async function explainFailure(
  session: Session,
  error: unknown,
  write: AttemptedWrite,
): Promise<unknown> {
  const violation = await session.violationOf(error, write.layout, write.changes);
  if (!violation) return error;
  if (violation.kind === 'foreign-key') return explainForeignKey(session, write);

  // Of the columns that a rule spans, the edited ones are those to mend.
  const edited = violation.columns.filter((column) => write.changes.has(column));
  const columns = edited.length > 0 ? edited : violation.columns;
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
async function explainForeignKey(session: Session, write: AttemptedWrite): Promise<Refusal> {
  const { table } = write.layout;
  const keys = await foreignKeysOf(session, table, await listTables(session.catalogue));
  const edited = (columns: string[]): string[] => columns.filter((column) => write.changes.has(column));

  const dangling: string[] = [];
  for (const key of keys.filter(({ child }) => child.name === table.name)) {
    const columns = edited(key.columns.map(([column]) => column));
    if (columns.length > 0 && (await dangles(session, key, write))) dangling.push(...columns);
  }
  if (dangling.length > 0) return invalidColumns(dangling, 'The row that this refers to does not exist.');

  const referred = keys
    .filter(({ parent }) => parent.name === table.name)
    .flatMap((key) => edited(key.columns.map(([, column]) => column)));
  const isInsert = write.changes.size > 0 && !write.before;
  return isInsert
    ? invalidColumns([], 'A default value refers to a row that does not exist.')
    : invalidColumns(referred, 'Other rows refer to this one.');
}

async function dangles(
  session: Session,
  key: ForeignKey,
  { changes, before }: AttemptedWrite,
): Promise<boolean> {
  const row: Cells = new Map([...(before ?? []), ...changes]);
  if (key.columns.some(([column]) => (row.get(column) ?? null) === null)) return false;
  const where = allOf(key.columns.map(([ours, theirs]) => sql`${name(theirs)} = ${row.get(ours) ?? null}`));
  try {
    return (await session.rows(sql`SELECT 1 FROM ${tableName(key.parent)} WHERE ${where}`)).length === 0;
  } catch (error) {
    if (session.isUnfitValue(error)) return true;
    throw error;
  }
}
