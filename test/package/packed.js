import { execFile } from 'node:child_process';
import { cp, mkdir, mkdtemp, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import { root } from '../../.tools/project.mjs';

/** Gives what a program printed, or fails with it. */
export async function run(cwd, program, ...args) {
  // `npm run` and git hooks pass down settings that would point a program back at the checkout.
  const env = { ...process.env };
  for (const name of ['npm_config_local_prefix', 'GIT_DIR', 'GIT_INDEX_FILE', 'GIT_WORK_TREE'])
    delete env[name];
  try {
    return (await promisify(execFile)(program, args, { cwd, env })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

/** A repository of the working tree as it is now. A full build in the checkout would delete its dist/. */
async function copyProject(folder) {
  const filter = (path) => !/^(\.git|\.data|dist|node_modules)$/.test(basename(path));
  await cp(root, folder, { recursive: true, filter });
  const settings = ['user.name=Test', 'user.email=test@example.org', 'commit.gpgsign=false'];
  await run(folder, 'git', 'init');
  await run(folder, 'git', 'add', '.');
  await run(folder, 'git', ...settings.flatMap((one) => ['-c', one]), 'commit', '-qm', 'Copy');
}

async function pack() {
  const temp = await mkdtemp(join(tmpdir(), 'dtf-package-'));
  const project = join(temp, 'project');
  await copyProject(project);
  await symlink(join(root, 'node_modules'), join(project, 'node_modules'));
  return { temp, project, tarball: join(project, (await run(project, 'npm', 'pack', '--silent')).trim()) };
}

let packing;
after(async () => packing && rm((await packing).temp, { recursive: true, force: true }));

/** A copy of the project and its tarball, in a temporary folder. All the tests share them. */
export function packed() {
  packing ??= pack();
  return packing;
}

export async function install(app, ...specifiers) {
  await writeFile(join(app, 'package.json'), '{ "private": true }');
  await run(app, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...specifiers);
}

/** A copy of one of `apps`, with the tarball installed. It finds its framework a folder further up. */
export async function installedApp(name) {
  const { temp, tarball } = await packed();
  const [outer, app] = [join(temp, name), join(temp, name, 'app')];
  await mkdir(outer);
  await symlink(join(root, 'test/package/node_modules'), join(outer, 'node_modules'));
  await cp(join(root, 'test/package/apps', name), app, { recursive: true });
  await install(app, tarball);
  return app;
}
