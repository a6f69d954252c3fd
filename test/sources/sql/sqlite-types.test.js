import { expect } from 'chai';
import { checkFields } from 'dynamic-table-form/core';
import { fromSqlTable, listTables } from 'dynamic-table-form/sql';
import { inMemory } from '../../support/sqlite.js';

const fieldsOf = async (columns) => (await fromSqlTable(inMemory(`CREATE TABLE t (${columns})`), 't')).fields;
const reasonOf = (promise) => promise.then(expect.fail, (error) => error.message);

describe('forms from SQLite tables', () => {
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

  it('locks generated and AUTOINCREMENT columns', async () => {
    const fields = await fieldsOf('id INTEGER PRIMARY KEY AUTOINCREMENT, a INT, b INT AS (a * 2)');
    expect(fields.map(({ readOnly }) => readOnly)).to.deep.equal([true, undefined, true]);
  });

  it('does not take the word AUTOINCREMENT in a default for the keyword', async () => {
    const [id] = await fieldsOf(`id INTEGER PRIMARY KEY, a TEXT DEFAULT 'AUTOINCREMENT'`);
    expect(id).not.to.have.property('readOnly');
  });

  it('follows a key that names no column, and passes over one to a missing table', async () => {
    const db = inMemory(
      'CREATE TABLE U (id INTEGER PRIMARY KEY); CREATE TABLE t (a INT REFERENCES u, b INT REFERENCES gone)',
    );
    const { fields } = await fromSqlTable(db, 't');
    expect(fields.map(({ references }) => references?.column)).to.deep.equal(['id', undefined]);
  });

  it('reads a CHECK through bracketed names and comments', async () => {
    const [field] = await fieldsOf('[a b] INT /* CHECK ([a b] > 9) */, CHECK ([A B] >= (0))');
    expect(field.min).to.equal(0);
  });

  it('keeps the stricter of two limits, also where they differ past the digits of a number', async () => {
    const [big, day] = await fieldsOf(`
      big INT CHECK (big <= 9007199254740993 AND big <= 9007199254740992),
      day DATE CHECK (day >= '2021-01-01' AND day >= '2020-01-01')`);
    expect([big.max, day.min]).to.deep.equal(['9007199254740992', '2021-01-01']);
  });

  it('names the remedy for an unknown table or dialect', async () => {
    expect(await reasonOf(fromSqlTable(inMemory(''), 'gone'))).to.match(/unknown-table.*"gone".*listTables/);
    expect(await reasonOf(listTables({ dialect: 'oracle' }))).to.match(/unknown-dialect.*"oracle".*"sqlite"/);
  });
});
