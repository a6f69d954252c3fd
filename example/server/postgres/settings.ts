/** Reads a connection's settings as libpq does: from the URL, then from a service file, then from the environment. */
import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { StartError } from '../refusal.js';

/** By libpq's key words. */
export type Settings = ReadonlyMap<string, string>;

// As in libpq, a password may hold a bare # or ?, unless what follows the ? reads as a parameter.
const USER_INFO = String.raw`[^/?:]*(?::[^/?]*(?:\?[^/=]*)?)?`;
const URL_PARTS = new RegExp(
  String.raw`^postgres(?:ql)?://(?:(${USER_INFO})@)?([^/?#]*)(?:/([^?#]*))?(?:\?([^#]*))?$`,
  'is',
);
const HOST_AND_PORT = /^(?:\[([^\]]*)\]|([^:]*))(?::(\d*))?$/;

const VARIABLES = {
  host: 'PGHOST',
  hostaddr: 'PGHOSTADDR',
  port: 'PGPORT',
  dbname: 'PGDATABASE',
  user: 'PGUSER',
  password: 'PGPASSWORD',
  passfile: 'PGPASSFILE',
  options: 'PGOPTIONS',
  application_name: 'PGAPPNAME',
  connect_timeout: 'PGCONNECT_TIMEOUT',
  channel_binding: 'PGCHANNELBINDING',
  target_session_attrs: 'PGTARGETSESSIONATTRS',
  sslmode: 'PGSSLMODE',
  sslnegotiation: 'PGSSLNEGOTIATION',
  sslcert: 'PGSSLCERT',
  sslkey: 'PGSSLKEY',
  sslrootcert: 'PGSSLROOTCERT',
  sslcrl: 'PGSSLCRL',
  ssl_min_protocol_version: 'PGSSLMINPROTOCOLVERSION',
  ssl_max_protocol_version: 'PGSSLMAXPROTOCOLVERSION',
};

/** Other drivers' and older spellings of `sslmode`. */
const SSL_MODES: Record<string, string> = {
  'ssl=true': 'require',
  'ssl=1': 'require',
  'ssl=no-verify': 'no-verify',
  'ssl=false': 'disable',
  'ssl=0': 'disable',
  'requiressl=1': 'require',
};

export function readSettings(url: string): Settings {
  const given = fromUrl(url).filter(([, value]) => value !== '');
  const service = new Map(given).get('service') ?? process.env.PGSERVICE;
  const fromEnvironment = Object.entries(VARIABLES).flatMap(([key, variable]) => {
    const value = process.env[variable];
    return value ? [[key, value] as const] : [];
  });
  return new Map([...fromEnvironment, ...(service ? fromService(service) : []), ...given]);
}

export function malformedUrl(): StartError {
  return new StartError(
    'DATABASE is not a valid URL. Use postgres://user:password@host:port/name, and percent-encode any / ? # in the password.',
  );
}

function fromUrl(url: string): [string, string][] {
  const parts = URL_PARTS.exec(url);
  const [, userInfo = '', hostList = '', path = '', query = ''] = parts ?? [];
  // A bare / ends the password early, and the rest of it would be printed as the host or the name.
  if (!parts || path.includes('@') || /^[^=]*@/.test(query)) throw malformedUrl();

  const hosts = hostList.split(',').map((one) => HOST_AND_PORT.exec(one));
  if (hosts.includes(null)) throw malformedUrl();
  const ports = hosts.map((one) => one?.[3] ?? '');
  const [user = '', ...password] = userInfo.split(':');
  const parameters = query.split('&').map((pair): [string, string] => {
    const mode = Object.hasOwn(SSL_MODES, pair) ? SSL_MODES[pair] : undefined;
    const [key = '', ...value] = pair.split('=');
    if (mode) return ['sslmode', mode];
    // Other drivers write a space as a plus, which after -c can be nothing else.
    const text = key === 'options' ? value.join('=').replace(/(^|\+)-c\+/g, ' -c ') : value.join('=');
    return [decode(key), decode(text)];
  });
  return [
    ['user', decode(user)],
    ['password', decode(password.join(':'))],
    ['host', hosts.map((one) => decode(one?.[1] ?? one?.[2] ?? '')).join(',')],
    ['port', ports.some(Boolean) ? ports.join(',') : ''],
    ['dbname', decode(path)],
    ...parameters,
  ];
}

// A percent sign that starts no escape is taken as itself.
function decode(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (escapes) =>
    Buffer.from(escapes.replaceAll('%', ''), 'hex').toString(),
  );
}

function fromService(service: string): [string, string][] {
  const files = [
    process.env.PGSERVICEFILE ?? join(homedir(), '.pg_service.conf'),
    join(process.env.PGSYSCONFDIR ?? '/etc/postgresql-common', 'pg_service.conf'),
  ];
  for (const file of files.filter((one) => existsSync(one))) {
    const sections = readFileSync(file, 'utf8')
      .split(/^\s*\[/m)
      .slice(1);
    const section = sections.find((text) => text.startsWith(`${service}]`));
    if (section === undefined) continue;
    return [...section.matchAll(/^\s*(\w+)=(.*?)\s*$/gm)].map(([, key = '', value = '']) => [key, value]);
  }
  throw new StartError(`No service file defines "${service}".`);
}
