import { randomBytes } from 'node:crypto';
import { expect } from 'chai';
import { useBrowserTab } from '../support/browser-pages.js';
import { postgres, sqlite, trigger, useWorkbench } from './workbench.js';

const sqliteTrigger = (body) => `CREATE TRIGGER hook AFTER INSERT ON t BEGIN ${body}; END`;
const randomText = (length) => randomBytes(length).toString('base64').slice(0, length);

/** What is refused, the schema, the new row of `t`, the status, the columns that get a message, and the message. */
const ON_SQLITE = [
  [
    "a CHECK with another column's name in its text",
    "CREATE TABLE t (kind text CHECK (kind NOT LIKE 'name%'), name text)",
    { kind: 'names', name: 'x' },
    422,
    ['kind'],
    /kind NOT LIKE 'name%'/,
  ],
  [
    'a CHECK that starts with a quoted name',
    'CREATE TABLE t (price real, "unit price" real CHECK ("unit price" * 2 > 0) CHECK ("unit price" * 2 < 100))',
    { price: 1, 'unit price': 70 },
    422,
    ['unit price'],
    /requires: "unit price" \* 2 < 100$/,
  ],
  [
    'a CHECK that calls a function with the name of a column',
    'CREATE TABLE t (date text, day text, CONSTRAINT [a (real) day] CHECK (day IS date(day)))',
    { date: 'x', day: 'y' },
    422,
    ['day'],
    /day IS date\(day\)/,
  ],
  [
    'a partial unique index on an expression',
    "CREATE TABLE t (mail text, live int); CREATE UNIQUE INDEX one ON t (lower(mail)) WHERE live; INSERT INTO t VALUES ('a', 1)",
    { mail: 'A', live: 1 },
    422,
    ['mail'],
    /Another row/,
  ],
  [
    'text that a generated column reads as JSON',
    "CREATE TABLE t (doc text, note text, name text AS (json_extract(doc, '$.name')))",
    { doc: '{oops', note: 'x' },
    422,
    ['doc'],
    /malformed JSON/,
  ],
  [
    'text in an integer column of a strict table',
    "CREATE TABLE t (n integer) STRICT; CREATE TABLE field_configs (table_name, column_name, type); INSERT INTO field_configs VALUES ('t', 'n', 'string')",
    { n: 'many' },
    422,
    ['n'],
    /cannot store TEXT/,
  ],
  [
    'NOT NULL in a table that a trigger writes',
    `CREATE TABLE t (name text, note text); CREATE TABLE hist (name text NOT NULL); ${sqliteTrigger('INSERT INTO hist VALUES (new.note)')}`,
    { name: 'x' },
    422,
    [],
    /hist\.name/,
  ],
  [
    'the same CHECK in a table that a trigger writes',
    `CREATE TABLE t (n int CHECK (n % 2)); CREATE TABLE hist (n int CHECK (n % 2)); ${sqliteTrigger('INSERT INTO hist VALUES (new.n + 1)')}`,
    { n: 1 },
    422,
    [],
    /hist requires n % 2/,
  ],
  [
    "a trigger's own refusal",
    `CREATE TABLE t (n int); ${sqliteTrigger("SELECT RAISE(ROLLBACK, 'closed')")}`,
    {},
    422,
    [],
    /^closed$/,
  ],
  [
    'a key to a dropped table',
    'CREATE TABLE t (n int REFERENCES gone)',
    { n: 1 },
    409,
    [],
    /schema.*no such table: main\.gone/,
  ],
  [
    'a key to a column that is not unique',
    'CREATE TABLE p (code int); CREATE TABLE t (n int REFERENCES p (code))',
    { n: 1 },
    409,
    [],
    /"t" refers to columns of "p" that are missing or not unique/,
  ],
  [
    'a trigger that calls a missing function',
    `CREATE TABLE t (n int); ${sqliteTrigger('SELECT ping()')}`,
    {},
    409,
    [],
    /ping.*trigger "hook"/,
  ],
];

