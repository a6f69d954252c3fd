import { expect } from 'chai';
import { useBrowserTab } from '../support/browser-pages.js';
import { postgres, trigger, useWorkbench } from './workbench.js';

const SECURED = `
  CREATE TABLE t (id int GENERATED ALWAYS AS IDENTITY PRIMARY KEY, note text, locked boolean);
  INSERT INTO t (note, locked) VALUES ('open', false), ('shut', true);
  GRANT ALL ON t TO PUBLIC; ALTER TABLE t ENABLE ROW LEVEL SECURITY;`;
const READS = 'CREATE POLICY reads ON t FOR SELECT USING (true);';
const INSERTS = 'CREATE POLICY inserts ON t FOR INSERT WITH CHECK (true);';
const UNLESS_LOCKED = `${SECURED} ${READS} ${INSERTS}
  CREATE POLICY updates ON t FOR UPDATE USING (NOT locked) WITH CHECK (true);
  CREATE POLICY deletes ON t FOR DELETE USING (NOT locked)`;

const STAFF =
  "CREATE TABLE staff (id int PRIMARY KEY, name text, salary int); INSERT INTO staff VALUES (1, 'Ann', 900);";

describe('a connection with narrow rights', () => {
  const tab = useBrowserTab();
  const bench = useWorkbench(postgres, { tab, asClerk: true });
  const { run, lines, get, post, write, open, openRow, box, press, save, messages, notice, remove } = bench;
  const buttons = async () =>
    (await tab.page.locator('.page-tools .button').allTextContents()).map((text) => text.trim());

  describe('under row-level security', () => {
    it('says that a row may be read but not changed, and offers no duplicate', async () => {
      await run(UNLESS_LOCKED);
      await openRow('t', { id: 1 });
      await box('/locked').check();
      await save();
      await box('/note').fill('edited');
      await press('Save');
      expect(await messages('Could not save')).to.deep.equal([
        'Could not save. This row may be read, but not changed.',
      ]);
      expect((await write('PATCH', 't', 0, { note: 'edited' })).status).to.equal(403);
    });

    it('does not take what an audit trigger writes for the update that a policy refused', async () => {
      const audit = trigger('AFTER UPDATE ON t', 'INSERT INTO audit DEFAULT VALUES; RETURN NULL;');
      await run(`${UNLESS_LOCKED}; CREATE TABLE audit (at date); GRANT ALL ON audit TO PUBLIC;
        ${audit.replace('EACH ROW', 'EACH STATEMENT')} ${trigger('BEFORE UPDATE ON t', 'RETURN NEW;')}`);
      expect((await write('PATCH', 't', 1, { note: 'edited' })).status).to.equal(403);
    });

    it('says that a row may not be deleted', async () => {
      await run(UNLESS_LOCKED);
      await openRow('t', { id: 2 });
      await remove();
      await messages('may be read, but not deleted');
      expect((await write('DELETE', 't', 1)).status).to.equal(403);
      expect(await lines('SELECT id FROM t')).to.have.length(2);
    });

    it('deletes a row with no policy for updates', async () => {
      await run(`${SECURED} ${READS} CREATE POLICY deletes ON t FOR DELETE USING (true)`);
      expect((await write('DELETE', 't', 0)).status).to.equal(204);
      expect(await lines('SELECT id FROM t')).to.deep.equal(['2']);
    });

    it('inserts a row that no policy shows, and says so', async () => {
      await run(SECURED + INSERTS);
      await open('/tables/t/rows/new');
      await box('/note').fill('blind');
      await press('Save');
      await notice('Saved. The database does not show the row');
      expect(await lines("SELECT id FROM t WHERE note = 'blind'")).to.deep.equal(['3']);
    });

    it('gives a new row back if a policy shows it, and no key if not', async () => {
      await run(`${SECURED} ${INSERTS} CREATE POLICY reads ON t FOR SELECT USING (NOT locked)`);
      const [shown, hidden] = [await post('t', { locked: false }), await post('t', { locked: true })];
      expect([shown.status, shown.body.key, hidden.status, hidden.body.key]).to.deep.equal([
        201,
        '3',
        201,
        null,
      ]);
      expect(await lines('SELECT id FROM t')).to.have.length(4);
    });

    it('does not call a row deleted that a policy now hides', async () => {
      await run(`${SECURED} CREATE POLICY unlocked ON t USING (NOT locked)`);
      await openRow('t', { id: 1 });
      await run('UPDATE t SET locked = true');
      await remove();
      await messages('may still be there');
    });
  });

  describe('under grants on single columns', () => {
    it('shows and saves the columns that it may use', async () => {
      await run(`${STAFF} GRANT SELECT (id, name), UPDATE (name) ON staff TO PUBLIC`);
      await open('/tables/staff?q=ann&sort=name');
      expect(await bench.listed('1 row', 2)).to.deep.equal(['Ann']);
      expect(await buttons()).to.deep.equal([]);
      await bench.follow('Edit Ann');
      await box('/name').fill('Anna');
      await save();
      expect(await tab.page.locator('.control-group').count()).to.equal(2);
      expect(await lines('SELECT * FROM staff')).to.deep.equal(['1|Anna|900']);
      expect((await get('staff/rows?where={"salary":900}')).status).to.equal(400);
    });

    it('makes a column that it may not update read-only', async () => {
      await run(`${STAFF} GRANT SELECT, UPDATE (name) ON staff TO PUBLIC`);
      await openRow('staff', { id: 1 });
      expect([await box('/name').isEditable(), await box('/salary').isEditable()]).to.deep.equal([
        true,
        false,
      ]);
      expect((await write('PATCH', 'staff', 0, { salary: 1 })).body.errors).to.have.keys('salary');
    });

    it('deletes a row that it may not update', async () => {
      await run(`${STAFF} GRANT SELECT, DELETE ON staff TO PUBLIC`);
      await openRow('staff', { id: 1 });
      expect(await buttons()).to.deep.equal(['Delete']);
      await remove();
      await notice('Deleted');
      expect(await lines('SELECT * FROM staff')).to.deep.equal([]);
    });

    it('takes a column in a new row that it may insert, but neither read nor update', async () => {
      await run(`${STAFF} GRANT SELECT (id, name), INSERT (id, salary), UPDATE (name) ON staff TO PUBLIC`);
      await open('/tables/staff/rows/new');
      await box('/id').fill('2');
      await box('/salary').fill('700');
      expect(await box('/name').isEditable()).to.equal(false);
      await save();
      await bench.row('/salary').waitFor({ state: 'detached' });
      expect([await box('/id').isEditable(), await box('/name').isEditable()]).to.deep.equal([false, true]);
      expect(await lines('SELECT salary FROM staff WHERE id = 2')).to.deep.equal(['700']);
    });

    it('lists and opens, but does not change, rows whose key it may not read', async () => {
      await run(`${STAFF} GRANT SELECT (name), UPDATE (name) ON staff TO PUBLIC`);
      const [{ key }] = await bench.rows('staff');
      expect((await get(`staff/rows/${key}`)).body.values).to.deep.equal({ name: 'Ann' });
      expect((await write('PATCH', 'staff', 0, { name: 'Anna' })).status).to.equal(403);
    });

    it('names the options of a look-up by a column that it may read, and refuses a key that is not there', async () => {
      await run(`${STAFF} CREATE TABLE desks (owner int REFERENCES staff);
        GRANT SELECT (id) ON staff TO PUBLIC; GRANT ALL ON desks TO PUBLIC`);
      expect((await get('desks/options/owner')).body.options).to.deep.equal([{ caption: '1', value: 1 }]);
      await run('REVOKE SELECT (id) ON staff FROM PUBLIC');
      expect((await post('desks', { owner: 9 })).body.errors).to.have.keys('owner');
    });
  });
});
