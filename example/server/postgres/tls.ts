/** libpq's `sslmode`, and the files that go with it. */
import { existsSync, readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import { homedir } from 'node:os';
import { join } from 'node:path';
import {
  checkServerIdentity,
  type ConnectionOptions,
  type PeerCertificate,
  type SecureVersion,
} from 'node:tls';
import { StartError } from '../refusal.js';
import type { Settings } from './settings.js';

/** For each mode, whether each try in turn uses TLS. `no-verify` is node-postgres's own. */
const TRIES = new Map([
  ['disable', [false]],
  ['allow', [false, true]],
  ['prefer', [true, false]],
  ['require', [true]],
  ['no-verify', [true]],
  ['verify-ca', [true]],
  ['verify-full', [true]],
]);

/** The ways to connect to a host, in the order in which they are tried. */
export function tlsTries(settings: Settings, host: string): (ConnectionOptions | false)[] {
  const mode = settings.get('sslmode') ?? defaultMode(settings);
  const tries = TRIES.get(mode);
  if (!tries) {
    throw new StartError('sslmode must be disable, allow, prefer, require, verify-ca or verify-full.');
  }
  return tries.map((usesTls) => usesTls && tlsOptions(settings, mode, host));
}

function defaultMode(settings: Settings): string {
  if (settings.get('sslrootcert') === 'system') return 'verify-full';
  return settings.get('sslnegotiation') === 'direct' ? 'require' : 'prefer';
}

function tlsOptions(settings: Settings, mode: string, host: string): ConnectionOptions {
  const trustsSystem = settings.get('sslrootcert') === 'system';
  const needsRoot = mode.startsWith('verify') && settings.has('sslrootcert');
  const ca =
    trustsSystem || mode === 'no-verify'
      ? undefined
      : readFile(settings, 'sslrootcert', 'root.crt', needsRoot);
  const cert = readFile(settings, 'sslcert', 'postgresql.crt');
  // Anyone can get a certificate from the system's authorities, so with those the name counts in every mode.
  const checksName = mode === 'verify-full' || trustsSystem || (mode === 'verify-ca' && !ca);
  return {
    ca,
    crl: ca && readFile(settings, 'sslcrl', 'root.crl'),
    cert,
    key: cert && readFile(settings, 'sslkey', 'postgresql.key', true),
    passphrase: settings.get('sslpassword'),
    minVersion: settings.get('ssl_min_protocol_version') as SecureVersion | undefined,
    maxVersion: settings.get('ssl_max_protocol_version') as SecureVersion | undefined,
    // Where there is a root certificate, libpq checks the server's against it in every mode.
    rejectUnauthorized: ca !== undefined || checksName,
    checkServerIdentity: (_, certificate) => (checksName ? checkName(host, certificate) : undefined),
  };
}

/** Unlike Node, libpq also looks for an IP address among the names, and then in the Common Name. */
function checkName(host: string, certificate: PeerCertificate): Error | undefined {
  const names = certificate.subjectaltname?.split(', ') ?? [];
  const hasAddresses = names.some((one) => one.startsWith('IP Address:'));
  const isNamed = names.includes(`DNS:${host}`) || (!hasAddresses && certificate.subject.CN === host);
  return isIP(host) && isNamed ? undefined : checkServerIdentity(host, certificate);
}

function readFile(
  settings: Settings,
  key: string,
  defaultName: string,
  isNeeded = false,
): Buffer | undefined {
  const folder =
    process.platform === 'win32'
      ? join(process.env.APPDATA ?? '', 'postgresql')
      : join(homedir(), '.postgresql');
  const path = settings.get(key) ?? join(folder, defaultName);
  if (!isNeeded && !existsSync(path)) return undefined;
  try {
    return readFileSync(path);
  } catch (error) {
    throw new StartError(
      `${path}, the file for ${key}, cannot be read (${(error as NodeJS.ErrnoException).code}).`,
    );
  }
}