const ON_POSTGRES = [
  [
    'NOT NULL in a table that a trigger writes',
    `CREATE TABLE t (name text, note text); CREATE TABLE hist (name text NOT NULL);
      ${trigger('AFTER INSERT ON t', 'INSERT INTO hist VALUES (NEW.note); RETURN NULL;')}`,
    { name: 'x', note: null },
    422,
    [],
    /"hist"/,
  ],
  [
    'a foreign key of a table that a trigger writes',
    `CREATE TABLE t (id int PRIMARY KEY); CREATE TABLE hist (id int REFERENCES t);
      ${trigger('AFTER INSERT ON t', 'INSERT INTO hist VALUES (NEW.id + 1); RETURN NULL;')}`,
    { id: 1 },
    422,
    [],
    /"hist"/,
  ],
  ...['U0001', '40001', '08006'].map((code) => [
    `an exception that a trigger raises as ${code}`,
    `CREATE TABLE t (n int); ${trigger('BEFORE INSERT ON t', `RAISE 'closed period' USING errcode = '${code}';`)}`,
    { n: 1 },
    422,
    [],
    /^closed period$/,
  ]),
  [
    'an exception that names its column',
    `CREATE TABLE t (m int, n int); ${trigger('BEFORE INSERT ON t', "RAISE 'too late' USING column = 'n';")}`,
    { m: 1, n: 1 },
    422,
    ['n'],
    /too late/,
  ],
  [
    "a trigger's division by zero",
    `CREATE TABLE t (n int); ${trigger('AFTER INSERT ON t', 'PERFORM 1 / (NEW.n - NEW.n); RETURN NULL;')}`,
    { n: 1 },
    422,
    [],
    /division by zero/,
  ],
  [
    'a trigger that names a dropped table',
    `CREATE TABLE t (n int); ${trigger('AFTER INSERT ON t', 'INSERT INTO gone VALUES (1); RETURN NULL;')}`,
    { n: 1 },
    409,
    [],
    /schema.*"gone".*hook_/,
  ],
  ...[6000, 20_000].map((length) => [
    `${length} characters in an index`,
    'CREATE TABLE t (v text UNIQUE, note text)',
    { v: randomText(length), note: randomText(30_000) },
    422,
    ['v'],
    /index row/,
  ]),
  [
    'a bad tsquery',
    'CREATE TABLE t (note text, q tsquery)',
    { note: 'x', q: 'a b &' },
    422,
    ['q'],
    /tsquery/,
  ],
  ['a bad regclass', 'CREATE TABLE t (r regclass, note text)', { r: 'nope', note: 'x' }, 422, ['r'], /nope/],
  ['a NUL in text', 'CREATE TABLE t (a text, b text)', { a: 'x', b: 'y\0' }, 422, ['b'], /0x00/],
];

describe('a refusal lands where it can be mended', () => {
  const tab = useBrowserTab();

  for (const [engine, cases] of [
    [sqlite, ON_SQLITE],
    [postgres, ON_POSTGRES],
  ]) {
    describe(`on ${engine.name}`, () => {
      const bench = useWorkbench(engine, { tab });
      const { run, lines, get, post, openRow, row, box, press, save, messages } = bench;

      for (const [what, schema, values, status, columns, message] of cases) {
        it(`answers ${what} with ${status}, on ${columns[0] ?? 'the row'}`, async () => {
          await run(schema);
          const before = await lines('SELECT * FROM t');
          const answer = await post('t', values);
          const errors = answer.body.errors ?? {};
          expect([answer.status, Object.keys(errors)], answer.body.message).to.deep.equal([status, columns]);
          expect(errors[columns[0]]?.[0] ?? answer.body.message).to.match(message);
          expect(await lines('SELECT * FROM t')).to.deep.equal(before);
        });
      }

      if (engine === postgres) {
        it('shows beside Save what another table refuses, and flags no field', async () => {
          await run(`CREATE TABLE acct (id int PRIMARY KEY, name text, note text); CREATE TABLE hist (name text NOT NULL);
            INSERT INTO acct VALUES (1, 'Ann', 'x');
            ${trigger('AFTER UPDATE ON acct', 'INSERT INTO hist VALUES (NEW.note); RETURN NULL;')}`);
          await openRow('acct', { id: 1 });
          await row('/note').getByRole('button', { name: /NULL/ }).click();
          await press('Save');
          expect((await messages('Could not save')).join('|')).to.match(/^[^|]*"hist"[^|]*$/);
        });
        return;
      }

      it('says what is wrong with a view that cannot be read, and keeps the other tables usable', async () => {
        await run(`CREATE TABLE t (doc text); INSERT INTO t VALUES ('{oops');
          CREATE VIEW orphan AS SELECT * FROM gone; CREATE VIEW names AS SELECT doc ->> 'name' AS name FROM t`);
        const answers = await Promise.all(
          ['orphan/form', 'orphan/rows', 'names/rows', 't/rows'].map((path) => get(path)),
        );
        expect(answers.map(({ status }) => status)).to.deep.equal([409, 409, 409, 200]);
        expect(answers[1].body.message).to.match(/no such table: main\.gone.*view "orphan"/);
      });

      it('says on choosing a file that it is too large, and saves one of the size that it names', async () => {
        await run("CREATE TABLE t (id integer PRIMARY KEY, photo blob); INSERT INTO t VALUES (1, x'00')");
        await openRow('t', { id: 1 });
        const choose = (size) =>
          box('/photo').setInputFiles({ name: 'photo', mimeType: 'image/png', buffer: Buffer.alloc(size) });
        await choose(13e6);
        await messages('too large');
        expect(await row('/photo').locator('.field-error').textContent()).to.include(
          'The largest that fits is 12.5 MB',
        );
        await choose(12.5e6);
        await row('/photo').locator('.field-error').waitFor({ state: 'detached' });
        await save();
        expect(await lines('SELECT length(photo) FROM t')).to.deep.equal(['12500000']);
      });
    });
  }
});
