import { expect } from 'chai';
import { mysql, postgres, sqlite, useEditor } from '../support/databases.js';
import { startEditor } from '../support/editor-server.js';
import { isRealServer } from '../support/postgres.js';

const ODD = 'odd "name"/{50%}';
const SPACED_JSON = '{ "n": 1234567890123456789 }';

// No two tests write to the same rows.
const script = ({
  identity,
  blob,
  bytes,
  doc = SPACED_JSON,
  timestamp = 'timestamp',
  deferred = 'DEFERRABLE INITIALLY DEFERRED',
  oneMail = '(lower(mail))',
  rowKey = '',
}) => `
  CREATE TABLE pairs (a int NOT NULL, b varchar(9) NOT NULL, note text, PRIMARY KEY (a, b));
  INSERT INTO pairs VALUES (1, 'a', ''), (1, 'b', ''), (1, 'c', ''), (2, 'a', ''), (3, 'a', '');
  CREATE TABLE pair_notes (${rowKey} x int, y varchar(9), FOREIGN KEY (x, y) REFERENCES pairs (a, b));
  INSERT INTO pair_notes (x, y) VALUES (3, 'a');
  CREATE TABLE big (id bigint PRIMARY KEY NOT NULL, name text);
  INSERT INTO big VALUES (9007199254740992, 'first'), (9007199254740993, 'second');
  CREATE TABLE exact (id integer PRIMARY KEY, note text, bytes ${blob}, doc json, at ${timestamp});
  INSERT INTO exact VALUES (1, '', ${bytes}, '${doc}', '2024-03-10 09:30:00.123456');
  CREATE TABLE made (id ${identity}, label varchar(9) DEFAULT 'x', size smallint NOT NULL DEFAULT 2,
    twice int GENERATED ALWAYS AS (size * 2) STORED);
  CREATE TABLE notes (id integer PRIMARY KEY, body text);
  INSERT INTO notes VALUES (1, ''), (2, '');
  CREATE TABLE parts (id integer PRIMARY KEY, code varchar(9) UNIQUE, mail varchar(9), low smallint, high smallint,
    parent int, later int, kind varchar(9) NOT NULL DEFAULT 'k', CONSTRAINT in_order CHECK (low <= high),
    FOREIGN KEY (parent) REFERENCES parts (id), FOREIGN KEY (later) REFERENCES parts (id) ${deferred});
  CREATE UNIQUE INDEX one_mail ON parts ${oneMail};
  INSERT INTO parts (id, code, mail, low, high, parent) VALUES (1, 'a', 'a@x', 2, 9, NULL),
    (2, 'b', NULL, NULL, 9, 1), (3, '5%', NULL, 1, 9, 1), (4, 'd', NULL, NULL, 9, 3), (5, 'E', NULL, 2, 9, 1);
  CREATE VIEW codes AS SELECT code FROM parts ORDER BY id;
  CREATE TABLE people (id integer PRIMARY KEY, name text NOT NULL);
  INSERT INTO people WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 1010)
    SELECT i, 'Person ' || i FROM n;
  CREATE TABLE "odd ""name""/{50%}" ("a.b" text, "__proto__" text, "who?" ${rowKey ? 'int' : 'bigint'}, big bigint,
    FOREIGN KEY ("who?") REFERENCES people (id), FOREIGN KEY (big) REFERENCES big (id));
  INSERT INTO "odd ""name""/{50%}" VALUES ('same', 'p', 1009, 9007199254740993), ('same', 'p', 1009, 9007199254740993);
  CREATE TABLE styled (id integer PRIMARY KEY, title varchar(3), tags json DEFAULT ('["new"]'), owner int,
    FOREIGN KEY (owner) REFERENCES people (id));
  CREATE TABLE field_configs (table_name text, column_name text, type text, required boolean, settings text);
  INSERT INTO field_configs VALUES ('styled', 'title', NULL, true, '{"max_length":2}'),
    ('styled', 'tags', 'array<string>', true, NULL), ('styled', 'owner', 'radio', NULL, '{"options":[1,2]}');`;

