import pg from 'pg';
import { type Cell, RawText } from '../cell.js';
import { ConnectionLost } from '../refusal.js';
import type { Sql } from '../sql.js';

const { INT2, INT4, INT8 } = pg.types.builtins;
const INTEGERS: ReadonlySet<number> = new Set([INT2, INT4, INT8]);

// The driver's own parsers would round numbers, shift dates and rewrite JSON.
const exactCells = { getTypeParser: (type: number) => (INTEGERS.has(type) ? BigInt : String) };

/** The classes of SQLSTATE with which a server ends a connection. */
const DISCONNECTED = /^(08|57P)/;

// These fix how values are spelled, whatever the server or the role prefers. LOCAL leaves nothing behind
// on a connection that a pooler shares.
const SETTINGS = `
  SET LOCAL DateStyle = ISO;
  SET LOCAL IntervalStyle = iso_8601;
  SET LOCAL bytea_output = hex;
  SET LOCAL extra_float_digits = 3;
  SET LOCAL lock_timeout = '5s';
  SET LOCAL jit = off`;

/** A connection on loan from the pool. */
export class Connection {
  private isLost = false;
  private isReleased = false;
  private isInTransaction = false;
  // An error event that nobody listens to would end the process.
  private readonly onError = (): void => void (this.isLost = true);

  constructor(private readonly client: pg.PoolClient) {
    client.on('error', this.onError);
  }

  /** For the catalogue, and for statements with no result. */
  async query<Row extends object>(text: string, values?: unknown[]): Promise<Row[]> {
    return (await this.send(() => this.client.query(text, values))).rows as Row[];
  }

  /** `count` is the number of rows that the statement itself reached. */
  async run(statement: Sql): Promise<{ rows: Cell[][]; count: number }> {
    const { text, values } = statement.render((position) => `$${position}`);
    const bound = values.map((cell) => (cell instanceof RawText ? cell.bytes : cell));
    const query = { text, values: bound, types: exactCells, rowMode: 'array' as const };
    const { rows, rowCount } = await this.send(() => this.client.query<Cell[]>(query));
    return { rows, count: rowCount ?? 0 };
  }

  async cells(statement: Sql): Promise<Cell[][]> {
    return (await this.run(statement)).rows;
  }

  /** Undefined, with the transaction intact, if the work fails with an error of the server's that is expected. */
  async attempt<Result>(
    isExpected: (error: unknown) => boolean,
    work: () => Promise<Result>,
  ): Promise<Result | undefined> {
    await this.query('SAVEPOINT attempt');
    try {
      const result = await work();
      await this.query('RELEASE attempt');
      return result;
    } catch (error) {
      if (!(error instanceof pg.DatabaseError) || !isExpected(error)) throw error;
      await this.query('ROLLBACK TO attempt; RELEASE attempt');
      return undefined;
    }
  }

  /** Ends any transaction, and gives the connection back. */
  async release(): Promise<void> {
    if (this.isReleased) return;
    // This fails only on a lost connection, whose transaction the server rolls back itself.
    if (this.isInTransaction) await this.query('ROLLBACK').catch(() => undefined);
    this.isReleased = true;
    if (!this.isLost) this.client.off('error', this.onError);
    this.client.release(this.isLost);
  }

  async begin(mode: 'READ ONLY' | 'READ WRITE'): Promise<void> {
    const ending = this.isInTransaction ? 'ROLLBACK; ' : '';
    this.isInTransaction = true;
    await this.query(`${ending}BEGIN ISOLATION LEVEL READ COMMITTED ${mode}; ${SETTINGS}`);
  }

  async commit(): Promise<void> {
    this.isInTransaction = false;
    await this.query('COMMIT');
  }

  private async send<Result>(ask: () => Promise<Result>): Promise<Result> {
    if (this.isLost) throw new ConnectionLost();
    try {
      return await ask();
    } catch (error) {
      if (error instanceof pg.DatabaseError && (isRaised(error) || !DISCONNECTED.test(stateOf(error))))
        throw error;
      this.isLost = true;
      throw new ConnectionLost();
    }
  }
}

/** Whether a function raised the error on purpose, in which case its SQLSTATE can be any. */
export function isRaised(error: unknown): boolean {
  return error instanceof pg.DatabaseError && /^exec_stmt_(raise|assert)$/.test(error.routine ?? '');
}

/** Whether a value is not of its type. Some types, such as tsquery and regclass, have SQLSTATEs of their own. */
export function isUnfitValue(error: unknown): boolean {
  return stateOf(error).startsWith('22') || parameterOf(error) !== undefined;
}

/** The number of the bound value that the server could not read. The rest of the context is in its own language. */
export function parameterOf(error: unknown): number | undefined {
  const context = error instanceof pg.DatabaseError ? error.where?.split('\n').at(-1) : undefined;
  const position = /^[^$"]*\$(\d+)( = '.*')?$/.exec(context ?? '')?.[1];
  return position === undefined ? undefined : Number(position);
}

/** The SQLSTATE of an error that the server sent, or empty text. */
export function stateOf(error: unknown): string {
  return error instanceof pg.DatabaseError ? (error.code ?? '') : '';
}
