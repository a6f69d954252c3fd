import axe from 'axe-core';
import { expect } from 'chai';
import { useBrowserTab } from '../support/browser-pages.js';
import { startEditor } from '../support/editor-server.js';
import { createDatabase, runSql, sampleScript } from '../support/sqlite.js';
import { editorPage } from './row-editor/page.js';

const WCAG = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];

const MORE = `
  CREATE VIEW prices AS SELECT name, price_per_kg FROM coffees;
  CREATE TABLE sacks (id INTEGER PRIMARY KEY);
  CREATE TABLE a_table_with_a_name_that_is_too_long_for_a_narrow_screen (id INTEGER PRIMARY KEY);
  CREATE TABLE roasts (id INTEGER PRIMARY KEY);
  WITH RECURSIVE n (id) AS (SELECT 1 UNION SELECT id + 1 FROM n WHERE id < 53) INSERT INTO sacks SELECT id FROM n`;

describe("the row editor's accessibility", () => {
  const tab = useBrowserTab();
  let file;
  let editor;

  before(async () => {
    file = createDatabase(sampleScript + MORE);
    editor = await startEditor(file);
  });
  after(() => editor.stop());

  const { open, openRow, box, press, follow, heading, messages, listed, save } = editorPage(
    tab,
    () => editor,
  );
  const focused = () => tab.page.evaluate(() => document.activeElement.textContent.trim());

  /** Checks the page as it is: wide and light, then 320 pixels wide and dark. */
  async function audit(state) {
    const { page } = tab;
    if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
    const original = page.viewportSize();
    for (const [colorScheme, width] of [
      ['light', original.width],
      ['dark', 320],
    ]) {
      await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
      await page.setViewportSize({ width, height: 1400 });
      const found = await page.evaluate(async (runOnly) => {
        const { violations } = await window.axe.run({ runOnly, resultTypes: ['violations'] });
        return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id} ${html}`));
      }, WCAG);
      expect(found, `${state}, ${colorScheme}: ${found.join('\n')}`).to.deep.equal([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth), state).to.be.at.most(width);
    }
    await page.setViewportSize(original);
  }

  it('holds for lists', async () => {
    await open('/tables/coffees?sort=name&where={"farm":"ET-GUJI"}');
    await listed('2 rows', 1);
    await audit('sorted and filtered');
    await open('/tables/sacks');
    await press('Next');
    await listed('Rows 51–53', 1);
    await audit('last page');
    await open('/tables/a_table_with_a_name_that_is_too_long_for_a_narrow_screen');
    await messages('no rows yet');
    await audit('empty');
    await open('/tables/missing');
    await messages('There is no table');
    await tab.page.setViewportSize({ width: 400, height: 700 });
    await press('Tables');
    await audit('unknown table, menu open');
  });

  it('holds for filters, menus and selected rows', async () => {
    const inDialog = (label) => tab.page.getByRole('dialog').getByLabel(label, { exact: true }).first();
    await open('/tables/orders?filter=[{"column":"cafe_id","op":"oneOf","values":[1,2]}]');
    await tab.page.getByLabel('Select the rows of this page').check();
    await tab.page.locator('summary', { hasText: 'Columns' }).click();
    await audit('selected, columns open');
    await tab.page.keyboard.press('Escape');
    expect(await focused()).to.equal('Columns');
    await tab.page.locator('summary', { hasText: 'Export' }).click();
    await audit('export open');
    await tab.page.getByRole('button', { name: /^Café is one of/ }).click();
    await inDialog('Condition').waitFor();
    await audit('filter');
    await press('Cancel');
    await press('Set a column');
    await inDialog('Column').selectOption({ label: 'Status' });
    await audit('set a column');
    await press('Cancel');
    await open('/tables/cafes');
    await tab.page.getByLabel('Select Platform Nine').check();
    await press('Delete');
    await messages('Blocked by');
    await audit('blocked delete');
  });

  it('holds for child rows', async () => {
    await openRow('cafes', { id: 3 });
    await press('Add a row to orders');
    await tab.page.locator('.child summary').first().click();
    await press('Save');
    await messages('required');
    await audit('new child, with errors');
    await press('Remove orders, row 2');
    await tab.page.locator('.child').getByLabel('Status').selectOption({ label: 'Shipped' });
    runSql(file, "UPDATE orders SET status = 'roasting' WHERE id = 3");
    await press('Save');
    await messages('Someone else changed');
    await audit('conflict in a child');
    await press('Discard all my edits');
    await messages('No changes');
  });

  it('holds for rows', async () => {
    for (const [table, where] of [
      ['farms', { code: 'ET-GUJI' }],
      ['cafes', { id: 1 }],
      ['orders', { id: 1 }],
      ['prices', { name: 'Nyeri Peaberry' }],
    ]) {
      await tab.page.goto('about:blank');
      await openRow(table, where);
      await audit(table);
    }
    await open('/tables/coffees/rows/new');
    await heading('New row');
    await press('Save');
    await messages('required');
    await audit('new, with errors');
    await open('/tables/coffees/rows/99');
    await messages('no such row');
    await audit('missing');
  });

  it('holds when a write is confirmed, fails or succeeds', async () => {
    await openRow('coffees', { id: 7 });
    await press('Delete');
    await audit('confirmation');
    await press('Keep it');

    await box('/name').fill('Mine');
    await tab.page.route('**/rows/7', (route) => route.abort(), { times: 1 });
    await press('Save');
    await messages('Could not save');
    await audit('lost connection');

    runSql(file, "UPDATE coffees SET name = 'Theirs', story = 'Back soon' WHERE id = 7");
    await press('Save');
    await messages('Someone else changed');
    await audit('conflict');

    runSql(file, 'DELETE FROM coffees WHERE id = 7');
    await press('Save my edits');
    await messages('no longer there');
    await audit('deleted meanwhile');
    await save('Save as a new row');
    await audit('saved');
  });

  it('holds when the answer to a new row is lost', async () => {
    await open('/tables/roasts/rows/new');
    await heading('New row');
    await tab.page.route('**/rows', (route) => route.fetch().then(() => route.abort()), { times: 1 });
    await press('Save');
    await press('Look for it');
    await messages('holds your values');
    await audit('may have been saved');
  });

  it('holds for the script-tag page', async () => {
    await tab.page.goto(`${editor.url}/plain/index.html`);
    await tab.page.getByLabel('Age').waitFor();
    await audit('plain');
  });

  it('moves the focus to a new page, into the confirmation and back', async () => {
    const { page } = tab;
    await open('/tables/farms');
    await follow('Edit Finca Niebla Alta');
    await heading('Finca Niebla Alta');
    await page.keyboard.press('Tab');
    expect(await focused()).to.equal('farms');
    await page.getByRole('button', { name: 'Delete' }).press('Enter');
    await page.getByRole('dialog').waitFor();
    expect(await focused()).to.equal('Keep it');
    await page.keyboard.press('Escape');
    await page.locator('dialog').waitFor({ state: 'detached' });
    expect(await focused()).to.equal('Delete');
  });

  it('keeps the focus on the buttons that a conflict brings and takes away', async () => {
    await openRow('coffees', { id: 5 });
    await box('/name').fill('Ours');
    runSql(file, "UPDATE coffees SET story = 'New' WHERE id = 5");
    await press('Save');
    await messages('Someone else changed');
    expect(await focused()).to.include('Someone else changed');
    await save('Save my edits');
    expect(await focused()).to.include('No changes');
  });
});
