import { expect } from 'chai';
import { useBrowserTab } from '../support/browser-pages.js';
import { startEditor } from '../support/editor-server.js';
import { counting, SERIAL_KEYS, shopScript } from '../support/shop.js';
import { sqlite, useWorkbench } from './workbench.js';
import { editorPage } from '../example/row-editor/page.js';

describe('a list in the editor', () => {
  const tab = useBrowserTab();
  const bench = useWorkbench(sqlite, { tab });
  const {
    run,
    lines,
    open,
    openRow,
    box,
    shows,
    pick,
    press,
    follow,
    heading,
    listed,
    messages,
    notice,
    save,
  } = bench;
  const dialog = () => tab.page.getByRole('dialog');
  const inDialog = (name) => dialog().getByRole('button', { name, exact: true }).click();
  const tick = (name) => tab.page.getByRole('checkbox', { name, exact: true }).check();
  const unfold = (name) => tab.page.locator('summary', { hasText: name }).click();
  const words = async (locator) => (await locator.innerText()).replace(/\s+/g, ' ').trim();

  async function startFilter(column, condition) {
    await press('Add a filter');
    await dialog().getByLabel('Column').selectOption({ label: column });
    await dialog().getByLabel('Condition').selectOption({ label: condition });
  }

  beforeEach(() => run(shopScript(SERIAL_KEYS.SQLite)));

  it('shows a foreign key as the name of its row, and links to that', async () => {
    await open('/tables/items');
    await listed('3 rows', 1);
    expect(await words(tab.page.locator('tbody tr').first())).to.include('Wool cap cap 2 acme Large 2');
    await follow('Tiny');
    await shows('/label', 'Tiny');
  });

  it('keeps filters, sort and columns in the address, and exports just those', async () => {
    await open('/tables/orders');
    await startFilter('Customer', 'is one of');
    await pick(dialog().getByRole('combobox').last(), 'Corner Shop');
    await inDialog('Add Values');
    await pick(dialog().getByRole('combobox').last(), 'Dock Store');
    await inDialog('Apply');
    await listed('3 rows', 1);
    await startFilter('Total', 'is between');
    await inDialog('Apply');
    await messages('Give one end');
    await dialog().getByLabel('To', { exact: true }).fill('50');
    await tab.page.keyboard.press('Enter');
    await listed('2 rows', 1);
    await press('Total');
    await unfold('Columns');
    await tab.page.getByLabel('Customer', { exact: true }).uncheck();
    await tab.page.getByLabel('Placed', { exact: true }).uncheck();
    await tab.page.waitForURL(/columns=(?!.*placed)/);

    await tab.page.reload();
    expect(await listed('2 rows', 2)).to.deep.equal(['100% wool', 'first']);
    await tab.page.getByRole('button', { name: 'Customer is one of Corner Shop, Dock Store' }).waitFor();
    await unfold('Export');
    const downloading = tab.page.waitForEvent('download');
    await tab.page.getByRole('link', { name: 'CSV' }).click();
    const download = await downloading;
    expect(download.suggestedFilename()).to.equal('orders.csv');
    expect((await (await download.createReadStream()).toArray()).join('')).to.equal(
      '\uFEFFid,note,total\r\n2,100% wool,-2.00\r\n1,first,10.50\r\n',
    );

    await press('Total is at most 50');
    await dialog().getByLabel('From').fill('0');
    await inDialog('Apply');
    await listed('1 row', 1);
    await press('Remove the filter on Total');
    await listed('3 rows', 1);
    await tab.page.goBack();
    await listed('1 row', 1);
  });

  it('filters by text, by a day and by emptiness', async () => {
    for (const [column, condition, label, text, ids] of [
      ['Note', 'contains', 'Text', 'WOOL', ['2']],
      ['Placed', 'is', 'Value', '2024-04-01', ['3']],
      ['Note', 'is empty', '', '', ['3', '4']],
    ]) {
      await open('/tables/orders');
      await listed('4 rows', 1);
      await startFilter(column, condition);
      if (label) await dialog().getByLabel(label).fill(text);
      await inDialog('Apply');
      expect(await listed(ids.length === 1 ? '1 row' : '2 rows', 1)).to.deep.equal(ids);
    }
  });

  it('says what is wrong with the filter of an address, and lets it be removed', async () => {
    await open('/tables/orders?filter=[{"column":"gone","op":"odd"}]');
    await messages('no column "gone"');
    await press('Remove the filter on gone');
    await listed('4 rows', 1);
    await open('/tables/orders?filter=[');
    await messages('must be a JSON list');
    await follow('Show all rows');
    await listed('4 rows', 1);
  });

  it('says how many rows match, and counts a large table when asked', async () => {
    await run(`CREATE TABLE t (id integer PRIMARY KEY); INSERT INTO t ${counting(12_345)} SELECT i FROM n`);
    await open('/tables/t');
    await messages('Rows 1–50 of more than 10,000');
    await press('Count them all');
    await press('Next');
    await messages('Rows 51–100 of 12,345');
    await tab.page.getByLabel('Search rows').fill('123');
    await messages('Rows 1–50 of 79');
  });

  it('picks a composite key in one look-up', async () => {
    await openRow('items', { id: 1 });
    await shows('/brand', 'Large (acme, 2)');
    expect(await bench.row('/size').count()).to.equal(0);
    await pick(box('/brand'), 'Tiny (zed, 1)');
    await save();
    expect(await lines('SELECT brand, size FROM items WHERE id = 1')).to.deep.equal(['zed|1']);
    await bench.row('/brand').getByRole('button', { name: /NULL/ }).click();
    await save();
    expect(await lines('SELECT count(*) FROM items WHERE brand IS NULL AND size IS NULL')).to.deep.equal([
      '2',
    ]);
  });

  it('narrows that look-up by a column that another key shares', async () => {
    await run(`CREATE TABLE brands (code text PRIMARY KEY NOT NULL, name text); INSERT INTO brands VALUES ('acme', 'Acme Ltd'), ('zed', 'Zed Ltd');
      CREATE TABLE t (id integer PRIMARY KEY, brand text REFERENCES brands, size integer, FOREIGN KEY (brand, size) REFERENCES sizes)`);
    await open('/tables/t/rows/new');
    await pick(box('/brand'), 'Acme Ltd');
    await box('/size').click();
    await tab.page.getByRole('option', { name: 'Large (2)' }).waitFor();
    expect(await tab.page.getByRole('option').allTextContents()).to.deep.equal(['Small (1)', 'Large (2)']);
    await tab.page.getByRole('option', { name: 'Large (2)' }).click();
    await save();
    expect(await lines('SELECT brand, size FROM t')).to.deep.equal(['acme|2']);
  });

  it('says before a delete what else it changes, and what blocks it', async () => {
    for (const [table, id, said] of [
      ['customers', 1, 'Sets to NULL customer in 2 rows of orders first 100% wool'],
      ['orders', 2, /Blocked by 1 row of refunds, through item Too small .* Also deletes 1 row of items/],
      ['refunds', 1, 'No other row refers to it.'],
    ]) {
      await open(`/tables/${table}/rows/${id}`);
      await tab.page.locator('.back', { hasText: table }).waitFor();
      await press('Delete');
      await dialog().getByRole('button', { name: 'Yes, delete', disabled: false }).waitFor();
      expect(await words(dialog())).to.match(new RegExp(said));
    }
  });

  it('sets a column in the selected rows, or says on the field why it cannot', async () => {
    await open('/tables/items');
    await tick('Select Row 1');
    await tick('Select Row 2');
    await press('Set a column');
    await dialog().getByLabel('Column').selectOption({ label: 'Article' });
    await pick(box('/article'), 'Silk tie');
    await inDialog('Set in 2 rows');
    expect(await messages('Another row already')).to.have.length(2);
    await dialog().getByLabel('Column').selectOption({ label: 'Brand, Size' });
    await pick(box('/brand'), 'Small (acme, 1)');
    await inDialog('Set in 2 rows');
    await notice('Saved 2 rows');
    expect(await lines('SELECT article, brand, size FROM items')).to.deep.equal([
      'cap|acme|1',
      'hat|acme|1',
      'cap|zed|1',
    ]);
  });

  it('deletes the rows of several pages, but none while one of them has changed', async () => {
    await run(
      `CREATE TABLE t (id integer PRIMARY KEY, n integer); INSERT INTO t ${counting(130)} SELECT i, i % 2 FROM n`,
    );
    await open('/tables/t?filter=[{"column":"n","op":"equals","value":1}]');
    await tick('Select the rows of this page');
    await press('Select all 65');
    await messages('65 selected');
    await run('UPDATE t SET n = 3 WHERE id = 129');
    await press('Delete');
    await heading('Delete 65 rows?');
    await inDialog('Delete 65 rows');
    await messages('1 of the rows is no longer as listed');
    expect(await lines('SELECT count(*) FROM t')).to.deep.equal(['130']);
    await inDialog('Show the rows as they are');
    await press('Delete');
    await inDialog('Delete 64 rows');
    await notice('Deleted 64 rows');
    await messages('No row matches');
    expect(await lines('SELECT n, count(*) FROM t GROUP BY n')).to.deep.equal(['0|65', '3|1']);
  });

  it('forgets the selection when the list has other rows', async () => {
    await open('/tables/orders');
    await tick('Select Row 1');
    await messages('1 selected');
    await tab.page.getByLabel('Search rows').fill('wool');
    await listed('1 row', 1);
    expect(await tab.page.locator('.selection').count()).to.equal(0);
  });

  it('offers filters, export and children, but no write, with --read-only', async () => {
    const reader = await startEditor(bench.database.address, '--read-only');
    try {
      await editorPage(tab, () => reader).open('/tables/orders');
      await listed('4 rows', 1);
      expect(await tab.page.locator('.list input').count()).to.equal(0);
      expect(await words(tab.page.locator('.list-tools'))).to.equal('Add a filter Columns Export');
      await follow('View Row 1');
      await messages('Sun hat');
      expect(await tab.page.locator('main :is(input, button, .button)').count()).to.equal(0);
      await tab.page.goto('about:blank');
    } finally {
      await reader.stop();
    }
  });
});
