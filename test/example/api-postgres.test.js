import { expect } from 'chai';
import { checkFields, validate } from 'dynamic-table-form/core';
import { postgres, useEditor } from '../support/databases.js';
import { startEditor } from '../support/editor-server.js';
import { connect, isRealServer } from '../support/postgres.js';

/** A column's type, a stored value as SQL, and that value as the page gets it. */
const TYPES = [
  ['smallint', '-7', -7],
  ['bigint', '5', '5'],
  ['numeric(30, 10)', '12345678901234567890.012345678', '12345678901234567890.0123456780'],
  ['real', '0.1', 0.1],
  ['double precision', '0.30000000000000004', 0.30000000000000004],
  ['boolean', 'false', false],
  ['char(4)', "'ab'", 'ab  '],
  ['date', "'2024-02-29'", '2024-02-29'],
  ['time', "'23:59:59.000001'", '23:59:59.000001'],
  ['timetz', "'08:00+05:30'", '08:00:00+05:30'],
  ['interval', "'1 year 2 days 3.000004 seconds'", 'P1Y2DT3.000004S'],
  ['uuid', "'0b9e6c1e-5f0a-4c43-9d55-3f1d2a7b8c90'", '0b9e6c1e-5f0a-4c43-9d55-3f1d2a7b8c90'],
  ['json', `'{ "a":1.0,"a": 1234567890123456789 }'`, '{ "a":1.0,"a": 1234567890123456789 }'],
  ['jsonb', "'null'", 'null'],
  ['bytea', "'\\x00ff10'", 'AP8Q'],
  ['int4range', "'[1,5]'", '[1,6)'],
  ['point', "'(1,2)'", '(1,2)'],
  ['inet', "'10.0.0.1'", '10.0.0.1'],
  ['mood', "'calm'", 'calm'],
  ['known_mood', "'calm'", 'calm'],
  ['positive', '3', 3],
  [
    'text[]',
    String.raw`ARRAY['a,b', 'say "hi"', NULL, 'NULL', '', '\{}']`,
    ['a,b', 'say "hi"', null, 'NULL', '', '\\{}'],
  ],
  [
    'int[][]',
    "'{{1,2},{3,NULL}}'",
    [
      [1, 2],
      [3, null],
    ],
  ],
  ['bigint[]', "'{9007199254740993}'", ['9007199254740993']],
  ['boolean[]', "'{t,f}'", [true, false]],
  ['bytea[]', "ARRAY['\\x00ff10'::bytea]", ['AP8Q']],
  ['jsonb[]', `ARRAY['[1]'::jsonb, '"x"']`, ['[1]', '"x"']],
  ['box[]', "'{(1,1),(0,0);(2,2),(1,1)}'", ['(1,1),(0,0)', '(2,2),(1,1)']],
  ['mood[]', "'{}'", []],
  ['positive[]', "'{1}'", [1]],
];

