import pg from 'pg';
import type { Cell } from '../database.js';
import { Refusal } from '../refusal.js';
import type { Sql } from '../sql.js';

const { INT2, INT4, INT8 } = pg.types.builtins;
const INTEGERS: ReadonlySet<number> = new Set([INT2, INT4, INT8]);

// The driver's own parsers would round numbers, shift dates and rewrite JSON.
const exactCells = { getTypeParser: (type: number) => (INTEGERS.has(type) ? BigInt : String) };

/** The classes of SQLSTATE with which a server ends a connection. */
const DISCONNECTED = /^(08|57P)/;

/** A connection on loan from the pool. */
export class Connection {
  private isLost = false;
  // An error event that nobody listens to would end the process.
  private readonly onError = (): void => void (this.isLost = true);

  constructor(private readonly client: pg.PoolClient) {
    client.on('error', this.onError);
  }

  /** For the catalogue, and for statements with no result. */
  async query<Row extends object>(text: string, values?: unknown[]): Promise<Row[]> {
    return (await this.send(this.client.query(text, values))).rows as Row[];
  }

  async cells(statement: Sql): Promise<Cell[][]> {
    const query = { ...statement.render((position) => `$${position}`), types: exactCells };
    return (await this.send(this.client.query<Cell[]>({ ...query, rowMode: 'array' }))).rows;
  }

  release(): void {
    if (!this.isLost) this.client.off('error', this.onError);
    this.client.release(this.isLost);
  }

  private async send<Result>(answer: Promise<Result>): Promise<Result> {
    try {
      return await answer;
    } catch (error) {
      if (error instanceof pg.DatabaseError && !DISCONNECTED.test(error.code ?? '')) throw error;
      this.isLost = true;
      throw unreachable();
    }
  }
}

export function unreachable(): Refusal {
  return new Refusal(503, 'The connection to the database was lost. Try again in a moment.');
}

/** The SQLSTATE of an error that the server sent, or empty text. */
export function stateOf(error: unknown): string {
  return error instanceof pg.DatabaseError ? (error.code ?? '') : '';
}
