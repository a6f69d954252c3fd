import Sqlite from 'better-sqlite3';
import type { Access, Cell, Database, Session, Syntax } from '../database.js';
import { Refusal } from '../refusal.js';
import { list, sql } from '../sql.js';
import { foreignKeyParts, layoutOf } from './layout.js';
import { violationOf } from './violations.js';

const syntax: Syntax = {
  // OR ABORT overrules a table's ON CONFLICT REPLACE, which would delete another row.
  insert: sql`INSERT OR ABORT`,
  update: sql`UPDATE OR ABORT`,
  // A writing transaction has locked the whole file already.
  lock: sql``,
  nullsFirst: true,
  // A list, since a chain of ORs over a wide table passes SQLite's limit on depth.
  anyLike: (columns, pattern) =>
    sql`1 IN (${list(columns.map((one) => sql`${one} LIKE ${pattern} ESCAPE '!'`))})`,
};

export class SqliteDatabase implements Database {
  readonly label: string;
  readonly readOnly: boolean;
  /** There is one connection, so transactions take turns. */
  private lastInLine: Promise<unknown> = Promise.resolve();

  constructor(private readonly db: Sqlite.Database) {
    this.label = db.name;
    this.readOnly = db.readonly;
  }

  transact<Result>(access: Access, work: (session: Session) => Promise<Result>): Promise<Result> {
    const result = this.lastInLine.then(() => this.run(access, work));
    this.lastInLine = result.catch(() => undefined);
    return result;
  }

  // Closing folds a write-ahead log back into the file.
  async close(): Promise<void> {
    this.db.close();
  }

  private async run<Result>(access: Access, work: (session: Session) => Promise<Result>): Promise<Result> {
    const session = sessionOn(this.db);
    try {
      // IMMEDIATE takes the write lock first, so no other program gets between the version check and the write.
      this.db.exec(access === 'write' ? 'BEGIN IMMEDIATE' : 'BEGIN');
      return await work(session);
    } catch (error) {
      throw refusalFor(error) ?? error;
    } finally {
      await session.rollBack();
    }
  }
}

function sessionOn(db: Sqlite.Database): Session {
  return {
    syntax,
    catalogue: {
      dialect: 'sqlite',
      query: async (text, params) => db.prepare<unknown[], object>(text).all(params),
    },
    async rows(statement) {
      const { text, values } = statement.render(() => '?');
      return db.prepare<[Cell[]], Cell[]>(text).raw().all(values);
    },
    async commit() {
      db.exec('COMMIT');
    },
    async rollBack() {
      if (db.inTransaction) db.exec('ROLLBACK');
    },
    layoutOf: async (table) => layoutOf(db, table),
    foreignKeyParts: async (table) => foreignKeyParts(db, table),
    violationOf: async (error, layout) => violationOf(db, error, layout),
    isUnfitValue: () => false,
  };
}

function refusalFor(error: unknown): Refusal | undefined {
  if (!(error instanceof Sqlite.SqliteError)) return undefined;
  if (error.code.startsWith('SQLITE_BUSY')) {
    return new Refusal(503, 'Another program has locked the database. Try again in a moment.');
  }
  return error.code.startsWith('SQLITE_READONLY')
    ? new Refusal(403, 'The database file cannot be written.')
    : undefined;
}
