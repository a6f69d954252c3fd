import { build } from 'esbuild';
import { root } from './project.mjs';

/** Imports a TypeScript file of the project, to read a table which no entry point exports. */
export async function importSource(path) {
  const options = { absWorkingDir: root, bundle: true, format: 'esm', platform: 'node', write: false };
  const { outputFiles } = await build({ ...options, entryPoints: [path] });
  return import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
}
