import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from '../../.tools/project.mjs';

export const RELEASED = '2cf4f4e3930e69090e0923f02eac10c1c2ae750a';

/** `lib` is there for the tests that loop over that release's own lists of types and properties. */
const FROM_GIT = ['test', 'docs', 'README.md', 'lib', '.tools'];
const FROM_TODAY = ['dist', 'node_modules', 'example'];

function git(args, options) {
  return execFileSync('git', args, { cwd: root, stdio: 'pipe', ...options });
}

/** Gives a temporary folder with the released tests and manual, in which the package is today's build. */
export function checkOutReleased() {
  try {
    git(['cat-file', '-e', RELEASED]);
  } catch {
    throw new Error(`This clone lacks the released commit ${RELEASED}. Run "git fetch --unshallow".`);
  }
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'dtf-released-')));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  const archive = git(['archive', RELEASED, ...FROM_GIT], { maxBuffer: Infinity });
  execFileSync('tar', ['-x', '-C', folder], { input: archive });
  for (const name of FROM_TODAY) symlinkSync(join(root, name), join(folder, name), 'junction');
  copyFileSync(join(root, 'package.json'), join(folder, 'package.json'));
  return folder;
}
