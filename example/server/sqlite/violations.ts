import Sqlite, { type Database } from 'better-sqlite3';
import { invalidColumns, Refusal } from '../refusal.js';
import type { Cells } from '../store.js';
import { quote } from './layout.js';

export interface AttemptedWrite {
  table: string;
  /** The cells that were to be written; none for a delete. */
  changes: Cells;
  before?: Cells;
}

interface ForeignKeyPart {
  id: bigint;
  table: string;
  from: string;
  to: string;
}

// A foreign key that names no column points at the other table's primary key.
const FOREIGN_KEYS = `
  SELECT id, "table", "from", coalesce("to", (SELECT name FROM pragma_table_info(f."table") WHERE pk = f.seq + 1)) AS "to"
  FROM pragma_foreign_key_list(?) AS f`;

/** Turns the database's refusal of a write into messages on the columns concerned. */
export function explainFailure(db: Database, error: unknown, write: AttemptedWrite): unknown {
  if (!(error instanceof Sqlite.SqliteError)) return error;
  const changed = [...write.changes.keys()];
  const detail = error.message.replace(/^.*? constraint failed: /, '');
  const listed = (columns: string[]): string[] =>
    columns.filter((name) => `, ${detail}, `.includes(`, ${write.table}.${name}, `));

  switch (error.code) {
    case 'SQLITE_CONSTRAINT_UNIQUE':
    case 'SQLITE_CONSTRAINT_PRIMARYKEY':
      return invalidColumns(listed(changed), 'Another row already has this value.');
    case 'SQLITE_CONSTRAINT_NOTNULL':
      return invalidColumns(listed(changed), 'A value is required.');
    case 'SQLITE_CONSTRAINT_CHECK':
      return invalidColumns(namedIn(detail, changed), `The database requires: ${detail}`);
    case 'SQLITE_CONSTRAINT_FOREIGNKEY': {
      const dangling = danglingColumns(db, write);
      return invalidColumns(
        dangling,
        dangling.length > 0 ? 'The row that this refers to does not exist.' : 'Other rows refer to this one.',
      );
    }
    case 'SQLITE_BUSY':
      return new Refusal(503, 'Another program has locked the database. Try again in a moment.');
    case 'SQLITE_READONLY':
      return new Refusal(403, 'The database file cannot be written.');
    default:
      return /^SQLITE_(CONSTRAINT|MISMATCH)/.test(error.code) ? invalidColumns([], error.message) : error;
  }
}

function namedIn(expression: string, columns: string[]): string[] {
  const words = (text: string): string => ` ${text.toLowerCase().replace(/[^\p{L}\p{N}_]+/gu, ' ')} `;
  return columns.filter((name) => words(expression).includes(words(name)));
}

// SQLite does not say which foreign key failed, so each one that the write touched is looked up.
function danglingColumns(db: Database, { table, changes, before = new Map() }: AttemptedWrite): string[] {
  const row: Cells = new Map([...before, ...changes]);
  const parts = db.prepare<[string], ForeignKeyPart>(FOREIGN_KEYS).all(table);
  return parts
    .filter(({ id, table: parent, from }) => {
      const key = parts.filter((part) => part.id === id);
      const cells = key.map((part) => row.get(part.from) ?? null);
      if (!changes.has(from) || cells.includes(null)) return false;
      const where = key.map(({ to }) => `${quote(to)} = ?`).join(' AND ');
      return db.prepare(`SELECT 1 FROM ${quote(parent)} WHERE ${where}`).get(cells) === undefined;
    })
    .map(({ from }) => from);
}
