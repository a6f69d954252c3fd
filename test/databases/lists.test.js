import { existsSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { useBrowserTab } from '../support/browser-pages.js';
import { startEditor } from '../support/editor-server.js';
import { counting } from '../support/shop.js';
import { postgres, sqlite, useWorkbench } from './workbench.js';

const DIALECTS = new Map([
  [sqlite, { blob: 'blob', zeros: (size) => `zeroblob(${size})`, xs: (size) => `printf('%.${size}c', 'x')` }],
  [
    postgres,
    {
      blob: 'bytea',
      zeros: (size) => `convert_to(repeat('0', ${size}), 'UTF8')`,
      xs: (size) => `repeat('x', ${size})`,
    },
  ],
]);

const peakMegabytes = (pid) =>
  Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1000;

describe('lists', () => {
  const tab = useBrowserTab();

  for (const [engine, { blob, zeros, xs }] of DIALECTS) {
    describe(`on ${engine.name}`, () => {
      const bench = useWorkbench(engine, { tab });
      const { run, get, rows, open, listed } = bench;

      async function listBytes(table, range) {
        const answer = tab.page.waitForResponse(/\/rows\?/);
        await open(`/tables/${table}`);
        await listed(range, 1);
        return (await (await answer).body()).length;
      }

      /** The ids of a sorted list. `between` runs after the first page. */
      async function pagedIds(sort, between) {
        const ids = [];
        for (let after = ''; after !== null;) {
          const { body } = await get(`t/rows?preview=true&limit=25&sort=${sort}&after=${after}`);
          if (!after) await between?.(body.rows.at(-1).values.id);
          ids.push(...body.rows.map(({ values }) => values.id));
          after = body.next;
          expect(after ?? '').to.have.length.below(1000);
        }
        return ids;
      }

      for (const key of ['PRIMARY KEY', '']) {
        it(`shows 50 rows of 4 MB with ${key ? 'a' : 'no'} key from under 200 kB, and does not hold them`, async () => {
          await run(`CREATE TABLE t (id integer ${key}, body text, photo ${blob});
            ${counting(50)} INSERT INTO t SELECT i, 'Start ' || ${xs(1e6)}, ${zeros(3e6)} FROM n`);
          bench.front = await startEditor(bench.database.address);
          try {
            const canMeasure = existsSync('/proc/self/status');
            const before = canMeasure && peakMegabytes(bench.front.pid);
            expect(await listBytes('t', '50 rows')).to.be.below(200_000);
            if (canMeasure) expect(peakMegabytes(bench.front.pid) - before).to.be.below(100);
            expect((await listed('50 rows', 2))[0]).to.match(/^Start x+…$/);
            expect((await listed('50 rows', 3))[0]).to.equal('3 MB');
            await tab.page.goto('about:blank');
          } finally {
            await bench.front.stop();
            bench.front = undefined;
          }
        });
      }

      it('stays under 200 kB when the bulk is spread over many columns', async () => {
        const columns = Array.from({ length: 60 }, (_, index) => `c${index}`);
        await run(`CREATE TABLE t (id integer PRIMARY KEY, ${columns.map((column) => `${column} text`)});
          ${counting(50)} INSERT INTO t SELECT i, ${columns.map(() => `replace(${xs(400)}, 'x', '語')`)} FROM n`);
        expect(await listBytes('t', '50 rows')).to.be.below(200_000);
      });

      it('gives whole cells without the parameter, and for a single row', async () => {
        await run(
          `CREATE TABLE t (id integer PRIMARY KEY, body text); INSERT INTO t VALUES (1, ${xs(5000)})`,
        );
        const whole = { key: '1', values: { id: 1, body: 'x'.repeat(5000) } };
        expect([await rows('t'), (await get('t/rows/1')).body]).to.deep.equal([[whole], whole]);
        const [{ values, cut }] = await rows('t', { preview: true });
        expect([values, cut.body.bytes]).to.deep.equal([{ id: 1 }, 5000]);
      });

      describe('sorted by long values', () => {
        // They differ only at their ends. Some are equal, some are short and some are NULL.
        beforeEach(() =>
          run(`CREATE TABLE t (id integer PRIMARY KEY, body text); CREATE VIEW v AS SELECT * FROM t;
            ${counting(60)} INSERT INTO t
            SELECT i, CASE WHEN i % 20 = 0 THEN 'short' WHEN i % 20 > 1 THEN ${xs(20_000)} || (i * 7 % 31) END FROM n`),
        );
        const inOrder = async (direction) =>
          (await bench.query(`SELECT id FROM t ORDER BY body ${direction}, id`)).map(({ id }) => id);

        it('has a short cursor, and shows each row once', async () => {
          expect(await pagedIds('body')).to.deep.equal(await inOrder('ASC'));
          expect(await pagedIds('-body')).to.deep.equal(await inOrder('DESC'));
          const ofView = await rows('v', { sort: 'body', limit: 7, preview: true });
          expect(ofView.map(({ values }) => values.id)).to.deep.equal(await inOrder('ASC'));
        });

        it('goes on at the right row after rows before it are added, or the last one is deleted', async () => {
          const expected = await inOrder('ASC');
          expect(await pagedIds('body', () => run("INSERT INTO t VALUES (99, 'a')"))).to.deep.equal(expected);
          await run('DELETE FROM t WHERE id = 99');
          expect(await pagedIds('body', (id) => run(`DELETE FROM t WHERE id = ${id}`))).to.deep.equal(
            expected,
          );
        });

        it('turns to the next page', async () => {
          await open('/tables/t?sort=body');
          await listed('Rows 1–50', 1);
          await bench.press('Next');
          expect((await listed('Rows 51–60', 1)).map(Number)).to.deep.equal((await inOrder('ASC')).slice(50));
        });
      });

      if (engine === postgres) return;

      it('finds letters of any alphabet in any case, and takes the rest literally', async () => {
        await run(`CREATE TABLE people (name text PRIMARY KEY); CREATE TABLE t (who text REFERENCES people);
          INSERT INTO people VALUES ('Émile'), ('Emile'), ('ΟΔΥΣΣΕΥΣ'), ('Жанна [?*]'), ('Жанна [ab]'), ('Zoe\u0308')`);
        for (const [q, name] of [
          ['émile', 'Émile'],
          ['οδυσσευς', 'ΟΔΥΣΣΕΥΣ'],
          ['жАННА [?*]', 'Жанна [?*]'],
          ['ZOË', 'Zoe\u0308'],
        ]) {
          expect((await rows('people', { q })).map(({ values }) => values.name)).to.deep.equal([name]);
        }
        expect((await get('t/options/who?q=ÉMILE')).body.options).to.deep.equal([
          { caption: 'Émile', value: 'Émile' },
        ]);
      });
    });
  }
});
