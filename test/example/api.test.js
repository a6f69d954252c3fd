import { once } from 'node:events';
import { get, request } from 'node:http';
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
  CREATE TABLE parts (id INTEGER PRIMARY KEY, code VARCHAR(3) UNIQUE ON CONFLICT REPLACE, size SMALLINT CHECK (size > 0),
    parent INT REFERENCES parts, label TEXT DEFAULT 'x', twice INT AS (size * 2));
  INSERT INTO parts (id, code, size, parent) VALUES (1, 'a', 2, NULL), (2, 'b', NULL, 1), (3, '5%', 1, 1), (4, 'd', NULL, 1), (5, 'e', 2, 1);`;

describe("the editor's routes on SQLite", () => {
  let file;
  let editor;

  beforeEach(async () => {
    file = createDatabase(script);
    editor = await startEditor(file);
  });
  afterEach(() => editor.stop());

  async function write(method, table, index, body) {
    return editor.write(method, table, (await editor.allRows(table))[index].key, body);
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

  it('shows text in an integer column, and keeps it through an edit of another', async () => {
    const { body } = await write('PATCH', 'exact', 1, { note: 'edited' });
    expect(body.values).to.include({ note: 'edited', n: 'not a number' });
  });

  it('refuses a body that is too large', async () => {
    const headers = { 'Content-Type': 'application/json', 'Content-Length': 17 * 2 ** 20 };
    const sent = request(`${editor.url}/api/tables/exact/rows`, { method: 'POST', headers });
    sent.flushHeaders();
    const [answer] = await once(sent, 'response');
    sent.destroy();
    expect(answer.statusCode).to.equal(413);
  });

  it('refuses another Host or Origin, and sends a strict CSP', async () => {
    const answer = (headers) =>
      new Promise((resolve) => get(editor.url, { headers }, (one) => resolve(one.resume())));
    expect((await answer({ Host: 'other.example' })).statusCode).to.equal(403);
    expect((await answer({ Origin: 'http://other.example' })).statusCode).to.equal(403);
    expect((await answer({})).headers['content-security-policy']).to.include("default-src 'self'");
  });
});
