import Sqlite from 'better-sqlite3';
import type { Access, Database, Session, Syntax } from '../database.js';
import { Refusal } from '../refusal.js';
import { list, sql, standardSyntax } from '../sql.js';
import { foreignKeyParts, leadsIndex } from './catalogue.js';
import { layoutOf } from './layout.js';
import { scan } from './scan.js';
import { schemaFault } from './schema-faults.js';
import { anyContains } from './search.js';
import { digest, select } from './statements.js';
import { violationOf } from './violations.js';
import { write } from './write.js';

const syntax: Syntax = {
  ...standardSyntax,
  nullsFirst: true,
  anyContains,
  jsonArray: (items) => sql`json_array(${list(items)})`,
  digest,
};

export class SqliteDatabase implements Database {
  readonly label: string;
  readonly readOnly: boolean;
  /** There is one connection, so transactions take turns. */
  private lastInLine: Promise<unknown> = Promise.resolve();

  private readonly db: Sqlite.Database;

  constructor(
    private readonly connect: (readOnly: boolean) => Sqlite.Database,
    readOnly: boolean,
  ) {
    const db = connect(readOnly);
    this.db = db;
    this.label = db.name;
    this.readOnly = db.readonly;
  }

  transact<Result>(access: Access, work: (session: Session) => Promise<Result>): Promise<Result> {
    if (access === 'scan') return this.runAside(work);
    const result = this.lastInLine.then(() => this.run(access, work));
    this.lastInLine = result.catch(() => undefined);
    return result;
  }

  // Closing folds a write-ahead log back into the file.
  async close(): Promise<void> {
    this.db.close();
  }

  /** On a connection of its own, and outside a transaction, whose lock would keep other programs from writing. */
  private async runAside<Result>(work: (session: Session) => Promise<Result>): Promise<Result> {
    let db: Sqlite.Database | undefined;
    try {
      db = this.connect(true);
      return await work(sessionOn(db));
    } catch (error) {
      throw refusalFor(error) ?? error;
    } finally {
      db?.close();
    }
  }

  private async run<Result>(access: Access, work: (session: Session) => Promise<Result>): Promise<Result> {
    try {
      // IMMEDIATE takes the write lock first, so no other program gets between the version check and the write.
      this.db.exec(access === 'write' ? 'BEGIN IMMEDIATE' : 'BEGIN');
      return await work(sessionOn(this.db));
    } catch (error) {
      throw refusalFor(error) ?? error;
    } finally {
      rollBack(this.db);
    }
  }
}

function sessionOn(db: Sqlite.Database): Session {
  return {
    syntax,
    catalogue: {
      dialect: 'sqlite',
      async query(text, params) {
        try {
          return db.prepare<unknown[], object>(text).all(params);
        } catch (error) {
          throw schemaFault(db, error) ?? error;
        }
      },
    },
    layoutOf: async (table) => layoutOf(db, table),
    foreignKeyParts: async (table) => foreignKeyParts(db, table),
    deleteRules: async (table) => foreignKeyParts(db, table),
    leadsIndex: async (table, column) => leadsIndex(db, table, column),
    rows: async (query) => select(db, query),
    rowsIfFit: async (query) => select(db, query),
    scan: (selected, clauses) => scan(db, selected, clauses),
    // A writing transaction has locked the whole file already.
    lock: async () => true,
    async takeTurn() {},
    write: async (change, statement) => write(db, change, statement),
    // Only foreign keys can be deferred, and their check changes no row.
    async settle() {},
    async commit() {
      db.exec('COMMIT');
    },
    async startOver() {
      rollBack(db);
      db.exec('BEGIN');
    },
    violationOf: async (error, change) => violationOf(db, error, change),
  };
}

function rollBack(db: Sqlite.Database): void {
  if (db.inTransaction) db.exec('ROLLBACK');
}

function refusalFor(error: unknown): Refusal | undefined {
  if (!(error instanceof Sqlite.SqliteError)) return undefined;
  const { code, message } = error;
  if (code.startsWith('SQLITE_BUSY')) {
    return new Refusal(503, 'Another program has locked the database. Try again in a moment.');
  }
  if (code.startsWith('SQLITE_READONLY')) return new Refusal(403, 'The database file cannot be written.');
  // A view can fail on the data that it reads.
  const isInTheData = /^SQLITE_(ERROR|MISMATCH|TOOBIG|CORRUPT)/.test(code);
  return new Refusal(isInTheData ? 409 : 503, `The database says: ${message}`);
}
