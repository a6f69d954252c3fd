import axe from 'axe-core';
import { expect } from 'chai';
import { useBrowserTab } from '../../support/browser-pages.js';
import { startEditor } from '../../support/editor-server.js';
import { createDatabase, runSql, sampleScript } from '../../support/sqlite.js';
import { editorPage } from './page.js';

const WCAG = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];

describe('customising a form in the row editor', () => {
  const tab = useBrowserTab();
  let file;
  let editor;
  const { open, openRow, row, press, follow, heading, notice, messages, goToTable, save, offered } =
    editorPage(tab, () => editor);

  async function start(script, ...options) {
    file = createDatabase(script);
    editor = await startEditor(file, ...options);
  }
  afterEach(() => editor.stop());

  const designer = () => tab.page.locator('dtf-designer');
  const captionBox = () => designer().getByRole('textbox', { name: 'Label', exact: true });
  const configs = (columns) =>
    runSql(
      file,
      `SELECT ${columns} FROM field_configs WHERE table_name = 'coffees' AND column_name IN ('name', 'farm') ORDER BY column_name`,
    );

  async function recaption(from, to) {
    await designer().getByRole('treeitem', { name: from }).click();
    await captionBox().fill(to);
    await tab.page.getByText('Unsaved changes').waitFor();
  }

  /** Wide and light, then narrow and dark. */
  async function audit() {
    const { page } = tab;
    const original = page.viewportSize();
    await page.evaluate(axe.source);
    for (const [colorScheme, width] of [
      ['light', original.width],
      ['dark', 390],
    ]) {
      await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
      await page.setViewportSize({ width, height: 2400 });
      const found = await page.evaluate(async (runOnly) => {
        const { violations } = await window.axe.run({ runOnly, resultTypes: ['violations'] });
        return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id} ${html}`));
      }, WCAG);
      expect(found, found.join('\n')).to.deep.equal([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).to.be.at.most(width);
    }
    await page.setViewportSize(original);
  }

  it('loads the designer on its page alone, asks before edits are left, and shows saved ones in a row', async () => {
    await start(sampleScript);
    const loaded = [];
    tab.page.on('request', (request) => loaded.push(new URL(request.url()).pathname));
    await openRow('coffees', { id: 1 });
    expect(loaded.filter((path) => path.includes('designer'))).to.deep.equal([]);

    await follow('Customise this form');
    await recaption('Farm', 'Grower');
    expect(loaded).to.include('/designer.js');
    expect(await designer().locator('.counted input').inputValue()).to.equal('Guji Highland Natural');
    const questions = [];
    tab.page.on('dialog', (dialog) => questions.push(dialog.message()) && dialog.dismiss());
    await goToTable('farms');
    await save();
    expect(configs('caption')).to.deep.equal([{ caption: 'Grower' }, { caption: 'Name' }]);

    await captionBox().fill('Estate');
    await press('Reset');
    await designer().getByRole('treeitem', { name: 'Grower' }).waitFor();
    await openRow('coffees', { id: 1 });
    expect(await row('/farm').locator('label').first().textContent()).to.contain('Grower');
    expect(questions).to.deep.equal(['Leave without saving?']);
  });

  it('stores a move and a tick, and refuses a rename that was typed as JSON', async () => {
    await start(sampleScript);
    await open('/forms/coffees');
    await designer().getByRole('treeitem', { name: 'Farm' }).click();
    await press('Move up');
    await designer().getByRole('treeitem', { name: 'Name' }).click();
    await designer().getByRole('checkbox', { name: 'Required', exact: true }).uncheck();
    await save();
    expect(configs('position, required')).to.deep.equal([{ position: 4n, required: 0n }]);

    await designer().getByRole('group', { name: 'View', exact: true }).getByText('JSON').click();
    const json = designer().getByRole('textbox', { name: 'JSON' });
    await json.fill((await json.inputValue()).replace('"story"', '"tale"'));
    await tab.page.getByText('Unsaved changes').waitFor();
    await press('Save');
    await messages('cannot be renamed');
  });

  it("stops at someone else's change, and saves the edits on top of it when asked", async () => {
    await start(sampleScript);
    await open('/tables/coffees');
    await follow('Customise this form');
    await recaption('Name', 'Mine');
    runSql(
      file,
      "UPDATE field_configs SET caption = 'Theirs', description = 'Kept' WHERE column_name = 'name'",
    );
    await press('Save');
    await messages('You both changed: caption of name.');
    expect(configs('caption')).to.deep.equal([{ caption: 'Theirs' }]);
    await audit();
    await save('Save my edits');
    expect(configs('caption, description')).to.deep.equal([{ caption: 'Mine', description: 'Kept' }]);
  });

  it('keeps the edits through a refusal, and knows a save whose answer was lost', async () => {
    await start(`${sampleScript}; CREATE TRIGGER polite BEFORE INSERT ON field_configs WHEN NEW.caption = 'Rude'
      BEGIN SELECT RAISE(ABORT, 'Mind your words.'); END`);
    await open('/forms/coffees');
    await recaption('Farm', 'Rude');
    await press('Save');
    await messages('Mind your words.');

    await captionBox().fill('Grower');
    const loseAnswer = (route) => route.fetch().then(() => route.abort());
    await tab.page.route('**/design', loseAnswer, { times: 1 });
    await press('Save');
    await messages('Saving again is safe.');
    await save();
    expect(configs('caption')).to.deep.equal([{ caption: 'Grower' }, { caption: 'Name' }]);
  });

  it('shows the SQL for a missing table, and keeps the edits until that has been run', async () => {
    await start('CREATE TABLE coffees (id INTEGER PRIMARY KEY, name TEXT)');
    await tab.page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await open('/forms/coffees');
    await heading('Saving needs one more table');
    await recaption('Name', 'Called');
    expect(await offered()).to.deep.equal(['Reset']);
    await audit();
    await press('Check again');
    await notice('not there yet');

    await press('Copy SQL');
    await notice('Copied');
    runSql(file, await tab.page.evaluate(() => navigator.clipboard.readText()));
    await press('Check again');
    await save();
    expect(configs('caption')).to.deep.equal([{ caption: 'Called' }]);
    await goToTable('field_configs');
    await heading('field_configs');
  });

  it('offers no Save with --read-only', async () => {
    await start(sampleScript, '--read-only');
    await open('/forms/coffees');
    await messages('--read-only');
    expect(await offered()).to.deep.equal(['Reset']);
  });
});
