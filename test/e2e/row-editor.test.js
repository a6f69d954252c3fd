import { expect } from 'chai';
import { useBrowserTab } from '../support/browser-pages.js';
import { startEditor } from '../support/editor-server.js';
import { createDatabase, runSql, sampleScript } from '../support/sqlite.js';

describe('the row editor', () => {
  const tab = useBrowserTab();
  let file;
  let editor;

  beforeEach(async () => {
    file = createDatabase(sampleScript);
    editor = await startEditor(file);
  });
  afterEach(() => editor.stop());

  const open = (path) => tab.page.goto(`${editor.url}/#${path}`);
  const row = (path) => tab.page.locator(`[data-path="${path}"]`);
  const box = (path) => row(path).getByRole('textbox').first();
  const press = (name) => tab.page.getByRole('button', { name, exact: true }).click();
  const goToTable = (name) => tab.page.getByRole('navigation').getByRole('link', { name }).click();
  const coffee = (id) => runSql(file, `SELECT * FROM coffees WHERE id = ${id}`)[0];
  const notice = (text) => tab.page.locator('.notice', { hasText: text }).waitFor();

  async function save() {
    await press('Save');
    await notice('Saved');
  }

  it('saves edits made through inline templates and an array<string> to the file', async () => {
    const before = coffee(2);
    await open('/');
    await goToTable('coffees');
    await tab.page.getByRole('row', { name: 'Niebla Alta Washed' }).click();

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
    await tab.page.getByRole('row', { name: 'Guji Highland' }).click();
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

  it("shows the database's refusal on its field, and keeps the input", async () => {
    await open('/tables/coffees/rows/1');
    await box('/name').fill('Nyeri Peaberry');
    await press('Save');
    expect(await row('/name').locator('.field-error').textContent()).to.include('Another row already has');
    expect(await box('/name').inputValue()).to.equal('Nyeri Peaberry');
  });

  it('saves one column while another holds a value that breaks its rules', async () => {
    runSql(file, "UPDATE coffees SET roasted_on = 'last spring' WHERE id = 1");
    await open('/tables/coffees/rows/1');
    await box('/name').fill('Renamed');
    await press('Save anyway');
    await notice('Saved');
    expect(coffee(1)).to.include({ name: 'Renamed', roasted_on: 'last spring' });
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

  it('shows both versions in a conflict, and can keep both edits', async () => {
    await open('/tables/coffees/rows/1');
    await box('/name').fill('Mine');
    runSql(file, "UPDATE coffees SET story = 'Theirs' WHERE id = 1");
    await press('Save');
    expect(await tab.page.locator('.conflict').textContent())
      .to.include('Theirs')
      .and.include('Mine');
    await press('Save my edits');
    await notice('Saved');
    expect(coffee(1)).to.include({ name: 'Mine', story: 'Theirs' });
  });

  it('creates a row, follows it, and deletes it after a confirmation', async () => {
    await open('/tables/coffees/rows/new');
    await box('/name').fill('Spring Blend');
    await box('/farm').fill('BR-SERRA');
    await row('/price_per_kg').locator('input').first().fill('19.90');
    await save();
    await tab.page.waitForURL(/rows\/8$/);
    expect(coffee(8)).to.include({ name: 'Spring Blend', price_per_kg: 19.9, roast: 'medium' });

    await press('Delete');
    await press('Yes, delete');
    await notice('Deleted');
    expect(coffee(8)).to.equal(undefined);
  });
});
