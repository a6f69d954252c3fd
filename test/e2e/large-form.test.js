import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { useBrowserTab } from '../support/browser-pages.js';
import { useFormPage } from '../support/form-page.js';

describe('the script-tag build', () => {
  for (const [name, budget] of Object.entries({
    'dynamic-table-form': 105_000,
    element: 100_000,
    designer: 60_000,
  })) {
    it(`keeps ${name}.min.js within its size budget`, () => {
      const script = readFileSync(new URL(`../../dist/${name}.min.js`, import.meta.url));
      expect(gzipSync(script, { level: 9 }).length).to.be.below(budget);
    });
  }
});

describe('a form of 600 rows', () => {
  // The flag does what a running screen reader does.
  const tab = useBrowserTab('--force-renderer-accessibility');
  const form = useFormPage(tab);
  const fields = Array.from({ length: 600 }, (_, index) => ({
    model: `f${index}`,
    caption: `Field ${index}`,
  }));
  const focus = (path) => tab.page.evaluate((target) => globalThis.scope.editor.focus(target), path);

  it('lets focus() and the Tab key reach rows that are off screen', async () => {
    await form.open(fields, {});
    await focus('f549');
    await form.keys('a', 'Tab', 'b');
    expect(await form.data()).to.deep.equal({ f549: 'a', f550: 'b' });
  });

  it('lets a screen reader reach the last row', async () => {
    await form.open(fields, {});
    const session = await tab.page.context().newCDPSession(tab.page);
    const { nodes } = await session.send('Accessibility.getFullAXTree');
    expect(nodes.some(({ role, name }) => role?.value === 'textbox' && name?.value === 'Field 599')).to.equal(
      true,
    );
  });

  it('lets find in page reach the last row', async () => {
    await form.open(fields, {});
    const finds = (text) => tab.page.evaluate((wanted) => window.find(wanted), text);
    expect(await finds('Field 599')).to.equal(true);
  });

  it('lays out every row for printing', async () => {
    await form.open(fields, {});
    const isLaidOut = () =>
      tab.page
        .getByLabel('Field 599')
        .evaluate((box) => box.checkVisibility({ contentVisibilityAuto: true }));
    expect(await isLaidOut()).to.equal(false);
    await tab.page.emulateMedia({ media: 'print' });
    expect(await isLaidOut()).to.equal(true);
  });

  it("does not clip a pop-up at a block's edge", async () => {
    await form.open(
      fields.with(24, { model: 'town', type: 'lookup', options: ['Bern', 'Oslo', 'Rome'] }),
      {},
    );
    await tab.page.getByRole('combobox').click();
    await tab.page.getByRole('option', { name: 'Rome' }).click();
    expect(await form.data()).to.deep.equal({ town: 'Rome' });
  });

  it('moves by just the distance scrolled, though rows are taller than their estimate', async () => {
    await form.open(
      fields.map((field) => ({ ...field, description: 'A line more' })),
      {},
    );
    await focus('f500');
    const moves = await tab.page.evaluate(async () => {
      const frames = async () => {
        for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
      };
      const distances = [];
      for (let step = 0; step < 10; step++) {
        await frames();
        const seen = document.elementFromPoint(100, 20).closest('.control-group');
        const { top } = seen.getBoundingClientRect();
        window.scrollBy(0, -500);
        await frames();
        distances.push(seen.getBoundingClientRect().top - top);
      }
      return distances;
    });
    for (const distance of moves) expect(distance).to.be.closeTo(500, 2);
  });
});
