import { expect } from 'chai';
import fc from 'fast-check';
import { mysql, postgres, sqlite, useWorkbench } from './workbench.js';

const SEED = Number(process.env.SEED ?? 1);
const RUNS = Number(process.env.RUNS ?? 8);
const AS_FORM = { 'Row-Format': 'form' };

// `tag` is unique and never changes, but no constraint says so: the test knows rows by it, and the editor cannot.
const DIALECTS = new Map([
  [
    sqlite,
    {
      columns: 'note text, n int, odd, at datetime',
      odd: ["x'0102'", '2.0', '9007199254740993', "CAST(x'e9' AS text)", "'AQI='"],
      at: '1700000000',
      spell: (column) => `typeof(${column}) || quote(${column}) || hex(${column})`,
      vacuums: ['VACUUM'],
      keys: {
        'no key': 'tag text',
        'a key that may be NULL': 'tag text PRIMARY KEY',
        'an integer key': 'id integer PRIMARY KEY AUTOINCREMENT, tag text',
      },
    },
  ],
  [
    postgres,
    {
      columns: 'note text, n int, odd float8[], at timestamptz',
      odd: ["'[0:1]={1,2}'", "'{-0}'", "'{{1,2},{3,NaN}}'", "'{}'", 'NULL'],
      at: "'2024-03-10 09:30:00.000001+00'",
      spell: (column) => `quote_nullable(${column})`,
      vacuums: ['VACUUM t', 'VACUUM FULL t'],
      keys: {
        'no key': 'tag text',
        'an identity key': 'id int GENERATED ALWAYS AS IDENTITY PRIMARY KEY, tag text',
      },
    },
  ],
  [
    mysql,
    {
      columns: 'note text, n int, odd varchar(9) CHARACTER SET cp1250, at datetime(6)',
      // The first has no equal in Unicode.
      odd: ["x'81'", "'a '", "'A'", "''", 'NULL'],
      at: "'2024-03-10 09:30:00.000001'",
      spell: (column) => (column === 'odd' ? 'hex(odd)' : `quote(${column})`),
      vacuums: ['ALTER TABLE t FORCE'],
      keys: {
        'a unique column': 'tag varchar(20) NOT NULL UNIQUE',
        'an auto_increment key': 'id int AUTO_INCREMENT PRIMARY KEY, tag text',
      },
    },
  ],
]);

const COLUMNS = ['note', 'n', 'odd', 'at'];
const OWN_STEPS = ['open', 'reload', 'edit', 'edit', 'copy', 'remove'];
const OTHERS_STEPS = ['insert', 'delete', 'replace', 'update', 'touch', 'vacuum'];

const steps = fc.array(
  fc.record({ name: fc.constantFrom(...OWN_STEPS, ...OTHERS_STEPS), pick: fc.nat(59), value: fc.nat(3) }),
  { minLength: 25, maxLength: 40 },
);

/** One person with several rows open, who presses whatever the editor offers, and another program. */
class Scene {
  #tags = 0;
  #opened = [];
  saves = 0;

  constructor(bench, dialect) {
    this.bench = bench;
    this.dialect = dialect;
  }

  async start(key) {
    await this.bench.run(`DROP TABLE IF EXISTS t; CREATE TABLE t (${key}, ${this.dialect.columns})`);
    for (let pick = 0; pick < 4; pick += 1) await this.insert({ pick, value: 0 });
    for (let pick = 0; pick < 4; pick += 1) await this.open({ pick });
  }

  async insert({ pick, value }) {
    const { odd, at } = this.dialect;
    const values = `'row ${++this.#tags}', 'note', ${value}, ${odd[pick % odd.length]}, ${at}`;
    await this.bench.run(`INSERT INTO t (tag, ${COLUMNS}) VALUES (${values})`);
  }

  delete({ pick }) {
    return this.#change(pick, 'DELETE FROM t');
  }

  /** The likeliest way for a place to pass to another row. */
  async replace(step) {
    await this.delete(step);
    await this.vacuum(step);
    await this.insert(step);
  }

  update({ pick, value }) {
    return this.#change(pick, `UPDATE t SET n = ${value}`);
  }

  touch({ pick }) {
    return this.#change(pick, 'UPDATE t SET n = n');
  }

  vacuum({ value }) {
    return this.bench.run(this.dialect.vacuums[value % this.dialect.vacuums.length]);
  }

