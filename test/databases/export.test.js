import { once } from 'node:events';
import { get as httpGet } from 'node:http';
import { expect } from 'chai';
import { proxyToDatabase } from '../support/lossy-proxies.js';
import { startEditor } from '../support/editor-server.js';
import { counting } from '../support/shop.js';
import { mysql, postgres, sqlite, useWorkbench } from './workbench.js';

/** Text, and its field in a CSV file. */
const TEXTS = [
  ['', '""'],
  ['a,"b"\nc', '"a,""b""\nc"'],
  ['=1+1', "'=1+1"],
  ['+44 20', "'+44 20"],
  ['@sum', "'@sum"],
  ['-2+3', "'-2+3"],
  [' =1', "' =1"],
  ['\t=1', `"'\t=1"`],
  ['a;=1', '"a;=1"'],
  ["'=1", "''=1"],
  ["'tis", "'tis"],
  ['-5', '-5'],
  ['né 😀', 'né 😀'],
];

for (const engine of [sqlite, postgres, mysql]) {
  describe(`an export on ${engine.name}`, () => {
    const bench = useWorkbench(engine);
    const { run } = bench;
    const urlOf = (search, editor = bench.editor) =>
      `${editor.url}/api/tables/t/export?${new URLSearchParams(search)}`;
    const download = async (search) => String(Buffer.from(await (await fetch(urlOf(search))).arrayBuffer()));
    const fillLarge = () =>
      run(`CREATE TABLE t (id integer PRIMARY KEY, body text);
        INSERT INTO t ${counting(8000)} SELECT i, '${'x'.repeat(4000)}' FROM n`);
    /** Starts a download, and takes none of it. */
    const startDownload = async (editor) => (await once(httpGet(urlOf({}, editor)), 'response'))[0];

    it('has exact values, in JSON and in CSV', async () => {
      const [blob, bytes] = engine === postgres ? ['bytea', "'\\x00ff10'"] : ['blob', "x'00ff10'"];
      await run(`CREATE TABLE t (id integer PRIMARY KEY, big bigint, price numeric(8, 2), f double precision,
          at ${engine === mysql ? 'datetime(6)' : 'timestamp'}, ok boolean, bytes ${blob}, "=doc" json);
        INSERT INTO t VALUES (-1, -9007199254740993, -12.5, -1e-7, '2024-03-10 09:30:00.000001', true, ${bytes},
          '[1234567890123456789]');
        INSERT INTO t (id) VALUES (2)`);
      const [full, empty] = JSON.parse(await download({ format: 'json' }));
      expect(full).to.deep.equal({
        id: -1,
        big: '-9007199254740993',
        price: '-12.50',
        f: -1e-7,
        at: '2024-03-10 09:30:00.000001',
        ok: true,
        bytes: 'AP8Q',
        '=doc': '[1234567890123456789]',
      });
      expect(Object.values(empty)).to.deep.equal([2, ...Array(7).fill(null)]);
      expect((await download({})).split('\r\n')).to.deep.equal([
        "\uFEFFid,big,price,f,at,ok,bytes,'=doc",
        '-1,-9007199254740993,-12.50,-1e-7,2024-03-10 09:30:00.000001,true,AP8Q,[1234567890123456789]',
        '2,,,,,,,',
        '',
      ]);
    });

    it('keeps as text what a spreadsheet would run', async () => {
      const values = TEXTS.map(([text], id) => `(${id}, '${text.replaceAll("'", "''")}')`);
      await run(`CREATE TABLE t (id integer PRIMARY KEY, c text); INSERT INTO t VALUES ${values}`);
      expect((await download({})).split('\r\n').slice(1, -1)).to.deep.equal(
        TEXTS.map(([, field], id) => `${id},${field}`),
      );
      expect(JSON.parse(await download({ format: 'json' })).map(({ c }) => c)).to.deep.equal(
        TEXTS.map(([text]) => text),
      );
    });

    it("has the list's rows, order and columns, however many", async () => {
      await run(
        `CREATE TABLE t (id integer, n integer); INSERT INTO t ${counting(3000)} SELECT i, i % 2 FROM n`,
      );
      const filter = JSON.stringify([{ column: 'n', op: 'equals', value: 1 }]);
      const rows = JSON.parse(await download({ format: 'json', filter, sort: '-id', columns: '["id"]' }));
      expect(rows).to.deep.equal(Array.from({ length: 1500 }, (_, index) => ({ id: 2999 - 2 * index })));
      expect(JSON.parse(await download({ format: 'json', q: 'nothing' }))).to.deep.equal([]);
      for (const search of [
        { format: 'xml' },
        { columns: '["gone"]' },
        { columns: '[]' },
        { sort: 'gone' },
      ]) {
        expect((await fetch(urlOf(search))).status).to.equal(400);
      }
    });

    it('shows one moment, and keeps nobody waiting while it is slow or given up', async () => {
      await fillLarge();
      const slow = await startDownload();
      expect((await bench.editor.write('DELETE', 't', '8000')).status).to.equal(204);
      const text = (await slow.toArray()).join('');
      expect(text.split('\r\n').at(-2)).to.match(/^8000,x/);
      // More of them than there are connections.
      for (let count = 0; count < 11; count += 1) (await startDownload()).destroy();
      for (let count = 0; count < 11; count += 1) await fetch(urlOf({}), { method: 'HEAD' });
      expect((await bench.get('t/rows/1')).status).to.equal(200);
      expect(bench.editor.complaints).to.deep.equal([]);
    });

    if (engine !== sqlite) {
      it('breaks off the download when the database is lost, so that no file looks whole', async () => {
        await fillLarge();
        const proxy = await proxyToDatabase(bench.database.address);
        const editor = await startEditor(proxy.url);
        try {
          const answer = await startDownload(editor);
          proxy.close();
          expect(
            await answer.toArray().then(
              () => 'whole',
              ({ code }) => code,
            ),
          ).to.equal('ECONNRESET');
          expect((await editor.request('GET', '/tables')).status).to.equal(503);
        } finally {
          await editor.stop();
        }
      });
    }
  });
}
