import { rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { build } from 'esbuild';
import { compress } from './.tools/compress.mjs';
import { importSource } from './.tools/import-source.mjs';
import { writeLocales } from './.tools/locales.mjs';
import { root } from './.tools/project.mjs';

// Squire is published as an ES module only, which the CommonJS build could not load everywhere.
const withSquire = {
  external: ['angular', 'dompurify'],
  notice: '/*! Includes Squire, (c) Neil Jenkins, MIT licence. */',
};

// So is htmlparser2.
const withHtmlParser = {
  external: ['acorn'],
  notice:
    '/*! Includes htmlparser2, (c) Chris Winberry, MIT licence, and entities, (c) Felix Böhm, BSD-2-Clause. */',
};

/**
 * One line for each entry point; package.json's `exports` names the results.
 * `script` and `global` describe a script-tag build. `angularModule` marks an entry whose default export is a
 * module name, which `require()` then returns bare, as it does for AngularJS's own modules.
 * An entry with `addOnTo` loads that one first. `external` lists the packages that stay imports, where not all do.
 * One that `isForAngular` is an ES module alone, as Angular is. `moreTypes` is a file of declarations to add.
 */
const entries = [
  { name: 'index', source: 'lib/index.ts', script: 'dynamic-table-form', angularModule: true },
  {
    name: 'element',
    source: 'lib/element/index.ts',
    script: 'element',
    global: 'DynamicForm',
    moreTypes: 'lib/element/frameworks.d.ts',
  },
  { name: 'designer', source: 'lib/designer/index.ts', script: 'designer', addOnTo: 'element' },
  { name: 'angular', source: 'lib/angular/index.ts', isForAngular: true },
  { name: 'core', source: 'lib/core/index.ts' },
  { name: 'versions', source: 'lib/versions/index.ts' },
  {
    name: 'json-schema',
    source: 'lib/sources/json-schema/index.ts',
    script: 'json-schema',
    global: 'DynamicFormJsonSchema',
    // Marked is published as an ES module only, which the CommonJS build could not load everywhere.
    external: ['@cfworker/json-schema'],
    notice: '/*! Includes Marked, (c) MarkedJS and Christopher Jeffrey, MIT licence. */',
  },
  { name: 'formly', source: 'lib/sources/formly/index.ts', ...withHtmlParser },
  { name: 'formio', source: 'lib/sources/formio/index.ts', ...withHtmlParser },
  { name: 'mongoose', source: 'lib/sources/mongoose/index.ts' },
  { name: 'sql', source: 'lib/sources/sql/index.ts' },
  {
    name: 'rich-text',
    source: 'lib/rich-text/index.ts',
    script: 'rich-text',
    scriptSource: 'lib/rich-text/script.ts',
    angularModule: true,
    addOnTo: 'index',
    ...withSquire,
  },
  { name: 'element-rich-text', source: 'lib/rich-text/element.ts', addOnTo: 'element', ...withSquire },
  { name: 'angular-rich-text', source: 'lib/rich-text/angular.ts', isForAngular: true, ...withSquire },
];

/** The scripts that every page with a form loads. They leave out the help texts. */
const FORM_SCRIPTS = ['dynamic-table-form', 'element'];

const common = { absWorkingDir: root, bundle: true, target: 'es2022', sourcemap: true, logLevel: 'warning' };

const angularFromGlobal = {
  name: 'angular-from-global',
  setup(bundler) {
    bundler.onResolve({ filter: /^angular$/ }, ({ path }) => ({ path, namespace: 'global' }));
    bundler.onLoad({ filter: /./, namespace: 'global' }, () => ({
      contents: `if (!globalThis.angular) throw new Error('[dynamic-form:no-angular] Load angular.js before this script.');
        export default globalThis.angular;`,
    }));
  },
};

function buildsOf(entry, angularPlugin) {
  const {
    name,
    source,
    script,
    scriptSource = source,
    global,
    angularModule,
    addOnTo,
    external,
    notice = '',
  } = entry;
  const forPackage = {
    ...common,
    entryPoints: [source],
    ...(external ? { external } : { packages: 'external' }),
  };
  if (entry.isForAngular) {
    // Angular's linker looks for its own names, which are not ASCII, in the text.
    const partial = { format: 'esm', charset: 'utf8', banner: { js: notice }, plugins: [angularPlugin] };
    return angularPlugin ? [{ ...forPackage, ...partial, outfile: `dist/${name}.js` }] : [];
  }
  const banner = (loadMain) => ({ js: addOnTo ? `${notice}\n${loadMain}` : notice });
  const footer = angularModule ? { js: 'module.exports = module.exports.default;' } : {};
  const builds = [
    { ...forPackage, format: 'esm', outfile: `dist/${name}.js`, banner: banner(`import './${addOnTo}.js';`) },
    {
      ...forPackage,
      format: 'cjs',
      outfile: `dist/${name}.cjs`,
      banner: banner(`'use strict';\nrequire('./${addOnTo}.cjs');`),
      footer,
    },
  ];
  if (script) {
    builds.push({
      ...common,
      entryPoints: [scriptSource],
      format: 'iife',
      globalName: global,
      minify: true,
      dropLabels: FORM_SCRIPTS.includes(script) ? ['HELP'] : [],
      banner: { js: notice },
      plugins: [angularFromGlobal],
      outfile: `dist/${script}.min.js`,
    });
  }
  return builds;
}

const stylesheets = {
  ...common,
  entryPoints: {
    'dynamic-table-form': 'lib/dom/style/index.css',
    designer: 'lib/designer/style/index.css',
    bootstrap: 'lib/dom/style/bootstrap/index.css',
  },
  outdir: 'dist',
};

// The compiler takes most of the build's time. Only the declarations and the Angular entries need it.
const compiler = process.argv.includes('--no-types')
  ? undefined
  : await import('./.tools/angular-compiler.mjs');
const compiled = compiler?.compileWithAngular({ compilationMode: 'partial', declaration: true });

if (compiled) await rm(join(root, 'dist'), { recursive: true, force: true });
const builds = entries.flatMap((entry) => buildsOf(entry, compiler?.compiledSources(compiled)));
const results = await Promise.allSettled([...builds, stylesheets].map((one) => build(one)));
// esbuild has printed the reasons already.
if (results.some(({ status }) => status === 'rejected')) process.exit(1);
await Promise.all(
  [...FORM_SCRIPTS, 'designer'].map((script) => compress(join(root, `dist/${script}.min.js`))),
);

const { DEFINITION_SCHEMA } = await importSource('lib/core/definition/definition-schema.ts');
await writeFile(join(root, 'dist/form-definition.schema.json'), JSON.stringify(DEFINITION_SCHEMA, null, 2));
await writeLocales();
const { ALL_WORDS } = await importSource('lib/designer/all-words.ts');
await writeFile(join(root, 'dist/designer-words.json'), JSON.stringify(ALL_WORDS, null, 2));

if (compiled) {
  const { writeDeclarations } = await import('./.tools/declarations.mjs');
  writeDeclarations(entries, compiled);
}
