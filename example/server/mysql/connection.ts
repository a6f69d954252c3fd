import type { PoolConnection as DriverConnection } from 'mysql2';
import mysql, { type FieldPacket, type PoolConnection, type ResultSetHeader } from 'mysql2/promise';
import { type Cell, RawText } from '../cell.js';
import { ConnectionLost } from '../refusal.js';
import type { Sql } from '../sql.js';

/** The driver's own habits would round numbers, shift dates and rewrite JSON. */
export const DRIVER_OPTIONS: mysql.PoolOptions = {
  charset: 'utf8mb4_general_ci',
  supportBigNumbers: true,
  bigNumberStrings: true,
  dateStrings: true,
  jsonStrings: true,
  // The server has room for some 16,000, among all its clients.
  maxPreparedStatements: 64,
  // The parser that it would compile refuses a column called `__proto__`.
  disableEval: true,
  flags: ['-LOCAL_FILES'],
};

const { Types, TypedParameter } = mysql;
const INTEGERS: ReadonlySet<unknown> = new Set([
  Types.TINY,
  Types.SHORT,
  Types.INT24,
  Types.LONG,
  Types.LONGLONG,
  Types.YEAR,
]);

/** The server is shutting down, has killed the connection, or has closed it for being idle. */
const DISCONNECTED: ReadonlySet<number> = new Set([1053, 1927, 4031]);

/** An error that the server sent. */
export interface ServerError extends Error {
  errno: number;
  sqlState: string;
}

export function isServerError(error: unknown): error is ServerError {
  return error instanceof Error && 'sqlState' in error && 'errno' in error;
}

/** A connection on loan from the pool. */
export class Connection {
  private isLost = false;
  private readonly answers = new Map<string, object[]>();

  constructor(private readonly client: PoolConnection) {}

  /** For statements with no values. */
  async query<Row extends object>(text: string): Promise<Row[]> {
    const [rows] = await this.send(() => this.client.query(text));
    return rows as Row[];
  }

  /** The catalogue is slow to ask, so a request asks each thing once. */
  async catalogue<Row extends object>(text: string, values: readonly unknown[]): Promise<Row[]> {
    const question = JSON.stringify([text, values]);
    let answer = this.answers.get(question);
    if (!answer) {
      const [rows] = await this.send(() => this.client.execute(text, values.map(String)));
      answer = rows as object[];
      this.answers.set(question, answer);
    }
    return answer as Row[];
  }

  async cells(query: Sql): Promise<Cell[][]> {
    const [rows, fields] = await this.execute(query);
    return (rows as unknown[][]).map((row) => toCells(row, fields));
  }

  /** The rows of a query as they arrive. The server waits while they are not taken. */
  async *stream(query: Sql): AsyncIterable<Cell[]> {
    const { text, values } = bound(query);
    const driver = this.client.connection as unknown as DriverConnection;
    const rows = driver.execute({ sql: text, rowsAsArray: true }, values).stream({ highWaterMark: 16 });
    let fields: FieldPacket[] = [];
    rows.on('fields', (given: FieldPacket[]) => (fields = given));
    // The driver tells only the connection of its end, and the stream would wait for good.
    const onLoss = (): void => void rows.destroy(new ConnectionLost());
    driver.once('error', onLoss);
    // Nothing but its end stops the rest of an answer, so a connection that is left halfway is given up.
    this.isLost = true;
    for await (const row of rows) yield toCells(row as unknown[], fields);
    this.isLost = false;
    driver.off('error', onLoss);
  }

  async run(statement: Sql): Promise<ResultSetHeader> {
    const [result] = await this.execute(statement);
    return result as ResultSetHeader;
  }

  /** Has the server check a statement, and the right to it, without running it. */
  async check(statement: Sql): Promise<void> {
    await this.send(() => this.client.prepare(bound(statement).text));
    this.client.unprepare(bound(statement).text);
  }

  /** Ends any transaction, and gives the connection back. */
  async release(): Promise<void> {
    // This fails only on a lost connection, whose transaction the server rolls back itself.
    await this.query('ROLLBACK').catch(() => undefined);
    if (this.isLost) this.client.destroy();
    else this.client.release();
  }

  // A statement is not kept: in MySQL its parameters would keep their types after a change to the table.
  private async execute(statement: Sql): Promise<[unknown, FieldPacket[]]> {
    const { text, values } = bound(statement);
    const options = { sql: text, rowsAsArray: true };
    try {
      return await this.send(() => this.client.execute(options, values));
    } finally {
      if (!this.isLost) this.client.unprepare(options);
    }
  }

  private async send<Result>(ask: () => Promise<Result>): Promise<Result> {
    if (this.isLost) throw new ConnectionLost();
    try {
      return await ask();
    } catch (error) {
      // After most errors of the class 08 the server hangs up.
      if (isServerError(error) && error.sqlState?.startsWith('08')) this.isLost = true;
      if (isServerError(error) && error.sqlState && !DISCONNECTED.has(error.errno)) throw error;
      this.isLost = true;
      throw 'code' in Object(error) || 'fatal' in Object(error) ? new ConnectionLost() : error;
    }
  }
}

function bound(statement: Sql): { text: string; values: mysql.ExecuteValues[] } {
  const { text, values } = statement.render(() => '?');
  return { text, values: values.map(toParameter) };
}

// As text, an integer would be compared as a float, and would be its digits' bytes to a BIT column.
function toParameter(cell: Cell): mysql.ExecuteValues {
  if (typeof cell === 'bigint')
    return cell < 2n ** 63n ? TypedParameter.BIGINT(cell) : TypedParameter.BIGINT.unsigned(cell);
  if (cell instanceof RawText) return toParameter(cell.bytes);
  return cell instanceof Uint8Array ? Buffer.from(cell.buffer, cell.byteOffset, cell.length) : cell;
}

function toCells(row: unknown[], fields: readonly FieldPacket[]): Cell[] {
  return row.map((value, index) => {
    const type = fields[index]?.columnType;
    if (value === null) return null;
    if (type === Types.BIT) return BigInt(`0x0${(value as Buffer).toString('hex')}`);
    return INTEGERS.has(type) ? BigInt(value as number | string) : (value as Cell);
  });
}
