import { expect } from 'chai';
import { useBrowserTab } from '../support/browser-pages.js';
import { postgres, sqlite, trigger, useWorkbench } from './workbench.js';

describe("the editor's statements mean what plain ones do", () => {
  describe('on SQLite', () => {
    const { run, lines, get, post, write } = useWorkbench(sqlite);
    const TAGGING = `
      CREATE TABLE tags (tag text PRIMARY KEY); INSERT INTO tags VALUES ('known');
      CREATE TRIGGER tag_new BEFORE INSERT ON posts BEGIN INSERT OR IGNORE INTO tags VALUES (new.tag); END;
      CREATE TRIGGER tag_edit AFTER UPDATE ON posts BEGIN INSERT OR IGNORE INTO tags VALUES (new.tag); END;`;

    it("lets a trigger's INSERT OR IGNORE pass over a known value", async () => {
      await run(`CREATE TABLE posts (id integer PRIMARY KEY, body text, tag text); ${TAGGING}`);
      const answers = [
        await post('posts', { tag: 'known' }),
        await write('PATCH', 'posts', 0, { body: 'edited' }),
      ];
      expect(answers.map(({ status }) => status)).to.deep.equal([201, 200]);
    });

    it("lets a trigger's INSERT OR REPLACE replace", async () => {
      await run(`
        CREATE TABLE posts (id integer PRIMARY KEY, body text); CREATE TABLE latest (id integer PRIMARY KEY, body text);
        INSERT INTO posts VALUES (1, 'old'); INSERT INTO latest VALUES (1, 'old');
        CREATE TRIGGER keep AFTER UPDATE ON posts BEGIN INSERT OR REPLACE INTO latest VALUES (new.id, new.body); END`);
      await write('PATCH', 'posts', 0, { body: 'new' });
      expect(await lines('SELECT * FROM latest')).to.deep.equal(['1|new']);
    });

    for (const clause of ['REPLACE', 'IGNORE']) {
      it(`loses no row to a table's own ON CONFLICT ${clause}, and still runs its triggers as written`, async () => {
        await run(`
          CREATE TABLE posts (id integer PRIMARY KEY ON CONFLICT ${clause}, slug text DEFAULT 'a', tag text DEFAULT 'known',
            UNIQUE (slug COLLATE NOCASE) ON CONFLICT ${clause});
          INSERT INTO posts (slug) VALUES ('a'), ('b'); ${TAGGING}`);
        const refused = [
          await write('PATCH', 'posts', 1, { slug: 'A' }),
          await post('posts', {}),
          await post('posts', { id: 1, slug: 'z' }),
        ];
        expect(refused.map(({ body }) => Object.keys(body.errors))).to.deep.equal([
          ['slug'],
          ['slug'],
          ['id'],
        ]);
        await write('PATCH', 'posts', 1, { slug: 'B' });
        await post('posts', { slug: 'c' });
        expect(await lines('SELECT slug FROM posts ORDER BY id')).to.deep.equal(['a', 'B', 'c']);
      });
    }

    it('names the trigger or the view that has text in double quotes', async () => {
      await run(`
        CREATE TABLE t (id integer PRIMARY KEY); CREATE TABLE audit (what text);
        CREATE TRIGGER note_it AFTER INSERT ON t BEGIN INSERT INTO audit VALUES ("changed"); END;
        CREATE VIEW kinds AS SELECT id, "fixed" AS kind FROM t`);
      const [saved, listed] = [await post('t', {}), await get('kinds/rows')];
      expect([saved.status, listed.status, (await get('t/form')).status]).to.deep.equal([409, 409, 200]);
      expect(saved.body.message).to.include('the trigger "note_it"').and.include('single quotes');
      expect(listed.body.message).to.include('the view "kinds"');
    });

    it('keeps what a trigger does in place of a delete, and refuses a delete that it only drops', async () => {
      await run(`
        CREATE TABLE t (id integer PRIMARY KEY, gone int); INSERT INTO t VALUES (1, 0);
        CREATE TRIGGER soft BEFORE DELETE ON t BEGIN UPDATE t SET gone = 1 WHERE NOT gone; SELECT RAISE(IGNORE); END`);
      expect([(await write('DELETE', 't', 0)).status, (await write('DELETE', 't', 0)).status]).to.deep.equal([
        204, 409,
      ]);
      expect(await lines('SELECT * FROM t')).to.deep.equal(['1|1']);
    });
  });

  describe('on PostgreSQL', () => {
    const tab = useBrowserTab();
    const bench = useWorkbench(postgres, { tab });
    const { run, lines, get, post, write } = bench;
    const valuesAt = async ({ body }) => (await get(`t/rows/${body.key}`)).body.values;

    it('saves a row with no key that its own trigger updates', async () => {
      const count = 'UPDATE t SET size = length(v) WHERE size IS DISTINCT FROM length(v); RETURN NULL;';
      await run(`CREATE TABLE t (v text, size int); ${trigger('AFTER INSERT OR UPDATE ON t', count)}`);
      expect(await valuesAt(await post('t', { v: 'ab' }))).to.deep.equal({ v: 'ab', size: 2 });
      expect(await valuesAt(await write('PATCH', 't', 0, { v: 'abc' }))).to.deep.equal({ v: 'abc', size: 3 });
    });

    for (const key of ['PRIMARY KEY', '']) {
      it(`saves a row that a trigger puts in a child table, with ${key ? 'a' : 'no'} key`, async () => {
        await run(`CREATE TABLE t (id serial ${key}, v text); CREATE TABLE child () INHERITS (t);
          INSERT INTO t (v) VALUES ('routed');
          ${trigger('BEFORE INSERT ON t', 'INSERT INTO child VALUES (NEW.*); RETURN NULL;')}`);
        expect(await valuesAt(await post('t', { v: 'routed' }))).to.deep.equal({ id: 2, v: 'routed' });
        expect(await lines('SELECT * FROM child')).to.deep.equal(['2|routed']);
      });

      it(`runs a rule in place of a delete, and shows the row that it kept, with ${key ? 'a' : 'no'} key`, async () => {
        await run(`CREATE TABLE t (id int ${key}, gone boolean); INSERT INTO t VALUES (1, false), (2, false);
          CREATE RULE soft AS ON DELETE TO t DO INSTEAD UPDATE t SET gone = true WHERE id = old.id`);
        await bench.openRow('t', { id: 1 });
        await bench.remove();
        await bench.notice('kept the row');
        expect(await bench.box('/gone').isChecked()).to.equal(true);
        const [second] = await bench.rows('t', { where: '{"id":2}' });
        expect((await bench.editor.write('DELETE', 't', second.key)).status).to.equal(204);
        expect(await lines('SELECT * FROM t ORDER BY id')).to.deep.equal(['1|true', '2|true']);
      });
    }

    it('runs rules that send an insert or an update to another table', async () => {
      await run(`CREATE TABLE t (id int PRIMARY KEY, v text); CREATE TABLE wishes (LIKE t); INSERT INTO t VALUES (1, 'old');
        CREATE RULE adds AS ON INSERT TO t DO INSTEAD INSERT INTO wishes VALUES (new.*);
        CREATE RULE edits AS ON UPDATE TO t DO INSTEAD INSERT INTO wishes VALUES (new.*)`);
      const [added, edited] = [
        await post('t', { id: 1, v: 'old' }),
        await write('PATCH', 't', 0, { v: 'new' }),
      ];
      expect([added.status, added.body.key, edited.status, edited.body.values.v]).to.deep.equal([
        201,
        null,
        200,
        'old',
      ]);
      expect(await lines('SELECT * FROM wishes')).to.deep.equal(['1|old', '1|new']);
    });

    it('does not call a write saved that a trigger or a rule only drops', async () => {
      await run(`CREATE TABLE t (id int PRIMARY KEY, v text); INSERT INTO t VALUES (1, 'old');
        CREATE RULE never AS ON DELETE TO t DO INSTEAD NOTHING; ${trigger('BEFORE INSERT OR UPDATE ON t', 'RETURN NULL;')}`);
      const answers = [
        await post('t', { id: 2 }),
        await write('PATCH', 't', 0, { v: 'new' }),
        await write('DELETE', 't', 0),
      ];
      expect(answers.map(({ status }) => status)).to.deep.equal([409, 409, 409]);
    });
  });
});
