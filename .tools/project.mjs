import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** Runs Node in the project's folder, and says whether it succeeded. */
export function runNode(args, env = {}) {
  const options = { cwd: root, stdio: 'inherit', env: { ...process.env, ...env } };
  return spawnSync(process.execPath, args, options).status === 0;
}

export const karma = ['node_modules/karma/bin/karma', 'start', 'karma.conf.cjs'];

export const mocha = (...args) => ['node_modules/mocha/bin/mocha.js', '--reporter', 'dot', ...args];
