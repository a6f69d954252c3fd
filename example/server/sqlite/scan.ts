import type Sqlite from 'better-sqlite3';
import type { Cell } from '../cell.js';
import { fetchedInBatches } from '../rows/batches.js';
import { list, name, type Sql, sql } from '../sql.js';
import { execute, select } from './statements.js';

const COPY = name('temp', 'row_editor_scan');

/** The rows are copied to a temporary file first, so the database is locked for that long and not for the whole read. */
export async function* scan(
  db: Sqlite.Database,
  selected: readonly Sql[],
  clauses: Sql,
): AsyncIterable<Cell[][]> {
  // Each page is read once, so the usual cache would only take memory.
  db.pragma('cache_size = -1000');
  db.pragma('temp.cache_size = -1000');
  const columns = list(selected.map((_, index) => name(`c${index}`)));
  execute(db, sql`CREATE TABLE ${COPY} (${columns})`);
  execute(db, sql`INSERT INTO ${COPY} SELECT ${list(selected)} ${clauses}`);
  let passed = 0n;
  yield* fetchedInBatches(async (count) => {
    const rows = select(
      db,
      sql`SELECT ${columns} FROM ${COPY} WHERE rowid > ${passed} ORDER BY rowid LIMIT ${count}`,
    );
    passed += count;
    return rows;
  });
}
