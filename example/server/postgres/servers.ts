/** The servers that a connection's settings name, each with the ways to connect to it. */
import { existsSync } from 'node:fs';
import { userInfo } from 'node:os';
import type pg from 'pg';
import { StartError } from '../refusal.js';
import { passwordFromFile } from './password-file.js';
import { malformedUrl, type Settings } from './settings.js';
import { tlsTries } from './tls.js';

export interface Server {
  /** It never holds a password. */
  label: string;
  /** To be tried in turn. */
  configs: pg.PoolConfig[];
}

const DEFAULT_PORT = '5432';
const CONNECT_WAIT_SECONDS = 10;
/** Where the usual builds of libpq look for a server when no host is named. */
const SOCKET_FOLDERS = ['/var/run/postgresql', '/tmp'];
/** libpq has no such settings, but node-postgres sends them to the server. */
const DRIVER_TIMEOUTS = ['statement_timeout', 'lock_timeout', 'idle_in_transaction_session_timeout'];

export function serversOf(settings: Settings): Server[] {
  const listOf = (key: string): string[] => settings.get(key)?.split(',') ?? [];
  const [hosts, addresses, ports] = [listOf('host'), listOf('hostaddr'), listOf('port')];
  const count = Math.max(hosts.length, addresses.length, 1);
  if (ports.length > 1 && ports.length !== count)
    throw new StartError('Name one port, or one for each host.');

  return Array.from({ length: count }).flatMap((_, index) => {
    const port = ports[ports.length > 1 ? index : 0] || DEFAULT_PORT;
    if (!/^\d{1,5}$/.test(port) || Number(port) > 65535) throw malformedUrl();
    const host = hosts[index] || addresses[index];
    if (host) return serverAt(settings, host, addresses[index] || host, port);
    const folders = SOCKET_FOLDERS.filter((folder) => existsSync(`${folder}/.s.PGSQL.${port}`));
    return [...folders, 'localhost'].map((one) => serverAt(settings, one, one, port));
  });
}

function serverAt(settings: Settings, host: string, address: string, port: string): Server {
  const user = settings.get('user') ?? userInfo().username;
  const database = settings.get('dbname') ?? user;
  const seconds = Number(settings.get('connect_timeout'));
  const timeouts = DRIVER_TIMEOUTS.filter((key) => settings.has(key)).map((key) => [
    key,
    Number(settings.get(key)),
  ]);
  const common = {
    ...Object.fromEntries(timeouts),
    host: address,
    port: Number(port),
    user,
    database,
    // Called only if the server asks for one.
    password(): string {
      const entry = [SOCKET_FOLDERS.includes(host) ? 'localhost' : host, port, database, user];
      const password = settings.get('password') ?? passwordFromFile(settings.get('passfile'), entry);
      if (password === undefined)
        throw Object.assign(new Error('There is no password.'), { code: 'NO_PASSWORD' });
      return password;
    },
    options: settings.get('options'),
    application_name: settings.get('application_name'),
    fallback_application_name: settings.get('fallback_application_name') ?? 'dynamic-table-form',
    connectionTimeoutMillis: 1000 * (seconds > 0 ? seconds : CONNECT_WAIT_SECONDS),
    keepAlive: settings.get('keepalives') !== '0',
    enableChannelBinding: settings.get('channel_binding') !== 'disable',
  };
  // sslmode does not apply to a Unix socket.
  const tries = address.startsWith('/') ? [false] : tlsTries(settings, host);
  const negotiation = settings.get('sslnegotiation');
  return {
    label: `postgres://${user}@${host}:${port}/${database}`,
    configs: tries.map((ssl) => ({ ...common, ssl, sslnegotiation: ssl ? negotiation : 'postgres' })),
  };
}
