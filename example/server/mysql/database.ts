import type { Pool } from 'mysql2/promise';
import { beginOnLiveConnection } from '../connection-retry.js';
import type { Access, Database, Session } from '../database.js';
import { brokenSchema, lockedData, Refusal } from '../refusal.js';
import { gatheredInBatches } from '../rows/batches.js';
import { list, sql } from '../sql.js';
import { deleteRules, foreignKeyParts, leadsIndex } from './catalogue.js';
import { Connection, isServerError } from './connection.js';
import { isAbout } from './errors.js';
import { layoutOf } from './layout.js';
import { syntax } from './syntax.js';
import { begin, commit, takeTurn } from './transaction.js';
import { violationOf } from './violations.js';
import { write } from './write.js';

/** The size of the driver's pool. */
const MOST_CONNECTIONS = 10;

export class MysqlDatabase implements Database {
  constructor(
    private readonly pool: Pool,
    readonly label: string,
    readonly readOnly: boolean,
  ) {}

  async transact<Result>(access: Access, work: (session: Session) => Promise<Result>): Promise<Result> {
    const connection = await this.begin(access === 'write' && !this.readOnly ? 'READ WRITE' : 'READ ONLY');
    const turns: (() => Promise<unknown>)[] = [];
    try {
      return await work(sessionOn(connection, turns));
    } catch (error) {
      throw refusalFor(error) ?? error;
    } finally {
      // A lock ends with its connection, which is lost if this fails.
      for (const endTurn of turns) await endTurn().catch(() => undefined);
      await connection.release();
    }
  }

  close(): Promise<void> {
    return this.pool.end();
  }

  private begin(mode: 'READ ONLY' | 'READ WRITE'): Promise<Connection> {
    return beginOnLiveConnection({
      spares: MOST_CONNECTIONS,
      connect: async () => new Connection(await this.pool.getConnection()),
      begin: (connection) => begin(connection, mode),
      refusalFor,
    });
  }
}

function sessionOn(connection: Connection, turns: (() => Promise<unknown>)[]): Session {
  return {
    syntax,
    catalogue: { dialect: 'mysql', query: (text, params) => connection.catalogue(text, params) },
    layoutOf: (table) => layoutOf(connection, table),
    foreignKeyParts: (table) => foreignKeyParts(connection, table),
    deleteRules: (table) => deleteRules(connection, table),
    leadsIndex: (table, column) => leadsIndex(connection, table, column),
    rows: (query) => connection.cells(query),
    rowsIfFit: (query) =>
      connection.cells(query).catch((error) => (isAbout(error, 'unfitValue') ? [] : Promise.reject(error))),
    scan: (selected, clauses) =>
      gatheredInBatches(connection.stream(sql`SELECT ${list(selected)} ${clauses}`)),
    async lock({ source }, where) {
      const rows = await connection
        .cells(sql`SELECT 1 FROM ${source} WHERE ${where} FOR UPDATE`)
        .catch((error) => (isAbout(error, 'rights') ? [] : Promise.reject(error)));
      return rows.length === 1;
    },
    async takeTurn(subject) {
      turns.push(await takeTurn(connection, subject));
    },
    write: (change, statement) => write(connection, change, statement),
    // No rule can be deferred.
    async settle() {},
    commit: () => commit(connection),
    async startOver() {
      await connection.query('ROLLBACK');
      await begin(connection, 'READ ONLY');
    },
    violationOf: (error, change) => violationOf(connection, error, change),
  };
}

function refusalFor(error: unknown): Refusal | undefined {
  if (!isServerError(error)) return undefined;
  const said = `The database says: ${error.message}`;
  if (isAbout(error, 'lock')) return lockedData();
  if (isAbout(error, 'rights')) return new Refusal(403, said);
  if (isAbout(error, 'resources')) return new Refusal(503, said);
  if (isAbout(error, 'packetSize')) return new Refusal(413, said);
  if (isAbout(error, 'unfitValue')) return new Refusal(400, said);
  return isAbout(error, 'schema') ? brokenSchema(`${error.message}.`) : new Refusal(409, said);
}
