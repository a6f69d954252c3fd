import { expect } from 'chai';
import { useBrowserTab } from '../support/browser-pages.js';
import { startEditor } from '../support/editor-server.js';
import { proxyToEditor, proxyToDatabase } from '../support/lossy-proxies.js';
import { connect } from '../support/postgres.js';
import { postgres, sqlite, trigger, useWorkbench } from './workbench.js';

const LOG = "CREATE TABLE log (who text, note text); INSERT INTO log VALUES ('ann', 'a'), ('bob', 'b');";
const KEYS = new Map([
  [sqlite, 'integer PRIMARY KEY'],
  [postgres, 'serial PRIMARY KEY'],
]);

describe('the editor says only what it knows', () => {
  const tab = useBrowserTab();

  for (const [engine, key] of KEYS) {
    describe(`on ${engine.name}`, () => {
      const bench = useWorkbench(engine, { tab });
      const { run, lines, open, openRow, box, press, save, messages, offered, remove } = bench;
      before(async () => (bench.front = await proxyToEditor(bench.editor.url)));
      after(() => bench.front?.close());

      it('warns that a row with no key may still be there, changed', async () => {
        await run(LOG);
        await openRow('log', { who: 'bob' });
        await run("UPDATE log SET note = 'theirs'");
        await box('/who').fill('rob');
        await press('Save');
        await messages('may still be there, changed');
        expect(await offered()).not.to.include('Save as a new row');
        expect(await lines('SELECT * FROM log ORDER BY who')).to.deep.equal(['ann|theirs', 'bob|theirs']);
      });

      for (const [kind, table] of [
        ['no key', LOG],
        ['a key that it changes', LOG.replace('who text', 'who text PRIMARY KEY NOT NULL')],
      ]) {
        it(`sees that a save whose answer was lost has happened, to a row with ${kind}`, async () => {
          await run(table);
          await openRow('log', { who: 'bob' });
          await box('/who').fill('rob');
          bench.front.loseAnswer('PATCH');
          await press('Save');
          await messages('it is not known which');
          await box('/note').fill('later');
          await save();
          expect(await lines('SELECT * FROM log ORDER BY who')).to.deep.equal(['ann|a', 'rob|later']);
        });
      }

      it('says that it does not know whether a delete happened', async () => {
        await run(`CREATE TABLE t (id ${key}); INSERT INTO t VALUES (1), (2)`);
        await openRow('t', { id: 1 });
        bench.front.loseAnswer('DELETE');
        await remove();
        await messages('it is not known which');
        await remove();
        await bench.notice('Already deleted');
        expect(await lines('SELECT id FROM t')).to.deep.equal(['2']);
      });

      for (const [kind, columns] of [
        ['a key', `id ${key}, v text`],
        ['no key', 'v text'],
      ]) {
        for (const silently of [false, true]) {
          const loss = silently ? 'the browser sends it again by itself' : 'its answer is lost';
          it(`adds a row with ${kind} once when ${loss}, and has the person look`, async () => {
            await run(`CREATE TABLE t (${columns}); INSERT INTO t (v) VALUES ('other')`);
            await open('/tables/t/rows/new');
            await box('/v').fill('once');
            bench.front.methods.length = 0;
            bench.front.loseAnswer('POST', { silently });
            await press('Save');
            expect(await messages('not known')).to.deep.equal(['This row may have been saved']);
            expect(await offered()).to.deep.equal(['Discard my edits', 'Look for it']);
            await box('/v').press('Enter');
            await press('Look for it');
            await messages('This row holds your values');
            expect(bench.front.methods.filter((method) => method === 'POST')).to.have.length(
              silently ? 2 : 1,
            );
            expect(await lines('SELECT v FROM t ORDER BY v')).to.deep.equal(['once', 'other']);
            await save('Add another row anyway');
            expect(await lines('SELECT v FROM t ORDER BY v')).to.deep.equal(['once', 'once', 'other']);
          });
        }

        it(`adds a row with ${kind} that equals an older one`, async () => {
          await run(`CREATE TABLE t (${columns}); INSERT INTO t (v) VALUES ('same')`);
          await open('/tables/t/rows/new');
          await box('/v').fill('same');
          await save();
          expect(await lines('SELECT v FROM t')).to.deep.equal(['same', 'same']);
        });
      }

      it('saves a new row on a second try if the first never arrived', async () => {
        await run(`CREATE TABLE t (id ${key}, v text)`);
        await open('/tables/t/rows/new');
        await box('/v').fill('once');
        await tab.page.route('**/rows', (route) => route.abort(), { times: 1 });
        await press('Save');
        await press('Look for it');
        await messages('No row that you can see');
        await save('Save again');
        expect(await lines('SELECT v FROM t')).to.deep.equal(['once']);
      });

      it('lets one of many simultaneous tries of an insert through', async () => {
        await run(`CREATE TABLE t (id ${key}, v text)`);
        const { mark } = (await bench.get('t/mark?values={"v":"once"}')).body;
        const send = () =>
          bench.editor.request('POST', '/tables/t/rows', {
            body: { v: 'once' },
            headers: { 'Row-Mark': mark },
          });
        const answers = await Promise.all([send(), send(), send(), send()]);
        expect(answers.map(({ status }) => status).sort()).to.deep.equal([201, 409, 409, 409]);
      });

      if (engine === sqlite) return;

      for (const rows of [10, 60_000]) {
        it(`refuses the repeat of an insert into a table of ${rows} rows`, async () => {
          await run(`CREATE TABLE t (id ${key}, v text);
            INSERT INTO t (v) SELECT 'once' FROM generate_series(1, ${rows}); ANALYZE t`);
          const headers = { 'Row-Mark': (await bench.get('t/mark?values={"v":"once"}')).body.mark };
          const send = async () =>
            (await bench.editor.request('POST', '/tables/t/rows', { body: { v: 'once' }, headers })).status;
          expect([await send(), await send()]).to.deep.equal([201, 409]);
        });
      }

      it('says that nothing was deleted when an update that changed nothing has moved the row', async () => {
        await run(LOG);
        await openRow('log', { who: 'bob' });
        await run('UPDATE log SET note = note');
        await remove();
        await messages('nothing was deleted');
        expect(await lines('SELECT who FROM log')).to.have.length(2);
      });

      it('answers with the address that a row has once its deferred triggers have run', async () => {
        const stamp =
          "UPDATE log SET note = 'stamped' WHERE who = NEW.who AND note <> 'stamped'; RETURN NULL;";
        await run(
          LOG + trigger('AFTER INSERT OR UPDATE ON log INITIALLY DEFERRED', stamp, 'CONSTRAINT TRIGGER'),
        );
        const answers = [
          await bench.write('PATCH', 'log', 1, { note: 'mine' }),
          await bench.post('log', { who: 'cy', note: 'mine' }),
        ];
        const found = await Promise.all(answers.map(({ body }) => bench.get(`log/rows/${body.key}`)));
        expect(found.map(({ body }) => body.values)).to.deep.equal([
          { who: 'bob', note: 'stamped' },
          { who: 'cy', note: 'stamped' },
        ]);
      });

      for (const method of ['PATCH', 'DELETE']) {
        it(`answers a ${method} with a conflict if the row changes while it waits for a lock`, async () => {
          await run("CREATE TABLE t (id int PRIMARY KEY, v text); INSERT INTO t VALUES (1, 'old')");
          const other = await connect(bench.database.url);
          await other.query("BEGIN; UPDATE t SET v = 'theirs'");
          const writing = bench.write(method, 't', 0, { v: 'mine' });
          const waiting =
            "SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'";
          while ((await lines(waiting)).length === 0);
          await other.query('COMMIT').finally(() => other.end());
          const { status, body } = await writing;
          expect([status, body.values.v, await lines('SELECT v FROM t')]).to.deep.equal([
            412,
            'theirs',
            ['theirs'],
          ]);
        });
      }
    });
  }

  describe('when the connection to PostgreSQL drops at the commit', () => {
    const bench = useWorkbench(postgres, { tab });
    const { run, lines, openRow, box, press, save, messages } = bench;
    const post = () => bench.front.request('POST', '/tables/t/rows', { body: { v: 'once' } });
    let proxy;

    before(async () => {
      proxy = await proxyToDatabase(bench.database.url);
      bench.front = await startEditor(proxy.url);
    });
    beforeEach(() => run(`CREATE TABLE t (id serial PRIMARY KEY, v text); ${LOG}`));
    afterEach(() => proxy?.comeBack());
    after(async () => {
      await bench.front?.stop();
      proxy?.close();
    });

    it('finds out that an insert was committed', async () => {
      proxy.dropAtCommit('after');
      const { status, body } = await post();
      expect([status, body.values, await lines('SELECT * FROM t')]).to.deep.equal([
        201,
        { id: 1, v: 'once' },
        ['1|once'],
      ]);
    });

    it('finds out that an insert was not committed, so that it can be sent again', async () => {
      proxy.dropAtCommit('before');
      expect([(await post()).status, (await post()).status]).to.deep.equal([503, 201]);
      expect(await lines('SELECT v FROM t')).to.deep.equal(['once']);
    });

    it('says that it does not know if the database stays out of reach', async () => {
      proxy.dropAtCommit('after', { stayDown: true });
      const { status, body } = await post();
      expect([status, body.outcome, await lines('SELECT v FROM t')]).to.deep.equal([
        504,
        'unknown',
        ['once'],
      ]);
    });

    it('follows a row with no key to its new address', async () => {
      await openRow('log', { who: 'bob' });
      await box('/note').fill('mine');
      proxy.dropAtCommit('after');
      await save();
      await tab.page.reload();
      expect(await box('/note').inputValue()).to.equal('mine');
    });

    it('sees on a second try that the save has happened, once the database is back', async () => {
      await openRow('log', { who: 'bob' });
      await box('/note').fill('mine');
      proxy.dropAtCommit('after', { stayDown: true });
      await press('Save');
      await messages('it is not known which');
      proxy.comeBack();
      await save();
      expect(await lines('SELECT * FROM log ORDER BY who')).to.deep.equal(['ann|a', 'bob|mine']);
    });
  });
});
