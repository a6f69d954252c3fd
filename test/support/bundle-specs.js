import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { build } from 'esbuild';
import { root } from '../../.tools/project.mjs';

/** The public entry that each source file of the released commit was built into. */
const RELEASED_ENTRIES = {
  'lib/index.ts': 'dynamic-table-form',
  'lib/core/index.ts': 'dynamic-table-form/core',
  'lib/controls/rich-text/index.ts': 'dynamic-table-form/rich-text',
  'lib/sources/json-schema/index.ts': 'dynamic-table-form/json-schema',
};

const builtPackage = (folder) => ({
  name: 'built-package',
  setup(bundler) {
    bundler.onResolve({ filter: /\/index\.ts$/ }, ({ path, resolveDir, kind }) => {
      const entry = RELEASED_ENTRIES[relative(folder, join(resolveDir, path)).replaceAll('\\', '/')];
      return entry && bundler.resolve(entry, { kind, resolveDir: root });
    });
  },
});

function belongsToRun(file, isForAngular) {
  return isForAngular ? /^(angular|conformance)\b/.test(file) : !/^angular\b/.test(file);
}

/** Compiles the components of the specs, and makes Angular the one host of the conformance suite. */
async function angularPlugins() {
  const { aheadOfTime } = await import('./angular-bundle.js');
  const path = join(root, 'test/conformance/drivers/angular.js');
  const setup = (bundler) => bundler.onResolve({ filter: /\/drivers\/index\.js$/ }, () => ({ path }));
  return [...aheadOfTime([join(root, 'test/angular/pages.ts')]), { name: 'angular-host', setup }];
}

/**
 * Bundles every spec into one script, and gives that and the stylesheet. With `released`, the specs are those in
 * that folder, and what they take from its `lib` entries comes from today's build. Angular has a run of its own.
 */
export async function bundleSpecs(released, isForAngular) {
  const output = mkdtempSync(join(tmpdir(), 'dtf-specs-'));
  process.on('exit', () => rmSync(output, { recursive: true, force: true }));
  const tests = join(released ?? root, 'test');
  const imports = readdirSync(tests, { recursive: true })
    .filter((file) => file.endsWith('.spec.js') && !file.includes('node_modules'))
    .filter((file) => released || belongsToRun(file, isForAngular))
    .sort()
    .map((file) => `import ${JSON.stringify(`./${file}`)};`);
  const common = { absWorkingDir: root, bundle: true, target: 'es2022' };
  const [script, style] = [join(output, 'specs.js'), join(output, 'style.css')];
  await Promise.all([
    build({
      ...common,
      stdin: { contents: imports.join('\n'), resolveDir: tests },
      plugins: [
        ...(released ? [builtPackage(released)] : []),
        ...(isForAngular ? await angularPlugins() : []),
      ],
      sourcemap: 'inline',
      outfile: script,
    }),
    build({
      ...common,
      entryPoints: [released ? 'dynamic-table-form/style.css' : 'lib/dom/style/index.css'],
      outfile: style,
    }),
  ]);
  return [style, script];
}
