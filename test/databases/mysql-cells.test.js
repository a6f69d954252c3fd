import { expect } from 'chai';
import { useBrowserTab } from '../support/browser-pages.js';
import { mysql, useWorkbench } from './workbench.js';

const AS_FORM = { 'Row-Format': 'form' };

/** A column's type, a cell in SQL, and its value in the routes. */
const EXACT = [
  ['tinyint unsigned', '255', 255],
  ['int unsigned', '4294967295', 4294967295],
  ['int(5) zerofill', '42', 42],
  ['bigint', '-9223372036854775808', '-9223372036854775808'],
  ['bigint unsigned', '18446744073709551615', '18446744073709551615'],
  ['decimal(65, 30)', `${'9'.repeat(35)}.${'1'.repeat(30)}`, `${'9'.repeat(35)}.${'1'.repeat(30)}`],
  ['decimal(6, 2) zerofill', '0.5', '0.50'],
  ['float', '16777216', 16777216],
  ['float', '0.1', 0.1],
  ['float(7, 2)', '12345.67', 12345.67],
  ['double', '0.30000000000000004', 0.30000000000000004],
  [String.raw`enum('a', 'it''s', 'b\\c', 'x,y')`, String.raw`'b\\c'`, 'b\\c'],
  ["enum('2', '1')", "'1'", '1'],
  ["enum('😀', 'b')", "'😀'", '😀'],
  ["set('a', 'b', 'c')", "'a,c'", ['a', 'c']],
  ["set('a', 'b')", "''", []],
  ['bit(1)', '1', true],
  ['bit(12)', '2748', 2748],
  ['bit(64)', '18446744073709551615', '18446744073709551615'],
  ['tinyint(1)', '0', false],
  ['tinyint(1)', '7', 7],
  ['year', '2155', 2155],
  ['year', '0', 0],
  ['time', "'838:59:59'", '838:59:59'],
  ['time(6)', "'-00:00:00.000001'", '-00:00:00.000001'],
  ['datetime(6)', "'2024-03-10 09:30:00.000010'", '2024-03-10 09:30:00.000010'],
  ['timestamp(3) NULL', "'2024-03-10 09:30:00.120'", '2024-03-10 09:30:00.120'],
  ['json', `'{"n": 1234567890123456789}'`, '{"n": 1234567890123456789}'],
  ['binary(4)', "x'00ff1000'", 'AP8QAA=='],
  ['point', 'point(1, 2)', 'AAAAAAEBAAAAAAAAAAAA8D8AAAAAAAAAQA=='],
  ['varchar(9)', "'a 😀 '", 'a 😀 '],
  ['varchar(9) CHARACTER SET latin1', "'€é'", '€é'],
  ['varchar(9) CHARACTER SET utf16', "'a:😀'", 'a:😀'],
  ['text CHARACTER SET sjis', "'日本'", '日本'],
];

const ZERO_DATES = [
  ['date', "'0000-00-00'", '0000-00-00'],
  ['date', "'1987-00-00'", '1987-00-00'],
  ['datetime', "'0000-00-00 00:00:00'", '0000-00-00 00:00:00'],
];

