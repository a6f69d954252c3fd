// Runs before anything is installed, so it may import Node's own modules only.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './project.mjs';

const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));

function matchesLockFile(folder) {
  return Object.entries(readJson(join(folder, 'package-lock.json')).packages).every(([path, locked]) => {
    if (path === '') return true;
    const manifest = join(folder, path, 'package.json');
    if (!existsSync(manifest)) return Boolean(locked.optional);
    return readJson(manifest).version === locked.version;
  });
}

function npm(folder, args) {
  // `npm start` passes its own settings down, and these two would point the inner npm at the wrong place.
  const env = { ...process.env, npm_config_local_prefix: undefined, npm_config_global: undefined };
  const options = { cwd: folder, env, stdio: ['ignore', 2, 2], shell: process.platform === 'win32' };
  if (spawnSync('npm', [...args, '--no-audit', '--no-fund'], options).status !== 0) {
    console.error(`"npm ${args.join(' ')}" failed in ${folder}.`);
    process.exit(1);
  }
}

/** Installs the packages of one of the project's folders, if any is missing or not the locked version. */
export function installPackages(path, ...flags) {
  const folder = join(root, path);
  if (matchesLockFile(folder)) return;
  console.error(`Installing the packages of ${join(path, 'package.json')} ...`);
  npm(folder, ['ci', '--include=dev', ...flags]);
}

/** Installs the build and test tools. `prepare` is skipped, since the caller builds what it needs. */
export function installTools() {
  installPackages('.', '--ignore-scripts');
}

export function installExample() {
  installPackages('example');
  // The driver is native code: it is missing if install scripts were off, and stale after a change of Node.
  const folder = join(root, 'example');
  const probe = spawnSync(process.execPath, ['-e', "require('better-sqlite3')(':memory:')"], { cwd: folder });
  if (probe.status === 0) return;
  console.error('Building the SQLite driver for this version of Node ...');
  npm(folder, ['rebuild', 'better-sqlite3']);
}