const script = `
  CREATE TYPE mood AS ENUM ('wild', 'calm');
  CREATE DOMAIN known_mood AS mood;
  CREATE DOMAIN positive AS int CHECK (VALUE > 0);
  CREATE DOMAIN even AS int CHECK (VALUE % 2 = 0);
  CREATE TABLE kinds (id int PRIMARY KEY, ${TYPES.map(([type]) => `"${type}" ${type}`)});
  INSERT INTO kinds VALUES (1, ${TYPES.map(([, literal]) => literal)});
  INSERT INTO kinds (id) VALUES (2);
  CREATE TABLE moments (at timestamptz PRIMARY KEY, shifted int[]);
  INSERT INTO moments VALUES ('2024-03-10 09:30:00.000001+00', '[0:1]={1,2}'), ('2024-03-10 09:30:00.000002+00', NULL);
  CREATE TABLE picky (id int PRIMARY KEY, note text, span int4range, pair even, EXCLUDE USING gist (span WITH &&));
  INSERT INTO picky VALUES (1, '', '[1,5)', 2), (2, '', '[7,9)', 2);
  CREATE TABLE events (region text, note text) PARTITION BY LIST (region);
  CREATE TABLE events_north PARTITION OF events FOR VALUES IN ('north');
  CREATE TABLE events_south PARTITION OF events FOR VALUES IN ('south');
  INSERT INTO events VALUES ('north', ''), ('south', '');
  CREATE TABLE animals (id int PRIMARY KEY, name text);
  CREATE TABLE cats () INHERITS (animals);
  INSERT INTO animals VALUES (1, 'ant');
  INSERT INTO cats VALUES (1, 'cat'), (2, 'twin'), (2, 'twin');
  CREATE SCHEMA "Other.One";
  CREATE TABLE "Other.One".animals (id int PRIMARY KEY, name text, twin int REFERENCES public.picky);
  INSERT INTO "Other.One".animals VALUES (1, 'other', 1);
  CREATE TABLE sizes (weight numeric(4, 1) UNIQUE, code varchar(4) UNIQUE);
  CREATE TABLE boxes (weight numeric(6, 3) REFERENCES sizes (weight), code char(4) REFERENCES sizes (code));
  INSERT INTO sizes VALUES (2.5, 'xl');
  INSERT INTO boxes VALUES (2.5, 'xl');
  CREATE TABLE visits (n int);
  CREATE FUNCTION visit() RETURNS int LANGUAGE sql AS 'INSERT INTO visits VALUES (1) RETURNING n';
  CREATE VIEW visiting AS SELECT visit();`;

