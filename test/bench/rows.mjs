// Usage: node test/bench/rows.mjs, once the example is built. docs/editor.md has the method and the figures.
import { postgres, sqlite } from '../support/databases.js';
import { startEditor } from '../support/editor-server.js';

const SIZES = [1000, 1_000_000];
const ROUNDS = 41;
const SCAN_ROUNDS = 5;
const WARM_UP_ROUNDS = 3;
const ALLOWED_RATIO = 2;

const script = (size) => `
  CREATE TABLE people (id integer PRIMARY KEY, name varchar(40) NOT NULL, balance numeric(10, 2), joined date);
  WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${size})
    INSERT INTO people SELECT i, 'Person ' || i, i / 100.0, '2024-03-10' FROM n;
  CREATE TABLE orders (id integer PRIMARY KEY, person integer REFERENCES people);
  ANALYZE`;

const OPTIONS = '/tables/orders/options/person';

// The key of a row with an integer id, and the `next` of a page that ends with it, are that id.
const cases = [
  { name: 'Open a row', bounded: true, count: 1, path: (size) => `/tables/people/rows/${size - 7}` },
  { name: 'First page', bounded: true, count: 50, path: () => '/tables/people/rows' },
  { name: 'Far page', bounded: true, count: 50, path: (size) => `/tables/people/rows?after=${size - 100}` },
  { name: 'Look-up: open', bounded: true, count: 50, path: () => OPTIONS },
  {
    name: "Look-up: a value's caption",
    bounded: true,
    count: 1,
    path: (size) => `${OPTIONS}?value=${size - 7}`,
  },
  { name: 'Look-up: common text', count: 50, path: () => `${OPTIONS}?q=7` },
  { name: 'Look-up: text in no row', count: 0, rounds: SCAN_ROUNDS, path: () => `${OPTIONS}?q=nobody` },
];

async function time(editor, path, count) {
  const start = performance.now();
  const { status, body } = await editor.request('GET', path);
  const elapsed = performance.now() - start;
  const found = (body.rows ?? body.options ?? [body]).length;
  if (status !== 200 || found !== count) throw new Error(`${path} gave ${status} and ${found} rows.`);
  return elapsed;
}

const median = (times) => times.toSorted((a, b) => a - b)[times.length >> 1];

async function measure(editors, { name, bounded, count, path, rounds = ROUNDS }) {
  const times = SIZES.map(() => []);
  // The sizes take turns, so that other load on the machine falls on both.
  for (let round = 0; round < WARM_UP_ROUNDS + rounds; round += 1) {
    for (const [index, size] of SIZES.entries())
      times[index].push(await time(editors[index], path(size), count));
  }
  const [small, large] = times.map((all) => median(all.slice(WARM_UP_ROUNDS)));
  const isTooSlow = bounded && large > ALLOWED_RATIO * small;
  if (isTooSlow) process.exitCode = 1;
  const figures = [small, large].map((ms) => `${ms.toFixed(1)} ms`.padStart(11)).join('');
  console.log(
    `${name.padEnd(28)}${figures}${(large / small).toFixed(2).padStart(8)}${isTooSlow ? '  too slow' : ''}`,
  );
}

for (const engine of [sqlite, postgres]) {
  const databases = [];
  const editors = [];
  try {
    for (const size of SIZES) {
      databases.push(await engine.create(script(size)));
      editors.push(await startEditor(databases.at(-1).address));
    }
    console.log(
      `\n${engine.name.padEnd(28)}${SIZES.map((size) => size.toLocaleString('en').padStart(11)).join('')}   ratio`,
    );
    for (const one of cases) await measure(editors, one);
  } finally {
    for (const editor of editors) await editor.stop();
    for (const database of databases) await database.drop();
  }
}
