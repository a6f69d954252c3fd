import { ConnectionLost, lockedData, unknownOutcome } from '../refusal.js';
import { sql } from '../sql.js';
import type { Connection } from './connection.js';

const LOCK_WAIT_SECONDS = 5n;

/** Names are in double quotes, a value that does not fit is an error, and 0 is a key like any other. */
const OWN_MODES = ['ANSI_QUOTES', 'STRICT_ALL_TABLES', 'NO_AUTO_VALUE_ON_ZERO'];

/** MySQL sorts whole JSON cells, and fails if one does not fit. It takes the memory as it needs it; MariaDB skips this. */
const ROOM_TO_SORT = sql`/*!80012 , sort_buffer_size = 67108864 */`;

interface ServerSettings {
  modes: string;
  logsStatements: number | string;
}

const SERVER_SETTINGS = `
  SELECT @@GLOBAL.sql_mode AS modes, @@log_bin AND @@binlog_format = 'STATEMENT' AS logsStatements`;

/** The modes that say which values the server takes. A lax server only warns of what they forbid. */
function keptModes(modes: string[]): string[] {
  const isStrict = modes.some((mode) => mode.startsWith('STRICT_'));
  const forbidding = /^(NO_ZERO_(IN_)?DATE|ERROR_FOR_DIVISION_BY_ZERO)$/;
  return modes.filter((mode) => mode === 'ALLOW_INVALID_DATES' || (isStrict && forbidding.test(mode)));
}

/** The time zone stays the server's, so that `NOW()` in a default or a trigger is what it is to any program. */
export async function begin(connection: Connection, mode: 'READ ONLY' | 'READ WRITE'): Promise<void> {
  const [server] = await connection.query<ServerSettings>(SERVER_SETTINGS);
  const modes = [...OWN_MODES, ...keptModes(server?.modes.split(',') ?? [])].join();
  await connection.run(sql`
    SET SESSION sql_mode = ${modes}, innodb_lock_wait_timeout = ${LOCK_WAIT_SECONDS},
      lock_wait_timeout = ${LOCK_WAIT_SECONDS}, max_sort_length = 8192, net_write_timeout = 600, sql_notes = 1,
      sql_safe_updates = 0, sql_auto_is_null = 0, sql_select_limit = 18446744073709551615
      ${ROOM_TO_SORT}`);
  // A write must see what others have committed since it began. A log of statements forbids READ COMMITTED.
  const mustLock = mode === 'READ WRITE' && Number(server?.logsStatements) === 1;
  await connection.query(`SET TRANSACTION ISOLATION LEVEL ${mustLock ? 'SERIALIZABLE' : 'READ COMMITTED'}`);
  await connection.query(`START TRANSACTION ${mode}`);
}

/** The server cannot be asked afterwards what became of a transaction. */
export async function commit(connection: Connection): Promise<void> {
  try {
    await connection.query('COMMIT');
  } catch (error) {
    throw error instanceof ConnectionLost ? unknownOutcome() : error;
  }
}

/** Gives what ends the turn. The lock is not part of the transaction, so that comes after it. */
export async function takeTurn(connection: Connection, subject: string): Promise<() => Promise<unknown>> {
  // A lock's name has at most 64 characters. MySQL 9.6 has no SHA1 or MD5.
  const lock = sql`SHA2(CONCAT(HEX(DATABASE()), ${subject}), 224)`;
  const [row] = await connection.cells(sql`SELECT GET_LOCK(${lock}, ${LOCK_WAIT_SECONDS})`);
  if (row?.[0] !== 1n) throw lockedData();
  return () => connection.cells(sql`SELECT RELEASE_LOCK(${lock})`);
}
