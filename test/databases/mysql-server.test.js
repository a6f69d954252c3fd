import { randomUUID } from 'node:crypto';
import { setTimeout as pause } from 'node:timers/promises';
import { expect } from 'chai';
import { useBrowserTab } from '../support/browser-pages.js';
import { runEditor, startEditor } from '../support/editor-server.js';
import { proxyToDatabase } from '../support/lossy-proxies.js';
import { connectMysql } from '../support/mysql.js';
import { counting } from '../support/shop.js';
import { mysql, useWorkbench } from './workbench.js';

describe('a MySQL server', () => {
  const tab = useBrowserTab();
  const bench = useWorkbench(mysql, { tab });
  const { run, lines, get, post, write, open, follow, listed, messages } = bench;
  const urlWith = (parts) => Object.assign(new URL(bench.database.address), parts).href;

  async function withEditor(args, work) {
    const editor = await startEditor(...args);
    await work(editor).finally(editor.stop);
  }

  for (const [kind, table, reason] of [
    ['no key', '(n int, code int UNIQUE)', 'cannot be told apart'],
    ['no transactions', '(n int PRIMARY KEY, code int) ENGINE = MyISAM', 'MyISAM, has no transactions'],
  ]) {
    it(`shows a table with ${kind}, and says why it is read-only`, async () => {
      await run(`CREATE TABLE t ${table}; INSERT INTO t VALUES (1, NULL), (2, NULL)`);
      for (const answer of [
        await post('t', { n: 3 }),
        await write('PATCH', 't', 0, { n: 3 }),
        await write('DELETE', 't', 0),
      ]) {
        expect([answer.status, answer.body.message.includes(reason)]).to.deep.equal([403, true]);
      }
      await open('/tables/t');
      await listed('2 rows', 1);
      await messages(reason);
      await follow('View Row 2');
      await bench.heading('Row 2');
      await messages(reason);
      expect(await tab.page.locator('main :is(input, button, .button)').count()).to.equal(0);
    });
  }

  it("passes on a trigger's refusal, and shows what a trigger made of a row", async () => {
    await run(`CREATE TABLE t (code varchar(9) PRIMARY KEY, slug varchar(9) NOT NULL, n int); INSERT INTO t VALUES ('a', 'a', 0);
      CREATE TRIGGER fill BEFORE INSERT ON t FOR EACH ROW BEGIN
        IF NEW.n < 0 THEN SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = 'No debts'; END IF;
        SET NEW.slug = upper(NEW.code);
        IF NEW.code = 'a' THEN SET NEW.code = 'a2'; END IF;
      END`);
    const refused = await post('t', { code: 'b', n: -1 });
    expect([refused.status, refused.body.message]).to.deep.equal([422, 'No debts']);
    expect((await post('t', { code: 'b' })).body.values.slug).to.equal('B');
    // The row that has the given key is someone else's.
    expect((await post('t', { code: 'a' })).body.key).to.equal(null);
  });

  it('opens the rows of a view that reads the clock, and names a view that is broken', async () => {
    await run(`CREATE TABLE t (id int PRIMARY KEY, n int); INSERT INTO t VALUES (1, 1);
      CREATE VIEW aged AS SELECT id, rand() AS luck, now(6) AS at FROM t; CREATE VIEW broken AS SELECT n FROM t;
      ALTER TABLE t DROP n`);
    expect((await get(`aged/rows/${(await bench.rows('aged'))[0].key}`)).status).to.equal(200);
    const { status, body } = await get('broken/rows');
    expect([status, body.message.includes('broken')]).to.deep.equal([409, true]);
  });

  it('lists and sorts rows of 4 MB from under 200 kB', async () => {
    await run(`CREATE TABLE t (id int PRIMARY KEY, n int, doc json, photo longblob);
      INSERT INTO t ${counting(10)} SELECT i, -i, json_array(repeat('x', 1e6)), repeat('0', 3e6) FROM n`);
    for (const sort of ['', 'n', 'doc', '-photo']) {
      const { body } = await get(`t/rows?preview=true&etags=true&sort=${sort}`);
      expect(body.rows, body.message).to.have.length(10);
      expect(body.rows[0].cut.photo).to.deep.equal({ bytes: 3e6 });
      expect(JSON.stringify(body).length).to.be.below(40_000);
      const file = await fetch(`${bench.editor.url}/api/tables/t/export?columns=["id","doc"]&sort=${sort}`);
      expect((await file.text()).length).to.be.above(1e7);
    }
  });

  it('says what a delete does to the rows of another database', async () => {
    const other = `${bench.database.name}_b`;
    await run(`CREATE TABLE t (id int PRIMARY KEY); INSERT INTO t VALUES (1); CREATE DATABASE ${other};
      CREATE TABLE ${other}.u (t int, FOREIGN KEY (t) REFERENCES ${bench.database.name}.t (id) ON DELETE CASCADE)`);
    const asked = bench.editor.request('POST', '/tables/t/consequences', { body: { keys: ['1'] } });
    const { body } = await asked.finally(() => run(`DROP DATABASE ${other}`));
    expect(body[0]).to.include({ table: `${other}.u`, effect: 'deleted', count: null });
  });

  it('offers what the grants allow', async () => {
    const user = `clerk_${randomUUID().slice(0, 8)}`;
    await run(`CREATE TABLE t (id int PRIMARY KEY, name text, pay int, note text); INSERT INTO t VALUES (1, 'a', 5, '');
      CREATE USER ${user} IDENTIFIED BY 'clerk'; GRANT SELECT (id, name, note), UPDATE (note) ON t TO ${user}`);
    await withEditor([urlWith({ username: user, password: 'clerk' })], async (editor) => {
      const { body: form } = await editor.request('GET', '/tables/t/form');
      expect(form.can).to.deep.equal({ insert: false, update: true, delete: false });
      expect(form.fields.map(({ model, readOnly }) => `${model} ${readOnly}`)).to.deep.equal([
        'id true',
        'name true',
        'note undefined',
      ]);
      const saved = await editor.write('PATCH', 't', '1', { note: 'b' });
      expect(saved.body.values, saved.body.message).to.deep.equal({ id: 1, name: 'a', note: 'b' });
      expect((await editor.write('DELETE', 't', '1')).status).to.equal(403);
    }).finally(() => run(`DROP USER ${user}`));
  });

  it('takes a change that is committed while the save waits for a conflict', async () => {
    await run("CREATE TABLE t (id int PRIMARY KEY, c varchar(9), n int); INSERT INTO t VALUES (1, 'a', 0)");
    const other = await connectMysql(bench.database.address);
    await other.query("BEGIN; UPDATE t SET c = 'A'");
    const saving = write('PATCH', 't', 0, { n: 1 });
    while (!(await lines('SHOW PROCESSLIST')).some((line) => line.includes('UPDATE "'))) await pause(20);
    await other.query('COMMIT').finally(() => other.end());
    expect((await saving).status).to.equal(412);
    expect(await lines('SELECT c, n FROM t')).to.deep.equal(['A|0']);
  });

  it('says that it does not know when the answer to a commit is lost, and adds no second row', async () => {
    await run('CREATE TABLE t (id int AUTO_INCREMENT PRIMARY KEY, n int)');
    const proxy = await proxyToDatabase(bench.database.address);
    await withEditor([proxy.url], async (editor) => {
      const { mark } = (await editor.request('GET', '/tables/t/mark?values={"n":1}')).body;
      const insert = () =>
        editor.request('POST', '/tables/t/rows', { body: { n: 1 }, headers: { 'Row-Mark': mark } });
      proxy.dropAtCommit('after');
      const answers = [await insert(), await insert()];
      expect(answers.map(({ status, body }) => `${status} ${body.outcome}`)).to.deep.equal([
        '504 unknown',
        '409 unknown',
      ]);
    }).finally(proxy.close);
    expect(await lines('SELECT n FROM t')).to.deep.equal(['1']);
  });

  it('goes on after the server has ended its connections', async () => {
    await run('CREATE TABLE t (id int PRIMARY KEY)');
    await get('t/rows');
    const ids = await lines(
      'SELECT id FROM information_schema.processlist WHERE db = database() AND id <> connection_id()',
    );
    expect(ids).not.to.have.length(0);
    for (const id of ids) await run(`KILL ${id}`);
    expect((await post('t', { id: 1 })).status).to.equal(201);
  });

  it('refuses a write with --read-only, and never prints the password', async () => {
    await run('CREATE TABLE t (id int PRIMARY KEY)');
    await withEditor([bench.database.address, '--read-only'], async (editor) => {
      expect(editor.output)
        .to.include(bench.database.name)
        .and.not.include(new URL(bench.database.address).password);
      expect((await editor.request('POST', '/tables/t/rows', { body: { id: 1 } })).status).to.equal(403);
    });
  });

  it('says in one line why a URL does not open', () => {
    for (const [url, reason] of [
      [urlWith({ password: 'not-this-one' }), /refused the user name or the password/],
      [urlWith({ pathname: '/dtf_gone' }), /does not exist/],
      [urlWith({ pathname: '' }), /names no database/],
      [urlWith({ search: 'ssl-mode=sometimes' }), /ssl-mode must be one of/],
      [urlWith({ search: 'ssl-mode=VERIFY_CA' }), /TLS/],
      [urlWith({ search: 'password=not-this-one' }), /unknown parameter/],
      ['mysql://127.0.0.1:1/not-this-one@127.0.0.1/shop', /not a valid URL/],
    ]) {
      const { status, stderr } = runEditor(url, '--port', '0');
      expect([status, stderr.trim().split('\n').length], stderr).to.deep.equal([1, 1]);
      expect(stderr).to.match(reason).and.not.include('not-this-one');
    }
  });
});