const engines = [
  {
    ...sqlite,
    identity: 'INTEGER PRIMARY KEY AUTOINCREMENT',
    blob: 'BLOB',
    bytes: "x'00ff10'",
    byLow: { ascending: [2, 4, 3, 1, 5], descending: [1, 5, 3, 2, 4] },
  },
  {
    ...postgres,
    identity: 'int GENERATED ALWAYS AS IDENTITY PRIMARY KEY',
    blob: 'bytea',
    bytes: "'\\x00ff10'",
    byLow: { ascending: [3, 1, 5, 2, 4], descending: [2, 4, 1, 5, 3] },
  },
  {
    ...mysql,
    identity: 'int AUTO_INCREMENT PRIMARY KEY',
    blob: 'blob',
    bytes: "x'00ff10'",
    timestamp: 'datetime(6)',
    deferred: '',
    // Its usual collation ignores case.
    oneMail: '(mail)',
    // A table with no key is read-only.
    rowKey: 'id int AUTO_INCREMENT PRIMARY KEY,',
    text: 'char',
    // As MySQL spaces any JSON.
    doc: '{"n": 1234567890123456789}',
    byLow: { ascending: [2, 4, 3, 1, 5], descending: [1, 5, 3, 2, 4] },
  },
];

for (const engine of engines) {
  describe(`database rows on ${engine.name}`, () => {
    const used = useEditor(engine, () => script(engine));
    const isMysql = engine.name === mysql.name;
    const query = (sql) => used.database.query(sql.replaceAll('AS text)', `AS ${engine.text ?? 'text'})`));
    const get = async (path) => (await used.editor.request('GET', path.replace(/^\/api/, ''))).body;
    const post = (table, body) => used.editor.request('POST', `/tables/${table}/rows`, { body });
    const formOf = (table) => get(`/tables/${encodeURIComponent(table)}/form`);
    const fieldOf = async (table, column) =>
      (await formOf(table)).fields.find(({ model }) => model[0] === column);
    const partIds = async (search) =>
      (await used.editor.allRows('parts', { limit: 1, ...search })).map((row) => row.values.id);

    async function write(method, table, where, body) {
      const rows = await used.editor.allRows(table, { where: JSON.stringify(where) });
      return used.editor.write(method, table, rows.at(-1).key, body);
    }

    describe('writing', () => {
      it('edits or deletes exactly one row of those that share half a key', async () => {
        await write('PATCH', 'pairs', { a: 1, b: 'b' }, { note: 'edited' });
        await write('DELETE', 'pairs', { a: 1, b: 'c' });
        expect(await query('SELECT b, note FROM pairs WHERE a = 1 ORDER BY b')).to.deep.equal([
          { b: 'a', note: '' },
          { b: 'b', note: 'edited' },
        ]);
      });

      it('tells apart ids that are one and the same JavaScript number', async () => {
        const { body } = await write('PATCH', 'big', { id: '9007199254740993' }, { name: 'edited' });
        expect(body.values.id).to.equal('9007199254740993');
        expect(await query('SELECT name FROM big ORDER BY id')).to.deep.equal([
          { name: 'first' },
          { name: 'edited' },
        ]);
      });

      it('saves a changed key with another column, and answers with the new key', async () => {
        const { body } = await write('PATCH', 'pairs', { a: 2 }, { b: 'z', note: 'moved' });
        expect((await get(`/tables/pairs/rows/${body.key}`)).values).to.deep.equal({
          a: 2,
          b: 'z',
          note: 'moved',
        });
        expect(await query('SELECT b FROM pairs WHERE a = 2')).to.deep.equal([{ b: 'z' }]);
      });

      it('edits one of two equal rows in a table with no key and odd names', async function () {
        if (isMysql) this.skip();
        const { status } = await write('PATCH', ODD, {}, { 'a.b': 'other', ['__proto__']: 'q' });
        expect(status).to.equal(200);
        expect(
          await query('SELECT "a.b" || "__proto__" AS v FROM "odd ""name""/{50%}" ORDER BY 1'),
        ).to.deep.equal([{ v: 'otherq' }, { v: 'samep' }]);
      });

      it('inserts a default, NULL and empty text as three different things', async () => {
        const labels = [];
        for (const body of [{}, { label: null }, { label: '' }])
          labels.push((await post('made', body)).body.values.label);
        expect(labels).to.deep.equal(['x', null, '']);
      });

      it('leaves generated and identity columns to the database', async () => {
        expect((await post('made', { size: 4 })).body.values.twice).to.equal(8);
        // AUTO_INCREMENT takes a given number, as a serial column does.
        for (const column of isMysql ? ['twice'] : ['id', 'twice']) {
          expect((await fieldOf('made', column)).readOnly, column).to.equal(true);
          expect((await post('made', { [column]: 99 })).body.errors).to.have.keys(column);
        }
      });

      it('keeps bytes, JSON text and microseconds when another column is edited', async () => {
        const read = () => query('SELECT bytes, CAST(doc AS text) AS doc, CAST(at AS text) AS at FROM exact');
        const before = await read();
        const { body } = await write('PATCH', 'exact', { id: 1 }, { note: 'edited' });
        expect(body.values).to.deep.equal({
          id: 1,
          note: 'edited',
          bytes: 'AP8Q',
          doc: engine.doc ?? SPACED_JSON,
          at: '2024-03-10 09:30:00.123456',
        });
        expect(await read()).to.deep.equal(before);
      });

      it('shows a view, and does not write to it', async () => {
        expect(await used.editor.allRows('codes', { limit: 2 })).to.have.length(5);
        expect((await write('PATCH', 'codes', { code: 'a' }, { code: 'z' })).status).to.equal(403);
      });
    });

    describe('two people', () => {
      it('answers the second save with the row as the first left it', async () => {
        const path = '/tables/notes/rows/1';
        const { etag } = await used.editor.request('GET', path);
        const save = (body, tag) => used.editor.request('PATCH', path, { body: { body }, etag: tag });
        expect((await save('theirs', etag)).status).to.equal(200);
        const conflict = await save('mine', etag);
        expect([conflict.status, conflict.body.values.body]).to.deep.equal([412, 'theirs']);
        expect((await used.editor.request('DELETE', path, { etag })).status).to.equal(412);
        expect((await save('mine')).status).to.equal(428);
        expect((await save('mine', conflict.etag)).body.values.body).to.equal('mine');
      });

      it('lets exactly one of many saves through, across two servers', async function () {
        if (engine.name === postgres.name && !isRealServer) this.skip();
        const other = await startEditor(used.database.address);
        const path = '/tables/notes/rows/2';
        const { etag } = await other.request('GET', path);
        const answers = await Promise.all(
          [other, used.editor, other, used.editor, other, used.editor].map((editor, index) =>
            editor.request('PATCH', path, { body: { body: `save ${index}` }, etag }),
          ),
        ).finally(other.stop);
        expect(answers.map(({ status }) => status).sort()).to.deep.equal([200, 412, 412, 412, 412, 412]);
        const winner = answers.findIndex(({ status }) => status === 200);
        expect(await query('SELECT body FROM notes WHERE id = 2')).to.deep.equal([
          { body: `save ${winner}` },
        ]);
      });
    });

    describe('violations', () => {
      for (const [rule, change, message] of [
        ['a unique column', { code: 'a' }, /Another row/],
        ['a unique index on an expression', { mail: 'A@X' }, /Another row/],
        ['a named check', { low: 10 }, /low <= high/],
        ['NOT NULL', { kind: null }, /required/],
        ['a foreign key', { parent: 99 }, /does not exist/],
        ['a deferred foreign key', { later: 99 }, /does not exist/],
        ['a key that other rows refer to', { id: 30 }, /Other rows refer/],
      ]) {
        it(`puts the message for ${rule} on its column, and writes nothing`, async () => {
          const before = await query('SELECT * FROM parts ORDER BY id');
          const { status, body } = await write('PATCH', 'parts', { id: 3 }, { kind: 'edited', ...change });
          expect([status, Object.keys(body.errors)]).to.deep.equal([422, Object.keys(change)]);
          expect(Object.values(body.errors)[0][0]).to.match(message);
          expect(await query('SELECT * FROM parts ORDER BY id')).to.deep.equal(before);
        });
      }

      it('marks every edited column of a composite foreign key', async () => {
        expect((await post('pair_notes', { x: 3, y: 'gone' })).body.errors).to.have.keys('x', 'y');
      });

      it('does not delete a row that others refer to', async () => {
        const { status, body } = await write('DELETE', 'parts', { id: 1 });
        expect([status, body.message]).to.deep.equal([422, 'Other rows refer to this one.']);
      });
    });

    describe('lists', () => {
      it('pages through a sorted column with ties and NULLs', async () => {
        expect(await partIds({ sort: 'low' })).to.deep.equal(engine.byLow.ascending);
        expect(await partIds({ sort: '-low' })).to.deep.equal(engine.byLow.descending);
        expect(await partIds({ sort: '-low', limit: 3 })).to.deep.equal(engine.byLow.descending);
      });

      it('searches literally and in any case', async () => {
        expect(await partIds({ q: '%' })).to.deep.equal([3]);
        expect(await partIds({ q: 'e' })).to.deep.equal([5]);
      });

      it('filters by equality, along with a sort', async () => {
        expect(await partIds({ where: '{"parent":1}', sort: '-id' })).to.deep.equal([5, 3, 2]);
        expect(await partIds({ where: '{"parent":1,"low":null}' })).to.deep.equal([2]);
      });

      it('answers bad addresses and bodies with a reason', async () => {
        for (const [status, path] of [
          [404, '/tables/gone/form'],
          [404, '/tables/parts/rows/nonsense'],
          [404, '/tables/parts/rows/tYWJj'],
          [404, '/tables/parts/options/code'],
          [400, '/tables/parts/rows?sort=gone'],
          [400, '/tables/parts/rows?limit=-1'],
          [400, '/tables/parts/rows?after=nonsense'],
          [400, '/tables/parts/rows?where=[]'],
          [400, '/tables/parts/rows?where={"gone":1}'],
        ]) {
          const answer = await used.editor.request('GET', path);
          expect([answer.status, typeof answer.body.message], path).to.deep.equal([status, 'string']);
        }
        expect((await post('parts', [])).status).to.equal(400);
      });
    });

    describe('foreign keys', () => {
      it("names a table's key, and the keys that refer to it", async () => {
        expect(await formOf('pairs')).to.deep.include({
          keyColumns: ['a', 'b'],
          referencedBy: [{ table: 'pair_notes', columns: { x: 'a', y: 'b' } }],
        });
        expect(await formOf(ODD)).to.deep.include({ keyColumns: [], referencedBy: [] });
      });

      it('pages through the options of a look-up, and searches them by word', async () => {
        const { url } = (await fieldOf(ODD, 'who?')).optionsFrom;
        const captions = [];
        for (let page = { next: '' }; page.next !== null;) {
          page = await get(`${url}?after=${page.next}`);
          captions.push(...page.options.map(({ caption }) => caption));
        }
        expect(captions).to.deep.equal(Array.from({ length: 1010 }, (_, index) => `Person ${index + 1}`));
        expect((await get(`${url}?q=119+person`)).options.map(({ caption }) => caption)).to.deep.equal([
          'Person 119',
        ]);
      });

      it('spells an option as the row spells its value', async () => {
        const [{ values }] = await used.editor.allRows(ODD);
        for (const column of ['who?', 'big']) {
          const { url } = (await fieldOf(ODD, column)).optionsFrom;
          for (const search of ['value', 'q']) {
            const { options } = await get(`${url}?${search}=${values[column]}`);
            expect(options.map(({ value }) => value)).to.deep.equal([values[column]]);
          }
          expect(await get(`${url}?value=nobody`)).to.deep.equal({ options: [], next: null });
        }
      });
    });

    describe('stored configs', () => {
      it('overrides a generated rule, and holds a save to it', async () => {
        expect((await post('styled', { id: 1, title: 'abc' })).body.errors).to.have.keys('title');
        expect((await post('styled', { id: 1 })).body.errors).to.have.keys('title');
      });

      it('replaces a look-up with fixed options', async () => {
        expect(await fieldOf('styled', 'owner'))
          .to.deep.include({ type: 'radio', options: [1, 2] })
          .and.not.have.property('optionsFrom');
      });

      it('edits JSON piece by piece, and lets a required column take its default', async () => {
        expect((await fieldOf('styled', 'tags')).default).to.deep.equal(['new']);
        expect((await post('styled', { id: 2, title: 'ab' })).body.values.tags).to.deep.equal(['new']);
        await write('PATCH', 'styled', { id: 2 }, { tags: ['a', 'b'] });
        expect(await query("SELECT replace(CAST(tags AS text), ' ', '') AS tags FROM styled")).to.deep.equal([
          { tags: '["a","b"]' },
        ]);
      });
    });
  });
}
