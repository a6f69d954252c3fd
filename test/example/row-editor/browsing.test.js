import { expect } from 'chai';
import { useBrowserTab } from '../../support/browser-pages.js';
import { startEditor } from '../../support/editor-server.js';
import { DATABASES, hundredTables, useBookshop } from './bookshop.js';
import { editorPage } from './page.js';

describe('browsing in the editor', () => {
  const tab = useBrowserTab();
  const searchBox = () => tab.page.getByLabel('Search rows');

  for (const dialect of Object.keys(DATABASES)) {
    describe(`on ${dialect}`, () => {
      const shop = useBookshop(dialect);
      const { open, openRow, press, follow, heading, listed, goToTable, shows } = editorPage(
        tab,
        () => shop.editor,
      );

      it('restores the search, the order and the page on reload and on going back', async () => {
        await open('/tables/shelves');
        await listed('Rows 1–50', 1);
        await searchBox().fill('oak');
        await tab.page.waitForURL(/q=oak/);
        await press('Name');
        await press('Name');
        await tab.page.getByRole('cell', { name: 'Oak 1119', exact: true }).waitFor();
        await listed('Rows 1–50', 1);
        await press('Next');
        const second = await listed('Rows 51–60', 2);
        expect([second[0], second.at(-1)]).to.deep.equal(['Oak 1019', 'Oak 1001']);

        await tab.page.reload();
        expect(await listed('Rows 51–60', 2)).to.deep.equal(second);
        expect(await searchBox().inputValue()).to.equal('oak');
        await follow('Edit Oak 1019');
        await heading('Oak 1019');
        await tab.page.goBack();
        expect(await listed('Rows 51–60', 2)).to.deep.equal(second);
        await follow('Edit Oak 1019');
        await follow('shelves');
        await press('Previous');
        expect((await listed('Rows 1–50', 2))[0]).to.equal('Oak 1119');
      });

      it('links along a foreign key in both directions, from the list', async () => {
        await open('/tables/books');
        await follow('Ben Okoro');
        await heading('Ben Okoro');
        await tab.page.goBack();
        await heading('books');
        await goToTable('authors');
        await tab.page.getByRole('row', { name: 'Ada Marsh' }).getByRole('link', { name: 'books' }).click();
        expect(await listed('2 rows', 2)).to.deep.equal(['Tides', 'Salt']);
        await follow('Show all rows');
        expect(await listed('3 rows', 2)).to.include('Kites');
      });

      it('links along a composite key in both directions, from the row', async () => {
        await openRow('quotes', { id: 1 });
        await follow('chapters Book: 1, Place: 2');
        await heading('Flood');
        await follow('quotes through book, place');
        expect(await listed('1 row', 1)).to.deep.equal(['1']);
        await follow('New row');
        await shows('/book', 'Flood (1, 2)');
      });

      it('shows odd names and values as text, and keeps them in the address', async () => {
        await open('/');
        await goToTable('odd/name? 100%');
        await listed('2 rows', 1);
        await searchBox().fill(' a+b;c');
        await listed('1 row', 1);
        await tab.page.reload();
        expect(await listed('1 row', 2)).to.deep.equal(['<b>{{ 1 + 1 }}</b> a+b;c']);
        await tab.page.goBack();
        await listed('2 rows', 1);
        expect(await searchBox().inputValue()).to.equal('');
      });

      it('offers no way to write to a view', async () => {
        await open('/tables/titles');
        await listed('3 rows', 1);
        expect(await tab.page.getByRole('link', { name: 'New row' }).count()).to.equal(0);
        await follow('View Salt');
        await heading('Salt');
        expect(await tab.page.locator('main :is(input, button, .button)').count()).to.equal(0);
      });
    });
  }

  describe('with a hundred tables', () => {
    const shop = useBookshop('SQLite', hundredTables);
    const { open, press, heading, listed, messages } = editorPage(tab, () => shop.editor);

    it('finds a table by part of its name', async () => {
      await open('/');
      await tab.page.getByLabel('Find a table').fill('K_87');
      expect(await tab.page.locator('table-list a span').allTextContents()).to.deep.equal(['stock_87']);
      await tab.page.keyboard.press('Enter');
      await heading('stock_87');
      expect(await tab.page.title()).to.equal('stock_87 · Row editor');
    });

    it('loads a list on a second try', async () => {
      await tab.page.route('**/rows?*', (route) => route.abort(), { times: 1 });
      await open('/tables/books');
      expect(await messages('cannot be reached')).to.have.length(1);
      await press('Try again');
      expect(await listed('3 rows', 2)).to.include('Salt');
    });

    it('keeps the links and offers no way to write with --read-only', async () => {
      const reader = await startEditor(shop.address, '--read-only');
      try {
        await editorPage(tab, () => reader).openRow('books', { id: 1 });
        expect(await tab.page.locator('main :is(input, button, .button)').count()).to.equal(0);
        expect(await tab.page.locator('.related a').count()).to.equal(2);
        await tab.page.goto('about:blank');
      } finally {
        await reader.stop();
      }
    });
  });
});
