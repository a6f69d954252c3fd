import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { checkFields, validate } from 'dynamic-table-form/core';
import { useBrowserTab } from '../support/browser-pages.js';
import { corpusPath } from '../support/corpus.js';
import { startEditor } from '../support/editor-server.js';
import { createDatabase, runSql } from '../support/sqlite.js';

describe('Chinook on SQLite', () => {
  const file = createDatabase(readFileSync(corpusPath('databases/chinook/Chinook_Sqlite.sql'), 'utf8'));
  const tables = runSql(file, "SELECT name FROM sqlite_master WHERE type = 'table'").map(({ name }) => name);
  const tab = useBrowserTab();
  let editor;

  before(async () => (editor = await startEditor(file)));
  after(() => editor.stop());

  it('lists all eleven tables', async () => {
    const { body } = await editor.request('GET', '/tables');
    expect(body.map(({ name }) => name))
      .to.have.members(tables)
      .and.length(11);
  });

  for (const table of tables) {
    it(`opens ${table} as a form with no fault, and finds every stored row valid`, async () => {
      const { body: form } = await editor.request('GET', `/tables/${table}/form`);
      expect(checkFields(form)).to.deep.equal([]);

      const rows = await editor.allRows(table, { limit: 1000 });
      expect(rows).to.have.length(Number(runSql(file, `SELECT count(*) AS n FROM "${table}"`)[0].n));
      for (const { key, values } of rows) expect(await validate(form, values), key).to.deep.equal([]);

      await tab.page.goto(`${editor.url}/#/tables/${table}/rows/${rows[0].key}`);
      const groups = tab.page.locator('dynamic-table-form > .control-group');
      await groups.first().waitFor();
      expect(await groups.count()).to.equal(Object.keys(rows[0].values).length);
      expect(await tab.page.locator('.field-fault, .field-error').allTextContents()).to.deep.equal([]);
    });
  }
});
