import { expect } from 'chai';
import { useBrowserTab } from '../support/browser-pages.js';
import { postgres, sqlite, useWorkbench } from './workbench.js';

describe('line breaks in a text column', () => {
  const tab = useBrowserTab();

  for (const engine of [sqlite, postgres]) {
    describe(`on ${engine.name}`, () => {
      const { run, query, openRow, box, save, notice } = useWorkbench(engine, { tab });
      const stored = async () => (await query('SELECT body FROM t'))[0].body;

      async function openAtEnd(body, type = 'text') {
        await run(
          `CREATE TABLE t (id integer PRIMARY KEY, body ${type}); INSERT INTO t VALUES (1, '${body}')`,
        );
        await openRow('t', { id: 1 });
        await box('/body').press('ControlOrMeta+End');
      }

      for (const [body, type] of [
        ['one\ntwo', 'text'],
        ['one', 'varchar(40)'],
      ]) {
        it(`stores a break that is pasted after ${JSON.stringify(body)} in ${type}`, async () => {
          await openAtEnd(body, type);
          await tab.page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
          await tab.page.evaluate(() => navigator.clipboard.writeText('red\ngreen'));
          await tab.page.keyboard.press('ControlOrMeta+V');
          await save();
          expect(await stored()).to.equal(`${body}red\ngreen`);
        });
      }

      it('adds a line with Shift+Enter, and with Enter once there are several', async () => {
        await openAtEnd('one');
        await tab.page.keyboard.press('Shift+Enter');
        await tab.page.keyboard.type('two\nthree');
        await save();
        expect(await stored()).to.equal('one\ntwo\nthree');
      });

      it('saves with Enter while there is one line', async () => {
        await openAtEnd('one');
        await tab.page.keyboard.type('s\n');
        await notice('Saved');
        expect(await stored()).to.equal('ones');
      });

      it('adds only the typed letter to text with U+23CE and both kinds of line end', async () => {
        await openAtEnd('a\u23CEb\r\nc\nd');
        await tab.page.keyboard.type('e');
        await save();
        expect(await stored()).to.equal('a\u23CEb\r\nc\nde');
      });
    });
  }
});
