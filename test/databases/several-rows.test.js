import { expect } from 'chai';
import { startEditor } from '../support/editor-server.js';
import { SERIAL_KEYS, shopScript } from '../support/shop.js';
import { mysql, postgres, sqlite, trigger, useWorkbench } from './workbench.js';

for (const engine of [sqlite, postgres, mysql]) {
  describe(`writes to several rows on ${engine.name}`, () => {
    const bench = useWorkbench(engine);
    const { run, lines, get, rows } = bench;
    const send = (path, body) => bench.editor.request('POST', `/tables/${path}`, { body });
    const seen = async (table) =>
      (await rows(table, { etags: true, preview: true })).map(({ key, etag }) => ({ key, etag }));
    const items = () => lines('SELECT order_id, article, qty FROM items ORDER BY order_id, article');
    const everything = async () => [await lines('SELECT * FROM orders ORDER BY id'), await items()];
    const afterEachRow = (event, statement) =>
      ({
        SQLite: `CREATE TRIGGER "${event}" AFTER ${event} BEGIN ${statement}; END`,
        PostgreSQL: trigger(`AFTER ${event}`, `${statement}; RETURN NULL;`),
        MySQL: `CREATE TRIGGER "${event}" AFTER ${event} FOR EACH ROW ${statement}`,
      })[engine.name];

    beforeEach(() => run(shopScript(SERIAL_KEYS[engine.name])));

    describe('a row with its children', () => {
      /** Opens an order as a page does. `save` sends its values and the writes that it is given. */
      async function openOrder(key = '1') {
        const [{ id }] = (await get('orders/form')).body.children;
        const { etag } = await get(`orders/rows/${key}`);
        const page = (await get(`orders/rows/${key}/children/${id}`)).body;
        const save = (values, writes, mark) =>
          send('orders/family', { key, etag, values, children: [{ id, mark, rows: writes }] });
        return { id, page, save, children: page.rows.map((row) => ({ key: row.key, etag: row.etag })) };
      }

      it('adds, edits and removes children with the parent, and follows its new key', async () => {
        const { page, save, children } = await openOrder();
        expect(page.total).to.deep.equal({ count: 2, more: false });
        const { status, body } = await save({ id: 70, note: 'edited' }, [
          // It takes the place of the one that is removed.
          { action: 'insert', values: { article: 'hat', qty: 7 } },
          { action: 'update', ...children[0], values: { qty: 5 } },
          { action: 'delete', ...children[1] },
        ]);
        expect([status, body.key, body.values.note]).to.deep.equal([200, '70', 'edited']);
        expect(await items()).to.deep.equal(['2|cap|4', '70|cap|5', '70|hat|7']);
      });

      it('gives the children of a new row the key that the database made', async () => {
        const { id } = await openOrder();
        const children = [{ id, rows: [{ action: 'insert', values: { article: 'tie' } }] }];
        const { status, body } = await send('orders/family', { values: { note: 'new' }, children });
        expect([status, body.values.id]).to.deep.equal([201, 5]);
        expect(await items()).to.include('5|tie|1');
      });

      it("puts a refusal on the right child's column, and saves nothing", async () => {
        const before = await everything();
        const { save, children } = await openOrder();
        const fine = { action: 'update', ...children[0], values: { qty: 5 } };
        for (const [write, columns] of [
          [{ action: 'insert', values: { article: 'tie', qty: 13 } }, ['qty']],
          [{ action: 'insert', values: { article: 'hat' } }, ['article']],
          [{ action: 'insert', values: { article: 'gone' } }, ['article']],
          [{ action: 'insert', values: { qty: 1 } }, ['article']],
          [{ action: 'insert', values: { article: 'tie', order_id: 2 } }, ['order_id']],
          [{ action: 'update', ...children[1], values: { brand: 'zed', size: 9 } }, ['brand', 'size']],
        ]) {
          const { status, body } = await save({ note: 'edited' }, [fine, write]);
          expect([status, body.child, Object.keys(body.errors)]).to.deep.equal([
            422,
            { list: 0, row: 1 },
            columns,
          ]);
        }
        const { status, body } = await save({ customer: 99 }, [fine]);
        expect([status, body.child, Object.keys(body.errors)]).to.deep.equal([422, undefined, ['customer']]);
        expect(await everything()).to.deep.equal(before);
      });

      it('stops at a child that has changed or gone, or that belongs to another row', async () => {
        const { save, children } = await openOrder();
        const [foreign] = (await openOrder('2')).children;
        await run('UPDATE items SET qty = 9 WHERE id = 1; DELETE FROM items WHERE id = 2');
        const before = await everything();
        const edit = (child) =>
          save({ note: 'edited' }, [{ action: 'update', ...child, values: { qty: 5 } }]);

        const changed = await edit(children[0]);
        expect([changed.status, changed.body.current.values.qty]).to.deep.equal([412, 9]);
        expect((await edit(children[1])).body).to.deep.include({
          outcome: 'gone',
          child: { list: 0, row: 0 },
        });
        expect((await edit(foreign)).status).to.equal(409);
        expect(await everything()).to.deep.equal(before);
        expect((await edit(changed.body.current)).status).to.equal(200);
      });

      it('takes no change by its own triggers for a conflict, and answers with what they made', async () => {
        await run(
          afterEachRow(
            'UPDATE ON items',
            'UPDATE orders SET total = total + NEW.qty WHERE id = NEW.order_id',
          ),
        );
        const { save, children } = await openOrder();
        const writes = children.map((child) => ({ action: 'update', ...child, values: { qty: 1 } }));
        expect((await save({ note: 'edited' }, writes)).body.values).to.include({
          note: 'edited',
          total: '12.50',
        });
      });

      it('adds no child twice when a save is sent again', async () => {
        await run(
          'CREATE TABLE remarks (id ' +
            SERIAL_KEYS[engine.name] +
            ', o integer, says text, FOREIGN KEY (o) REFERENCES orders (id))',
        );
        const { id } = (await get('orders/form')).body.children.find(({ table }) => table === 'remarks');
        const { mark } = (await get(`orders/rows/1/children/${id}/mark`)).body;
        const same = { action: 'insert', values: { says: 'same' } };
        const body = {
          key: '1',
          etag: (await get('orders/rows/1')).etag,
          children: [{ id, mark, rows: [same, same] }],
        };
        const answers = await Promise.all([send('orders/family', body), send('orders/family', body)]);
        expect(answers.map((one) => `${one.status} ${one.body.outcome}`)).to.have.members([
          '200 undefined',
          '409 unknown',
        ]);
        expect(await lines('SELECT says FROM remarks')).to.have.length(2);
      });

      if (engine !== mysql) {
        it('finds the child that breaks a rule which waits for the commit', async () => {
          await run(`CREATE TABLE tags (id ${SERIAL_KEYS[engine.name]}, o integer REFERENCES orders,
            article varchar(8) REFERENCES articles DEFERRABLE INITIALLY DEFERRED,
            n integer ${engine === postgres ? 'UNIQUE DEFERRABLE INITIALLY DEFERRED' : 'UNIQUE'})`);
          const { id } = (await get('orders/form')).body.children.find(({ table }) => table === 'tags');
          for (const [wrong, column] of [
            [{ article: 'gone', n: 2 }, 'article'],
            [{ article: 'cap', n: 1 }, 'n'],
          ]) {
            const writes = [{ article: 'cap', n: 1 }, wrong, { article: 'hat', n: 3 }].map((values) => ({
              action: 'insert',
              values,
            }));
            const { body } = await send('orders/family', {
              values: { customer: 1 },
              children: [{ id, rows: writes }],
            });
            expect([body.child, Object.keys(body.errors)]).to.deep.equal([{ list: 0, row: 1 }, [column]]);
          }
          expect(await lines('SELECT id FROM orders')).to.have.length(4);
        });
      }
    });

    describe('what a delete would do', () => {
      const effects = async (table, ...keys) =>
        (await send(`${table}/consequences`, { keys })).body.map(({ effect, count, table: other, columns }) =>
          `${effect} ${count} ${other} ${columns}`.trim(),
        );

      it('follows the keys through every level, and writes nothing', async () => {
        const before = await everything();
        expect(await effects('customers', '1')).to.deep.equal(['nulled 2 orders customer']);
        expect(await effects('orders', '1')).to.deep.equal(['deleted 2 items']);
        expect(await effects('orders', '1', '2', 'nonsense')).to.deep.equal([
          'deleted 3 items',
          'blocks 1 refunds item',
        ]);
        expect(await effects('orders', '3')).to.deep.equal([]);
        const [sized] = (await send('sizes/consequences', { keys: [(await rows('sizes'))[2].key] })).body;
        expect(sized).to.deep.include({ effect: 'blocks', columns: ['brand', 'size'], count: 1 });
        expect(sized.examples.map(({ key }) => key)).to.deep.equal(['3']);
        expect(await everything()).to.deep.equal(before);
      });

      it('counts a row once in a circle of keys, and not as changed if it goes anyway', async () => {
        await run(`CREATE TABLE t (id integer PRIMARY KEY, boss integer, buddy integer,
            FOREIGN KEY (boss) REFERENCES t (id) ON DELETE CASCADE, FOREIGN KEY (buddy) REFERENCES t (id) ON DELETE SET NULL);
          INSERT INTO t VALUES (1, NULL, NULL), (2, 1, 1), (3, 2, 2), (4, NULL, 3); UPDATE t SET boss = 3 WHERE id = 1`);
        expect(await effects('t', '1')).to.have.members(['deleted 2 t', 'nulled 1 t buddy']);
      });
    });

    describe('a batch', () => {
      const set = (chosen, values) => send('items/batch', { action: 'update', rows: chosen, values });
      const remove = (table, chosen) => send(`${table}/batch`, { action: 'delete', rows: chosen });

      it('sets a column in the chosen rows, or deletes them, and touches no other', async () => {
        const [first, , third] = await seen('items');
        expect((await set([first, third], { qty: 8 })).body).to.deep.equal({ count: 2, kept: 0 });
        expect(await items()).to.deep.equal(['1|cap|8', '1|hat|3', '2|cap|8']);
        expect((await remove('orders', (await seen('orders')).slice(2))).body.count).to.equal(2);
        expect(await lines('SELECT id FROM orders ORDER BY id')).to.deep.equal(['1', '2']);
      });

      it('writes nothing if one row refuses, and says which', async () => {
        const before = await everything();
        const twice = (await set(await seen('items'), { article: 'tie' })).body;
        expect([twice.key, Object.keys(twice.errors)]).to.deep.equal(['2', ['article']]);
        expect((await remove('items', await seen('items'))).body).to.include({
          key: '3',
          message: 'Other rows refer to this one.',
        });
        expect(await everything()).to.deep.equal(before);
      });

      it('names every row that has changed or gone since it was listed', async () => {
        const chosen = await seen('items');
        await run('UPDATE items SET qty = 9 WHERE id = 3; DELETE FROM items WHERE id = 2');
        const before = await everything();
        for (const { status, body } of [await set(chosen, { qty: 8 }), await remove('items', chosen)]) {
          expect([status, body.stale]).to.deep.equal([412, ['2', '3']]);
        }
        expect(await everything()).to.deep.equal(before);
      });

      it('sees a change in a cell that the list has cut', async () => {
        await run(
          `CREATE TABLE t (id integer PRIMARY KEY, body text); INSERT INTO t VALUES (1, '${'x'.repeat(5000)}a')`,
        );
        const chosen = await seen('t');
        await run("UPDATE t SET body = replace(body, 'a', 'A')");
        expect((await remove('t', chosen)).status).to.equal(412);
        expect((await remove('t', await seen('t'))).body.count).to.equal(1);
      });

      for (const rule of ['RESTRICT', 'CASCADE']) {
        it(`deletes rows that refer to each other with ${rule}`, async () => {
          await run(`CREATE TABLE t (id integer PRIMARY KEY, boss integer, FOREIGN KEY (boss) REFERENCES t (id) ON DELETE ${rule});
            INSERT INTO t VALUES (1, NULL), (2, 1), (3, 2), (4, NULL)`);
          const [top, middle, low] = await seen('t');
          // With CASCADE, the one in the middle takes the low one along.
          const chosen = rule === 'CASCADE' ? [top, low] : [top, middle, low];
          expect((await remove('t', chosen)).body.count).to.equal(chosen.length);
          expect(await lines('SELECT id FROM t')).to.deep.equal(['4']);
        });
      }

      if (engine !== mysql) {
        it('tells equal rows with no key apart', async () => {
          await run('CREATE TABLE t (n integer); INSERT INTO t VALUES (1), (1), (1)');
          const chosen = (await seen('t')).slice(1);
          expect(
            (await send('t/batch', { action: 'update', rows: chosen, values: { n: 2 } })).status,
          ).to.equal(200);
          expect((await remove('t', chosen)).status).to.equal(412);
          expect(await lines('SELECT n FROM t ORDER BY n')).to.deep.equal(['1', '2', '2']);
        });
      }
    });

    it('says what is wrong with a body', async () => {
      const [row] = await seen('orders');
      for (const [route, body, status] of [
        ['batch', { action: 'delete', rows: [] }, 400],
        ['batch', { action: 'drop', rows: [row] }, 400],
        ['batch', { action: 'update', rows: [row], values: {} }, 400],
        ['batch', { action: 'update', rows: [row], values: { gone: 1 } }, 422],
        ['batch', { action: 'delete', rows: [{ key: '1' }] }, 428],
        ['batch', { action: 'delete', rows: Array(1001).fill(row) }, 400],
        ['family', { ...row, children: {} }, 400],
        ['family', { ...row, children: [{ id: 'gone', rows: [] }] }, 404],
        ['family', { children: [{ id: 'x', rows: [{ action: 'delete', ...row }] }] }, 400],
        ['consequences', { keys: [1] }, 400],
      ]) {
        const answer = await send(`orders/${route}`, body);
        expect([answer.status, typeof answer.body.message], JSON.stringify(body).slice(0, 99)).to.deep.equal([
          status,
          'string',
        ]);
      }
    });

    it('refuses them all with --read-only', async () => {
      const [row] = await seen('orders');
      const reader = await startEditor(bench.database.address, '--read-only');
      try {
        for (const [route, body] of [
          ['batch', { action: 'delete', rows: [row] }],
          ['family', { ...row, values: { note: 'x' }, children: [] }],
        ]) {
          expect((await reader.request('POST', `/tables/orders/${route}`, { body })).status).to.equal(403);
        }
      } finally {
        await reader.stop();
      }
    });
  });
}

