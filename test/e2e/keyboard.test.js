import { expect } from 'chai';
import { useBrowserTab } from '../support/browser-pages.js';
import { useFormPage } from '../support/form-page.js';

describe('with the keyboard alone', () => {
  const tab = useBrowserTab();
  const form = useFormPage(tab);
  const pages = ['One', 'Two', 'Three'].map((caption) => ({
    caption,
    fields: [{ model: caption.toLowerCase(), required: true }],
  }));

  it('one moves among tabs and into a page', async () => {
    await form.open([{ type: 'tabs', fields: pages }], {});
    await form.keys('Tab', 'ArrowRight', 'Tab', 'b', 'Shift+Tab', 'End', 'ArrowRight', 'Tab', 'a');
    expect(await form.data()).to.deep.equal({ two: 'b', one: 'a' });
  });

  it('one moves among tabs from right to left, where the captions are on the right', async () => {
    await form.open([{ type: 'tabs', fields: pages }], {});
    await tab.page.evaluate(() => (document.dir = 'rtl'));
    await form.keys('Tab', 'ArrowLeft', 'Tab', 'b');
    const [label, box] = await Promise.all(
      ['label', 'input'].map((part) => tab.page.locator(`[data-path="/two"] ${part}`).boundingBox()),
    );
    expect([await form.data(), label.x > box.x]).to.deep.equal([{ two: 'b' }, true]);
  });

  it('one hears of an error on leaving a field, and of an item that is added', async () => {
    await form.open(
      [
        { model: 'name', required: true },
        { model: 'tags', type: 'string[]' },
      ],
      {},
    );
    const said = () => tab.page.locator('[aria-live]').textContent();
    await form.keys('Tab', 'Tab');
    expect(await said()).to.equal('Name is required');
    await form.keys('Enter');
    expect(await said()).to.equal('Tags 1 added');
  });

  it('one goes through steps, each checked', async () => {
    await form.open([{ type: 'steps', fields: pages.slice(0, 2) }], {});
    await form.keys('Tab', 'Tab', 'Tab', 'Tab', 'Enter', 'a', 'Tab', 'Enter', 'b');
    expect(await form.data()).to.deep.equal({ one: 'a', two: 'b' });
  });

  it('one searches a combobox, picks, and escapes', async () => {
    await form.open([{ model: 'town', type: 'lookup', options: ['Bern', 'Bergen', 'Oslo'] }], {});
    await form.keys('Tab', 'b', 'e', 'ArrowDown');
    const active = await tab.page.getByRole('combobox').getAttribute('aria-activedescendant');
    expect(await tab.page.locator(`#${active}`).textContent()).to.equal('Bergen');
    await form.keys('Enter', 'ArrowDown', 'ArrowDown', 'Escape');
    expect([await form.data(), await form.submits()]).to.deep.equal([{ town: 'Bergen' }, 0]);
  });

  it('one rates, and clears the rating', async () => {
    await form.open([{ model: 'stars', type: 'rating' }], { stars: 2 });
    await form.keys('Tab', 'ArrowRight', 'ArrowRight');
    expect(await form.data()).to.deep.equal({ stars: 4 });
    await form.keys('Tab', 'Enter');
    expect(await form.data()).to.deep.equal({});
  });

  it('one reorders, copies, removes and adds items', async () => {
    await form.open([{ model: 'tags', type: 'string[]' }], { tags: ['a', 'b', 'c'] });
    await form.keys('Tab', 'Tab', 'Tab', 'Enter', 'Enter');
    expect(await form.data()).to.deep.equal({ tags: ['b', 'c', 'a'] });
    await form.keys(
      'Tab',
      'Enter',
      'Tab',
      'Tab',
      'Tab',
      'Tab',
      'Enter',
      'Tab',
      'Tab',
      'Tab',
      'Tab',
      'Tab',
      'Enter',
      'd',
    );
    expect(await form.data()).to.deep.equal({ tags: ['b', 'c', 'a', 'd'] });
  });

  it('one renames a key, and Tab lands in its value', async () => {
    await form.open([{ model: 'm', type: 'map<integer>' }], { m: { a: 1, b: 2 } });
    await form.keys('Tab', 'c', 'Tab', '7');
    expect(JSON.stringify(await form.data())).to.equal('{"m":{"c":7,"b":2}}');
  });
});

describe('with the mouse', () => {
  const tab = useBrowserTab();
  const form = useFormPage(tab);

  it('one drags an item to another place', async () => {
    await form.open([{ model: 'tags', type: 'string[]' }], { tags: ['a', 'b', 'c'] });
    await tab.page.locator('.dtf-grip').first().dragTo(tab.page.locator('[data-path="/tags/2"] input'));
    expect(await form.data()).to.deep.equal({ tags: ['b', 'c', 'a'] });
  });

  it('one hits a button although leaving the field above it brings a message', async () => {
    await form.open(
      [
        { model: 'name', required: true },
        { model: 'tags', type: 'string[]' },
      ],
      {},
    );
    await tab.page.getByLabel('Name').focus();
    await tab.page.getByRole('button', { name: 'Add Tags' }).click({ position: { x: 5, y: 3 } });
    expect([await form.data(), await tab.page.locator('.field-error').count()]).to.deep.equal([
      { tags: [''] },
      1,
    ]);
  });
});
