import { installExample, installTools } from './install.mjs';
import { runNode } from './project.mjs';

export function setUpLibrary() {
  installTools();
  if (!runNode(['esbuild.config.mjs', '--no-types'])) process.exit(1);
}

/** Needs the library to be built. */
export function setUpExample() {
  installExample();
  if (!runNode(['.tools/build-example.mjs'])) process.exit(1);
}