  async open({ pick }) {
    const rows = await this.bench.rows('t');
    const listed = rows[pick % rows.length];
    if (!listed) return;
    const { body, etag } = await this.bench.get(`t/rows/${listed.key}`, AS_FORM);
    expect(body.values.tag).to.equal(listed.values.tag);
    this.#opened.push({
      ...body,
      etag,
      tag: listed.values.tag,
      cells: (await this.#table())[listed.values.tag],
    });
  }

  async reload({ pick }) {
    const { key, tag } = this.#pickOpened(pick);
    const { status, body } = await this.bench.get(`t/rows/${key}`);
    if (status !== 404) expect(body.values.tag, 'the row at an address').to.equal(tag);
  }

  async edit({ pick, value }) {
    const row = this.#pickOpened(pick);
    const expected = await this.#table();
    const answer = await this.#insist('PATCH', row, { note: `edit ${value}` });
    const after = await this.#table();
    if (answer.status === 200) {
      expect(answer.body.values, 'the saved row').to.include({ tag: row.tag, note: `edit ${value}` });
      expect(after[row.tag].note).to.include(`edit ${value}`);
      expected[row.tag].note = after[row.tag].note;
      Object.assign(row, answer.body, { etag: answer.etag, cells: after[row.tag] });
    }
    expect(after).to.deep.equal(expected);
  }

  async remove({ pick }) {
    const row = this.#pickOpened(pick);
    const expected = await this.#table();
    const { status } = await this.#insist('DELETE', row);
    if (status === 204) delete expected[row.tag];
    expect(await this.#table()).to.deep.equal(expected);
  }

  async copy({ pick }) {
    const { values, exact = {}, cells } = this.#pickOpened(pick);
    const tag = `row ${++this.#tags}`;
    const expected = { ...(await this.#table()), [tag]: cells };
    const body = { ...values, ...exact, id: undefined, tag };
    const headers = { ...AS_FORM, 'Row-Exact': Object.keys(exact).join() };
    expect((await this.bench.editor.request('POST', '/tables/t/rows', { body, headers })).status).to.equal(
      201,
    );
    expect(await this.#table()).to.deep.equal(expected);
  }

  /** Sends a write, and after a conflict sends it again, as "Save my edits" and "Delete anyway" do. */
  async #insist(method, { key, etag, tag }, body) {
    const send = (version) =>
      this.bench.editor.request(method, `/tables/t/rows/${key}`, { body, etag: version, headers: AS_FORM });
    let answer = await send(etag);
    if (answer.status === 412) answer = await send(answer.etag);
    expect(answer.status).to.be.oneOf([200, 204, 404]);
    if (answer.status !== 404) this.saves += 1;
    if (answer.body.outcome === 'gone') expect(await this.#table()).not.to.have.property(tag);
    return answer;
  }

  #pickOpened(pick) {
    return this.#opened[pick % this.#opened.length];
  }

  async #change(pick, statement) {
    await this.bench.run(`${statement} WHERE tag = '${this.#pickOpened(pick).tag}'`);
  }

  /** Every cell, exactly, by its row's tag. */
  async #table() {
    const spelled = COLUMNS.map((column) => `${this.dialect.spell(column)} AS ${column}`);
    const rows = await this.bench.query(`SELECT tag, ${spelled} FROM t`);
    expect(new Set(rows.map(({ tag }) => tag)).size).to.equal(rows.length);
    return Object.fromEntries(rows.map(({ tag, ...cells }) => [tag, cells]));
  }
}

describe("edits, copies and deletes amid another program's writes", () => {
  for (const [engine, dialect] of DIALECTS) {
    describe(`on ${engine.name}`, () => {
      const bench = useWorkbench(engine);

      for (const [kind, key] of Object.entries(dialect.keys)) {
        it(`change no row but the opened one, and no cell but the edited ones, with ${kind}`, async () => {
          let saves = 0;
          const holds = fc.asyncProperty(steps, async (script) => {
            const scene = new Scene(bench, dialect);
            await scene.start(key);
            for (const step of script) await scene[step.name](step);
            saves += scene.saves;
          });
          await fc.assert(holds, {
            seed: SEED,
            numRuns: RUNS,
            endOnFailure: true,
            includeErrorInReport: true,
          });
          // An editor that refused everything would pass the rest.
          expect(saves).to.be.at.least(RUNS);
        });
      }
    });
  }
});
