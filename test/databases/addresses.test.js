import { expect } from 'chai';
import { useBrowserTab } from '../support/browser-pages.js';
import { postgres, sqlite, useWorkbench } from './workbench.js';

const LOG = "CREATE TABLE log (who text, note text); INSERT INTO log VALUES ('ann', 'a'), ('bob', 'b');";

describe('an address names one row', () => {
  const tab = useBrowserTab();

  for (const engine of [sqlite, postgres]) {
    describe(`on ${engine.name}`, () => {
      const bench = useWorkbench(engine, { tab });
      const { run, lines, get, rows, openRow, box, press, follow, heading, messages, offered, remove } =
        bench;
      const whoAt = async (table, key) => (await get(`${table}/rows/${key}`)).body.values?.who;

      async function giveBobsPlaceToCy() {
        await run("DELETE FROM log WHERE who = 'bob'");
        await run('VACUUM');
        await run("INSERT INTO log VALUES ('cy', 'c')");
      }

      it("does not offer to write to the row that took the opened row's place", async () => {
        await run(LOG);
        await openRow('log', { who: 'bob' });
        await giveBobsPlaceToCy();
        await box('/note').fill('mine');
        await press('Save');
        expect(await messages('It is gone')).to.deep.equal(['This row is no longer there as you opened it']);
        expect(await offered()).to.deep.equal(['Discard my edits', 'Look for it']);
        await box('/note').press('Enter');
        await press('Look for it');
        await bench.save('Save as a new row');
        expect(await lines('SELECT * FROM log ORDER BY who')).to.deep.equal(['ann|a', 'bob|mine', 'cy|c']);
      });

      it('does not delete the row that took its place, and says that nothing was deleted', async () => {
        await run(LOG);
        await openRow('log', { who: 'bob' });
        await giveBobsPlaceToCy();
        await remove();
        await messages('nothing was deleted');
        expect(await offered()).to.deep.equal(['Back to the list']);
        expect(await lines('SELECT who FROM log ORDER BY who')).to.deep.equal(['ann', 'cy']);
      });

      it('gives no other row once a vacuum has moved the rows up', async () => {
        await run(`${LOG} INSERT INTO log VALUES ('cy', 'c')`);
        const [, bob] = await rows('log');
        await run("DELETE FROM log WHERE who = 'ann'");
        await run(engine === postgres ? 'VACUUM FULL log' : 'VACUUM');
        expect(await whoAt('log', bob.key)).to.be.oneOf(['bob', undefined]);
      });

      it('tells apart rows that differ only at the end of a large cell', async () => {
        const long = 'x'.repeat(5000);
        await run(`CREATE TABLE log (who text); INSERT INTO log VALUES ('${long}a')`);
        const [{ key }] = await rows('log', { preview: true });
        expect(await whoAt('log', key)).to.equal(`${long}a`);
        await run('DELETE FROM log');
        await run('VACUUM');
        await run(`INSERT INTO log VALUES ('${long}b')`);
        expect((await get(`log/rows/${key}`)).status).to.equal(404);
      });

      it('does not delete an equal row when a delete is sent twice', async () => {
        await run(`${LOG} INSERT INTO log VALUES ('bob', 'b')`);
        const path = `/tables/log/rows/${(await rows('log'))[1].key}`;
        const { etag } = await bench.editor.request('GET', path);
        const remove = async () => (await bench.editor.request('DELETE', path, { etag })).status;
        expect([await remove(), await remove()]).to.deep.equal([204, 404]);
        expect(await lines('SELECT who FROM log ORDER BY who')).to.deep.equal(['ann', 'bob']);
      });

      it('takes a place with no fingerprint only along with the ETag of the row that is there', async () => {
        await run(LOG);
        const [, bob] = await rows('log');
        const { etag } = await get(`log/rows/${bob.key}`);
        const path = `/tables/log/rows/${bob.key.replace(/~f.*/, '')}`;
        const save = (tag) => bench.editor.request('PATCH', path, { etag: tag, body: { note: 'mine' } });
        expect((await bench.editor.request('GET', path)).status).to.equal(404);
        expect([(await save('"other"')).status, (await save(etag)).status]).to.deep.equal([404, 200]);
      });

      it('keeps the address of a row with a unique column in place of a key, through any change', async () => {
        await run(
          "CREATE TABLE log (who text NOT NULL UNIQUE, note text); INSERT INTO log VALUES ('bob', 'b')",
        );
        const [{ key }] = await rows('log');
        await run("UPDATE log SET note = 'theirs'");
        expect((await get(`log/rows/${key}`)).body.values).to.deep.equal({ who: 'bob', note: 'theirs' });
      });

      it("gives a view's own row or none after its rows change", async () => {
        await run(`${LOG} CREATE VIEW v AS SELECT * FROM log ORDER BY note`);
        const [ann, bob] = await rows('v');
        await run("UPDATE log SET note = 'z' WHERE who = 'ann'");
        expect([await whoAt('v', ann.key), await whoAt('v', bob.key)]).to.deep.equal([undefined, 'bob']);
        expect((await get('v/rows/1')).status).to.equal(404);
      });

      it('opens a row of a view that has a random column', async () => {
        await run(`${LOG} CREATE VIEW v AS SELECT who, random() AS luck FROM log`);
        const [, bob] = await rows('v');
        await run("DELETE FROM log WHERE who = 'ann'");
        expect(await whoAt('v', bob.key)).to.equal('bob');
      });

      it('opens a row of a view that computes all its columns, one of them at random', async () => {
        await run(`${LOG} CREATE VIEW v AS
          SELECT upper(who) AS who, random() AS luck FROM log UNION ALL SELECT 'NOBODY', random()`);
        expect(await whoAt('v', (await rows('v'))[1].key)).to.equal('BOB');
      });

      it('warns in a conflict if nothing but the key is as it was', async () => {
        await run(
          "CREATE TABLE t (id integer PRIMARY KEY, who text, note text); INSERT INTO t VALUES (1, 'bob', 'b')",
        );
        await openRow('t', { id: 1 });
        await run("DELETE FROM t; INSERT INTO t VALUES (1, 'cy', 'c')");
        await remove();
        await messages('this is not the row that you opened');
      });

      it('follows a composite key whose column is in another key too', async () => {
        await run(`
          CREATE TABLE tenants (id int PRIMARY KEY);
          CREATE TABLE customers (tenant int, id int, name text, PRIMARY KEY (tenant, id));
          CREATE TABLE orders (id int, tenant int REFERENCES tenants (id), customer int,
            FOREIGN KEY (tenant, customer) REFERENCES customers (tenant, id));
          INSERT INTO tenants VALUES (1), (2);
          INSERT INTO customers VALUES (1, 7, 'Ann'), (2, 7, 'Bob');
          INSERT INTO orders VALUES (1, 2, 7)`);
        await openRow('orders', { id: 1 });
        await follow('customers Tenant: 2, Customer: 7');
        await heading('Bob');
        await bench.goToTable('orders');
        await follow('Bob');
        await heading('Bob');
      });

      if (engine === postgres) {
        it('gives the same row of a large view after another scan stopped halfway', async () => {
          await run(`
            CREATE TABLE big (id int PRIMARY KEY, v text);
            INSERT INTO big SELECT n, repeat('x', 100) FROM generate_series(1, 400000) n;
            CREATE VIEW v AS SELECT * FROM big`);
          const { body: first } = await get('v/rows?limit=1');
          await run('SELECT id FROM big WHERE id + 0 = 200000 LIMIT 1');
          expect((await get(`v/rows/${first.rows[0].key}`)).body.values.id).to.equal(1);
          expect((await get(`v/rows?limit=1&after=${first.next}`)).body.rows[0].values.id).to.equal(2);
        });

        it('opens neither of two different rows that have one key in an heir', async () => {
          await run(`
            CREATE TABLE log (id int PRIMARY KEY, who text); CREATE TABLE old () INHERITS (log);
            INSERT INTO old VALUES (1, 'ann'), (1, 'bob')`);
          expect((await get(`log/rows/${(await rows('log'))[1].key}`)).status).to.equal(409);
        });
        return;
      }

      it('addresses a row by a key that could be NULL but is not', async () => {
        await run(
          "CREATE TABLE t (code text PRIMARY KEY, note text); INSERT INTO t VALUES ('A', ''), ('B', '')",
        );
        await openRow('t', { code: 'B' });
        await run("DELETE FROM t WHERE code = 'B'; INSERT INTO t VALUES ('C', '')");
        await remove();
        await bench.notice('Already deleted');
        expect(await lines('SELECT code FROM t ORDER BY code')).to.deep.equal(['A', 'C']);
      });

      it('edits one of two rows whose key is NULL, and then addresses it by its new key', async () => {
        await run(
          "CREATE TABLE t (code text PRIMARY KEY, note text); INSERT INTO t VALUES (NULL, 'x'), (NULL, 'y')",
        );
        const { body } = await bench.write('PATCH', 't', 1, { code: 'B' });
        await run("UPDATE t SET note = 'z' WHERE code = 'B'");
        expect((await get(`t/rows/${body.key}`)).body.values).to.deep.equal({ code: 'B', note: 'z' });
        expect(await lines('SELECT note FROM t WHERE code IS NULL')).to.deep.equal(['x']);
      });

      it('reads a bare rowid neither as a key nor as a place, unless the two agree', async () => {
        await run(
          "CREATE TABLE t (id int PRIMARY KEY, who text); INSERT INTO t VALUES (1, 'ann'), (3, 'bob'), (2, 'cy')",
        );
        expect([await whoAt('t', 1), await whoAt('t', 2)]).to.deep.equal(['ann', undefined]);
      });
    });
  }
});