/** A column's type, and a value that the server would change or cut in some `sql_mode`. */
const CHANGED = [
  ['tinyint', 128],
  ['int unsigned', -1],
  ['int', 1.5],
  ['bigint unsigned', '18446744073709551616'],
  ['decimal(5, 2)', '1.005'],
  ['decimal(5, 2)', '1000'],
  ['float', 16777217],
  ['float', 0.123456789],
  ['double(5, 2)', 1.005],
  ['bit(3)', 8],
  ['year', 69],
  ['year', 1900],
  ["enum('a', 'b')", 'A'],
  ["enum('a', 'b')", '2'],
  ["set('a', 'b')", ['a', 'z']],
  ['date', '2023-02-30'],
  ['date', '2024-03-10 09:30:00'],
  ['datetime', '2024-03-10T09:30:00.6'],
  ['datetime', '2024-03-10T09:30:00+02:00'],
  ['timestamp NULL', '1901-01-01T00:00'],
  ['timestamp NOT NULL DEFAULT CURRENT_TIMESTAMP', null],
  ['time', '839:00:00'],
  ['time(2)', '10:00:00.125'],
  ['time', '1030'],
  ['char(5)', 'a '],
  ['varchar(3)', 'abcd'],
  ['varchar(3)', 'abc  '],
  ['tinytext', 'é'.repeat(128)],
  ['tinytext', `${'x'.repeat(255)} `],
  ['varchar(9)', 'half \ud83d'],
  ['varchar(9) CHARACTER SET latin1', 'ő'],
  ['varchar(9) CHARACTER SET utf8mb3', '😀'],
  ['binary(4)', 'AP8Q'],
  ['varbinary(2)', 'AP8Q'],
  ['json', '{'],
  ['point', 'AP8Q'],
  ['int NOT NULL DEFAULT 1', null],
];

