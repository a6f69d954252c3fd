import { get } from 'node:http';
import { expect } from 'chai';
import { startEditor } from '../support/editor-server.js';
import { createDatabase, runSql } from '../support/sqlite.js';

const script = `
  CREATE TABLE exact (id INTEGER PRIMARY KEY, note TEXT, price DECIMAL(30, 2), bytes BLOB, raw JSON, doc JSON, at DATETIME, n INT);
  INSERT INTO exact (id, note) VALUES (9007199254740992, 'first');
  INSERT INTO exact VALUES (9007199254740993, 'second', 12.5, x'00ff10', '{ "n": 1234567890123456789 }',
    '{"big":1234567890123456789,"$$x":1}', '2024-03-10 09:30:00.123456', 'not a number');
  CREATE TABLE field_configs (table_name TEXT, column_name TEXT, type TEXT);
  INSERT INTO field_configs VALUES ('exact', 'doc', 'map<bigint>');
  CREATE TABLE pairs (a INT NOT NULL, b TEXT NOT NULL, note TEXT, PRIMARY KEY (a, b)) WITHOUT ROWID;
  INSERT INTO pairs VALUES (1, 'a', ''), (1, 'b', '');
  CREATE TABLE "no/key" ("a.b" TEXT);
  INSERT INTO "no/key" VALUES ('same'), ('same');
  CREATE TABLE parts (id INTEGER PRIMARY KEY, code VARCHAR(3) UNIQUE ON CONFLICT REPLACE, size SMALLINT CHECK (size > 0),
    parent INT REFERENCES parts, label TEXT DEFAULT 'x', twice INT AS (size * 2));
  INSERT INTO parts (id, code, size, parent) VALUES (1, 'a', 2, NULL), (2, 'b', NULL, 1), (3, '5%', 1, 1), (4, 'd', NULL, 1), (5, 'e', 2, 1);
  CREATE VIEW codes AS SELECT code FROM parts ORDER BY id;`;

