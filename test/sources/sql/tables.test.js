import { expect } from 'chai';
import { checkFields, validate } from 'dynamic-table-form/core';
import { fromSqlTable, listTables } from 'dynamic-table-form/sql';
import { createPostgres } from '../../support/postgres.js';
import { inMemory } from '../../support/sqlite.js';

const SHARED = `
  CREATE TABLE people (id INTEGER PRIMARY KEY, password TEXT, first_name TEXT, last_name TEXT);
  CREATE TABLE accounts (id BIGINT PRIMARY KEY, pwd TEXT NOT NULL, api_key TEXT NOT NULL, town TEXT);
  INSERT INTO accounts VALUES (1, 'x', 'y', 'Oslo');
  INSERT INTO people VALUES (1, 'x', 'Ada', 'Lovelace');
  CREATE TABLE pairs (a INTEGER, b TEXT, PRIMARY KEY (a, b));
  CREATE TABLE links (person INTEGER NOT NULL REFERENCES people (id), account INTEGER REFERENCES accounts (id), a INTEGER, b TEXT, FOREIGN KEY (a, b) REFERENCES pairs (a, b));
  CREATE TABLE basics (
    name VARCHAR(5) NOT NULL, price NUMERIC(6, 2) DEFAULT 1.50, note TEXT NOT NULL DEFAULT 'it''s', low SMALLINT DEFAULT -1,
    active BOOLEAN DEFAULT TRUE, seen TIMESTAMP DEFAULT CURRENT_TIMESTAMP, twice SMALLINT GENERATED ALWAYS AS (low * 2) STORED);
  CREATE TABLE checked (
    size VARCHAR(9) CHECK (size IN ('S', 'M, L')), level SMALLINT CHECK (level = 1 OR level = 2), age SMALLINT CHECK (age BETWEEN -1 AND 140),
    qty SMALLINT CHECK (0 < qty), price NUMERIC CHECK (price IS NULL OR (price > 0 AND price < 10)), code TEXT CHECK (length(code) = 2),
    length SMALLINT CHECK (length <= 9), day DATE CHECK (day >= '2020-01-01'),
    x SMALLINT CHECK (x > 5 OR x < 0), y SMALLINT CHECK (NOT y > 5), z SMALLINT CHECK (z + 1 > 5), CHECK (x IS NULL OR z > 50), CHECK (y < z));
  CREATE VIEW names AS SELECT name FROM basics;
  CREATE TABLE "it's ""odd""" ("a.b" TEXT, " c[0] " TEXT);`;

const POSTGRES_ONLY = `
  CREATE TYPE mood AS ENUM ('sad', 'glad');
  CREATE DOMAIN year AS INTEGER NOT NULL CHECK (VALUE >= 1901 AND VALUE <= 2155);
  CREATE SCHEMA "other side";
  CREATE TABLE "other side".people (
    id BIGINT GENERATED ALWAYS AS IDENTITY, mood mood, moods mood[], year year, tags VARCHAR(3)[], grid INTEGER[][], uuid UUID, span INTERVAL,
    at TIMESTAMPTZ, clock TIMETZ, doc JSONB, bytes BYTEA, during INT4RANGE, spot POINT, counter SERIAL);
  COMMENT ON COLUMN "other side".people.mood IS 'How they feel';
  CREATE TABLE parted (n INTEGER) PARTITION BY RANGE (n);
  CREATE TABLE parted_1 PARTITION OF parted FOR VALUES FROM (0) TO (10);`;

const databases = {
  sqlite: async () => inMemory(SHARED),
  postgres: async () => ({ dialect: 'postgres', ...(await createPostgres(SHARED + POSTGRES_ONLY)) }),
};