describe('cells in MySQL', () => {
  const tab = useBrowserTab();
  const bench = useWorkbench(mysql, { tab });
  const { run, query, lines, get, post, rows, write, openRow, box, press, save, copy, messages } = bench;
  const bytesOf = (id) => lines(`SELECT hex(CAST(c AS binary)), c + 0e0 FROM t WHERE id = ${id}`);
  const storedBytes = (type, id) =>
    /float|double/.test(type) ? bytesOf(id) : lines(`SELECT hex(CAST(c AS binary)) FROM t WHERE id = ${id}`);

  /** Runs the work while the server's own `sql_mode` is this one. */
  async function inMode(mode, work) {
    const [{ before }] = await query('SELECT @@GLOBAL.sql_mode AS "before"');
    await run(`SET GLOBAL sql_mode = '${mode}'`);
    await work().finally(() => run(`SET GLOBAL sql_mode = '${before}'`));
  }

  async function makesTheTrip([type, literal, value]) {
    await run(
      `CREATE TABLE t (id int PRIMARY KEY, c ${type}); INSERT INTO t VALUES (1, ${literal}), (2, NULL)`,
    );
    expect((await get('t/rows/1')).body.values.c).to.deep.equal(value);
    expect((await rows('t', { preview: true, sort: '-c', limit: 1 }))[0].values.c).to.deep.equal(value);
    expect((await rows('t', { where: JSON.stringify({ c: value }) })).map(({ key }) => key)).to.deep.equal([
      '1',
    ]);
    expect((await write('PATCH', 't', 1, { c: value })).body.values).to.deep.equal({ id: 2, c: value });
    expect((await post('t', { id: 3, c: value })).status).to.equal(201);
    for (const id of [2, 3]) expect(await storedBytes(type, id)).to.deep.equal(await storedBytes(type, 1));
    expect((await write('DELETE', 't', 0)).status).to.equal(204);
  }

  for (const one of EXACT) it(`reads, finds and writes ${one[1]} in ${one[0]}`, () => makesTheTrip(one));
  for (const one of ZERO_DATES) {
    it(`reads, finds and writes ${one[1]} in ${one[0]}`, () =>
      inMode('NO_ZERO_DATE', () => makesTheTrip(one)));
  }

  it('leaves a zero date to a server that forbids it, and still saves the other columns', async () => {
    await run(
      "CREATE TABLE t (id int PRIMARY KEY, c date, n int); INSERT INTO t VALUES (1, '0000-00-00', 1)",
    );
    await inMode('STRICT_TRANS_TABLES,NO_ZERO_DATE', async () => {
      expect((await post('t', { id: 2, c: '0000-00-00' })).body.errors).to.have.keys('c');
      expect((await write('PATCH', 't', 0, { n: 2 })).body.values).to.include({ c: '0000-00-00', n: 2 });
    });
  });

  for (const mode of ['', 'TRADITIONAL', 'ANSI,NO_BACKSLASH_ESCAPES,PAD_CHAR_TO_FULL_LENGTH']) {
    it(`refuses on its field each value that would be changed, with sql_mode '${mode}'`, async () => {
      await run(`CREATE TABLE t (id int PRIMARY KEY, note text, ${CHANGED.map(([type], at) => `c${at} ${type}`)});
        INSERT INTO t (id) VALUES (1)`);
      const before = await query('SELECT * FROM t');
      const { etag } = await get('t/rows/1');
      await inMode(mode, async () => {
        for (const [at, [type, value]] of CHANGED.entries()) {
          const column = `c${at}`;
          const body = { note: 'edited', [column]: value };
          const answers = [await bench.editor.request('PATCH', '/tables/t/rows/1', { etag, body })];
          // An exact cell passes the form's rules by.
          if (typeof value === 'string' && !/binary|point/.test(type)) {
            const exact = {
              body: { ...body, id: 2, [column]: { text: value } },
              headers: { 'Row-Exact': column },
            };
            answers.push(await bench.editor.request('POST', '/tables/t/rows', exact));
          }
          for (const { status, body: refusal } of answers) {
            const named = Object.keys(refusal.errors ?? {}).map((key) => /c\d+/.exec(key)?.[0]);
            expect([status, named], `${value} in ${type}: ${refusal.message}`).to.deep.equal([422, [column]]);
          }
        }
      });
      expect(await query('SELECT * FROM t')).to.deep.equal(before);
    });
  }

  it('keeps JSON as it is typed, or else refuses it', async () => {
    await run('CREATE TABLE t (id int AUTO_INCREMENT PRIMARY KEY, c json)');
    for (const c of ['{"n": 0.12345678901234567890123}', '{"a": 1, "a": 2}']) {
      const { body } = await post('t', { c });
      if (bench.database.isMariaDb) expect(body.values.c).to.equal(c);
      else expect(body.errors).to.have.keys('c');
    }
  });

  it('takes a change that a collation or a rounding calls equal for a conflict', async () => {
    await run(`CREATE TABLE t (code varchar(9) PRIMARY KEY, c varchar(9), f float, raw varchar(9) CHARACTER SET cp1250);
      INSERT INTO t VALUES ('k', 'resume', 1234567, x'81')`);
    const [{ key }] = await rows('t');
    for (const change of [
      "c = 'RESUME'",
      "c = 'RÉSUMÉ'",
      "c = 'RÉSUMÉ '",
      'f = 1234568',
      "raw = x'83'",
      "code = 'K'",
    ]) {
      const { etag } = await get(`t/rows/${key}`);
      await run(`UPDATE t SET ${change}`);
      const { status } = await bench.editor.request('PATCH', `/tables/t/rows/${key}`, {
        etag,
        body: { c: 'mine' },
      });
      expect(status, change).to.equal(412);
    }
  });

  it('tells apart keys that are close, and finds no row by a key of another type', async () => {
    await run(`CREATE TABLE big (id bigint unsigned PRIMARY KEY, n int);
      INSERT INTO big VALUES (0, 0), (18446744073709551614, 0), (18446744073709551615, 0);
      CREATE TABLE money (id decimal(30, 10) PRIMARY KEY, n int);
      INSERT INTO money VALUES (0, 0), (12345678901234567890.0000000001, 0), (12345678901234567890.0000000002, 0);
      CREATE TABLE bytes (id varbinary(4) PRIMARY KEY, n int); INSERT INTO bytes VALUES ('A', 0), ('a', 0), (x'6100', 0);
      CREATE TABLE labels (id enum('z', 'm', 'a'), at int, n int, PRIMARY KEY (at, id));
      INSERT INTO labels VALUES ('z', 1, 0), ('m', 1, 0), ('a', 1, 0)`);
    for (const table of ['big', 'money', 'bytes', 'labels']) {
      expect(await rows(table, { limit: 1 }), table).to.have.length(3);
      expect((await write('PATCH', table, 1, { n: 1 })).status, table).to.equal(200);
      expect(
        (await rows(table)).map(({ values }) => values.n),
        table,
      ).to.deep.equal([0, 1, 0]);
    }
    for (const path of ['big/rows/tYWJj', 'money/rows/tYWJj', 'bytes/rows/0']) {
      expect((await get(path)).status, path).to.equal(404);
    }
    expect(await rows('big', { where: '{"id":"abc"}' })).to.deep.equal([]);
  });

  it('pages through a sort by labels, and by text that differs only far from its start', async () => {
    await run(`CREATE TABLE t (id int PRIMARY KEY, e enum('z', 'a', 'm'), body text);
      INSERT INTO t WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 9)
        SELECT i, i % 3 + 1, repeat('x', 9000) || (10 - i) FROM n`);
    for (const sort of ['e', '-e', 'body', '-body']) {
      const ids = (await rows('t', { sort, limit: 2, preview: true })).map(({ values }) => values.id);
      expect(ids, sort).to.have.members([1, 2, 3, 4, 5, 6, 7, 8, 9]);
    }
  });

  it('answers with what auto_increment, on update, a default key and a generated column made', async () => {
    await run(`CREATE TABLE t (id bigint unsigned AUTO_INCREMENT PRIMARY KEY, n int, twice int AS (n * 2),
        at timestamp NOT NULL DEFAULT '2020-01-01' ON UPDATE CURRENT_TIMESTAMP) AUTO_INCREMENT = 9223372036854775809;
      CREATE TABLE u (id char(36) PRIMARY KEY DEFAULT (uuid()), n int)`);
    const { body } = await post('t', { n: 2 });
    expect(body.values).to.deep.equal({
      id: '9223372036854775809',
      n: 2,
      twice: 4,
      at: '2020-01-01 00:00:00',
    });
    const { values } = (await write('PATCH', 't', 0, { n: 3 })).body;
    expect([values.twice, values.at > '2021']).to.deep.equal([6, true]);
    expect((await post('t', { id: '0' })).body.values.id).to.equal('0');

    const made = [await post('u', { n: 1 }), await post('u', { n: 1 })];
    expect(made.map((answer) => answer.body.values.id)).to.have.members(await lines('SELECT id FROM u'));
  });

  it('edits a binary key, a flag of 7, a set, a long time and a zero date on the page, and copies them', () =>
    inMode('', async () => {
      await run(`CREATE TABLE t (id binary(2) PRIMARY KEY, flag tinyint(1), days set('mon', 'tue'), span time,
          born date, raw varchar(9) CHARACTER SET cp1250);
        INSERT INTO t VALUES (x'00ff', 7, 'tue', '10:00', '0000-00-00', x'4181')`);
      const stored = () => lines('SELECT hex(id), flag, days, span, born, hex(raw) FROM t ORDER BY id');
      await openRow('t', { flag: 7 });
      expect(await messages('No changes')).to.deep.equal([]);
      expect([await box('/id').inputValue(), await box('/flag').inputValue()]).to.deep.equal(['00ff', '7']);
      await tab.page.getByLabel('mon').check();
      await box('/span').fill('-100:30:00');
      await save();
      await copy();
      await box('/id').fill('01');
      await press('Save');
      await messages('exactly 2 bytes');
      await box('/id').fill('01ab');
      await save();
      expect(await stored()).to.deep.equal([
        '00FF|7|mon,tue|-100:30:00|0000-00-00|4181',
        '01AB|7|mon,tue|-100:30:00|0000-00-00|4181',
      ]);
      expect((await get(`t/rows/${(await rows('t'))[0].key}`, AS_FORM)).body.exact).to.have.keys('raw');
    }));
});
