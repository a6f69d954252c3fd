import pg from 'pg';
import type { Database } from '../database.js';
import { StartError } from '../refusal.js';
import { PostgresDatabase } from './database.js';

const CONNECT_WAIT_MS = 10_000;

export async function openPostgres(url: string, readOnly: boolean): Promise<Database> {
  const config: pg.PoolConfig = {
    connectionString: url,
    connectionTimeoutMillis: CONNECT_WAIT_MS,
    keepAlive: true,
    fallback_application_name: 'dynamic-table-form',
    ...(readOnly && { options: '-c default_transaction_read_only=on' }),
  };
  const probe = clientFor(url, config);
  const label = `postgres://${probe.user}@${probe.host}:${probe.port}/${probe.database}`;
  try {
    await probe.on('error', ignore).connect();
  } catch (error) {
    throw new StartError(`${label} ${reasonFor(error as NodeJS.ErrnoException)}`);
  } finally {
    await probe.end();
  }
  // The pool drops an idle connection that fails, and opens another when one is needed.
  return new PostgresDatabase(new pg.Pool(config).on('error', ignore), label, readOnly);
}

function ignore(): void {}

function clientFor(url: string, config: pg.ClientConfig): pg.Client {
  const malformed = new StartError(
    'DATABASE is not a valid URL. Use postgres://user:password@host:port/name, and percent-encode any / ? # in the password.',
  );
  // A bare / ? or # ends the password early, and the rest of it would be printed as the host or the name.
  const afterHost = /^postgres(?:ql)?:\/\/[^/?#]*(.*)$/is.exec(url)?.[1];
  if (afterHost === undefined || /^[^=]*@|^[^?]*@|#/.test(afterHost)) throw malformed;
  try {
    return new pg.Client(config);
  } catch (error) {
    const { code, path } = error as NodeJS.ErrnoException;
    throw path ? new StartError(`${path}, which the URL names, cannot be read (${code}).`) : malformed;
  }
}

function reasonFor({ code, message }: NodeJS.ErrnoException): string {
  if (code === 'ECONNREFUSED' || code === 'ENOENT')
    return 'refused the connection. Is the server running there?';
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN') return 'names a host that cannot be found.';
  if (code === '28P01') return 'refused the user name or the password.';
  if (code === '3D000') return 'does not exist. Check the name of the database.';
  if (message.includes('password must be')) return 'needs a password. Put it in the URL or in PGPASSWORD.';
  return `cannot be opened: ${message.replace(/\s+/g, ' ') || code}`;
}
