import { expect } from 'chai';
import { counting, SERIAL_KEYS, shopScript } from '../support/shop.js';
import { mysql, postgres, sqlite, useWorkbench } from './workbench.js';

const query = (filters) => `filter=${encodeURIComponent(JSON.stringify(filters))}`;

for (const engine of [sqlite, postgres, mysql]) {
  describe(`names, filters and counts on ${engine.name}`, () => {
    const bench = useWorkbench(engine);
    const { run, get, rows } = bench;
    const openShop = () => run(shopScript(SERIAL_KEYS[engine.name]));

    async function expectIds(table, cases) {
      for (const [filter, ids] of cases) {
        const filters = [filter].flat();
        const found = await rows(table, { filter: JSON.stringify(filters), limit: 2 });
        expect(
          found.map(({ values }) => values.id),
          JSON.stringify(filter),
        ).to.deep.equal(ids);
        expect((await get(`${table}/count?${query(filters)}`)).body).to.deep.equal({
          count: ids.length,
          more: false,
        });
      }
    }

    it('names the row that each key refers to, with an address that opens it', async () => {
      await openShop();
      const items = await rows('items', { names: true });
      expect(items.map(({ refers }) => [refers.article.name, refers.size?.name])).to.deep.equal([
        ['Wool cap', 'Large'],
        ['Sun hat', undefined],
        ['Wool cap', 'Tiny'],
      ]);
      const { table, key } = items[2].refers.size;
      expect((await get(`${table}/rows/${key}`)).body.values).to.include({ brand: 'zed', size: 1 });
      expect((await rows('items'))[0]).to.have.all.keys('key', 'values');
    });

    it('names a thousand different rows, and one that a key spells in another way', async () => {
      const [ours, theirs, spelled] = {
        SQLite: ['text', 'text COLLATE NOCASE', "'K' || i"],
        PostgreSQL: ['char(9)', 'varchar(9)', "'k' || i"],
        MySQL: ['varchar(9)', 'varchar(9)', "'K' || i"],
      }[engine.name];
      await run(`CREATE TABLE p (code ${theirs} PRIMARY KEY NOT NULL, name text);
        CREATE TABLE t (id integer PRIMARY KEY, p ${ours}, FOREIGN KEY (p) REFERENCES p (code));
        INSERT INTO p ${counting(1000)} SELECT 'k' || i, 'Name ' || i FROM n;
        INSERT INTO t ${counting(1000)} SELECT i, ${spelled} FROM n`);
      const names = (await rows('t', { names: true, limit: 1000 })).map(({ refers }) => refers.p?.name);
      expect(names).to.deep.equal(Array.from({ length: 1000 }, (_, index) => `Name ${index + 1}`));
    });

    it('filters by each test, by its opposite, and by several at once', async () => {
      await openShop();
      await expectIds('orders', [
        [{ column: 'customer', op: 'equals', value: 1 }, [1, 2]],
        [{ column: 'customer', op: 'equals', value: '1', not: true }, [3, 4]],
        [{ column: 'total', op: 'equals', value: '10.50' }, [1]],
        [{ column: 'note', op: 'equals', value: "' OR 1 = 1 --" }, []],
        [{ column: 'note', op: 'contains', value: '% W' }, [2]],
        [{ column: 'note', op: 'contains', value: '_' }, []],
        [{ column: 'note', op: 'contains', value: 'o', not: true }, [1, 3, 4]],
        [{ column: 'total', op: 'range', from: -2, to: '10.5' }, [1, 2, 4]],
        [{ column: 'total', op: 'range', from: '9.999' }, [1, 3]],
        [{ column: 'placed', op: 'range', to: '2024-03-10' }, [1, 2]],
        [{ column: 'note', op: 'empty' }, [3, 4]],
        [{ column: 'total', op: 'empty' }, []],
        [{ column: 'placed', op: 'empty', not: true }, [1, 2, 3]],
        [{ column: 'customer', op: 'oneOf', values: [2, null] }, [3, 4]],
        [{ column: 'id', op: 'oneOf', values: [1, '4'], not: true }, [2, 3]],
        [
          [
            { column: 'total', op: 'range', from: 0 },
            { column: 'customer', op: 'equals', value: 1 },
          ],
          [1],
        ],
      ]);
    });

    it('takes a day for all its times, and compares floats, flags and long integers exactly', async () => {
      await run(`CREATE TABLE t (id integer PRIMARY KEY, at ${engine === mysql ? 'datetime(3)' : 'timestamp'},
          f ${engine === mysql ? 'float' : 'real'}, ok boolean, big bigint);
        INSERT INTO t VALUES (1, '2024-03-09 23:59:59.999', 0.1, true, 9007199254740992),
          (2, '2024-03-10 00:00:00', 0.2, false, 9007199254740993), (3, '2024-03-10 23:59:59.5', 3, NULL, NULL),
          (4, '2024-03-11 00:00:00', NULL, true, 1)`);
      await expectIds('t', [
        [{ column: 'at', op: 'equals', value: '2024-03-10' }, [2, 3]],
        [{ column: 'at', op: 'range', from: '2024-03-10', to: '9999-12-31' }, [2, 3, 4]],
        [{ column: 'at', op: 'range', from: '2024-03-10T00:00', to: '2024-03-10T12:00' }, [2]],
        [{ column: 'f', op: 'equals', value: 0.1 }, [1]],
        [{ column: 'f', op: 'range', from: '0.1', to: '0.2' }, [1, 2]],
        [{ column: 'ok', op: 'equals', value: true }, [1, 4]],
        [{ column: 'big', op: 'range', from: '9007199254740993' }, [2]],
      ]);
    });

    if (engine === sqlite) {
      it('compares a time or a flag in the form that the column holds', async () => {
        await run(`CREATE TABLE t (id integer PRIMARY KEY, at datetime, ok boolean, iso datetime);
          INSERT INTO t VALUES (1, 1710028799, 't', '2024-03-10T09:00:00'), (2, 1710028800, 'f', '2024-03-10T11:00:00')`);
        await expectIds('t', [
          [{ column: 'at', op: 'equals', value: '2024-03-10' }, [2]],
          [{ column: 'ok', op: 'equals', value: true }, [1]],
          [{ column: 'iso', op: 'range', from: '2024-03-10T10:00' }, [2]],
        ]);
      });
    }

    it('lists a range of an indexed column in the order of that column, unless another is asked for', async () => {
      await run(`CREATE TABLE t (id integer PRIMARY KEY, n integer); CREATE INDEX by_n ON t (n);
        INSERT INTO t VALUES (1, 9), (2, 0), (3, 5), (4, 5), (5, 1)`);
      const filter = { column: 'n', op: 'range', from: 1 };
      await expectIds('t', [[filter, [5, 3, 4, 1]]]);
      const sorted = await rows('t', { filter: JSON.stringify([filter]), sort: 'id' });
      expect(sorted.map(({ key }) => key)).to.deep.equal(['1', '3', '4', '5']);
    });

    it('says what is wrong with a filter', async () => {
      await openShop();
      for (const [filters, reason] of [
        [{ column: 'id' }, 'must be a JSON list'],
        [[null], 'must be a JSON list'],
        [Array(21).fill({ column: 'id', op: 'empty' }), 'up to 20'],
        [[{ column: 'id; --', op: 'empty' }], 'no column "id; --"'],
        [[{ column: 'id', op: 'constructor' }], '"op" must be one of'],
        [[{ column: 'id', op: 'equals' }], 'a value must be'],
        [[{ column: 'id', op: 'equals', value: { a: 1 } }], 'a value must be'],
        [[{ column: 'id', op: 'equals', value: 'abc' }], '"abc" must be'],
        [[{ column: 'id', op: 'equals', value: '' }], 'is empty'],
        [[{ column: 'id', op: 'empty', value: 1 }], 'takes no "value"'],
        [[{ column: 'id', op: 'empty', not: 'yes' }], '"not" must be'],
        [[{ column: 'id', op: 'range' }], 'needs "from"'],
        [[{ column: 'placed', op: 'range', from: '2024-02-30' }], '"2024-02-30" must be'],
        [[{ column: 'id', op: 'oneOf', values: [] }], '1 to 200'],
        [[{ column: 'note', op: 'contains', value: 5 }], 'text to look for'],
      ]) {
        for (const route of ['rows', 'count', 'export']) {
          const { status, body } = await get(`orders/${route}?${query(filters)}`);
          expect([status, body.message.includes(reason)], `${route}: ${body.message}`).to.deep.equal([
            400,
            true,
          ]);
        }
      }
    });

    it('stops counting at 10,000, unless it is asked for all', async () => {
      await run(`CREATE TABLE t (id integer PRIMARY KEY); INSERT INTO t ${counting(10_002)} SELECT i FROM n`);
      expect((await get('t/count')).body).to.deep.equal({ count: 10_000, more: true });
      expect((await get('t/count?all=true')).body).to.deep.equal({ count: 10_002, more: false });
      const from3 = query([{ column: 'id', op: 'range', from: 3 }]);
      expect((await get(`t/count?${from3}`)).body).to.deep.equal({ count: 10_000, more: false });
    });

    it('gives the options of a composite key, narrowed by its settled parts', async () => {
      await openShop();
      const [{ id }] = (await get('items/form')).body.compositeKeys;
      const options = async (search) => (await get(`items/keys/${id}/options?${search}`)).body.options;
      expect(await options('q=sma')).to.deep.equal([{ caption: 'Small (acme, 1)', value: '["acme",1]' }]);
      expect(await options('part0=zed')).to.deep.equal([{ caption: 'Tiny (1)', value: '[1]' }]);
      expect(await options('value=["acme",2]')).to.deep.equal([
        { caption: 'Large (acme, 2)', value: '["acme",2]' },
      ]);
      expect(await options('value=["acme","x"]')).to.deep.equal([]);
      expect((await get(`items/keys/${id}/options?value=1`)).status).to.equal(400);
    });

    if (engine === mysql) {
      it('asks the other table once for a page', async () => {
        await openShop();
        const executed = async () =>
          Number((await bench.query("SHOW GLOBAL STATUS LIKE 'Com_stmt_execute'"))[0].Value);
        const statementsFor = async (limit) => {
          const before = await executed();
          await get(`items/rows?names=true&limit=${limit}`);
          return (await executed()) - before;
        };
        expect(await statementsFor(3)).to.equal(await statementsFor(1));
      });
    }
  });
}
