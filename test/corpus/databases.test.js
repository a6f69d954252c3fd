import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { checkFields, validate } from 'dynamic-table-form/core';
import { useBrowserTab } from '../support/browser-pages.js';
import { corpusPath, withoutPsql } from '../support/corpus.js';
import { mysql, postgres, sqlite, useEditor } from '../support/databases.js';
import { Database } from '../support/sqlite.js';

const ROWS_WRITTEN = 8;
const BATCH = 250;

const read = (file) => readFileSync(corpusPath(`databases/${file}`), 'utf8');
const quote = (name) => `"${name.replaceAll('"', '""')}"`;

const onSqlite = {
  ...sqlite,
  async createTwin({ query }, table) {
    const columns = await query(`PRAGMA table_info(${quote(table)})`);
    await query(`CREATE TABLE twin (${columns.map(({ name, type }) => `${quote(name)} ${type}`)})`);
  },
  // It spells the storage class too, and every digit of a float.
  spell: (column) => `quote(${quote(column)})`,
};

const onPostgres = {
  ...postgres,
  createTwin: ({ query }, table) => query(`CREATE TABLE twin AS TABLE ${quote(table)} WITH NO DATA`),
  spell: (column) => `quote_nullable(${quote(column)})`,
};

const onMysql = {
  ...mysql,
  // A table with no key is read-only.
  async createTwin({ query }, table) {
    const columns = await query(`SHOW COLUMNS FROM ${quote(table)}`);
    const declared = columns.map(({ Field, Type }) => `${quote(Field)} ${Type}`);
    await query(`CREATE TABLE twin (${declared}, twin_key serial)`);
  },
  // The usual collation minds neither case nor accents.
  isEqual: (a, b) => String(a).localeCompare(String(b), 'en', { sensitivity: 'base' }) === 0,
  spell: (column) => `coalesce(hex(CAST(${quote(column)} AS binary)), 'NULL')`,
};

/** The tables, keys and rows of a SQLite script, as a script for MySQL. */
function copiedToMysql(script) {
  const db = new Database(':memory:').exec(script);
  const literal = (cell) =>
    typeof cell === 'string' ? `'${cell.replace(/['\\]/g, '$&$&')}'` : String(cell ?? 'NULL');
  const tables = db.prepare("SELECT name, sql FROM sqlite_master WHERE type = 'table'").all();
  const statements = tables.flatMap(({ name, sql }) => {
    const rows = db
      .prepare(`SELECT * FROM ${quote(name)}`)
      .raw()
      .all();
    const values = rows.map((row) => `(${row.map(literal)})`);
    return [sql.replace(/[[\]]/g, '"'), `INSERT INTO ${quote(name)} VALUES ${values}`];
  });
  return `SET foreign_key_checks = 0; ${statements.join(';')}; SET foreign_key_checks = 1`;
}

const samples = [
  {
    name: 'Chinook',
    engine: onMysql,
    tables: 11,
    script: () => copiedToMysql(read('chinook/Chinook_Sqlite.sql')),
  },
  { name: 'Chinook', engine: onSqlite, tables: 11, script: () => read('chinook/Chinook_Sqlite.sql') },
  { name: 'Northwind', engine: onSqlite, tables: 13, script: () => read('northwind-sqlite/create.sql') },
  {
    name: 'Chinook',
    engine: onPostgres,
    tables: 11,
    script: () => withoutPsql(read('chinook/Chinook_PostgreSql_AutoIncrementPKs.sql')),
  },
  {
    name: 'Pagila',
    engine: onPostgres,
    tables: 15,
    script: () => `${withoutPsql(read('pagila/pagila-schema.sql') + read('pagila/pagila-data.sql'))};
      SET search_path = public; REFRESH MATERIALIZED VIEW rental_by_category; ANALYZE`,
  },
];

/** Rows from all over a table, and one for each way in which its columns are NULL. */
function pickRows(rows) {
  const step = Math.ceil(rows.length / ROWS_WRITTEN);
  const byNulls = new Map(
    rows.map((row) => [
      Object.values(row.values)
        .map((value) => value === null)
        .join(),
      row,
    ]),
  );
  return [...new Set([...rows.filter((_, index) => index % step === 0), ...byNulls.values()])];
}

