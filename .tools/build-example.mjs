import { cp } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { root } from './project.mjs';

const resolve = (specifier) => fileURLToPath(import.meta.resolve(specifier));

// Goes through package.json's `exports` to the built files, so the example runs what a user installs.
const builtPackage = {
  name: 'built-package',
  setup(bundler) {
    bundler.onResolve({ filter: /^dynamic-table-form($|\/)/ }, ({ path }) => ({ path: resolve(path) }));
  },
};

const example = join(root, 'example');
const site = join(example, 'dist/public');
const common = {
  absWorkingDir: example,
  bundle: true,
  target: 'es2022',
  sourcemap: true,
  plugins: [builtPackage],
  loader: { '.html': 'text', '.sql': 'text' },
};

await Promise.all([
  build({
    ...common,
    entryPoints: ['server/main.ts'],
    outfile: 'dist/server.js',
    platform: 'node',
    format: 'esm',
    packages: 'external',
  }),
  build({
    ...common,
    entryPoints: {
      app: 'client/main.ts',
      style: 'client/style/index.css',
      designer: 'client/design/designer.ts',
      'designer-style': 'client/style/designer.css',
      'gallery/app': 'gallery/main.ts',
      'gallery/style': 'gallery/style.css',
    },
    outdir: site,
    minify: true,
  }),
  cp(join(example, 'client/index.html'), join(site, 'index.html')),
  cp(join(example, 'gallery/index.html'), join(site, 'gallery/index.html')),
  cp(join(example, 'client/icon.svg'), join(site, 'icon.svg')),
  // The plain page's links are relative to the checkout, so that it also opens straight from the disk.
  cp(join(example, 'plain'), join(site, 'plain'), { recursive: true }),
  ...[
    'node_modules/angular/angular.min.js',
    'dist/dynamic-table-form.min.js',
    'dist/element.min.js',
    'dist/dynamic-table-form.css',
  ].map((file) => cp(join(root, file), join(site, file))),
]);
