import { expect } from 'chai';
import { useDesigner } from './page.js';

describe("a field's properties in the designer", () => {
  const designer = useDesigner();
  const { tab, keys, pane, property, row } = designer;
  const open = (fields, more) => designer.open({ definition: { fields, ...more } });
  const fields = async () => (await designer.definition()).fields;

  async function retype(box, text) {
    await box.selectText();
    await tab.page.keyboard.type(text);
  }

  it('builds a table in which picking a product fills in its price', async () => {
    await designer.open();
    await designer.add('Table', 'Lines');
    await designer.add('Drop-down', 'Product');
    await designer.add('Amount', 'Prix à payer');
    await row('Product').click();
    await retype(property('Text').first(), 'Pen');
    await designer.section('Value');
    await designer.press('Add a field to fill');
    await property('Field').selectOption('Prix à payer');
    await retype(pane('properties').locator('[name="options[0].prixÀPayer"]'), '2.5');
    expect((await fields())[0].fields[0].options).to.deep.equal([
      { value: 'Pen', prixÀPayer: 2.5 },
      'Option 2',
    ]);
    await designer.press('Add Lines', pane('preview'));
    await pane('preview').getByRole('combobox').selectOption('Pen');
    expect(await pane('preview').getByRole('textbox').inputValue()).to.equal('2.50');
  });

  it('shows a hidden label as an empty box', async () => {
    await designer.open();
    await designer.add('Columns', 'Who');
    expect((await fields())[0].caption).to.equal('Who');
    await property('Label').fill('');
    expect((await fields())[0].caption).to.equal(false);
  });

  it('shows what a named type sets, and changes it for one field alone', async () => {
    const types = { Size: { type: 'choice', required: true, options: ['S'], dynamic: { default: "'S'" } } };
    await open([{ model: 'a', type: 'Size' }], { types });
    await row('A').click();
    await property('Required').uncheck();
    await designer.press('Add an option');
    await property('Text').last().fill('M');
    await designer.section('More formulas');
    await property('Help text, by formula').fill('a');
    const own = { required: false, options: ['S', 'M'], dynamic: { default: "'S'", description: 'a' } };
    expect(await designer.definition()).to.deep.equal({
      types,
      fields: [{ model: 'a', type: 'Size', ...own }],
    });
    await property('Required').check();
    expect((await fields())[0]).not.to.have.property('required');
  });

  it('keeps the message of a check that has no condition yet', async () => {
    await open([{ model: 'a' }, { model: 'b' }]);
    await row('A').click();
    await designer.section('Rules');
    await designer.press('Add a check');
    await property('Message').fill('Too soon');
    await row('B').click();
    await row('A').click();
    expect(await property('Message').inputValue()).to.equal('Too soon');
    expect(await pane('properties').getByRole('button', { name: 'Type it' }).count()).to.equal(2);
  });

  it('compares a field with another of its sort, or with today, from lists alone', async () => {
    await open([
      { model: 'start', type: 'date' },
      { model: 'days', type: 'integer' },
      { model: 'end', type: 'date', checks: [{ validWhen: '$value >= today()', message: 'Too soon' }] },
    ]);
    await row('End').click();
    const other = property('What condition 1 compares with');
    expect(await other.locator('option').allTextContents()).to.deep.equal(['A value', 'Today', 'Start']);
    expect(await other.inputValue()).to.equal('Today');
    await other.selectOption('Start');
    expect((await fields())[2].checks[0].validWhen).to.equal('$value >= start');
    await designer.expectAccessible();

    await other.selectOption('A value');
    await property('Value of condition 1').fill('2030-01-31');
    expect((await fields())[2].checks[0].validWhen).to.equal("$value >= '2030-01-31'");
  });

  it('leaves a comparison with a formula as it was typed', async () => {
    await open([
      { model: 'a', type: 'integer' },
      { model: 'b', visibleWhen: 'a > a * 2' },
    ]);
    await row('B').click();
    expect(await pane('properties').getByRole('textbox', { name: 'Show when' }).inputValue()).to.equal(
      'a > a * 2',
    );
  });

  it("records one step when a stored option's value is cleared, and none as its text is typed", async () => {
    await open([{ model: 'a', type: 'choice', options: { s: 'Sick' } }]);
    await row('A').click();
    await designer.enter('Stored as', '');
    await retype(property('Text'), 'Ill');
    const { migrations } = await designer.definition();
    expect(migrations.flatMap(({ steps }) => steps[0].values)).to.deep.equal([['s', 'Sick']]);
  });

  it('reorders the options of a map, unless its keys are numbers, which keep no order', async () => {
    await open([
      { model: 'a', type: 'choice', options: { l: 'Low', h: 'High' } },
      { model: 'b', type: 'choice', options: { 1: 'Low', 2: 'High' } },
    ]);
    await row('A').click();
    await designer.press('Move down Options 1');
    expect(Object.keys((await fields())[0].options)).to.deep.equal(['h', 'l']);
    const shown = await pane('preview').getByLabel('A', { exact: true }).locator('option').allTextContents();
    expect(shown.slice(-2)).to.deep.equal(['High', 'Low']);
    await row('B').click();
    expect(await pane('properties').getByRole('button', { name: 'Move down' }).count()).to.equal(0);
  });

  it('takes a definition that only has the options of a map in another order', async () => {
    await open([{ model: 'a', type: 'choice', options: { l: 'Low', h: 'High' } }]);
    await tab.page.evaluate(() => {
      globalThis.designer.definition = {
        fields: [{ model: 'a', type: 'choice', options: { h: 'High', l: 'Low' } }],
      };
    });
    const shown = await pane('preview').getByLabel('A', { exact: true }).locator('option').allTextContents();
    expect(shown.slice(-2)).to.deep.equal(['High', 'Low']);
  });

  it('drops a default that a new type cannot hold, unless that type was only passed on the way', async () => {
    await open([{ model: 'a', default: 'soon' }]);
    await row('A').click();
    const labels = { integer: 'Whole number', date: 'Date', boolean: 'Check box', email: 'Email' };
    for (const [type, label] of Object.entries(labels)) {
      await property('Type').selectOption({ label });
      expect(await fields()).to.deep.equal([{ model: 'a', type }]);
    }
    await property('Type').selectOption({ label: 'Long text' });
    expect(await fields()).to.deep.equal([{ model: 'a', type: 'text', default: 'soon' }]);
  });

  it('keeps a default that the new type reads, and one that is among its options', async () => {
    await open([
      { model: 'a', default: '5' },
      { model: 'b', type: 'choice', options: { 1: 'Low' }, default: 1 },
    ]);
    await row('A').click();
    await property('Type').selectOption({ label: 'Whole number' });
    await row('B').click();
    await property('Type').selectOption({ label: 'One of a few' });
    expect((await fields()).map((field) => field.default)).to.deep.equal(['5', 1]);
    await property('Type').selectOption({ label: 'Several' });
    expect((await fields())[1]).not.to.have.property('default');
  });

  it('stores a new option of a list of numbers as a number', async () => {
    await open([{ model: 'a', type: 'choice', options: [{ value: 1, caption: 'Low' }] }]);
    await row('A').click();
    await designer.press('Add an option');
    await property('Text').last().fill('High');
    await property('Stored as').last().fill('2');
    await keys('Tab');
    expect((await fields())[0].options[1]).to.deep.equal({ value: 2, caption: 'High' });
  });

  it('never writes an option value whose step could not be recorded', async () => {
    await open([{ model: 'a', type: 'choice', options: { s: 'Sick' } }], { version: 'x' });
    await row('A').click();
    await designer.enter('Stored as', 't');
    await pane('properties').getByText('"version" must be a whole number').waitFor();
    await property('Text').fill('Ill');
    expect((await fields())[0].options).to.deep.equal({ s: 'Ill' });
  });

  it('refuses a name for a group that holds fields, and goes on saying so', async () => {
    await open([{ type: 'fieldset', caption: 'Dates', fields: [{ model: 'a' }] }]);
    await row('Dates').click();
    await designer.enter('Name', 'dates');
    await property('Label').fill('Days');
    await pane('properties').getByText('A name would move its fields').waitFor();
    expect((await fields())[0]).not.to.have.property('model');
  });

  it('leaves alone the readers of a name that a new field only passes', async () => {
    const reader = { model: 'a', visibleWhen: 'limit > 0 && text' };
    await open([reader]);
    await designer.add('Text', 'Limit used');
    expect(await fields()).to.deep.equal([
      reader,
      { model: 'limitUsed', type: 'string', caption: 'Limit used' },
    ]);
  });

  it("keeps a new field's value in the preview when its name changes", async () => {
    await designer.open();
    await designer.add('Text', 'Town');
    await pane('preview').getByLabel('Town').fill('Ayr');
    await designer.enter('Name', 'city');
    expect(
      await pane('preview')
        .locator('dtf-form')
        .evaluate((form) => form.data),
    ).to.deep.equal({ city: 'Ayr' });
    expect(await pane('preview').getByLabel('Town').inputValue()).to.equal('Ayr');
  });

  it('renames by scope in a copy', async () => {
    const column = { model: 'qty', type: 'integer', validWhen: 'qty <= $root.qty' };
    await open([{ model: 'lines', type: 'table', fields: [column] }]);
    await row('Qty').click();
    await keys('Control+d');
    expect((await fields())[0].fields).to.deep.equal([
      column,
      { ...column, model: 'qty2', validWhen: 'qty2 <= $root.qty' },
    ]);
  });

  it('reads in the direction of the page, while the preview follows the locale', async () => {
    await designer.open({ definition: [{ model: 'a' }], locale: 'ar' });
    await row('A').click();
    const directionOf = (name) =>
      pane(name)
        .locator('dtf-form')
        .evaluate((form) => getComputedStyle(form).direction);
    expect([await directionOf('properties'), await directionOf('preview')]).to.deep.equal(['ltr', 'rtl']);
  });
});
