import mysql, { type Pool, type PoolOptions, type RowDataPacket } from 'mysql2/promise';
import type { Database } from '../database.js';
import { StartError } from '../refusal.js';
import { DRIVER_OPTIONS } from './connection.js';
import { MysqlDatabase } from './database.js';
import { readSettings } from './settings.js';

export async function openMysql(url: string, readOnly: boolean): Promise<Database> {
  const { label, options, mayDropTls } = readSettings(url);
  try {
    const pool = await connect(options).catch((error: NodeJS.ErrnoException) => {
      if (!mayDropTls || !error.code?.startsWith('HANDSHAKE_')) throw error;
      return connect({ ...options, ssl: undefined });
    });
    return new MysqlDatabase(pool, label, readOnly);
  } catch (error) {
    throw new StartError(`${label} ${reasonFor(error as NodeJS.ErrnoException)}`);
  }
}

async function connect(options: PoolOptions): Promise<Pool> {
  const pool = mysql.createPool({ ...options, ...DRIVER_OPTIONS });
  try {
    // The table of CHECKs came last of all that the editor needs.
    await pool.query<RowDataPacket[]>('SELECT 1 FROM information_schema.CHECK_CONSTRAINTS LIMIT 0');
    return pool;
  } catch (error) {
    await pool.end().catch(() => undefined);
    throw error;
  }
}

function reasonFor({ code = '', message }: NodeJS.ErrnoException): string {
  const oneLine = message.replace(/\s+/g, ' ');
  switch (code) {
    case 'ECONNREFUSED':
    case 'ENOENT':
      return 'refused the connection. Is the server running there?';
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
      return 'names a host that cannot be found.';
    case 'ER_ACCESS_DENIED_ERROR':
    case 'ER_ACCESS_DENIED_NO_PASSWORD_ERROR':
      return 'refused the user name or the password. The password goes in the URL, or in MYSQL_PWD.';
    case 'ER_BAD_DB_ERROR':
      return 'does not exist. Check the name of the database.';
    case 'ER_DBACCESS_DENIED_ERROR':
      return 'does not exist, or this user may not open it.';
    case 'ER_UNKNOWN_TABLE':
      return 'is on too old a server. The editor needs MySQL 8.0.16 or MariaDB 10.3.10.';
    case 'HANDSHAKE_NO_SSL_SUPPORT':
      return 'does not offer TLS, which this ssl-mode requires.';
    case 'HANDSHAKE_SSL_ERROR':
      return `cannot be reached over TLS (${oneLine}). If its certificate is not trusted, name its authority's file with ssl-ca.`;
    case 'PUBLIC_KEY_RETRIEVAL_NOT_ALLOWED':
      return 'takes a password only over TLS. Use TLS, or add get-server-public-key=true to the URL.';
    default:
      return `cannot be opened: ${oneLine || code}`;
  }
}
