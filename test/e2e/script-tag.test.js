import { expect } from 'chai';
import { useBrowserTab } from '../support/browser-pages.js';
import { startEditor } from '../support/editor-server.js';
import { createDatabase } from '../support/sqlite.js';

describe('the script-tag page', () => {
  const tab = useBrowserTab();
  let editor;

  before(async () => (editor = await startEditor(createDatabase('CREATE TABLE t (a)'))));
  after(() => editor.stop());

  for (const [where, address] of Object.entries({
    'under a strict CSP': () => `${editor.url}/plain/index.html`,
    'straight from the disk': () => new URL('../../example/plain/index.html', import.meta.url).href,
  })) {
    it(`edits its object ${where}`, async () => {
      const { page } = tab;
      await page.goto(address());
      await page.getByLabel('Name', { exact: true }).fill('Waffle');
      await page.getByLabel('Age').fill('5');
      await page.getByLabel('State').selectOption({ label: 'Utah' });
      expect(JSON.parse(await page.locator('pre').textContent())).to.deep.equal({
        name: 'Waffle',
        age: 5,
        state: 'UT',
        nicknames: ['Crumb'],
      });
    });
  }
});
