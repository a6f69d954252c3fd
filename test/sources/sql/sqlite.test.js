import { expect } from 'chai';
import { checkFields } from 'dynamic-table-form/core';
import { fromSqlTable, listTables } from 'dynamic-table-form/sql';
import { inMemory } from '../../support/sqlite.js';

const fieldsOf = async (columns) => (await fromSqlTable(inMemory(`CREATE TABLE t (${columns})`), 't')).fields;
const reasonOf = (promise) => promise.then(expect.fail, (error) => error.message);

describe('forms from SQLite tables', () => {
  it("lists tables and views by name, without SQLite's own", async () => {
    const db = inMemory(`
      CREATE TABLE b (id INTEGER PRIMARY KEY AUTOINCREMENT);
      CREATE TABLE sqlitex (id);
      CREATE VIEW a AS SELECT * FROM b;`);
    expect(await listTables(db)).to.deep.equal([
      { name: 'a', kind: 'view' },
      { name: 'b', kind: 'table' },
      { name: 'sqlitex', kind: 'table' },
    ]);
  });

  for (const [declared, expected] of Object.entries({
    INTEGER: { type: 'bigint' },
    'UNSIGNED BIG INT': { type: 'bigint' },
    smallint: { type: 'integer' },
    'NVARCHAR(40)': { type: 'string', maxLength: 40 },
    TEXT: { type: 'string' },
    CLOB: { type: 'text' },
    'DECIMAL( 10, 2 )': { type: 'decimal', precision: 10, scale: 2 },
    NUMERIC: { type: 'decimal' },
    'DOUBLE PRECISION': { type: 'number' },
    BOOLEAN: { type: 'boolean' },
    DATE: { type: 'date' },
    TIME: { type: 'time' },
    TIMESTAMP: { type: 'datetime' },
    JSON: { type: 'json', asText: true },
    BLOB: { type: 'binary' },
    POINT: { type: 'string' },
    '': { type: 'any' },
  })) {
    it(`gives a column of type "${declared}" a sound ${expected.type} field`, async () => {
      const fields = await fieldsOf(`c ${declared}`);
      expect(fields).to.deep.equal([{ model: ['c'], nullable: true, ...expected }]);
      expect(checkFields(fields)).to.deep.equal([]);
    });
  }

  it('requires a NOT NULL column only if the database has no value for it', async () => {
    const fields = await fieldsOf(`id INTEGER PRIMARY KEY, a TEXT NOT NULL, b TEXT NOT NULL DEFAULT 'x'`);
    expect(fields.map(({ required }) => required)).to.deep.equal([undefined, 'present', undefined]);
  });

  it('locks generated and AUTOINCREMENT columns', async () => {
    const fields = await fieldsOf('id INTEGER PRIMARY KEY AUTOINCREMENT, a INT, b INT AS (a * 2)');
    expect(fields.map(({ readOnly }) => readOnly)).to.deep.equal([true, undefined, true]);
  });

  it('does not take the word AUTOINCREMENT in a default for the keyword', async () => {
    const [id] = await fieldsOf(`id INTEGER PRIMARY KEY, a TEXT DEFAULT 'AUTOINCREMENT'`);
    expect(id).not.to.have.property('readOnly');
  });

  it('locks every column of a view', async () => {
    const db = inMemory('CREATE TABLE t (a TEXT NOT NULL); CREATE VIEW v AS SELECT a FROM t');
    expect((await fromSqlTable(db, 'v')).fields[0]).to.include({ readOnly: true });
  });

  it('keeps names that need quoting as they are', async () => {
    const db = inMemory('CREATE TABLE "it\'s ""odd""" ("a.b" TEXT, " c[0] " TEXT)');
    const { fields } = await fromSqlTable(db, 'it\'s "odd"');
    expect(fields.map(({ model }) => model)).to.deep.equal([['a.b'], [' c[0] ']]);
  });

  it('names the remedy for an unknown table or dialect', async () => {
    expect(await reasonOf(fromSqlTable(inMemory(''), 'gone'))).to.match(/unknown-table.*"gone".*listTables/);
    expect(await reasonOf(listTables({ dialect: 'oracle' }))).to.match(/unknown-dialect.*"oracle".*"sqlite"/);
  });
});