for (const [dialect, create] of Object.entries(databases)) {
  describe(`forms from ${dialect} tables`, () => {
    let db;
    before(async function () {
      this.timeout(120_000);
      db = await create();
    });
    after(() => db.drop?.());

    async function fieldsOf(table, options) {
      const { fields } = await fromSqlTable(db, table, options);
      expect(checkFields(fields)).to.deep.equal([]);
      expect(JSON.parse(JSON.stringify(fields))).to.deep.equal(fields);
      return Object.fromEntries(fields.map((field) => [field.model[0], field]));
    }

    it('lists tables and views', async () => {
      const kinds = Object.fromEntries((await listTables(db)).map(({ name, kind }) => [name, kind]));
      const extra = dialect === 'postgres' ? { 'other side.people': 'table', parted: 'table' } : {};
      expect(kinds).to.deep.equal({
        accounts: 'table',
        basics: 'table',
        checked: 'table',
        'it\'s "odd"': 'table',
        links: 'table',
        names: 'view',
        pairs: 'table',
        people: 'table',
        ...extra,
      });
    });

    it('maps lengths, scales, NOT NULL, defaults and generated columns', async () => {
      const { name, price, note, low, active, seen, twice } = await fieldsOf('basics');
      expect(name).to.include({ type: 'string', maxLength: 5, required: 'present' });
      expect(price).to.include({ type: 'decimal', precision: 6, scale: 2, nullable: true, default: '1.50' });
      expect([note.default, note.required, low.default, active.default]).to.deep.equal([
        "it's",
        undefined,
        -1,
        true,
      ]);
      expect([seen.default, seen.placeholder, twice.readOnly]).to.deep.equal([
        undefined,
        'Default: CURRENT_TIMESTAMP',
        true,
      ]);
    });

    it('turns simple CHECKs into rules', async () => {
      const form = await fromSqlTable(db, 'checked');
      const broken = {
        size: 'XL',
        level: 3,
        age: -2,
        qty: 0,
        price: '0',
        code: 'abc',
        length: 10,
        day: '2019-12-31',
      };
      expect((await validate(form, broken)).map(({ message }) => message)).to.deep.equal([
        'Size must be one of the options (found "XL")',
        'Level must be one of the options (found 3)',
        'Age must be at least -1',
        'Qty must be at least 1',
        'Price must be above 0 and below 10',
        'Code must have at most 2 characters',
        'Length must be at most 9',
        'Day must not be before Jan 1, 2020',
      ]);
    });

    it('refuses nothing that the CHECKs allow', async () => {
      const form = await fromSqlTable(db, 'checked');
      const row = {
        size: 'M, L',
        level: 2,
        age: 140,
        qty: 1,
        price: '0.01',
        code: 'ab',
        length: 9,
        day: '2020-01-01',
        y: 1,
        z: 5,
      };
      expect([await validate(form, row), await validate(form, { x: -1 })]).to.deep.equal([[], []]);
    });

    it('makes a foreign key a look-up that shows a readable column, and leaves a composite one editable', async () => {
      const { person, a } = await fieldsOf('links');
      expect(person).to.deep.include({
        type: 'lookup',
        required: 'present',
        options: [{ caption: 'Ada Lovelace', value: 1 }],
      });
      expect([a.type, a.readOnly, a.references.table]).to.deep.equal([
        dialect === 'sqlite' ? 'bigint' : 'integer',
        undefined,
        'pairs',
      ]);
      const remote = await fieldsOf('links', {
        optionsFrom: ({ table, column }) => ({ url: `/${table}/${column}` }),
      });
      expect([remote.person.optionsFrom, remote.person.options]).to.deep.equal([
        { url: '/people/id' },
        undefined,
      ]);
    });

    it('keeps secrets out of captions, and spells a key as the referring column does', async () => {
      expect((await fieldsOf('links')).account.options).to.deep.equal([{ caption: 'Oslo', value: 1 }]);
    });

    it('locks a view, and keeps names that need quoting', async () => {
      expect((await fieldsOf('names')).name.readOnly).to.equal(true);
      expect(await fieldsOf('it\'s "odd"')).to.have.keys('a.b', ' c[0] ');
    });

    if (dialect !== 'postgres') return;

    it("gives PostgreSQL's own types fitting controls, and any other its text", async () => {
      const fields = await fieldsOf('other side.people');
      expect(
        Object.values(fields)
          .map(({ type }) => type)
          .join(' '),
      ).to.equal(
        'bigint choice array<choice> integer array<string> array<array<integer>> string duration datetime time json binary string string integer',
      );
      const { id, mood, year, tags, at, counter } = fields;
      expect([id.readOnly, mood.options, mood.description, tags.item.maxLength, at.offset]).to.deep.equal([
        true,
        ['sad', 'glad'],
        'How they feel',
        3,
        true,
      ]);
      expect(year).to.include({ min: 1901, max: 2155, required: 'present' });
      expect(counter).to.not.have.any.keys('required', 'readOnly', 'default');
    });
  });
}
