import { installExample, installTools } from './install.mjs';
import { runNode } from './project.mjs';

// For suites that run at the same time: one must not rebuild what another is reading.
const isSetUp = Boolean(process.env.ALREADY_BUILT);

export function setUpLibrary() {
  if (isSetUp) return;
  installTools();
  if (!runNode(['esbuild.config.mjs', '--no-types'])) process.exit(1);
}

/** Needs the library to be built. */
export function setUpExample() {
  if (isSetUp) return;
  installExample();
  if (!runNode(['.tools/build-example.mjs'])) process.exit(1);
}
