import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../.tools/project.mjs';
import { RELEASED } from '../released/checkout.js';
import { RELEASED_DIST } from './contenders/index.js';

/** Builds the last release from git, once, so that it can be measured beside today's build. */
export function buildReleased() {
  const folder = join(root, 'test/bench', RELEASED_DIST, '..');
  const mark = join(folder, RELEASED);
  if (existsSync(mark)) return;
  mkdirSync(folder, { recursive: true });
  const input = execFileSync('git', ['archive', RELEASED], { cwd: root, maxBuffer: Infinity });
  execFileSync('tar', ['-x', '-C', folder], { input });
  execFileSync(process.execPath, ['esbuild.config.mjs', '--no-types'], { cwd: folder });
  mkdirSync(mark);
}
