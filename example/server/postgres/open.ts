import type { Database } from '../database.js';
import { StartError } from '../refusal.js';
import { PostgresDatabase } from './database.js';
import { findRoute, Pool, type Route, Unreachable } from './pool.js';
import { serversOf } from './servers.js';
import { readSettings } from './settings.js';

/** It sets nothing on a connection, which a pooler may share: with `readOnly`, each transaction is read-only. */
export async function openPostgres(url: string, readOnly: boolean): Promise<Database> {
  const settings = readSettings(url);
  const servers = serversOf(settings);
  const find = (): Promise<Route> => findRoute(servers, settings.get('target_session_attrs'));
  try {
    const route = await find();
    return new PostgresDatabase(new Pool(route, find), route.server.label, readOnly);
  } catch (error) {
    if (error instanceof Unreachable)
      throw new StartError(`${error.server.label} ${reasonFor(error.reason)}`);
    throw error;
  }
}

function reasonFor({ code = '', message }: NodeJS.ErrnoException): string {
  const oneLine = message.replace(/\s+/g, ' ');
  if (code === 'ECONNREFUSED' || code === 'ENOENT')
    return 'refused the connection. Is the server running there?';
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN') return 'names a host that cannot be found.';
  if (code === '28P01') return 'refused the user name or the password.';
  if (code === '3D000') return 'does not exist. Check the name of the database.';
  if (code === 'NO_PASSWORD') return 'needs a password. Put it in the URL, in PGPASSWORD or in ~/.pgpass.';
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID') return `has a certificate for another host: ${oneLine}`;
  if (/CERT|SIGNATURE/.test(code)) {
    return `has a certificate that is not trusted (${oneLine}). Name its authority's file with sslrootcert.`;
  }
  if (message.includes('does not support SSL')) return 'does not offer TLS, which this sslmode requires.';
  return `cannot be opened: ${oneLine || code}`;
}