describe("the editor's routes on PostgreSQL", () => {
  const used = useEditor(postgres, () => script);
  const query = (sql) => used.database.query(sql);
  const values = Object.fromEntries(TYPES.map(([type, , value]) => [type, value]));

  async function write(method, table, index, body) {
    return used.editor.write(method, table, (await used.editor.allRows(table))[index].key, body);
  }

  it('sends each type as its field expects it', async () => {
    const { body: form } = await used.editor.request('GET', '/tables/kinds/form');
    const [row] = await used.editor.allRows('kinds');
    expect(row.values).to.deep.equal({ id: 1, ...values });
    expect(form.fields.find(({ model }) => model[0] === 'text[]').type).to.equal('array<string>');
    expect(checkFields(form)).to.deep.equal([]);
    expect(await validate(form, row.values)).to.deep.equal([]);
  });

  it('stores each type as it was sent', async () => {
    expect((await write('PATCH', 'kinds', 1, values)).status).to.equal(200);
    const [original, copy] = await query('SELECT kinds::text AS text FROM kinds ORDER BY id');
    expect(copy.text).to.equal(original.text.replace('(1,', '(2,'));
  });

  it('sorts, pages and filters by a column of any type', async () => {
    for (const [type, , value] of TYPES) {
      const rows = await used.editor.allRows('kinds', { sort: type, limit: 1 });
      expect(
        rows.map((row) => row.values.id),
        type,
      ).to.deep.equal([1, 2]);
      const found = await used.editor.allRows('kinds', { where: JSON.stringify({ id: 1, [type]: value }) });
      expect(found, type).to.have.length(1);
    }
  });

  it("tells apart keys a microsecond apart, and keeps an array's first subscript", async () => {
    await write('PATCH', 'moments', 0, { shifted: [4, 5, 6] });
    expect(await query('SELECT shifted::text FROM moments ORDER BY at')).to.deep.equal([
      { shifted: '[0:2]={4,5,6}' },
      { shifted: null },
    ]);
  });

  it('finds the column whose type, domain or exclusion refuses a value', async () => {
    for (const change of [{ span: 'wide' }, { pair: 3 }, { span: '[2,3)' }]) {
      const { status, body } = await write('PATCH', 'picky', 1, { note: 'edited', ...change });
      expect([status, Object.keys(body.errors)]).to.deep.equal([422, Object.keys(change)]);
    }
  });

  it('edits one row of a partitioned table with no key, and follows it to another partition', async () => {
    expect((await write('PATCH', 'events', 0, { region: 'west' })).body.errors).to.have.keys('region');
    const { body } = await write('PATCH', 'events', 0, { region: 'south', note: 'moved' });
    expect(await query('SELECT note FROM events_south ORDER BY note')).to.deep.equal([
      { note: '' },
      { note: 'moved' },
    ]);
    await used.editor.write('DELETE', 'events', body.key);
    expect(await query('SELECT note FROM events')).to.deep.equal([{ note: '' }]);
  });

  it("leaves alone an heir's row with the same key, and undoes a write that reaches two rows", async () => {
    await write('PATCH', 'animals', 0, { name: 'bee' });
    expect((await write('DELETE', 'animals', 2)).status).to.equal(409);
    const names = await query('SELECT name FROM animals ORDER BY name');
    expect(names.map(({ name }) => name)).to.deep.equal(['bee', 'cat', 'twin', 'twin']);
  });

  it('edits a table of another schema, and links to it', async () => {
    const [{ table }] = (await used.editor.request('GET', '/tables/picky/form')).body.referencedBy;
    await write('PATCH', table, 0, { name: 'edited' });
    expect(await query('SELECT name FROM "Other.One".animals')).to.deep.equal([{ name: 'edited' }]);
  });

  it('spells an option with the scale and the padding of the column that refers to it', async () => {
    const [row] = await used.editor.allRows('boxes');
    expect(row.values).to.deep.equal({ weight: '2.500', code: 'xl  ' });
    for (const [column, value] of Object.entries(row.values)) {
      for (const search of [{}, { value }]) {
        const path = `/tables/boxes/options/${column}?${new URLSearchParams(search)}`;
        const { options } = (await used.editor.request('GET', path)).body;
        expect(
          options.map((option) => option.value),
          path,
        ).to.deep.equal([value]);
      }
    }
  });

  it('has the database itself refuse a write with --read-only', async () => {
    const reader = await startEditor(used.database.address, '--read-only');
    const answers = [
      await reader.request('POST', '/tables/visits/rows', { body: {} }),
      await reader.request('GET', '/tables/visiting/rows'),
    ];
    await reader.stop();
    expect(answers.map(({ status }) => status)).to.deep.equal([403, 403]);
    expect(answers[1].body.message).to.include('The database says');
    expect(await query('SELECT * FROM visits')).to.deep.equal([]);
  });

  describe('when connections are lost', () => {
    const EDITORS =
      "pg_stat_activity WHERE datname = current_database() AND application_name = 'dynamic-table-form'";

    before(function () {
      if (!isRealServer) this.skip();
    });

    it('answers the next request over a new one', async () => {
      await used.editor.allRows('picky');
      expect(await query(`SELECT pg_terminate_backend(pid) FROM ${EDITORS}`)).not.to.have.length(0);
      while ((await query(`SELECT FROM ${EDITORS}`)).length > 0);
      expect(await used.editor.allRows('picky')).to.have.length(2);
    });

    it('fails the save that was under way, and accepts it when it is sent again', async () => {
      const holder = await connect(used.database.url);
      await holder.query('BEGIN; SELECT FROM picky FOR UPDATE');
      const saving = write('PATCH', 'picky', 0, { note: 'kept' });
      const endWaiting = `SELECT pg_terminate_backend(pid) FROM ${EDITORS} AND wait_event_type = 'Lock'`;
      while ((await query(endWaiting)).length === 0);
      const { status, body } = await saving;
      await holder.end();
      expect(status).to.equal(503);
      expect(body.message).to.include('was lost');
      expect((await write('PATCH', 'picky', 0, { note: 'kept' })).body.values.note).to.equal('kept');
    });
  });
});
