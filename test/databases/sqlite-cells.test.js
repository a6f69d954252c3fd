import { expect } from 'chai';
import { useBrowserTab } from '../support/browser-pages.js';
import { sqlite, useWorkbench } from './workbench.js';

const AS_FORM = { 'Row-Format': 'form' };
const [ANN, BOB] = ['00112233445566778899AABBCCDDEEFF', 'FFEEDDCCBBAA99887766554433221100'];

/** A column, what its rows hold, how the first reads, a value that is typed, and the cell for that. */
const HABITS = [
  ['datetime', '1700000000', '2023-11-14 22:13:20', '2024-01-02T03:04:05', '1704164645'],
  ['timestamp', '1706227200000', '2024-01-26 00:00:00', '2024-01-02T03:04:05.25', '1704164645250'],
  ['datetime', '1700000000000001', '2023-11-14 22:13:20.000001', '2024-01-02T03:04', '1704164640000000'],
  [
    'datetime',
    '1700000000000000001',
    '2023-11-14 22:13:20.000000001',
    '2024-01-02T03:04',
    '1704164640000000000',
  ],
  ['datetime', '1700000000.5', '2023-11-14 22:13:20.500', '2024-01-02T04:04:05.25+01:00', '1704164645.25'],
  ['datetime', '2460000.75', '2023-02-25 06:00:00', '2024-01-02T18:00', '2460312.25'],
  ['datetime', '20231114221320', '2023-11-14 22:13:20', '2024-01-02T03:04:05', '20240102030405'],
  [
    'datetime',
    "'2023-11-14T22:13:20.000Z'",
    '2023-11-14T22:13:20.000Z',
    '2024-01-02T03:04',
    "'2024-01-02T03:04:00.000Z'",
  ],
  ['date', '2460000.5', '2023-02-25', '2024-01-02', '2460311.5'],
  ['date', '2460001', '2023-02-25', '2024-01-02', '2460312'],
  ['date', '-315619200', '1960-01-01', '2024-01-02', '1704153600'],
  ['date', '20230225', '2023-02-25', '2024-01-02', '20240102'],
  ['date', "'2023-02-25 00:00:00'", '2023-02-25 00:00:00', '2024-01-02', "'2024-01-02 00:00:00'"],
  ['boolean', "'f'", false, true, "'t'"],
  ['boolean', "'True'", true, false, "'False'"],
  ['bool', "'N'", false, true, "'Y'"],
  ['boolean', '-1', true, true, '-1'],
  [
    'uuid',
    `x'${ANN}'`,
    '00112233-4455-6677-8899-aabbccddeeff',
    'ffeeddcc-bbaa-9988-7766-554433221100',
    `X'${BOB}'`,
  ],
  ['', '2.0', 2, 3, '3.0'],
];

