import { expect } from 'chai';
import { checkFields, validate } from 'dynamic-table-form/core';
import { fromSqlTable, listTables } from 'dynamic-table-form/sql';
import { needs } from '../../support/databases.js';
import { createMysql } from '../../support/mysql.js';

const SCRIPT = String.raw`
  CREATE TABLE "the people" (id bigint PRIMARY KEY, password text, "full name" text);
  INSERT INTO "the people" VALUES (1, 'x', 'Ada');
  CREATE VIEW names AS SELECT "full name" FROM "the people";
  CREATE TABLE kinds (
    id int unsigned AUTO_INCREMENT PRIMARY KEY, big bigint unsigned, price decimal(6, 2) DEFAULT 1.5, flag tinyint(1) DEFAULT 1,
    bits bit(3) DEFAULT b'101', mood enum('it''s', 'a\\b') DEFAULT 'a\\b', days set('mon', 'tue') NOT NULL, made year,
    span time, born date DEFAULT '0000-00-00', seen timestamp DEFAULT CURRENT_TIMESTAMP ON UPDATE CURRENT_TIMESTAMP,
    doc json, photo blob, story text COMMENT 'For the label', word varchar(9) NOT NULL DEFAULT 'NULL',
    smile varchar(9) DEFAULT '😀', name varchar(5) NOT NULL, twice int AS (bits * 2), person bigint,
    FOREIGN KEY (person) REFERENCES "the people" (id));
  CREATE TABLE checked (
    age int CHECK (age BETWEEN -1 AND 140), size varchar(9) COLLATE utf8mb4_bin CHECK (size IN ('S', 'it''s')),
    any_case varchar(9) CHECK (any_case IN ('S')), code varchar(9) COLLATE utf8mb4_bin CHECK (char_length(code) = 2),
    bytes varchar(9) COLLATE utf8mb4_bin CHECK (length(bytes) >= 4), slug varchar(9) NOT NULL,
    unit varchar(12) COLLATE utf8mb4_bin CHECK (unit IN ('length(cm)', '-(1)', 'in _utf8')));
  CREATE TRIGGER fill BEFORE INSERT ON checked FOR EACH ROW SET NEW.slug = 'x'`;

describe('forms from mysql tables', () => {
  needs('MYSQL_URL');
  let db;
  before(async () => {
    db = { dialect: 'mysql', ...(await createMysql(SCRIPT)) };
    // A caller's connection does not read double quotes as a name.
    await db.query('SET sql_mode = DEFAULT');
  });
  after(() => db?.drop());

  async function fieldsOf(table) {
    const { fields } = await fromSqlTable(db, table);
    expect(checkFields(fields)).to.deep.equal([]);
    expect(JSON.parse(JSON.stringify(fields))).to.deep.equal(fields);
    return Object.fromEntries(fields.map((field) => [field.model[0], field]));
  }

  it('lists the tables and views of the current database', async () => {
    expect((await listTables(db)).map(({ name, kind }) => `${name}: ${kind}`)).to.deep.equal([
      'checked: table',
      'kinds: table',
      'names: view',
      'the people: table',
    ]);
  });

  it('gives each column its type, its limits and its default', async () => {
    const fields = await fieldsOf('kinds');
    for (const [column, expected] of Object.entries({
      id: { type: 'integer', min: 0, max: 4294967295 },
      big: { type: 'bigint', min: '0', max: '18446744073709551615' },
      price: { type: 'decimal', precision: 6, scale: 2, default: '1.50' },
      flag: { type: 'boolean', default: true },
      bits: { type: 'integer', max: 7, default: 5 },
      mood: { type: 'choice', options: ["it's", 'a\\b'], default: 'a\\b' },
      days: { type: 'choices', options: ['mon', 'tue'], default: [] },
      doc: { type: 'json', asText: true },
      photo: { type: 'binary' },
      story: { type: 'text', description: 'For the label' },
      word: { default: 'NULL' },
      name: { type: 'string', maxLength: 5, required: 'present' },
      twice: { readOnly: true },
      person: { type: 'lookup', options: [{ caption: 'Ada', value: '1' }] },
    })) {
      expect(fields[column], column).to.deep.include(expected);
    }
    expect(fields.seen.placeholder).to.match(/^Default: current_timestamp/i);
    for (const column of ['id', 'born', 'smile'])
      expect(fields[column], column).not.to.have.any.keys('default', 'required');
  });

  it('takes every year and time that the server does, and no other', async () => {
    const form = await fromSqlTable(db, 'kinds');
    const refused = async (row) => (await validate(form, { name: '', ...row })).map(({ path }) => path);
    expect(await refused({ made: 0, span: '-838:59:59' })).to.deep.equal([]);
    expect(await refused({ made: 69, span: '1030' })).to.deep.equal(['/made', '/span']);
  });

  it('reads the CHECKs that a form can judge, and what a trigger fills in', async () => {
    const { age, size, any_case: anyCase, code, bytes, slug } = await fieldsOf('checked');
    expect([age.min, age.max, size.options, code.minLength]).to.deep.equal([-1, 140, ['S', "it's"], 2]);
    expect([anyCase.options, bytes.minLength, slug.required]).to.deep.equal([
      undefined,
      undefined,
      undefined,
    ]);
  });

  it('keeps an option as it is written, also where it looks like SQL', async () => {
    const { unit } = await fieldsOf('checked');
    expect(unit.options).to.deep.equal(['length(cm)', '-(1)', 'in _utf8']);
  });
});
