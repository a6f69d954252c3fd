import { beginOnLiveConnection } from '../connection-retry.js';
import type { Access, Database, Session } from '../database.js';
import { brokenSchema, lockedData, Refusal } from '../refusal.js';
import { fetchedInBatches } from '../rows/batches.js';
import { list, Sql, sql } from '../sql.js';
import { foreignKeyParts, leadsIndex } from './catalogue.js';
import { commit } from './commit.js';
import { Connection, isUnfitValue, stateOf } from './connection.js';
import { layoutOf } from './layout.js';
import type { Pool } from './pool.js';
import { syntax } from './syntax.js';
import { violationOf } from './violations.js';
import { write } from './write.js';

export class PostgresDatabase implements Database {
  constructor(
    private readonly pool: Pool,
    readonly label: string,
    readonly readOnly: boolean,
  ) {}

  async transact<Result>(access: Access, work: (session: Session) => Promise<Result>): Promise<Result> {
    const connection = await this.begin(access === 'write' && !this.readOnly ? 'READ WRITE' : 'READ ONLY');
    try {
      return await work(sessionOn(connection, () => this.begin('READ ONLY')));
    } catch (error) {
      throw refusalFor(error) ?? error;
    } finally {
      await connection.release();
    }
  }

  close(): Promise<void> {
    return this.pool.close();
  }

  private begin(mode: 'READ ONLY' | 'READ WRITE'): Promise<Connection> {
    return beginOnLiveConnection({
      spares: this.pool.idleCount,
      connect: async () => new Connection(await this.pool.connect()),
      begin: (connection) => connection.begin(mode),
      refusalFor,
    });
  }
}

function sessionOn(connection: Connection, reconnect: () => Promise<Connection>): Session {
  return {
    syntax,
    catalogue: { dialect: 'postgres', query: (text, params) => connection.query(text, params) },
    layoutOf: (table) => layoutOf(connection, table),
    foreignKeyParts: (table) => foreignKeyParts(connection, table),
    deleteRules: (table) => foreignKeyParts(connection, table),
    leadsIndex: (table, column) => leadsIndex(connection, table, column),
    rows: (query) => connection.cells(query),
    rowsIfFit: async (query) => (await connection.attempt(isUnfitValue, () => connection.cells(query))) ?? [],
    async *scan(selected, clauses) {
      await connection.cells(sql`DECLARE scan NO SCROLL CURSOR FOR SELECT ${list(selected)} ${clauses}`);
      // FETCH takes no parameter.
      yield* fetchedInBatches((count) => connection.cells(new Sql([`FETCH ${count} FROM scan`])));
    },
    async lock({ source }, where) {
      const query = sql`SELECT FROM ${source} WHERE ${where} FOR NO KEY UPDATE`;
      const rows = await connection.attempt(
        (error) => stateOf(error) === '42501',
        () => connection.cells(query),
      );
      return rows?.length === 1;
    },
    async takeTurn(subject) {
      await connection.cells(sql`SELECT pg_advisory_xact_lock(hashtextextended(${subject}, 0))`);
    },
    write: (change, statement) => write(connection, change, statement),
    async settle() {
      await connection.query('SET CONSTRAINTS ALL IMMEDIATE');
    },
    commit: () => commit(connection, reconnect),
    // Not outside a transaction, where a pooler could give each query another server.
    startOver: () => connection.begin('READ ONLY'),
    violationOf: (error, change) => violationOf(connection, error, change),
  };
}

function refusalFor(error: unknown): Refusal | undefined {
  const state = stateOf(error);
  if (!state) return undefined;
  if (/^(40|55P03)/.test(state)) return lockedData();
  const { message } = error as Error;
  const said = `The database says: ${message}`;
  if (/^(42501|25006)/.test(state)) return new Refusal(403, said);
  if (/^5[378]/.test(state)) return new Refusal(503, said);
  if (isUnfitValue(error)) return new Refusal(400, said);
  return state.startsWith('42') ? brokenSchema(`${message}.`) : new Refusal(409, said);
}
