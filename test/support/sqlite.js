import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

// The driver is the example's dependency, not the library's.
export const Database = createRequire(new URL('../../example/package.json', import.meta.url))(
  'better-sqlite3',
);

export const sampleScript = readFileSync(
  new URL('../../example/sample/roastery.sql', import.meta.url),
  'utf8',
);

export const scratchFolder = mkdtempSync(join(tmpdir(), 'dtf-test-'));
process.on('exit', () => rmSync(scratchFolder, { recursive: true, force: true }));

/** Creates a database file from a script, and gives its path. */
export function createDatabase(script) {
  const file = join(mkdtempSync(join(scratchFolder, 'db-')), 'test.db');
  new Database(file).exec('PRAGMA synchronous = OFF').exec(script).close();
  return file;
}

/** Runs one statement over a connection of its own, as another program would. */
export function runSql(file, sql) {
  const db = new Database(file, { fileMustExist: true }).defaultSafeIntegers(true);
  try {
    const statement = db.prepare(sql);
    return statement.reader ? statement.all() : statement.run();
  } finally {
    db.close();
  }
}

/** The `db` that the library's SQL functions take, over a database in memory. */
export function inMemory(script) {
  const db = new Database(':memory:').exec(script);
  return { dialect: 'sqlite', query: async (sql, params) => db.prepare(sql).all(params) };
}
