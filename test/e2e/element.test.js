import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect } from 'chai';
import { useBrowserTab } from '../support/browser-pages.js';
import { startEditor } from '../support/editor-server.js';
import { createDatabase, sampleScript } from '../support/sqlite.js';

const axe = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

describe('the page with no framework', () => {
  const tab = useBrowserTab();
  let editor;

  before(async () => (editor = await startEditor(createDatabase(sampleScript))));
  after(() => editor.stop());
  beforeEach(async () => {
    await tab.page.goto(`${editor.url}/plain/element.html`);
    await tab.page.locator('dtf-form input').first().waitFor();
  });

  async function save() {
    await tab.page.getByRole('button', { name: 'Save' }).click();
    await tab.page.locator('output:not(:empty), .field-error').waitFor();
  }

  it('edits a row of the sample database under a strict CSP, with no AngularJS', async () => {
    const name = tab.page.getByLabel('Name').first();
    for (const text of ['First', 'Second']) {
      await name.fill(text);
      await save();
    }
    await tab.page.reload();
    expect([await name.inputValue(), await tab.page.evaluate(() => typeof window.angular)]).to.deep.equal([
      'Second',
      'undefined',
    ]);
  });

  it('says so when someone else has changed the row, and keeps the edit', async () => {
    const other = await tab.page.context().browser().newPage();
    await other.goto(tab.page.url());
    await other.getByLabel('Name').first().fill('Theirs');
    await other.getByRole('button', { name: 'Save' }).click();
    await other.getByText('Saved.').waitFor();
    await other.close();
    await tab.page.getByLabel('Name').first().fill('Mine');
    await save();
    expect(await tab.page.locator('.field-error').textContent()).to.contain('changed');
    expect(await tab.page.getByLabel('Name').first().inputValue()).to.equal('Mine');
  });

  it('opens a row of every table with no fault, and passes axe', async () => {
    const { page } = tab;
    await page.evaluate(axe);
    for (const table of await page.locator('#table option').allTextContents()) {
      await page.locator('dtf-form').evaluate((form) => (form.fields = []));
      await page.locator('#table').selectOption(table);
      await page.locator('dtf-form [data-path]').first().waitFor();
      expect(await page.locator('.field-fault, .field-error').allTextContents(), table).to.deep.equal([]);
      const { violations } = await page.evaluate(() => window.axe.run());
      expect(
        violations.map(({ id }) => id),
        table,
      ).to.deep.equal([]);
    }
  });
});
