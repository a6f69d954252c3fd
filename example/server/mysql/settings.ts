/** What a mysql:// URL says. Its parameters are named like the options of the `mysql` client. */
import { readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import type { PoolOptions, SslOptions } from 'mysql2';
import { StartError } from '../refusal.js';

const DEFAULT_PORT = 3306;
const PARAMETERS = ['socket', 'ssl-mode', 'ssl-ca', 'ssl-cert', 'ssl-key', 'get-server-public-key'];
const SSL_MODES = ['DISABLED', 'PREFERRED', 'REQUIRED', 'VERIFY_CA', 'VERIFY_IDENTITY'];

export interface Settings {
  /** It never holds the password. */
  label: string;
  options: PoolOptions;
  /** A server that has no TLS is to be used without it. */
  mayDropTls: boolean;
}

export function readSettings(text: string): Settings {
  const { host, port, user, password, database, parameters } = partsOf(text);
  if (!database) throw new StartError('The URL names no database. Use mysql://user@host/name.');
  if ([...parameters.keys()].some((name) => !PARAMETERS.includes(name))) {
    throw new StartError(`The URL has an unknown parameter. Use ${PARAMETERS.join(', ')}.`);
  }
  const socketPath = parameters.get('socket') ?? undefined;
  const usual = parameters.has('ssl-ca') ? 'VERIFY_CA' : socketPath ? 'DISABLED' : 'PREFERRED';
  const mode = parameters.get('ssl-mode')?.toUpperCase() ?? usual;
  if (!SSL_MODES.includes(mode)) throw new StartError(`ssl-mode must be one of ${SSL_MODES.join(', ')}.`);
  // The driver would compare the certificate with "localhost".
  if (mode === 'VERIFY_IDENTITY' && isIP(host)) {
    throw new StartError("ssl-mode=VERIFY_IDENTITY needs the host's name, and not its address.");
  }
  return {
    label: `mysql://${user}@${socketPath ?? `${host}:${port}`}/${database}`,
    mayDropTls: mode === 'PREFERRED',
    options: {
      host,
      port,
      socketPath,
      user,
      password: password || process.env.MYSQL_PWD,
      database,
      ssl: mode === 'DISABLED' ? undefined : sslOptions(mode, parameters),
      allowPublicKeyRetrieval: /^(|1|true)$/i.test(parameters.get('get-server-public-key') ?? 'false'),
    },
  };
}

interface UrlParts extends Record<'host' | 'user' | 'password' | 'database', string> {
  port: number;
  parameters: URLSearchParams;
}

function partsOf(text: string): UrlParts {
  try {
    const url = new URL(text);
    // A slash in a password ends the host early, and leaves the rest of the password in the path.
    if (!url.host || url.pathname.includes('@') || url.hash) throw new URIError();
    return {
      host: url.hostname.replace(/^\[|\]$/g, ''),
      port: Number(url.port || DEFAULT_PORT),
      user: decodeURIComponent(url.username) || (process.env.USER ?? 'root'),
      password: decodeURIComponent(url.password),
      database: decodeURIComponent(url.pathname.slice(1)),
      parameters: url.searchParams,
    };
  } catch {
    throw new StartError('DATABASE is not a valid URL. Percent-encode any / ? # @ or % in its password.');
  }
}

function sslOptions(mode: string, parameters: URLSearchParams): SslOptions {
  const read = (name: string): Buffer | undefined => {
    const file = parameters.get(name);
    try {
      return file === null ? undefined : readFileSync(file);
    } catch {
      throw new StartError(`The file in ${name} cannot be read.`);
    }
  };
  return {
    ca: read('ssl-ca'),
    cert: read('ssl-cert'),
    key: read('ssl-key'),
    rejectUnauthorized: mode.startsWith('VERIFY'),
    verifyIdentity: mode === 'VERIFY_IDENTITY',
  };
}