describe('a SQLite cell keeps its form', () => {
  const tab = useBrowserTab();
  const bench = useWorkbench(sqlite, { tab });
  const { run, lines, get, post, write, open, openRow, row, box, save, copy, messages } = bench;

  /** Each row's cells with their classes and bytes. */
  function exactly(columns) {
    const spelled = columns.map((column) => `typeof(${column}) || quote(${column}) || hex(${column})`);
    return lines(`SELECT ${spelled.join(" || ' ' || ")} FROM t ORDER BY rowid`);
  }

  describe('in a copy', () => {
    for (const [kind, columns, values, button] of [
      ['cells of any class', 't text, b blob, u, big, r', "x'00ff', 'abcd', x'0102', 9007199254740993, 2.0"],
      ['text in a blob column', 'b blob', "'hello world'"],
      ['text that is not UTF-8', 't text', "CAST(x'e9' AS text)"],
      [
        'odd times, flags and numbers',
        'a datetime, d date, f boolean, r real, z, n blob',
        "'2024-01-02T03:04', 2460000.123456789, 'yes', 9e999, -0.0, 7",
      ],
      ['a value that breaks its rules', 'n integer, j json', "'many', '{oops'", 'Save anyway'],
    ]) {
      it(`keeps ${kind}`, async () => {
        await run(`CREATE TABLE t (id integer PRIMARY KEY, ${columns}); INSERT INTO t VALUES (1, ${values})`);
        await openRow('t', { id: 1 });
        await copy();
        await save(button);
        const [original, copied] = await exactly(columns.split(', ').map((column) => column.split(' ')[0]));
        expect(copied).to.equal(original);
      });
    }

    it('keeps the cells of a row that is put back after someone deleted it', async () => {
      await run(
        "CREATE TABLE t (id integer PRIMARY KEY, note text, u); INSERT INTO t VALUES (1, '', x'0102')",
      );
      await openRow('t', { id: 1 });
      await run('DELETE FROM t');
      await box('/note').fill('back');
      await bench.press('Save');
      await save('Save as a new row');
      expect(await lines('SELECT note, quote(u) FROM t')).to.deep.equal(["back|X'0102'"]);
    });
  });

  describe('in an edit', () => {
    it('edits text in a blob column as text, and shows a blob in a text column by its size', async () => {
      await run(
        "CREATE TABLE t (id integer PRIMARY KEY, b blob, t text); INSERT INTO t VALUES (1, 'abcd', x'00ff')",
      );
      await openRow('t', { id: 1 });
      expect(await row('/t').textContent()).to.include('2 bytes');
      await box('/b').fill('wxyz');
      await save();
      expect(await lines('SELECT quote(b), quote(t) FROM t')).to.deep.equal(["'wxyz'|X'00FF'"]);
    });

    it('edits text that is kept as a blob as text, and writes it as a blob', async () => {
      await run(
        "CREATE TABLE t (id integer PRIMARY KEY, t text); INSERT INTO t VALUES (1, CAST('café' AS blob))",
      );
      await openRow('t', { t: 'café' });
      expect(await box('/t').inputValue()).to.equal('café');
      await box('/t').fill('thé');
      await save();
      expect(await lines('SELECT typeof(t), CAST(t AS text) FROM t')).to.deep.equal(['blob|thé']);
    });

    it('picks, names and filters by a key that is a blob', async () => {
      await run(`
        CREATE TABLE users (id uuid PRIMARY KEY, name text);
        CREATE TABLE tasks (id integer PRIMARY KEY, owner uuid REFERENCES users (id));
        INSERT INTO users VALUES (x'${ANN}', 'Ann'), (x'${BOB}', 'Bob');
        INSERT INTO tasks VALUES (1, x'${ANN}'), (2, x'${ANN}')`);
      await openRow('tasks', { id: 1 });
      await tab.page.waitForFunction(
        () => document.querySelector('[data-path="/owner"] input').value === 'Ann',
      );
      await box('/owner').fill('Bo');
      await tab.page.getByRole('option', { name: 'Bob' }).click();
      await save();
      expect(await lines('SELECT quote(owner) FROM tasks')).to.deep.equal([`X'${BOB}'`, `X'${ANN}'`]);
      await tab.page.locator('.related a').click();
      await bench.heading('Bob');
      await bench.follow('tasks through owner');
      expect(await bench.listed('1 row', 1)).to.deep.equal(['1']);
    });

    it('refers to a key in the class that the other table has it in', async () => {
      await run(`
        CREATE TABLE parents (id PRIMARY KEY); CREATE TABLE t (parent REFERENCES parents);
        INSERT INTO parents VALUES (x'0102'), ('abcd'), (9007199254740993), (7)`);
      for (const { value } of (await get('t/options/parent')).body.options)
        await post('t', { parent: value });
      expect(await lines('SELECT quote(parent) FROM t')).to.deep.equal([
        '7',
        '9007199254740993',
        "'abcd'",
        "X'0102'",
      ]);
    });

    for (const ending of ['', 'WITHOUT ROWID']) {
      it(`opens, pages through and saves rows whose keys are not UTF-8 ${ending}`, async () => {
        await run(`CREATE TABLE t (k text NOT NULL PRIMARY KEY, v text) ${ending};
          INSERT INTO t VALUES (CAST(x'e8' AS text), 'a'), (CAST(x'e9' AS text), 'b'), (CAST(x'efbfbd' AS text), 'c')`);
        const rows = await bench.rows('t', { limit: 1, sort: 'k' });
        expect(rows.map(({ values }) => values.v)).to.deep.equal(['a', 'b', 'c']);
        expect((await write('PATCH', 't', 1, { v: 'edited' })).body.key).to.equal(rows[1].key);
        expect(await lines('SELECT hex(k), v FROM t')).to.deep.equal(['E8|a', 'E9|edited', 'EFBFBD|c']);
      });
    }

    it('refuses what is neither base64 nor an exact cell, on its column', async () => {
      await run('CREATE TABLE t (b blob)');
      const headers = { 'Row-Exact': 'b' };
      const inexact = await bench.editor.request('POST', '/tables/t/rows', {
        body: { b: { integer: '1.5' } },
        headers,
      });
      expect(inexact.body.errors).to.have.keys('b');
      expect((await post('t', { b: 'not base64!' })).body.errors).to.have.keys('b');
    });
  });

  describe("in the column's own form", () => {
    for (const [type, stored, shown, typed, written] of HABITS) {
      it(`reads ${stored} in a column of type "${type}", and writes ${written} in a new row and over NULL`, async () => {
        await run(
          `CREATE TABLE t (id integer PRIMARY KEY, c ${type}); INSERT INTO t VALUES (1, ${stored}), (2, NULL)`,
        );
        expect((await get('t/rows/1', AS_FORM)).body.values.c).to.equal(shown);
        const request = { body: { c: typed }, headers: AS_FORM, etag: (await get('t/rows/2')).etag };
        await bench.editor.request('PATCH', '/tables/t/rows/2', request);
        await bench.editor.request('POST', '/tables/t/rows', request);
        expect(await lines('SELECT quote(c) FROM t WHERE id > 1')).to.deep.equal([written, written]);
        const { body } = await get(
          `t/rows?where=${encodeURIComponent(JSON.stringify({ c: shown }))}`,
          AS_FORM,
        );
        expect(body.rows[0].values.id).to.equal(1);
      });
    }

    const EVENTS = `CREATE TABLE t (id integer PRIMARY KEY, at datetime, ms datetime, day date, done boolean);
      INSERT INTO t VALUES (1, 1700000000, 1706227200000, 2460000.5, 'f'), (2, 1700000009, 1706227200009, 2460001.5, 't')`;
    const cells = (id) =>
      lines(`SELECT quote(at), quote(ms), quote(day), quote(done) FROM t WHERE id = ${id}`);

    it('shows times, days and flags readably, and writes an edit as the other rows are', async () => {
      await run(EVENTS);
      await open('/tables/t');
      expect(await bench.listed('2 rows', 2)).to.include('2023-11-14 22:13:20');
      await bench.follow('Edit Row 1');
      expect(await box('/at').inputValue()).to.equal('2023-11-14T22:13:20');
      expect(await messages('Stored as Unix time in seconds')).to.deep.equal([]);
      await box('/at').fill('2024-01-02T03:04:05');
      await box('/ms').fill('2024-01-02T03:04:05');
      await box('/day').fill('2024-01-02');
      await box('/done').check();
      await save();
      expect(await cells(1)).to.deep.equal(["1704164645|1704164645000|2460311.5|'t'"]);
      await open('/tables/t/rows/new');
      await bench.heading('New row');
      await box('/done').check();
      await save();
      expect(await cells(3)).to.deep.equal(["NULL|NULL|NULL|'t'"]);
    });

    it("takes and gives values in the column's own form", async () => {
      await run(EVENTS);
      const { body } = await write('PATCH', 't', 1, { at: 1700000001, day: 2460002.5, done: 'f' });
      expect(body.values).to.include({ at: 1700000001, done: 'f' });
      expect(await cells(2)).to.deep.equal(["1700000001|1706227200009|2460002.5|'f'"]);
      expect((await write('PATCH', 't', 1, { done: 'perhaps' })).body.errors).to.have.keys('done');
    });

    it('refuses a time that the unit cannot hold', async () => {
      await run(EVENTS);
      expect((await post('t', { at: '2024-01-02T03:04:05.5' })).body.errors).to.have.keys('at');
    });

    it('edits a number in an unknown unit as the number that it is', async () => {
      await run(
        'CREATE TABLE t (id integer PRIMARY KEY, at datetime); INSERT INTO t VALUES (1, 638400000000000001)',
      );
      await openRow('t', { id: 1 });
      await box('/at').fill('638400000000000003');
      await save();
      expect(await lines('SELECT typeof(at), quote(at) FROM t')).to.deep.equal([
        'integer|638400000000000003',
      ]);
    });

    it('edits times and flags in a notation of their own as text', async () => {
      await run(`CREATE TABLE t (id integer PRIMARY KEY, day date, done boolean);
        INSERT INTO t VALUES (1, '14/11/2023', 'ja'), (2, '15/11/2023', 'nein')`);
      await openRow('t', { id: 1 });
      expect([await messages('No changes'), await box('/day').inputValue()]).to.deep.equal([
        [],
        '14/11/2023',
      ]);
      await box('/day').fill('02/01/2024');
      await save();
      await post('t', { day: '03/01/2024', done: 'nein' });
      expect(await lines('SELECT day, done FROM t WHERE id <> 2')).to.deep.equal([
        '02/01/2024|ja',
        '03/01/2024|nein',
      ]);
    });

    it('takes the form of an empty column from its default or its CHECK', async () => {
      await run(
        "CREATE TABLE t (at datetime DEFAULT (unixepoch()), done boolean CHECK (done IN ('Y', 'N')))",
      );
      await post('t', { at: '2024-01-02T03:04:05', done: false });
      expect(await lines('SELECT quote(at), done FROM t')).to.deep.equal(['1704164645|N']);
    });

    it('takes the form of a column from its only value, however far down', async () => {
      await run(`CREATE TABLE t (at datetime);
        WITH RECURSIVE n (i) AS (SELECT 1 UNION SELECT i + 1 FROM n WHERE i < 3000)
        INSERT INTO t SELECT iif(i = 2000, 1706227200000, NULL) FROM n`);
      expect((await post('t', { at: '2024-01-02T03:04:05' })).body.values.at).to.equal(1704164645000);
    });
  });
});
