import { readFileSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

/** The password for `[host, port, database, user]` in a file like `~/.pgpass`. */
export function passwordFromFile(path: string | undefined, wanted: readonly string[]): string | undefined {
  const isWindows = process.platform === 'win32';
  const file =
    path ??
    (isWindows ? join(process.env.APPDATA ?? '', 'postgresql/pgpass.conf') : join(homedir(), '.pgpass'));
  const stats = statSync(file, { throwIfNoEntry: false });
  // libpq passes over a file that others may read.
  if (!stats?.isFile() || (!isWindows && (stats.mode & 0o077) !== 0)) return undefined;

  const unescape = (field = ''): string => field.replace(/\\(.)/g, '$1');
  for (const line of readFileSync(file, 'utf8').split(/\r?\n/)) {
    const fields = [...`${line}:`.matchAll(/((?:\\.|[^\\:])*):/g)].map(([, field]) => field);
    const matches = wanted.every(
      (value, index) => fields[index] === '*' || unescape(fields[index]) === value,
    );
    if (matches && fields.length > wanted.length) return unescape(fields[wanted.length]);
  }
  return undefined;
}
