import { expect } from 'chai';
import { validate } from 'dynamic-table-form/core';
import { fromSqlTable } from 'dynamic-table-form/sql';
import { createPostgres } from '../../support/postgres.js';

/** A column, a value that its CHECK takes, and one that the form is to refuse by itself, if there is any. */
const CHECKS = [
  ['numeric CHECK (c::int <= 10)', '10.4'],
  ['text CHECK (c::int IN (1, 2))', '01'],
  ['text CHECK (c::int = 1 OR c::int = 2)', '02'],
  ["text CHECK (c::varchar(1) IN ('a', 'b'))", 'apple'],
  ["text CHECK (c::char(4) IN ('a', 'b'))", 'a '],
  ["int CHECK (c::text < '5')", 10],
  ["timestamp CHECK (c::date <= '2024-01-01')", '2024-01-01 12:00:00'],
  ['numeric CHECK (c <= 10.6::int)', '11'],
  ["inet CHECK (c IN ('10.0.0.1', '10.0.0.2'))", '10.0.0.1/32'],
  ['uuid', '{0B9E-6C1E-5F0A-4C43-9D55-3F1D-2A7B-8C90}', 'nope'],
  ["varchar(9) CHECK (c IN ('a', 'b'))", 'a', 'c'],
  ['smallint CHECK (c::numeric <= 10)', 10, 11],
  ['real CHECK (c >= 0.5)', 0.5, 0.25],
];

/** The body of a trigger, and the columns that are still required under it. */
const TRIGGERS = [
  ['NEW.slug := lower(NEW.title); RETURN NEW;', ['title']],
  ['IF NEW.title = $$x$$ THEN new.slug = $$y$$; END IF; RETURN NEW;', ['title']],
  ['SELECT NEW.title INTO NEW."slug"; RETURN NEW;', ['title']],
  ['IF NEW.slug = NEW.title THEN RAISE $$no$$; END IF; RETURN NEW;', ['title', 'slug']],
  ['NEW := jsonb_populate_record(NEW, $${}$$); RETURN NEW;', []],
  ['RETURN NULL;', []],
];

describe("the rules that a form takes from PostgreSQL's catalogue", () => {
  let db;
  before(async function () {
    this.timeout(120_000);
    db = { dialect: 'postgres', ...(await createPostgres('')) };
  });
  after(() => db.drop());
  afterEach(() => db.query('DROP TABLE t; DROP FUNCTION IF EXISTS fill'));

  const trigger = (event, body) => `
    CREATE FUNCTION fill() RETURNS trigger LANGUAGE plpgsql AS $body$ BEGIN ${body} END $body$;
    CREATE TRIGGER fill ${event} ON t FOR EACH ROW EXECUTE FUNCTION fill()`;

  async function requiredColumns() {
    const { fields } = await fromSqlTable(db, 't');
    return fields.filter(({ required }) => required).map(({ model }) => model[0]);
  }

  for (const [column, taken, refused] of CHECKS) {
    it(`lets ${taken} into a column of ${column}, as the database does`, async () => {
      await db.query(`CREATE TABLE t (c ${column})`);
      await db.query('INSERT INTO t VALUES ($1)', [taken]);
      const form = await fromSqlTable(db, 't');
      expect(await validate(form, { c: taken })).to.deep.equal([]);
      if (refused !== undefined) expect(await validate(form, { c: refused })).to.have.length(1);
    });
  }

  for (const [body, required] of TRIGGERS) {
    it(`requires ${required.join(' and ') || 'nothing'} under the trigger ${body}`, async () => {
      await db.query(
        `CREATE TABLE t (title text NOT NULL, slug text NOT NULL); ${trigger('BEFORE INSERT', body)}`,
      );
      expect(await requiredColumns()).to.deep.equal(required);
    });
  }

  it('still requires a column that a trigger fills only in an update', async () => {
    await db.query(
      `CREATE TABLE t (slug text NOT NULL); ${trigger('BEFORE UPDATE', 'NEW.slug := 1; RETURN NEW;')}`,
    );
    expect(await requiredColumns()).to.deep.equal(['slug']);
  });

  it('does not require the column that a compiled trigger fills', async () => {
    await db.query(`
      CREATE TABLE t (id int NOT NULL, body text, words tsvector NOT NULL);
      CREATE TRIGGER fill BEFORE INSERT ON t FOR EACH ROW
        EXECUTE FUNCTION tsvector_update_trigger(words, 'pg_catalog.simple', body)`);
    expect(await requiredColumns()).to.deep.equal(['id']);
  });

  it('leaves a CHECK to the database when a trigger changes the value first', async () => {
    const lower = trigger('BEFORE INSERT OR UPDATE', 'NEW.c := lower(NEW.c); RETURN NEW;');
    await db.query(`CREATE TABLE t (c text CHECK (c IN ('red', 'green'))); ${lower}`);
    expect(await validate(await fromSqlTable(db, 't'), { c: 'RED' })).to.deep.equal([]);
  });
});
