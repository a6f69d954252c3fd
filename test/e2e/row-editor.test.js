import { expect } from 'chai';
import { useBrowserTab } from '../support/browser-pages.js';
import { startEditor } from '../support/editor-server.js';
import { createDatabase, runSql, sampleScript } from '../support/sqlite.js';
import { editorPage } from '../example/row-editor/page.js';

describe('the row editor on the sample database', () => {
  const tab = useBrowserTab();
  let file;
  let editor;

  // No test depends on what another one changes, so they share a server.
  before(async () => {
    file = createDatabase(sampleScript);
    editor = await startEditor(file);
  });
  after(() => editor.stop());

  const { open, row, box, press, goToTable, notice, save } = editorPage(tab, () => editor);
  const coffee = (id) => runSql(file, `SELECT * FROM coffees WHERE id = ${id}`)[0];

  it('saves edits made through inline templates and an array<string> to the file', async () => {
    const before = coffee(2);
    await open('/');
    await goToTable('coffees');
    await tab.page.getByRole('cell', { name: 'Niebla Alta Washed', exact: true }).click();

    await row('/name').locator('.counted input').fill('Niebla Alta Reserve');
    await row('/roast').getByRole('radio', { name: 'Dark' }).check();
    await row('/tasting_notes/0').getByRole('button', { name: 'Remove' }).click();
    await row('/brewing_steps').getByRole('button', { name: /^Add/ }).click();
    await box('/brewing_steps/2').fill('Serve at once');
    const request = tab.page.waitForRequest((one) => one.method() === 'PATCH');
    await save();

    expect((await request).postDataJSON()).to.have.all.keys(
      'name',
      'roast',
      'tasting_notes',
      'brewing_steps',
    );
    expect(coffee(2)).to.deep.equal({
      ...before,
      name: 'Niebla Alta Reserve',
      roast: 'dark',
      tasting_notes: '["panela"]',
      brewing_steps: '["Grind 18 g, fine","Pull 38 g in 28 s","Serve at once"]',
    });
    await tab.page.getByText('No changes').waitFor();
  });

  it('changes a form when its stored config is edited, with no reload', async () => {
    const [{ id }] = runSql(file, "SELECT id FROM field_configs WHERE column_name = 'story'");
    await open(`/tables/field_configs/rows/${id}`);
    await tab.page.evaluate(() => (window.sameDocument = true));
    await box('/caption').fill('Label text');
    await row('/template').getByRole('combobox').selectOption({ label: 'counted' });
    await save();

    await goToTable('coffees');
    await tab.page.getByRole('link', { name: 'Edit Guji Highland' }).click();
    await row('/story').locator('.counted').waitFor();
    expect(await row('/story').getByLabel('Label text').first().inputValue()).to.equal(coffee(1).story);
    expect(await tab.page.evaluate(() => window.sameDocument)).to.equal(true);
  });

  it('opens every table of the sample with no fault', async () => {
    for (const { name } of (await editor.request('GET', '/tables')).body) {
      const [first] = await editor.allRows(name);
      await open(`/tables/${name}/rows/${first.key}`);
      await tab.page.locator('.back', { hasText: name }).waitFor();
      await tab.page.getByText('No changes').waitFor();
      await tab.page.locator('.control-group').first().waitFor();
      expect(await tab.page.locator('.field-fault, .field-error').allTextContents(), name).to.deep.equal([]);
    }
  });

  it('saves one column while another holds a value that breaks its rules', async () => {
    runSql(file, "UPDATE coffees SET roasted_on = 'last spring' WHERE id = 5");
    await open('/tables/coffees/rows/5');
    await box('/name').fill('Renamed');
    await press('Save anyway');
    await notice('Saved');
    expect(coffee(5)).to.include({ name: 'Renamed', roasted_on: 'last spring' });
  });

  it('undoes, redoes and resets', async () => {
    await open('/tables/coffees/rows/3');
    await box('/name').fill('Other');
    await press('Undo');
    expect(await box('/name').inputValue()).to.equal('Nyeri Peaberry');
    await press('Redo');
    expect(await box('/name').inputValue()).to.equal('Other');
    await press('Reset');
    expect(await box('/name').inputValue()).to.equal('Nyeri Peaberry');
  });

  it('asks before leaving unsaved changes, and stays if told to', async () => {
    await open('/tables/coffees/rows/1');
    await box('/name').fill('Unsaved');
    const asked = tab.page.waitForEvent('dialog').then((dialog) => dialog.dismiss());
    await goToTable('farms');
    await asked;
    expect(await box('/name').inputValue()).to.equal('Unsaved');
  });
});