describe("the editor's routes", () => {
  let file;
  let editor;

  beforeEach(async () => {
    file = createDatabase(script);
    editor = await startEditor(file);
  });
  afterEach(() => editor.stop());

  async function write(method, table, index, body) {
    const path = `/tables/${encodeURIComponent(table)}/rows/${(await editor.allRows(table))[index].key}`;
    return editor.request(method, path, { body, etag: (await editor.request('GET', path)).etag });
  }

  it('sends big integers, decimals, blobs and JSON text exactly', async () => {
    expect((await editor.allRows('exact'))[1].values).to.include({
      id: '9007199254740993',
      price: '12.50',
      bytes: 'AP8Q',
      raw: '{ "n": 1234567890123456789 }',
      at: '2024-03-10 09:30:00.123456',
    });
  });

  it('changes one column of one row, and leaves every other cell as it was', async () => {
    const [first, second] = runSql(file, 'SELECT * FROM exact');
    expect((await write('PATCH', 'exact', 1, { note: 'edited' })).status).to.equal(200);
    expect(runSql(file, 'SELECT * FROM exact')).to.deep.equal([first, { ...second, note: 'edited' }]);
  });

  it('writes big integers, blobs and times exactly', async () => {
    await write('PATCH', 'exact', 0, {
      n: '9223372036854775807',
      bytes: 'AP8Q',
      at: '2024-01-02T03:04:05.000006',
    });
    expect(runSql(file, 'SELECT n, hex(bytes) AS bytes, at FROM exact')[0]).to.deep.equal({
      n: 9223372036854775807n,
      bytes: '00FF10',
      at: '2024-01-02 03:04:05.000006',
    });
  });

  it('keeps a long number in a JSON column when its neighbour is edited', async () => {
    const { doc } = (await editor.allRows('exact'))[1].values;
    await write('PATCH', 'exact', 1, { doc: { ...doc, $$x: 2 } });
    expect(runSql(file, 'SELECT doc FROM exact')[1].doc).to.equal('{"big":1234567890123456789,"$$x":2}');
  });

  it('refuses a number that the database would round', async () => {
    const { status, body } = await write('PATCH', 'exact', 0, { price: '12345678901234567.89' });
    expect(status).to.equal(422);
    expect(body.errors.price[0]).to.include('round');
  });

  it('tells rows apart by a composite key, or with no key at all', async () => {
    await write('DELETE', 'pairs', 1);
    await write('PATCH', 'no/key', 1, { 'a.b': 'other' });
    expect(runSql(file, 'SELECT b FROM pairs')).to.deep.equal([{ b: 'a' }]);
    expect(runSql(file, 'SELECT "a.b" AS v FROM "no/key"')).to.deep.equal([{ v: 'same' }, { v: 'other' }]);
  });

  it('answers with the new key when the key is edited', async () => {
    const { body } = await write('PATCH', 'pairs', 0, { b: 'z', note: 'moved' });
    const { values } = (await editor.request('GET', `/tables/pairs/rows/${body.key}`)).body;
    expect(values).to.deep.equal({ a: 1, b: 'z', note: 'moved' });
  });

  it('inserts a default, NULL and empty text as three different things', async () => {
    const labels = [];
    for (const body of [{}, { label: null }, { label: '' }]) {
      labels.push((await editor.request('POST', '/tables/parts/rows', { body })).body.values.label);
    }
    expect(labels).to.deep.equal(['x', null, '']);
  });

  it('needs If-Match, and answers a stale one with the current row', async () => {
    const path = '/tables/parts/rows/2';
    const { etag } = await editor.request('GET', path);
    runSql(file, "UPDATE parts SET label = 'theirs' WHERE id = 2");
    expect((await editor.request('PATCH', path, { body: { label: 'mine' } })).status).to.equal(428);
    expect((await editor.request('DELETE', path, { etag })).status).to.equal(412);
    const { status, body } = await editor.request('PATCH', path, { body: { label: 'mine' }, etag });
    expect([status, body.values.label]).to.deep.equal([412, 'theirs']);
  });

  it('puts each refusal on its column, and writes nothing', async () => {
    const before = runSql(file, 'SELECT * FROM parts');
    for (const change of [
      { code: 'a' },
      { code: 'long' },
      { size: 0 },
      { parent: 99 },
      { twice: 1 },
      { gone: 1 },
    ]) {
      const { status, body } = await write('PATCH', 'parts', 1, { label: 'edited', ...change });
      expect([status, Object.keys(body.errors)]).to.deep.equal([422, Object.keys(change)]);
    }
    expect((await write('DELETE', 'parts', 0)).body.message).to.equal('Other rows refer to this one.');
    expect(runSql(file, 'SELECT * FROM parts')).to.deep.equal(before);
  });

  it('pages through a sorted column with ties and NULLs, and searches literally', async () => {
    const ids = async (query) =>
      (await editor.allRows('parts', { limit: 1, ...query })).map((row) => row.values.id);
    expect(await ids({ sort: 'size' })).to.deep.equal([2, 4, 3, 1, 5]);
    expect(await ids({ sort: '-size' })).to.deep.equal([1, 5, 3, 2, 4]);
    expect(await ids({ q: '%' })).to.deep.equal([3]);
  });

  it('shows a view, and does not write to it', async () => {
    expect(await editor.allRows('codes', { limit: 2 })).to.have.length(5);
    expect((await write('PATCH', 'codes', 0, { code: 'z' })).status).to.equal(403);
  });

  it('answers bad addresses and bodies with a reason', async () => {
    for (const [status, method, path, body] of [
      [404, 'GET', '/tables/gone/form'],
      [404, 'GET', '/tables/parts/rows/nonsense'],
      [400, 'GET', '/tables/parts/rows?sort=gone'],
      [400, 'GET', '/tables/parts/rows?limit=-1'],
      [400, 'GET', '/tables/parts/rows?after=nonsense'],
      [400, 'POST', '/tables/parts/rows', []],
    ]) {
      const answer = await editor.request(method, path, { body });
      expect([answer.status, typeof answer.body.message], path).to.deep.equal([status, 'string']);
    }
  });

  it('refuses another Host or Origin, and sends a strict CSP', async () => {
    const answer = (headers) =>
      new Promise((resolve) => get(editor.url, { headers }, (one) => resolve(one.resume())));
    expect((await answer({ Host: 'other.example' })).statusCode).to.equal(403);
    expect((await answer({ Origin: 'http://other.example' })).statusCode).to.equal(403);
    expect((await answer({})).headers['content-security-policy']).to.include("default-src 'self'");
  });
});
