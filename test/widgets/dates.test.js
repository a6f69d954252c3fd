import { expect } from 'chai';
import { useBrowserTab } from '../support/browser-pages.js';
import { openWidget } from './page.js';

describe('date and time widgets', () => {
  const tab = useBrowserTab();

  for (const timezoneId of ['America/New_York', 'Europe/Berlin', 'Pacific/Auckland']) {
    describe(`in ${timezoneId}`, () => {
      before(() => (tab.options = { timezoneId, locale: 'en-US' }));
      const open = (module, markup, type, due) =>
        openWidget(
          tab.page,
          module,
          `<div dynamic-field-type="${type}">${markup}</div>`,
          [{ model: 'due', type }],
          { due },
        );
      const day = (number) => tab.page.locator('td button', { hasText: number }).first();

      it('uib-datepicker opens on the stored day, and stores the one that is clicked', async () => {
        const form = await open(
          'ui.bootstrap',
          '<div uib-datepicker ng-model="value"></div>',
          'date',
          '2024-01-10',
        );
        expect([
          (await tab.page.locator('td .btn-info').innerText()).trim(),
          await form.read('editor.changed'),
        ]).to.deep.equal(['10', false]);
        await day('15').click();
        expect(await form.save()).to.deep.equal({ due: '2024-01-15' });
      });

      it('md-datepicker shows the stored day, and its box and the data agree', async () => {
        const form = await open(
          'ngMaterial',
          '<md-datepicker ng-model="value"></md-datepicker>',
          'date',
          '2024-01-10',
        );
        const box = tab.page.locator('input');
        expect([await box.inputValue(), await form.read('editor.changed')]).to.deep.equal([
          '1/10/2024',
          false,
        ]);
        await box.press('End');
        await box.press('Backspace');
        await box.press('5');
        await tab.page.waitForFunction(
          () => window.scope.editor.changed && window.scope.data.due.startsWith('2025'),
        );
        expect([await form.save(), await box.inputValue()]).to.deep.equal([
          { due: '2025-01-10' },
          '1/10/2025',
        ]);
      });

      it('md-calendar marks the stored day, and stores the one that is clicked', async () => {
        const form = await open(
          'ngMaterial',
          '<md-calendar ng-model="value"></md-calendar>',
          'date',
          '2024-01-10',
        );
        expect(await tab.page.locator('.md-calendar-selected-date').innerText()).to.equal('10');
        await tab.page.locator('td[aria-label*="January 15 2024"]').click();
        expect(await form.save()).to.deep.equal({ due: '2024-01-15' });
      });

      it('uib-datepicker-popup shows its own format, and stores a typed or a picked day', async () => {
        const markup =
          '<input uib-datepicker-popup="dd.MM.yyyy" is-open="open" ng-click="open = true" ng-model="value">';
        const form = await open('ui.bootstrap', markup, 'date', '2024-03-10');
        const box = tab.page.locator('input');
        expect(await box.inputValue()).to.equal('10.03.2024');
        await box.selectText();
        await box.pressSequentially('15.03.2024');
        expect([await form.save(), await form.messages()]).to.deep.equal([{ due: '2024-03-15' }, []]);
        await box.click();
        await day('20').click();
        expect([await form.save(), await box.inputValue()]).to.deep.equal([
          { due: '2024-03-20' },
          '20.03.2024',
        ]);
      });

      it("AngularStrap's datepicker shows the stored day, and stores the one that is picked", async () => {
        const markup =
          '<input bs-datepicker data-date-format="dd.MM.yyyy" data-autoclose="1" ng-model="value">';
        const form = await open('mgcrea.ngStrap', markup, 'date', '2024-01-10');
        await tab.page.locator('input').click();
        expect([
          await tab.page.locator('input').inputValue(),
          await form.read('editor.changed'),
        ]).to.deep.equal(['10.01.2024', false]);
        await day('15').click();
        expect(await form.save()).to.deep.equal({ due: '2024-01-15' });
      });

      for (const [type, stored, saved] of [
        ['datetime', '2024-03-12T09:30:00Z', '2024-03-12T09:31:00Z'],
        ['datetime', '2024-03-12 09:30:15.123456+05:30', '2024-03-12 09:31:15.123456+05:30'],
        ['datetime', '2024-03-12T09:30', '2024-03-12T09:31'],
        ['time', '09:30', '09:31'],
      ]) {
        it(`uib-timepicker moves ${stored} on by one minute`, async () => {
          const form = await open(
            'ui.bootstrap',
            '<div uib-timepicker ng-model="value"></div>',
            type,
            stored,
          );
          if (type === 'time')
            expect(
              await tab.page
                .locator('input')
                .evaluateAll((boxes) => boxes.slice(0, 2).map(({ value }) => value)),
            ).to.deep.equal(['09', '30']);
          await tab.page.locator('.uib-increment.minutes a').click();
          expect(await form.save()).to.deep.equal({ due: saved });
        });
      }
    });
  }

  for (const [width, columns] of [
    ['that fits', 1],
    ['that scrolls', 14],
  ]) {
    it(`shows the whole of a calendar that opens in a table ${width}`, async () => {
      const markup = `<div dynamic-field-type="date" style="position: relative">
        <input uib-datepicker-popup is-open="open" ng-click="open = true" ng-model="value"></div>`;
      const others = Array.from({ length: columns }, (_, index) => ({
        model: `a rather long heading ${index}`,
      }));
      const fields = [
        { model: 'rows', type: 'table<object>', fields: [{ model: 'due', type: 'date' }, ...others] },
      ];
      const form = await openWidget(tab.page, 'ui.bootstrap', markup, fields, {
        rows: [{ due: '2024-03-10' }],
      });
      await tab.page.locator('input').first().click();
      // Playwright would scroll the table to a day that a person cannot see.
      await tab.page.waitForFunction(
        () =>
          [...document.querySelectorAll('.uib-datepicker-popup button')].every((button, _, all) => {
            const { x, y, width, height } = button.getBoundingClientRect();
            return (
              all.length > 30 && button.contains(document.elementFromPoint(x + width / 2, y + height / 2))
            );
          }) && document.querySelector('.uib-day'),
      );
      await tab.page.locator('.uib-day button', { hasText: '20' }).click();
      expect(await form.read('data.rows[0].due')).to.equal('2024-03-20');
      const scrolled = await tab.page
        .locator('.dtf-table')
        .evaluate((box) => (box.scrollTo(50, 0), box.scrollLeft));
      expect(scrolled).to.equal(columns > 1 ? 50 : 0);
    });
  }
});
