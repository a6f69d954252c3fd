import { expect } from 'chai';
import { validate } from 'dynamic-table-form/core';
import { useDesigner } from './page.js';

const ORDER = {
  fields: [
    {
      model: 'lines',
      type: 'table',
      caption: 'Lines',
      fields: [{ model: 'price', type: 'decimal', caption: 'Price', scale: 2 }],
    },
    { model: 'total', type: 'decimal', caption: 'Total', scale: 2, compute: "sum(lines, 'price')" },
    { model: 'reason', type: 'string', caption: 'Reason', visibleWhen: 'total > 100' },
  ],
};

describe('building a form from nothing in the designer', () => {
  const designer = useDesigner();
  const { tab, keys, pane, property } = designer;
  const type = (text) => tab.page.keyboard.type(text);
  beforeEach(() => designer.open());

  async function expectOrderWorks() {
    expect(await designer.definition()).to.deep.equal(ORDER);
    const preview = pane('preview');
    await preview.getByRole('button', { name: 'Add Lines' }).press('Enter');
    expect(await preview.getByLabel('Reason').count()).to.equal(0);
    await type('100.01');
    await preview.getByLabel('Reason').waitFor();
    expect(await preview.getByLabel('Total').inputValue()).to.equal('100.01');
  }

  it('takes the keyboard alone', async () => {
    async function reach(locator, key = 'Tab') {
      for (let presses = 0; presses < 60; presses++) {
        if (await locator.evaluate((one) => one.matches(':focus-within'))) return;
        await keys(key);
      }
      throw new Error(`${key} does not lead to ${locator}.`);
    }
    async function add(name, label) {
      await reach(pane('palette'));
      await reach(designer.type(name), name[0]);
      await keys('Enter');
      await type(label);
    }
    await add('Table', 'Lines');
    await keys('Escape');
    await add('Amount', 'Price');
    await keys('Escape');
    await add('Amount', 'Total');
    await keys('Escape', 'Alt+ArrowLeft', 'Enter');
    await reach(property('Formula'));
    await type('su');
    await keys('Enter', 'Escape');
    await add('Text', 'Reason');
    await reach(pane('properties').locator('summary', { hasText: 'Conditions' }));
    await keys('Enter', 'Tab', 'Enter', 'ArrowDown', 'Tab', 'ArrowDown', 'ArrowDown', 'Tab');
    await type('100');
    await expectOrderWorks();
  });

  it('takes dragging, to the outline and to the preview', async () => {
    const near = (y) => ({ targetPosition: { x: 60, y } });
    await designer.type('Text').dragTo(pane('preview'));
    await type('Reason');
    await designer.type('Table').dragTo(designer.row('Reason'), near(3));
    await type('Lines');
    await designer.type('Amount').dragTo(pane('preview').locator('[data-path="/reason"]'), near(4));
    await type('Total');
    await designer.type('Amount').dragTo(designer.row('Form'));
    await type('Price');
    await designer.row('Price').dragTo(designer.row('Lines'));
    await designer.row('Total').click();
    await property('Formula').click();
    await tab.page.getByRole('option', { name: 'Total of Price' }).click();
    await designer.row('Reason').click();
    await designer.section('Conditions');
    await designer.press('Add a condition', tab.page.getByRole('group', { name: 'Show when' }).last());
    await property('Field of condition 1').selectOption('Total');
    await property('Comparison of condition 1').selectOption('is above');
    await property('Value of condition 1').fill('100');
    await designer.expectAccessible();
    await expectOrderWorks();
  });

  it('makes a leave request, and every step of that can be undone and redone', async () => {
    await designer.add('One of a few', 'Kind');
    await designer.press('Remove Options 2');
    await property('Text').fill('Annual');
    await property('Stored as').fill('annual');
    await designer.section('Paste a list');
    await pane('properties').getByLabel('One option on each line').fill('sick = Sick\r\n\r\nUnpaid\nUnpaid');
    await designer.press('Add these');
    await designer.add('Date', 'First day');
    await property('Required').check();
    await designer.add('Date', 'Last day');
    await designer.section('Rules');
    await property('At least, by formula').click();
    await tab.page.getByRole('option', { name: 'firstDay First day' }).click();
    await property('At most, by formula').fill("dateAdd(firstDay, 2, 'weeks')");
    await designer.press('Add a check');
    await designer.press('Type it', tab.page.getByRole('group', { name: 'Must hold' }).last());
    await type('weekday($value) <= 5');
    await property('Message').fill('That is a weekend');
    await property('Only warn').check();
    await designer.expectAccessible();
    await designer.add('File', 'Doctor’s note');
    await designer.section('Conditions');
    await designer.press('Add a condition', tab.page.getByRole('group', { name: 'Required when' }).last());
    await property('Value of condition 1').selectOption('Sick');

    const built = await designer.definition();
    expect(built.fields[0].options).to.deep.equal([
      { value: 'annual', caption: 'Annual' },
      { value: 'sick', caption: 'Sick' },
      { value: 'Unpaid' },
    ]);
    expect(built.fields[2].checks).to.deep.equal([
      { level: 'warning', validWhen: 'weekday($value) <= 5', message: 'That is a weekend' },
    ]);
    const errors = await validate(
      built,
      { kind: 'sick', firstDay: '2026-03-02', lastDay: '2026-03-17' },
      { strict: true },
    );
    expect([errors.map(({ rule, path }) => `${rule} ${path}`), built.version]).to.deep.equal([
      ['max /lastDay', 'required /doctorsNote'],
      undefined,
    ]);

    await designer.row('Form').click();
    await keys(...Array(25).fill('Control+z'));
    expect(await designer.definition()).to.deep.equal({ fields: [] });
    await keys(...Array(25).fill('Control+Shift+z'));
    expect(await designer.definition()).to.deep.equal(built);
  });

  it('puts fields on tabs, moves them between those, and copies a tab with names of its own', async () => {
    await designer.add('Tabs', 'Pages');
    await designer.add('Check box', 'Member');
    await designer.add('Text', 'Card');
    await designer.section('Conditions');
    await designer.press('Add a condition', tab.page.getByRole('group', { name: 'Show when' }).last());
    await keys('Escape', 'ArrowUp', 'ArrowUp', 'Control+d', 'ArrowDown', 'Alt+ArrowUp');
    const [{ fields: pages }] = (await designer.definition()).fields;
    expect(
      pages.map(({ caption, fields }) => [
        caption,
        ...fields.map(({ model, visibleWhen }) => visibleWhen ?? model),
      ]),
    ).to.deep.equal([['Tab 1'], ['Tab 2', 'member', 'member', 'member2'], ['Tab 2 (copy)', 'member2']]);
  });
});
