import type pg from 'pg';
import type { Access, Database, Session, Syntax } from '../database.js';
import { Refusal } from '../refusal.js';
import { list, sql } from '../sql.js';
import { Connection, stateOf, unreachable } from './connection.js';
import { foreignKeyParts, layoutOf } from './layout.js';
import { violationOf } from './violations.js';

// These fix how values are spelled, whatever the server or the role prefers. LOCAL leaves nothing behind
// on a connection that a pooler shares.
const SETTINGS = `
  SET LOCAL DateStyle = ISO;
  SET LOCAL IntervalStyle = iso_8601;
  SET LOCAL bytea_output = hex;
  SET LOCAL extra_float_digits = 3;
  SET LOCAL lock_timeout = '5s';
  SET LOCAL jit = off`;

const syntax: Syntax = {
  insert: sql`INSERT`,
  update: sql`UPDATE`,
  lock: sql`FOR NO KEY UPDATE`,
  nullsFirst: false,
  // ILIKE refuses a column whose collation is not deterministic.
  anyLike: (columns, pattern) =>
    list(
      columns.map((one) => sql`${one}::text COLLATE "default" ILIKE ${pattern} ESCAPE '!'`),
      ' OR ',
    ),
};

export class PostgresDatabase implements Database {
  constructor(
    private readonly pool: pg.Pool,
    readonly label: string,
    readonly readOnly: boolean,
  ) {}

  async transact<Result>(access: Access, work: (session: Session) => Promise<Result>): Promise<Result> {
    const connection = await this.begin(access === 'write' && !this.readOnly ? 'READ WRITE' : 'READ ONLY');
    const session = sessionOn(connection);
    try {
      return await work(session);
    } catch (error) {
      throw refusalFor(error) ?? error;
    } finally {
      await session.rollBack();
      connection.release();
    }
  }

  close(): Promise<void> {
    return this.pool.end();
  }

  // After a restart of the server, each idle connection may turn out to be dead. Nothing has been done yet,
  // so the next one is tried.
  private async begin(mode: 'READ ONLY' | 'READ WRITE'): Promise<Connection> {
    for (let spare = this.pool.idleCount; ; spare -= 1) {
      const connection = new Connection(await this.pool.connect().catch(() => Promise.reject(unreachable())));
      try {
        await connection.query(`BEGIN ISOLATION LEVEL READ COMMITTED ${mode}; ${SETTINGS}`);
        return connection;
      } catch (error) {
        await connection.query('ROLLBACK').catch(() => undefined);
        connection.release();
        if (spare === 0 || !(error instanceof Refusal)) throw refusalFor(error) ?? error;
      }
    }
  }
}

function sessionOn(connection: Connection): Session {
  let isOpen = true;
  return {
    syntax,
    catalogue: { dialect: 'postgres', query: (text, params) => connection.query(text, params) },
    rows: (statement) => connection.cells(statement),
    async commit() {
      isOpen = false;
      await connection.query('COMMIT');
    },
    async rollBack() {
      // This fails only on a lost connection, whose transaction the server has rolled back itself.
      if (isOpen) await connection.query('ROLLBACK').catch(() => undefined);
      isOpen = false;
    },
    layoutOf: (table) => layoutOf(connection, table),
    foreignKeyParts: (table) => foreignKeyParts(connection, table),
    violationOf: (error, layout, changes) => violationOf(connection, error, layout, changes),
    isUnfitValue: (error) => stateOf(error).startsWith('22'),
  };
}

function refusalFor(error: unknown): Refusal | undefined {
  const state = stateOf(error);
  if (!state) return undefined;
  if (/^(40|55P03)/.test(state))
    return new Refusal(503, 'Another program has locked this data. Try again in a moment.');
  const message = `The database says: ${(error as Error).message}`;
  if (/^(42501|25006)/.test(state)) return new Refusal(403, message);
  if (/^(55|0A)/.test(state)) return new Refusal(409, message);
  if (/^(53|57)/.test(state)) return new Refusal(503, message);
  return state.startsWith('22') ? new Refusal(400, message) : undefined;
}