for (const { name, engine, tables: tableCount, script } of samples) {
  describe(`${name} on ${engine.name}`, () => {
    const used = useEditor(engine, script);
    const tables = [];

    before(async () => {
      for (const table of (await used.editor.request('GET', '/tables')).body) {
        const path = `/tables/${encodeURIComponent(table.name)}`;
        const { body: form } = await used.editor.request('GET', `${path}/form`);
        tables.push({ ...table, path, form, rows: await used.editor.allRows(table.name, { limit: 1000 }) });
      }
    });

    const writable = () => tables.filter(({ kind, rows }) => kind === 'table' && rows.length > 0);

    async function storedRows(table, form) {
      const spelled = form.fields.map(({ model }) => engine.spell(model[0])).join(" || ',' || ");
      return (await used.database.query(`SELECT ${spelled} AS text FROM ${quote(table)}`)).map(
        ({ text }) => text,
      );
    }

    it(`lists all ${tableCount} tables, and pages through every row of each table and view`, async () => {
      expect(tables.filter(({ kind }) => kind === 'table')).to.have.length(tableCount);
      for (const { name, rows } of tables) {
        const [{ n }] = await used.database.query(`SELECT count(*) AS n FROM ${quote(name)}`);
        expect(new Set(rows.map(({ key }) => key)).size, name).to.equal(Number(n));
      }
    });

    it('makes a form with no fault of every table and view, and finds every stored row valid', async () => {
      for (const { name, form, rows } of tables) {
        expect(checkFields(form), name).to.deep.equal([]);
        // As one list, so that the definition is read once and not for every row.
        const list = [{ model: 'rows', type: 'array<object>', fields: form.fields }];
        const judge = (values) => validate(list, { rows: values });
        for (let start = 0; start < rows.length; start += BATCH) {
          const batch = rows.slice(start, start + BATCH).map(({ values }) => values);
          expect(await judge(batch), `${name} from row ${start}`).to.deep.equal([]);
        }
        if (form.fields.some(({ required }) => required))
          expect(await judge([{}]), name).not.to.deep.equal([]);
      }
    });

    it('leaves a table as it was when a row is sent back whole', async () => {
      for (const { name, form, rows } of writable()) {
        const before = await storedRows(name, form);
        expect((await used.editor.write('PATCH', name, rows[0].key, rows[0].values)).status, name).to.equal(
          200,
        );
        expect(await storedRows(name, form), name).to.deep.equal(before);
      }
    });

    // The editor skips a value that has not changed. So each row is also saved over a blank one, in a twin
    // table with the same types, where every value has to be written, keys included.
    it("stores a row's own values exactly as the original holds them", async () => {
      const { editor, database } = used;
      for (const { name, form, rows } of writable()) {
        await engine.createTwin(database, name);
        const picked = pickRows(rows);
        for (const { values } of picked) {
          const { etag, body } = await editor.request('POST', '/tables/twin/rows', { body: {} });
          const saved = await editor.request('PATCH', `/tables/twin/rows/${body.key}`, {
            etag,
            body: values,
          });
          expect(saved.body.values, `${name} ${JSON.stringify(saved.body.errors)}`).to.deep.include(values);
        }
        const originals = new Set(await storedRows(name, form));
        const copies = await storedRows('twin', form);
        expect(
          copies.filter((copy) => originals.has(copy)),
          name,
        )
          .to.deep.equal(copies)
          .and.have.length(picked.length);
        await database.query('DROP TABLE twin');
      }
    });

    it('names every row that a key refers to, and exports every table as it lists it', async () => {
      for (const { name, path, form, rows } of writable()) {
        const { body } = await used.editor.request('GET', `${path}/rows?names=true`);
        for (const { columns } of form.refersTo.filter((key) => Object.keys(key.columns).length === 1)) {
          const [column] = Object.values(columns);
          const unnamed = body.rows.filter(
            ({ values, refers }) => values[column] !== null && !refers[column],
          );
          expect(unnamed, `${name}.${column}`).to.deep.equal([]);
        }
        const exported = await used.editor.request('GET', `${path}/export?format=json`);
        expect(JSON.stringify(exported.body), name).to.equal(
          JSON.stringify(rows.map(({ values }) => values)),
        );
      }
    });

    it('counts the rows in which a column is empty, or is as in the first row', async () => {
      for (const { name, path, rows } of writable()) {
        for (const [column, value] of Object.entries(rows[0].values)) {
          const isPlain = value !== null && typeof value !== 'object' && String(value).length < 200;
          const filter = isPlain ? { column, op: 'equals', value } : { column, op: 'empty' };
          const isEmpty = (one) => one === null || one.length === 0;
          const expected = rows.filter(({ values }) =>
            isPlain ? (engine.isEqual ?? Object.is)(values[column], value) : isEmpty(values[column]),
          );
          const search = new URLSearchParams({ filter: JSON.stringify([filter]), all: true });
          const { body } = await used.editor.request('GET', `${path}/count?${search}`);
          expect(body.count, `${name}.${column} ${body.message}`).to.equal(expected.length);
        }
      }
    });

    describe('in a browser', () => {
      const tab = useBrowserTab();

      it('draws a row of every table with no fault and no message', async () => {
        for (const { name, path, form, rows } of writable()) {
          const [previous] = await tab.page.$$('dynamic-table-form');
          await tab.page.goto(`${used.editor.url}/#${path}/rows/${rows[0].key}`);
          await previous?.waitForElementState('hidden');
          const groups = tab.page.locator('dynamic-table-form > .control-group:not(.child-section)');
          await groups.first().waitFor();
          expect(await groups.count(), name).to.equal(form.fields.length);
          expect(await tab.page.locator('.field-fault, .field-error').allTextContents(), name).to.deep.equal(
            [],
          );
        }
      });
    });
  });
}
