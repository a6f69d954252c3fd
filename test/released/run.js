// Runs the released commit's tests, manual and stored configs, unchanged, against today's built package.
import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { karma, mocha, runNode } from '../../.tools/project.mjs';
import { findBrowser } from '../support/find-browser.js';
import { checkOutReleased } from './checkout.js';
import { EXCLUDED } from './exclusions.js';

const folder = checkOutReleased();

/** The released tests that run outside karma and use the library alone. `realpathSync` fails for a missing one. */
const inNode = [
  ...['any-input', 'definition', 'expressions', 'limits', 'validate'].map((name) => `core/${name}`),
  ...['json-schema/verdict', 'mongoose/mongoose', 'sql/sqlite-types', 'sql/tables'].map(
    (name) => `sources/${name}`,
  ),
  ...['keyboard', 'large-form', 'mongoose'].map((name) => `e2e/${name}`),
].map((name) => realpathSync(join(folder, `test/${name}.test.js`)));

const literal = (text) => text.replace(/[^\w ]/g, '\\$&');
const wanted = process.argv[2] === '--grep' ? process.argv[3] : '';
const filter = ['--grep', `^(?!(${Object.keys(EXCLUDED).map(literal).join('|')})$).*${wanted}`];

const runs = [
  [[...karma, ...filter], { SPECS_FROM: folder, TZ: 'America/New_York' }],
  [mocha('--timeout', '60000', ...filter, ...inNode, 'test/e2e/docs.test.js'), { MANUAL_FROM: folder }],
];

// The released tests would look for a browser in their own way.
const browser = await findBrowser();
const inBrowser = { ...browser.env, CHROME_BIN: browser.executablePath };
const results = runs.map(([command, env]) => runNode(command, { ...inBrowser, ...env }));
if (results.includes(false)) process.exitCode = 1;
