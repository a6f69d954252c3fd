// Usage: node test/bench/rows.mjs [SQLite] [PostgreSQL] [MySQL], once the example is built. docs/editor.md has the
// method and the figures.
import { readFileSync } from 'node:fs';
import { mysql, postgres, sqlite } from '../support/databases.js';
import { startEditor } from '../support/editor-server.js';
import { counting } from '../support/shop.js';

const SIZES = [1000, 1_000_000];
const ROUNDS = 41;
const SCAN_ROUNDS = 5;
const WARM_UP_ROUNDS = 3;
const ALLOWED_RATIO = 2;

const FEW_EXPORTED = 10_000;

const script = (size, engine) => `
  CREATE TABLE people (id integer PRIMARY KEY, name varchar(40) NOT NULL, balance numeric(10, 2), joined date);
  INSERT INTO people ${counting(size)} SELECT i, 'Person ' || i, i / 100.0, '2024-03-10' FROM n;
  CREATE TABLE orders (id integer PRIMARY KEY, person integer, state integer, number integer,
    FOREIGN KEY (person) REFERENCES people (id));
  INSERT INTO orders SELECT id, ${size + 1} - id, id % 10, id FROM people;
  CREATE INDEX by_person ON orders (person);
  CREATE INDEX by_state ON orders (state);
  CREATE INDEX by_number ON orders (number);
  ${engine === mysql ? 'ANALYZE TABLE people, orders' : 'ANALYZE'}`;

const filter = (test) => `filter=${encodeURIComponent(JSON.stringify([test]))}`;
/** What the page asks for. */
const listOf = (test) => `/tables/orders/rows?preview=true&names=true&etags=true&${filter(test)}`;
const TENTH = { column: 'state', op: 'equals', value: 7 };

const OPTIONS = '/tables/orders/options/person';

// The key of a row with an integer id, and the `next` of a page that ends with it, are that id.
const cases = [
  { name: 'Open a row', bounded: true, count: 1, path: (size) => `/tables/people/rows/${size - 7}` },
  { name: 'First page', bounded: true, count: 50, path: () => '/tables/people/rows' },
  { name: 'Far page', bounded: true, count: 50, path: (size) => `/tables/people/rows?after=${size - 100}` },
  { name: 'Names, equals: a tenth', bounded: true, count: 50, path: () => listOf(TENTH) },
  {
    name: 'Names, one of: a fifth',
    bounded: true,
    count: 50,
    path: () => listOf({ column: 'state', op: 'oneOf', values: [3, 7] }),
  },
  {
    name: 'Names, range: 100 rows',
    bounded: true,
    count: 50,
    path: (size) => listOf({ column: 'number', op: 'range', from: size - 199, to: size - 100 }),
  },
  {
    name: 'Names, range: the last tenth',
    bounded: true,
    count: 50,
    path: (size) => listOf({ column: 'number', op: 'range', from: 0.9 * size }),
  },
  { name: 'Count: a tenth', bounded: true, count: 1, path: () => `/tables/orders/count?${filter(TENTH)}` },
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

/** The peak memory of a server that does nothing but export this many rows. It needs Linux. */
async function exportPeak(address, format, count) {
  const editor = await startEditor(address);
  try {
    const start = performance.now();
    const wanted = filter({ column: 'id', op: 'range', to: count });
    const { body } = await fetch(`${editor.url}/api/tables/people/export?format=${format}&${wanted}`);
    let lines = 0;
    for await (const chunk of body)
      for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) lines += 1;
    if (lines !== count + (format === 'csv' ? 1 : 2))
      throw new Error(`The export of ${count} rows has ${lines} lines.`);
    const megabytes = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${editor.pid}/status`, 'utf8'))[1] / 1000;
    return { megabytes, seconds: (performance.now() - start) / 1000 };
  } finally {
    await editor.stop();
  }
}

async function measureExport(address, format) {
  const few = await exportPeak(address, format, FEW_EXPORTED);
  const all = await exportPeak(address, format, SIZES.at(-1));
  const ratio = all.megabytes / few.megabytes;
  if (ratio > ALLOWED_RATIO) process.exitCode = 1;
  const figures = [few, all].map(({ megabytes }) => `${megabytes.toFixed(0)} MB`.padStart(11)).join('');
  const verdict = ratio > ALLOWED_RATIO ? '  too large' : '';
  console.log(
    `${`Export ${format}: 10,000, all`.padEnd(28)}${figures}${ratio.toFixed(2).padStart(8)}  in ${all.seconds.toFixed(1)} s${verdict}`,
  );
}

const named = process.argv.slice(2);
for (const engine of [sqlite, postgres, mysql].filter(
  ({ name }) => named.length === 0 || named.includes(name),
)) {
  if (engine.variable && !process.env[engine.variable]) {
    console.log(`\nSkipped: ${engine.name}, which needs a server in ${engine.variable}.`);
    continue;
  }
  const databases = [];
  const editors = [];
  try {
    for (const size of SIZES) {
      databases.push(await engine.create(script(size, engine)));
      editors.push(await startEditor(databases.at(-1).address));
    }
    console.log(
      `\n${engine.name.padEnd(28)}${SIZES.map((size) => size.toLocaleString('en').padStart(11)).join('')}   ratio`,
    );
    for (const one of cases) await measure(editors, one);
    for (const format of ['csv', 'json']) await measureExport(databases.at(-1).address, format);
  } finally {
    for (const editor of editors) await editor.stop();
    for (const database of databases) await database.drop();
  }
}
