import { setTimeout as pause } from 'node:timers/promises';
import { ConnectionLost, unknownOutcome } from '../refusal.js';
import type { Connection } from './connection.js';

interface Transaction {
  id: string | null;
  /** A server that has started again, or another one, may have given the id to another transaction. */
  serverStart: string;
}

const SERVER_START = 'extract(epoch FROM pg_catalog.pg_postmaster_start_time())::text';
const TRANSACTION = `SELECT pg_catalog.txid_current_if_assigned()::text AS id, ${SERVER_START} AS "serverStart"`;
const STATUS = `SELECT CASE WHEN ${SERVER_START} = $2 THEN pg_catalog.txid_status($1) END AS status`;

const PAUSES_MS = [50, 150, 400, 900, 1500];

/** If the answer to COMMIT is lost, this asks over another connection what became of the transaction. */
export async function commit(connection: Connection, reconnect: () => Promise<Connection>): Promise<void> {
  const [transaction] = await connection.query<Transaction>(TRANSACTION);
  try {
    await connection.commit();
  } catch (error) {
    if (!(error instanceof ConnectionLost) || !transaction?.id) throw error;
    // Its place in the pool may be the only one to be had.
    await connection.release();
    const status = await finalStatus(transaction, reconnect);
    if (status === 'committed') return;
    if (status === 'aborted') throw error;
    throw unknownOutcome();
  }
}

async function finalStatus(
  transaction: Transaction,
  reconnect: () => Promise<Connection>,
): Promise<string | null> {
  for (const milliseconds of PAUSES_MS) {
    await pause(milliseconds);
    const status = await statusOf(transaction, reconnect).catch(() => 'in progress');
    if (status !== 'in progress') return status;
  }
  return null;
}

async function statusOf(
  { id, serverStart }: Transaction,
  reconnect: () => Promise<Connection>,
): Promise<string | null> {
  const connection = await reconnect();
  try {
    const [row] = await connection.query<{ status: string | null }>(STATUS, [id, serverStart]);
    return row?.status ?? null;
  } finally {
    await connection.release();
  }
}
