import { expect } from 'chai';
import { useBrowserTab } from '../support/browser-pages.js';
import { counting, SERIAL_KEYS, shopScript } from '../support/shop.js';
import { mysql, postgres, sqlite, useWorkbench } from './workbench.js';

describe("the children on a row's page", () => {
  const tab = useBrowserTab();
  const child = (index) => tab.page.locator('.child').nth(index);
  const cell = (index, column) => child(index).locator(`[data-path$="/${column}"]`);
  const input = (index, column) => cell(index, column).locator('input, textarea').first();

  function useShop(engine) {
    const bench = useWorkbench(engine, { tab });
    beforeEach(() => bench.run(shopScript(SERIAL_KEYS[engine.name])));
    const items = () => bench.lines('SELECT order_id, article, qty FROM items ORDER BY order_id, article');
    return { ...bench, items };
  }

  for (const engine of [sqlite, postgres, mysql]) {
    describe(`on ${engine.name}`, () => {
      const { items, lines, open, box, pick, press, save, messages } = useShop(engine);

      it('are added, edited and removed in one save, whose refusal lands on the right field', async () => {
        await open('/tables/orders/rows/1');
        await box('/note').fill('edited');
        await press('Remove items, row 1');
        await input(0, 'qty').fill('6');
        await press('Add a row to items');
        await pick(input(1, 'article'), 'Silk tie');
        await pick(input(1, 'brand'), 'Tiny (zed, 1)');
        await input(1, 'qty').fill('13');
        await press('Save');
        expect(await messages('The database requires')).to.have.length(1);
        expect(await cell(1, 'qty').locator('.field-error').count()).to.equal(1);
        expect(await input(1, 'qty').evaluate((one) => one === document.activeElement)).to.equal(true);
        expect(await items()).to.deep.equal(['1|cap|2', '1|hat|3', '2|cap|4']);

        await input(1, 'qty').fill('12');
        await save();
        await input(1, 'qty').fill('11');
        await save();
        expect(await items()).to.deep.equal(['1|hat|6', '1|tie|11', '2|cap|4']);
        expect(
          await lines(
            "SELECT note, brand FROM orders JOIN items ON orders.id = order_id WHERE article = 'tie'",
          ),
        ).to.deep.equal(['edited|zed']);
      });
    });
  }

  describe('whatever the database', () => {
    const { items, run, lines, open, box, pick, press, save, heading, messages, shows } = useShop(sqlite);

    it('are saved with a new row', async () => {
      await open('/tables/orders/rows/new');
      await press('Add a row to items');
      await press('Save');
      await messages('required');
      await pick(input(0, 'article'), 'Sun hat');
      await save();
      await heading('Row 5');
      expect(await items()).to.include('5|hat|1');
    });

    it('come back with Undo and Reset', async () => {
      await open('/tables/orders/rows/1');
      await press('Remove items, row 2');
      await press('Undo');
      await messages('No changes');
      await press('Remove items, row 1');
      await press('Reset');
      await input(0, 'qty').fill('5');
      await save();
      expect(await items()).to.deep.equal(['1|cap|5', '1|hat|3', '2|cap|4']);
    });

    it('say why one cannot be removed', async () => {
      await open('/tables/orders/rows/2');
      await press('Remove items, row 1');
      await press('Save');
      expect(await messages('cannot be removed')).to.deep.equal([
        'Nothing was saved, since “Row 3” cannot be removed from items. Other rows refer to this one.',
      ]);
    });

    it('keep every edit while more of them are loaded', async () => {
      await run(`CREATE TABLE t (id integer PRIMARY KEY, r integer REFERENCES refunds, n integer);
        INSERT INTO t ${counting(25)} SELECT i, 1, 0 FROM n`);
      await open('/tables/refunds/rows/1');
      await messages('20 of 25 rows');
      await box('/reason').fill('edited');
      await input(1, 'n').fill('1');
      await press('Remove t, row 1');
      await press('Show more of t');
      await shows('/reason', 'edited');
      await tab.page.waitForFunction(() => document.querySelectorAll('.child').length === 24);
      await input(23, 'n').fill('2');
      await save();
      expect(await lines('SELECT id, n FROM t WHERE n > 0 OR id = 1')).to.deep.equal(['2|1', '25|2']);
      expect(await lines('SELECT reason FROM refunds')).to.deep.equal(['edited']);
    });

    it('show a conflict for the one that has changed or gone, and keep the other edits', async () => {
      await run("INSERT INTO items (order_id, article) VALUES (1, 'tie')");
      await open('/tables/orders/rows/1');
      for (const index of [0, 1, 2]) await input(index, 'qty').fill('7');
      await run(
        "UPDATE items SET brand = 'zed', size = 1 WHERE id = 1; UPDATE items SET qty = 9 WHERE id = 2; DELETE FROM items WHERE id = 4",
      );
      await press('Save');
      await heading('Someone else changed “Row 1” in items');
      await press('Save my edits');
      await heading('Someone else changed “Row 2” in items');
      expect(await tab.page.locator('.conflict td').allTextContents()).to.deep.equal(['9', '7']);
      await press('Take their version');
      await messages('Unsaved changes');
      await press('Save');
      await messages('“Row 4” in items is no longer there');
      await press('Leave that row out');
      await messages('Unsaved changes');
      await save();
      expect(await lines('SELECT qty, brand FROM items WHERE order_id = 1')).to.deep.equal(['7|zed', '9|']);
    });

    it('are not added twice when the answer to a save is lost', async () => {
      await run('CREATE TABLE t (id integer PRIMARY KEY, r integer REFERENCES refunds, n integer)');
      await open('/tables/refunds/rows/1');
      await press('Add a row to t');
      await input(0, 'n').fill('1');
      await tab.page.route('**/family', (route) => route.fetch().then(() => route.abort()), { times: 1 });
      await press('Save');
      await messages('Saving again is safe');
      await press('Save');
      await heading('A row has just been added to t');
      await press('Discard all my edits');
      await messages('No changes');
      expect(await input(0, 'n').inputValue()).to.equal('1');
      expect(await lines('SELECT n FROM t')).to.deep.equal(['1']);
    });

    it('keep cells that are odd, large or invalid through an edit of their neighbours', async () => {
      await run(`CREATE TABLE t (id integer PRIMARY KEY, r integer REFERENCES refunds, n smallint, body text, at date);
        INSERT INTO t VALUES (1, 1, 0, 'short', 'last spring'), (2, 1, 0, x'00ff', '2024-01-01'),
          (3, 1, 0, printf('%.30000c', 'x'), '2024-01-01'), (4, 1, 0, 'short', '2024-01-01')`);
      const odd = () => lines('SELECT typeof(body), length(body), at FROM t');
      const before = await odd();
      await open('/tables/refunds/rows/1');
      for (const index of [0, 1, 2, 3]) await input(index, 'n').fill('5');
      await save('Save anyway');
      expect(await lines('SELECT DISTINCT n FROM t')).to.deep.equal(['5']);
      expect(await odd()).to.deep.equal(before);
    });

    it('load on request for a table that many refer to, and again after a failure', async () => {
      const tables = [1, 2, 3, 4, 5, 6, 7].map(
        (n) => `CREATE TABLE t${n} (r integer REFERENCES refunds, n integer);`,
      );
      await run(`${tables.join('')} INSERT INTO t1 VALUES (1, 1); INSERT INTO t7 VALUES (1, 7)`);
      await tab.page.route('**/t1/form', (route) => route.abort(), { times: 1 });
      await open('/tables/refunds/rows/1');
      await messages('cannot be reached');
      await press('Show rows of t7');
      await input(0, 'n').fill('8');
      await press('Show rows of t1');
      await child(1).waitFor();
      await messages('Unsaved changes');
      await save();
      expect(await lines('SELECT n FROM t1 UNION ALL SELECT n FROM t7')).to.deep.equal(['1', '8']);
    });
  });
});
