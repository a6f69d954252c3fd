import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { noImportCircles } from './.tools/no-import-circles.mjs';

const forbidImports = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });

const layers = (...names) => ({
  regex: `^(\\.\\./)+(lib/)?(${names.join('|')})(/|$)`,
  message: 'Imports point toward the core: a host -> dom -> core, and sources -> core.',
});
const angularJs = { regex: '^angular($|[-/])', message: 'Only the AngularJS host may load AngularJS.' };
const modernAngular = { regex: '^(@angular/|rxjs)', message: 'Only the Angular host may load Angular.' };
const nodeModules = { regex: '^node:', message: 'The library runs in browsers too.' };
const ownPackage = { regex: '^dynamic-table-form($|/)', message: 'Inside lib/, import by relative path.' };
const locales = { regex: '/locales/', message: 'A page loads only the translation tables that it needs.' };

const internals = {
  regex: '/(drawing|templates|core/(derived|editing|fields|record|rules|structure))/|/form/(?!api)',
  message: 'A built-in control is written against Field and Slots alone.',
};
const privateMembers = {
  selector: 'Identifier[name=/^\\$\\$/]',
  message: "AngularJS's private members are used in lib/angularjs/internals.ts alone.",
};

const HOSTS = ['angular', 'angularjs', 'element', 'rich-text', 'designer'];
const layer = (folder, ...forbidden) => ({
  files: [`lib/${folder}/**`],
  rules: forbidImports(...forbidden, locales, nodeModules, ownPackage),
});

const domGlobals = Object.keys(globals.browser)
  .filter((name) => !(name in globals['shared-node-browser']) && !(name in globals.builtin))
  .concat('angular', 'navigator', 'localStorage', 'sessionStorage')
  .map((name) => ({ name, message: 'The core and the sources run without a DOM.' }));

export default defineConfig(
  { ignores: ['**/dist/'] },
  js.configs.recommended,
  {
    plugins: { project: { rules: { 'no-import-circles': noImportCircles } } },
    rules: {
      'project/no-import-circles': 'error',
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'no-eval': 'error',
      'no-new-func': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
    },
  },
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.recommended],
    rules: {
      '@typescript-eslint/no-explicit-any': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },

  { files: ['lib/{core,sources,versions}/**'], rules: { 'no-restricted-globals': ['error', ...domGlobals] } },
  layer('core', layers('dom', 'sources', 'versions', ...HOSTS), angularJs, modernAngular),
  layer('versions', layers('dom', 'sources', ...HOSTS), angularJs, modernAngular),
  layer('designer', layers('sources', 'angular', 'angularjs', 'rich-text'), angularJs, modernAngular),
  layer('sources', layers('dom', ...HOSTS), angularJs, modernAngular),
  layer('locales', layers('dom', 'sources', ...HOSTS), angularJs, modernAngular),
  layer('dom', layers('sources', ...HOSTS), angularJs, modernAngular),
  layer('dom/controls', layers('sources', ...HOSTS), angularJs, modernAngular, internals),
  layer('element', layers('sources', 'angular', 'angularjs', 'rich-text'), angularJs, modernAngular),
  layer('angularjs', layers('sources', 'angular', 'element', 'rich-text'), modernAngular),
  layer('angular', layers('sources', 'angularjs', 'element', 'rich-text'), angularJs),
  {
    files: ['lib/**'],
    ignores: ['lib/angularjs/internals.ts'],
    rules: { 'no-restricted-syntax': ['error', privateMembers] },
  },
  {
    files: ['example/**'],
    rules: forbidImports({
      regex: '^((\\.\\./)+|dynamic-table-form/)(lib|dist)(/|$)',
      message: "The example uses the package's public entry points only.",
    }),
  },

  { files: ['*.{js,cjs,mjs}', '.tools/**', 'test/**'], languageOptions: { globals: globals.node } },
  { files: ['test/**'], languageOptions: { globals: { ...globals.mocha, ...globals.browser } } },
  {
    files: ['example/plain/**/*.js'],
    languageOptions: { sourceType: 'script', globals: { ...globals.browser, angular: 'readonly' } },
  },
);
