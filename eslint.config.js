import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const forbidImports = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });

const layers = (...names) => ({
  regex: `^(\\.\\./)+(lib/)?(${names.join('|')})(/|$)`,
  message: 'Imports point toward the core: controls -> angular -> core, and sources -> core.',
});
const angularJs = { regex: '^angular($|[-/])', message: 'The core and the sources run without AngularJS.' };
const nodeModules = { regex: '^node:', message: 'The library runs in browsers too.' };
const ownPackage = { regex: '^dynamic-table-form($|/)', message: 'Inside lib/, import by relative path.' };

const domGlobals = Object.keys(globals.browser)
  .filter((name) => !(name in globals['shared-node-browser']) && !(name in globals.builtin))
  .concat('angular', 'navigator', 'localStorage', 'sessionStorage')
  .map((name) => ({ name, message: 'The core and the sources run without a DOM.' }));

export default defineConfig(
  { ignores: ['**/dist/'] },
  js.configs.recommended,
  {
    rules: {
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

  { files: ['lib/core/**', 'lib/sources/**'], rules: { 'no-restricted-globals': ['error', ...domGlobals] } },
  {
    files: ['lib/core/**'],
    rules: forbidImports(layers('angular', 'controls', 'sources'), angularJs, nodeModules, ownPackage),
  },
  {
    files: ['lib/sources/**'],
    rules: forbidImports(layers('angular', 'controls'), angularJs, nodeModules, ownPackage),
  },
  { files: ['lib/angular/**'], rules: forbidImports(layers('controls', 'sources'), nodeModules, ownPackage) },
  { files: ['lib/controls/**'], rules: forbidImports(layers('sources'), nodeModules, ownPackage) },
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
