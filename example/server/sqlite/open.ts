import { statSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import type { Database } from '../database.js';
import { StartError } from '../refusal.js';
import { SqliteDatabase } from './database.js';
import { addFunctions } from './statements.js';

const LOCK_WAIT_MS = 2000;

/** Opens an existing file. It sets nothing that the file would keep, such as a journal mode. */
export function openSqlite(file: string, readOnly: boolean): Database {
  try {
    if (!statSync(file).isFile()) throw new StartError(`${file} is not a file.`);
    return new SqliteDatabase((readonly) => connect(file, readonly), readOnly);
  } catch (error) {
    throw error instanceof StartError
      ? error
      : new StartError(reasonFor(error as NodeJS.ErrnoException, file));
  }
}

function connect(file: string, readonly: boolean): Sqlite.Database {
  const db = new Sqlite(file, { fileMustExist: true, readonly, timeout: LOCK_WAIT_MS });
  db.defaultSafeIntegers(true);
  db.pragma('foreign_keys = ON');
  // SQLite does not look at a file until the first query.
  db.prepare('SELECT count(*) FROM sqlite_master').get();
  addFunctions(db);
  return db;
}

function reasonFor({ code, message }: NodeJS.ErrnoException, file: string): string {
  if (code === 'ENOENT') return `${file} does not exist. Check the path, or leave it out for the sample.`;
  if (code === 'SQLITE_NOTADB') return `${file} is not a SQLite database.`;
  if (code === 'SQLITE_BUSY') return `${file} is locked by another program.`;
  return `${file} cannot be opened: ${message}`;
}
