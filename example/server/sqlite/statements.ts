import { isUtf8 } from 'node:buffer';
import { createHash } from 'node:crypto';
import type Sqlite from 'better-sqlite3';
import { type Cell, RawText } from '../cell.js';
import { inRuns, list, name, type Sql, sql } from '../sql.js';
import { schemaFault } from './schema-faults.js';

/** What the driver puts in a string for bytes that are not UTF-8. */
const REPLACEMENT = '\uFFFD';
const VALUES_PER_CALL = 50;

type Bound = Exclude<Cell, RawText>;

/** Adds the function behind `digest`. It lives in this connection, not in the file. */
export function addFunctions(db: Sqlite.Database): void {
  const options = { varargs: true, deterministic: true, directOnly: true, safeIntegers: true };
  db.function('row_editor_digest', options, (...values: unknown[]) => {
    const hash = createHash('sha256');
    for (const value of values) {
      const content = value instanceof Uint8Array ? value : String(value);
      hash.update(`${content.length}:`).update(content);
    }
    return hash.digest('hex');
  });
}

export function digest(values: readonly Sql[]): Sql {
  const ofRun = (run: Sql[]): Sql => {
    const exact = run.flatMap((one) => [sql`typeof(${one})`, sql`coalesce(${bytesOfText(one)}, ${one})`]);
    return sql`row_editor_digest(${list(exact)})`;
  };
  return sql`row_editor_digest(${list(inRuns(values, VALUES_PER_CALL).map(ofRun))})`;
}

export function bytesOfText(value: Sql): Sql {
  return sql`CASE typeof(${value}) WHEN 'text' THEN CAST(${value} AS BLOB) END`;
}

/** A cell that the driver read, given the bytes that it has if it is text. */
export function withOwnBytes(db: Sqlite.Database, cell: Cell, bytes: Cell): Cell {
  if (!mayBeMangled(cell) || !(bytes instanceof Uint8Array) || isUtf8(bytes)) return cell;
  return db.pragma('encoding', { simple: true }) === 'UTF-8' ? new RawText(bytes) : cell;
}

/** SQLite reads the views, triggers and keys that a statement involves only as it compiles that. */
export function prepare<Row>(db: Sqlite.Database, text: string): Sqlite.Statement<unknown[], Row> {
  try {
    return db.prepare<unknown[], Row>(text);
  } catch (error) {
    throw schemaFault(db, error) ?? error;
  }
}

export function run(db: Sqlite.Database, statement: Sql): Cell[][] {
  const { text, values } = rendered(statement);
  return prepare<Cell[]>(db, text).raw().all(values);
}

/** For a statement that gives no rows. */
export function execute(db: Sqlite.Database, statement: Sql): void {
  const { text, values } = rendered(statement);
  prepare(db, text).run(values);
}

function rendered(statement: Sql): { text: string; values: Bound[] } {
  const { text, values } = statement.render((_, cell) => (cell instanceof RawText ? 'CAST(? AS TEXT)' : '?'));
  return { text, values: values.map(toBound) };
}

function toBound(cell: Cell): Bound {
  // An address can spell an integer that the driver refuses.
  if (typeof cell === 'bigint' && cell >= 2n ** 63n) return Number(cell);
  return cell instanceof RawText ? cell.bytes : cell;
}

/** Runs a query. If some text in the answer may not be UTF-8, it runs it again for the bytes. */
export function select(db: Sqlite.Database, query: Sql): Cell[][] {
  const rows = run(db, query);
  const names = (rows[0] ?? []).map((_, index) => name(`c${index}`));
  const suspect = names.map((_, index) => rows.some((row) => mayBeMangled(row[index] ?? null)));
  if (!suspect.includes(true)) return rows;

  const selected = names.map((column, index) => (suspect[index] ? bytesOfText(column) : sql`NULL`));
  const bytes = run(
    db,
    sql`WITH row_editor_answer (${list(names)}) AS MATERIALIZED (${query})
    SELECT ${list(selected)} FROM row_editor_answer`,
  );
  return rows.map((row, at) => row.map((cell, index) => withOwnBytes(db, cell, bytes[at]?.[index] ?? null)));
}

function mayBeMangled(cell: Cell): boolean {
  return typeof cell === 'string' && cell.includes(REPLACEMENT);
}
