import { expect } from 'chai';
import { useBrowserTab } from '../support/browser-pages.js';
import { postgres, trigger, useWorkbench } from './workbench.js';

/** A column, a value that is sent, and the text that is stored. */
const TAKEN = [
  ['numeric CHECK (c::int <= 10)', '10.4', '10.4'],
  ['text CHECK (c::int IN (1, 2))', '01', '01'],
  ["citext CHECK (c IN ('red', 'green'))", 'RED', 'RED'],
  ['date', 'infinity', 'infinity'],
  ['date', '0044-03-15 BC', '0044-03-15 BC'],
  ['timestamptz', '-infinity', '-infinity'],
  ['float8', 'Infinity', 'Infinity'],
  ['numeric(4, 1)', 'NaN', 'NaN'],
  ['date[]', ['2024-01-02', 'infinity'], '{2024-01-02,infinity}'],
  ['float8[]', [1.5, 'NaN'], '{1.5,NaN}'],
  ['int[]', JSON.parse('[[1,2],[3,5]]'), '{{1,2},{3,5}}'],
  ['int[][]', [1, 2], '{1,2}'],
];

describe('the form takes what PostgreSQL takes', () => {
  const tab = useBrowserTab();
  const bench = useWorkbench(postgres, { tab });
  const { run, lines, post, open, openRow, box, save, copy, messages } = bench;

  for (const [column, value, stored] of TAKEN) {
    it(`saves ${JSON.stringify(value)} in a column of ${column}`, async () => {
      await run(
        `${column.startsWith('citext') ? 'CREATE EXTENSION citext;' : ''} CREATE TABLE t (c ${column})`,
      );
      expect((await post('t', { c: value })).body.errors).to.equal(undefined);
      expect(await lines('SELECT c::text FROM t')).to.deep.equal([stored]);
    });
  }

  it('still refuses, on their columns, the values that the database does not take', async () => {
    await run('CREATE TABLE t (n numeric CHECK (n::int <= 10), i int, d date, m int[])');
    for (const body of [{ n: '10.6' }, { i: 'NaN' }, { d: 'never BC' }, { m: [[1, 2], [3]] }]) {
      expect((await post('t', body)).body.errors).to.have.keys(Object.keys(body));
    }
  });

  it('leaves a NOT NULL column to the trigger that fills it', async () => {
    await run(`CREATE TABLE t (title text NOT NULL, slug text NOT NULL);
      ${trigger('BEFORE INSERT ON t', 'NEW.slug := lower(NEW.title); RETURN NEW;')}`);
    await open('/tables/t/rows/new');
    await box('/title').fill('Tides');
    await save();
    expect(await lines('SELECT * FROM t')).to.deep.equal(['Tides|tides']);
  });

  it('edits an array with more dimensions than its column declares', async () => {
    await run("CREATE TABLE t (id int PRIMARY KEY, m int[]); INSERT INTO t VALUES (1, '{{1,2},{3,4}}')");
    await openRow('t', { id: 1 });
    expect(await messages('No changes')).to.deep.equal([]);
    await box('/m/1/1').fill('5');
    await save();
    expect(await lines('SELECT m::text FROM t')).to.deep.equal(['{{1,2},{3,5}}']);
  });

  it('shows and copies infinity, NaN, a negative zero and the bounds of an array', async () => {
    await run(`CREATE TABLE t (id serial PRIMARY KEY, d date, at timestamptz, f float8, z float8, n numeric, m int[]);
      INSERT INTO t VALUES (DEFAULT, 'infinity', '-infinity', 'Infinity', '-0', 'NaN', '[0:1]={1,2}')`);
    await openRow('t', { id: 1 });
    expect([await messages('No changes'), await box('/d').inputValue()]).to.deep.equal([[], 'infinity']);
    await copy();
    await save();
    const [original, copied] = await lines('SELECT (d, at, f, z, n, m)::text FROM t ORDER BY id');
    expect(copied).to.equal(original);
  });

  it('takes a plain number or date typed over infinity', async () => {
    await run(
      "CREATE TABLE t (id int PRIMARY KEY, d date, f float8); INSERT INTO t VALUES (1, 'infinity', 'NaN')",
    );
    await openRow('t', { id: 1 });
    await box('/d').fill('2024-01-02');
    await box('/f').fill('1.5');
    await save();
    expect(await lines('SELECT d::text, f FROM t')).to.deep.equal(['2024-01-02|1.5']);
  });

  it('gives a copy its own serial number and its own random code', async () => {
    await run(`CREATE TABLE t (id serial PRIMARY KEY, n serial UNIQUE, code uuid UNIQUE DEFAULT gen_random_uuid(),
      at timestamp DEFAULT now()); INSERT INTO t (at) VALUES ('2024-01-02')`);
    await openRow('t', { id: 1 });
    await copy();
    await save();
    expect(await lines('SELECT id, n, at::date::text FROM t ORDER BY id')).to.deep.equal([
      '1|1|2024-01-02',
      '2|2|2024-01-02',
    ]);
  });
});