describe('writes to several rows under narrow grants', () => {
  const bench = useWorkbench(postgres, { asClerk: true });
  const send = (path, body) => bench.editor.request('POST', `/tables/${path}`, { body });

  beforeEach(() =>
    bench.run(
      `${shopScript(SERIAL_KEYS.PostgreSQL)} GRANT SELECT, DELETE ON orders TO PUBLIC; GRANT SELECT ON items TO PUBLIC`,
    ),
  );

  it('deletes rows that it may not lock, and warns of a table that it may not read', async () => {
    const { body } = await send('orders/consequences', { keys: ['1'] });
    expect(body.map(({ table, count }) => `${table} ${count}`)).to.deep.equal([
      'items 2',
      'public.refunds null',
    ]);
    const rows = (await bench.rows('orders', { etags: true })).slice(2);
    expect((await send('orders/batch', { action: 'delete', rows })).body.count).to.equal(2);
  });

  it('refuses a write to a child that the grants forbid', async () => {
    const [{ id }] = (await bench.get('orders/form')).body.children;
    const [parent] = await bench.rows('orders', { etags: true });
    const children = [{ id, rows: [{ action: 'insert', values: { article: 'tie' } }] }];
    expect((await send('orders/family', { key: parent.key, etag: parent.etag, children })).status).to.equal(
      403,
    );
  });
});
