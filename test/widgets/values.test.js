import { expect } from 'chai';
import { useBrowserTab } from '../support/browser-pages.js';
import { openWidget } from './page.js';

describe('widgets', () => {
  const tab = useBrowserTab();
  const open = (module, markup, field, value) =>
    openWidget(
      tab.page,
      module,
      `<div dynamic-field-type="widget">${markup}</div>`,
      [{ model: 'name' }, { model: 'x', template: 'widget', ...field }],
      value === undefined ? {} : { x: value },
    );
  const box = () => tab.page.locator('[data-path="/x"] input:visible').first();
  const undo = () => tab.page.evaluate(() => window.scope.editor.undo());

  async function add(text) {
    await box().pressSequentially(text);
    await box().press('Enter');
  }

  describe('that tidy their own box', () => {
    for (const [module, attribute, stored] of [
      ['ui.mask', 'ui-mask="(999) 999-9999"', '555-0100'],
      ['ui.mask', 'ui-mask="(999) 999-9999"', '202-555-0100'],
      ['ui.mask', 'ui-mask="99999"', '12345-6789'],
      ['ng-currency', 'ng-currency', 12.345],
    ]) {
      it(`keep ${stored} under ${attribute} when only another field is edited`, async () => {
        const form = await open(module, `<input ${attribute} ng-model="value">`, {}, stored);
        await tab.page.getByLabel('Name').fill('Ada');
        await form.save();
        await box().click();
        await box().press('Tab');
        await form.save();
        expect([await form.read('data'), await form.read('changes')]).to.deep.equal([
          { name: 'Ada', x: stored },
          ['/name'],
        ]);
      });
    }

    it('store what the person types into a mask', async () => {
      const form = await open('ui.mask', '<input ui-mask="(999) 999-9999" ng-model="value">', {
        type: 'string',
      });
      await box().click();
      await box().pressSequentially('2025550100', { delay: 20 });
      expect([await form.save(), await box().inputValue()]).to.deep.equal([
        { x: '2025550100' },
        '(202) 555-0100',
      ]);
    });
  });

  describe('that edit a whole list', () => {
    const CHIPS = ['ngMaterial', '<md-chips ng-model="value"></md-chips>'];
    const TAGS = [
      'ngTagsInput',
      '<tags-input ng-model="value" use-strings="true" min-length="1"></tags-input>',
    ];
    const SELECT = [
      'ui.select',
      `<ui-select multiple ng-model="value"><ui-select-match>{{ $item }}</ui-select-match>
        <ui-select-choices repeat="one in ['a', 'b'] | filter: $select.search">{{ one }}</ui-select-choices></ui-select>`,
    ];
    const list = { type: 'string[]' };

    for (const [name, widget] of Object.entries({
      'md-chips': CHIPS,
      'tags-input': TAGS,
      'ui-select': SELECT,
    })) {
      it(`count an item added in ${name} as one edit, which can be undone`, async () => {
        const form = await open(...widget, list, ['a']);
        await add('b');
        await tab.page.waitForFunction(() => window.scope.editor.canUndo);
        expect([await form.read('data.x'), await form.read('changes')]).to.deep.equal([['a', 'b'], ['/x']]);
        await undo();
        expect([await form.read('data.x'), await form.read('editor.canUndo')]).to.deep.equal([['a'], false]);
        // A chip that is removed stays until its animation ends.
        const chips = tab.page.locator('md-chip, .tag-item, .ui-select-match-item');
        await chips.nth(1).waitFor({ state: 'detached' });
        expect(await chips.count()).to.equal(1);
      });

      it(`start a list that is absent with the first item added in ${name}`, async () => {
        const form = await open(...widget, list);
        expect(await form.save()).to.deep.equal({});
        await add('b');
        await tab.page.waitForFunction(() => window.scope.editor.canUndo);
        expect(await form.save()).to.deep.equal({ x: ['b'] });
      });
    }

    it('leave a read-only list as it is when a chip is added or removed', async () => {
      const form = await open(...CHIPS, { ...list, readOnly: true }, ['a']);
      await box().press('b');
      await box().press('Enter');
      await tab.page.locator('.md-chip-remove').first().dispatchEvent('click');
      expect([await form.read('data.x'), await form.read('changes')]).to.deep.equal([['a'], []]);
      await tab.page.waitForFunction(() => document.querySelectorAll('md-chip').length === 1);
    });

    it("show an item's error in the list's row", async () => {
      const form = await open(...CHIPS, { ...list, item: { maxLength: 3 } }, ['abcdef']);
      expect([
        await form.messages(),
        await tab.page.locator('md-chips').getAttribute('aria-invalid'),
      ]).to.deep.equal([['X 1 must have at most 3 characters'], 'true']);
    });
  });
});
