import { expect } from 'chai';
import { useBrowserTab } from '../../support/browser-pages.js';
import { DATABASES, useBookshop } from './bookshop.js';
import { editorPage } from './page.js';

describe('writing rows in the editor', () => {
  const tab = useBrowserTab();

  for (const dialect of Object.keys(DATABASES)) {
    describe(`on ${dialect}`, () => {
      const shop = useBookshop(dialect);
      const { open, openRow, row, box, press, follow, heading, notice, save, messages, listed } = editorPage(
        tab,
        () => shop.editor,
      );
      const book = async (id) => (await shop.query(`SELECT * FROM books WHERE id = ${id}`))[0];
      const nextBody = (method) =>
        tab.page.waitForRequest((one) => one.method() === method).then((one) => one.postDataJSON());

      it('creates a row with its defaults and a looked-up foreign key, and then edits it', async () => {
        await open('/tables/books');
        await follow('New row');
        await box('/title').fill('Moths');
        expect(await box('/pages').inputValue()).to.equal('100');
        await box('/author').fill('Lindq');
        await tab.page.getByRole('option', { name: 'Cy Lindqvist' }).click();
        await save();
        await heading('Moths');
        expect(await book(4)).to.deep.equal({
          id: 4,
          title: 'Moths',
          author: 'cy',
          pages: 100,
          sheets: 50,
          remark: 'x',
        });

        await box('/pages').fill('300');
        const sent = nextBody('PATCH');
        await save();
        expect(await sent).to.have.all.keys('pages');
        await tab.page.reload();
        expect(await box('/sheets').inputValue()).to.equal('150');
      });

      it('copies a row without its key or its generated columns', async () => {
        await openRow('books', { id: 1 });
        await follow('Copy');
        await heading('Copy of Tides');
        await box('/title').fill('Tides II');
        const sent = nextBody('POST');
        await save();
        expect(await sent).to.deep.equal({ title: 'Tides II', author: 'ada', pages: 200, remark: 'x' });
        expect(await book(4)).to.include({ title: 'Tides II', sheets: 100 });
        expect(await book(1)).to.include({ title: 'Tides' });
      });

      it('keeps the parent in a copy of a row with a composite key', async () => {
        await openRow('chapters', { book: 1, place: 2 });
        await follow('Copy');
        await heading('Copy of Flood');
        expect(await box('/place').inputValue()).to.equal('');
        await box('/place').fill('3');
        await save();
        expect(await shop.query('SELECT * FROM chapters WHERE place = 3')).to.deep.equal([
          { book: 1, place: 3, title: 'Flood' },
        ]);
      });

      it('follows a changed key', async () => {
        await openRow('authors', { code: 'cy' });
        const before = tab.page.url();
        await box('/code').fill('cyl');
        await box('/name').fill('Cy L.');
        await save();
        await tab.page.waitForURL((url) => url.href !== before);
        await tab.page.reload();
        await heading('Cy L.');
        expect(await box('/code').inputValue()).to.equal('cyl');
      });

      it('shows a violation on its field alone, and keeps the input', async () => {
        await openRow('books', { id: 1 });
        await box('/title').fill('Salt');
        await press('Save');
        expect(await messages('Another row already has')).to.have.length(1);
        expect(await row('/title').locator('.field-error').count()).to.equal(1);
        expect(await box('/title').inputValue()).to.equal('Salt');
      });

      it('shows both versions in a conflict, and can keep both edits', async () => {
        await openRow('books', { id: 1 });
        await box('/title').fill('Mine');
        await shop.query("UPDATE books SET title = 'Theirs', remark = 'signed' WHERE id = 1");
        await press('Save');
        expect(await messages('Someone else')).to.deep.equal(['Someone else changed this row']);
        expect(await tab.page.locator('.conflict td').allTextContents()).to.deep.equal([
          'Theirs',
          'Mine',
          'signed',
          'x',
        ]);
        await save('Save my edits');
        expect(await book(1)).to.include({ title: 'Mine', remark: 'signed' });
      });

      it('can put back a row that was deleted meanwhile, with what was typed', async () => {
        await openRow('books', { id: 3 });
        await box('/remark').fill('typed');
        await shop.query('DELETE FROM books WHERE id = 3');
        await press('Save');
        expect(await messages('no longer there')).to.have.length(1);
        await save('Save as a new row');
        expect(await shop.query("SELECT pages, remark FROM books WHERE title = 'Kites'")).to.deep.equal([
          { pages: 120, remark: 'typed' },
        ]);
      });

      it('deletes only after a confirmation, and asks again if the row has changed', async () => {
        await openRow('books', { id: 3 });
        await press('Delete');
        await press('Keep it');
        await shop.query('UPDATE books SET pages = 122 WHERE id = 3');
        await press('Delete');
        await press('Yes, delete');
        await heading('Someone else changed this row');
        expect(await book(3)).to.include({ title: 'Kites' });
        await press('Delete anyway');
        await notice('Deleted');
        expect(await listed('2 rows', 2)).to.deep.equal(['Tides', 'Salt']);
      });

      it('says why a row that others refer to cannot be deleted', async () => {
        await openRow('authors', { code: 'ada' });
        await press('Delete');
        await press('Yes, delete');
        expect((await messages('Could not delete')).join('|')).to.match(/^[^|]*refer[^|]*$/);
      });
    });
  }

  describe('over a bad connection', () => {
    const shop = useBookshop('SQLite');
    const { openRow, box, press, heading, save, messages } = editorPage(tab, () => shop.editor);
    const titles = async () =>
      (await shop.query('SELECT title FROM books ORDER BY id')).map(({ title }) => title);
    const onNextWrite = (handle) => tab.page.route('**/api/tables/*/rows/*', handle, { times: 1 });

    it('says once that a save got no answer, keeps the input and saves it later', async () => {
      await openRow('books', { id: 1 });
      await box('/title').fill('Offline');
      await onNextWrite((route) => route.abort());
      await press('Save');
      expect(await messages('Could not save')).to.deep.equal([
        'Could not save, or only the answer was lost: it is not known which. Saving again is safe.',
      ]);
      await save();
      expect(await titles()).to.deep.equal(['Offline', 'Salt', 'Kites']);
      expect(await messages('No changes')).to.deep.equal([]);
    });

    it('sees no conflict with its own save when only the answer was lost', async () => {
      await openRow('books', { id: 1 });
      await box('/title').fill('Landed');
      await box('/pages').fill('204');
      await onNextWrite((route) => route.fetch().then(() => route.abort()));
      await press('Save');
      await messages('Could not save');
      expect(await titles()).to.include('Landed');
      await save();
      expect(await messages('No changes')).to.deep.equal([]);
    });

    it('keeps what is typed during a slow save, and still follows the new key', async () => {
      await openRow('authors', { code: 'cy' });
      const before = tab.page.url();
      await box('/code').fill('cyl');
      await onNextWrite((route) =>
        box('/name')
          .fill('Later')
          .then(() => route.continue()),
      );
      await press('Save');
      await tab.page.waitForURL((url) => url.href !== before);
      await save();
      await heading('Later');
      expect(await shop.query("SELECT name FROM authors WHERE code = 'cyl'")).to.deep.equal([
        { name: 'Later' },
      ]);
    });
  });
});
