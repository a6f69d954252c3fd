import { expect } from 'chai';
import { validate } from 'dynamic-table-form/core';
import { migrate } from 'dynamic-table-form/versions';
import { useDesigner } from './page.js';

describe('what an edit in the designer leaves behind', () => {
  const designer = useDesigner();
  const { tab, keys, pane, property, row } = designer;
  const open = (fields, more) => designer.open({ definition: { fields }, ...more });
  const fields = async () => (await designer.definition()).fields;
  const warnings = () => pane('properties').locator('.dtf-designer-warnings').innerText();
  const warned = () => pane('outline').locator('.dtf-designer-warned .dtf-designer-label').allInnerTexts();
  const KIND = { model: 'kind', type: 'choice', options: { H: 'Holiday', S: 'Sick' } };

  async function storeLastAs(value) {
    await row('Kind').click();
    await property('Stored as').last().fill(value);
    await keys('Tab');
  }

  it("follows an option's value into lists, defaults, and the formulas that give it", async () => {
    const kind = { ...KIND, dynamic: { default: "ill ? 'S' : 'H'" } };
    const cause = { model: 'cause', type: 'choice', options: ['flu'], fillOnPick: { kind: "'S'" } };
    await open([
      { model: 'rows', type: 'table', fields: [kind, cause], default: [{ kind: 'S' }, { kind: 'H' }] },
      { model: 'note', requiredWhen: "includes(map(rows, $item.kind), 'S')", default: 'S' },
    ]);
    await storeLastAs('sick');
    const definition = await designer.definition();
    const [rows, note] = definition.fields;
    expect(rows.default).to.deep.equal([{ kind: 'sick' }, { kind: 'H' }]);
    expect(rows.fields[0].dynamic.default).to.equal("ill ? 'sick' : 'H'");
    expect(rows.fields[1].fillOnPick).to.deep.equal({ kind: "'sick'" });
    expect(note.default).to.equal('S');
    const errors = await validate(definition, migrate(definition, { rows: [{ kind: 'S' }] }, 1).data);
    expect(errors.map(({ path }) => path)).to.deep.equal(['/note']);
    expect(await warned()).to.deep.equal([]);
  });

  it('marks the default and the conditions of a removed option, until that is undone', async () => {
    await open([
      { ...KIND, default: 'H' },
      { model: 'note', visibleWhen: "kind == 'H'" },
    ]);
    await row('Kind').click();
    await designer.press('Remove Options 1');
    expect(await warned()).to.deep.equal(['Kind', 'Note']);
    expect(await warnings()).to.equal('Starts as: “H” is not an option of “Kind”.');
    await row('Note').click();
    expect(await warnings()).to.equal('Show when: “H” is not an option of “Kind”.');
    await designer.expectAccessible();
    await designer.press('Undo');
    expect(await warned()).to.deep.equal([]);
  });

  it('marks nothing that can hold', async () => {
    await open([
      KIND,
      { model: 'open', type: 'choice', options: ['ab'], limitToOptions: false, default: 'x' },
      { model: 'size', type: 'radio', options: { 1: 'Small' }, default: 1 },
      { model: 'tags', type: 'choices', options: ['a', 'b'], default: ['a'] },
      {
        model: 'day',
        type: 'date',
        visibleWhen: "kind == '' || open == 'x' || size == 1 || includes(tags, 'b')",
      },
      { model: 'text', compute: "day + ' at noon'", visibleWhen: "tags == ['a'] || tags[0] == 'a'" },
    ]);
    expect(await warned()).to.deep.equal([]);
  });

  it('marks a comparison with a field that has come to hold several', async () => {
    await open([KIND, { model: 'note', requiredWhen: "kind == 'S'" }]);
    await row('Kind').click();
    await property('Type').selectOption({ label: 'Several' });
    await row('Note').click();
    expect(await warnings()).to.contain('“Kind” holds several options, so ask whether it includes “S”.');
  });

  it("does not let a stored option take a removed one's value", async () => {
    await open([KIND]);
    await row('Kind').click();
    await designer.press('Remove Options 1');
    await storeLastAs('H');
    await pane('properties').getByText('Stored records may still hold “H”').waitFor();
    expect(await designer.definition()).to.deep.equal({ fields: [{ ...KIND, options: { S: 'Sick' } }] });
  });

  it('keeps what was picked in the preview as a new option is worded', async () => {
    await designer.open();
    await designer.add('Drop-down', 'Kind');
    const select = pane('preview').getByLabel('Kind');
    await select.selectOption({ label: 'Option 2' });
    await property('Text').last().fill('Sick leave');
    expect(await select.locator('option:checked').innerText()).to.equal('Sick leave');
  });

  it('asks before a stored, required field goes into a nested record', async () => {
    await open([
      { model: 'box', fields: [{ model: 'x' }] },
      { model: 'a', required: true },
    ]);
    await row('A').click();
    await keys('Alt+ArrowRight');
    await tab.page.getByRole('alertdialog').getByText('required only once').waitFor();
    expect(await designer.changes()).to.deep.equal([]);
  });

  it('names a section that becomes a table, and drops a date that would limit a number', async () => {
    await open([
      { type: 'section', caption: 'Guest list', fields: [{ model: 'name' }] },
      { model: 'day', type: 'date', min: '2026-01-01' },
    ]);
    await row('Guest list').click();
    await property('Type').selectOption({ label: 'Table' });
    await row('Day').click();
    await property('Type').selectOption({ label: 'Whole number' });
    expect(await fields()).to.deep.equal([
      { type: 'table', caption: 'Guest list', fields: [{ model: 'name' }], model: 'guestList' },
      { model: 'day', type: 'integer' },
    ]);
  });

  it('keeps the digits of long numbers in JSON text that is edited elsewhere', async () => {
    const id = '{"model":"id","type":"bigint","max":9223372036854775807,"extra":[0.12345678901234567891]}';
    await designer.open({ definition: `[${id},{"model":"a"}]` });
    await row('A').click();
    await property('Required').check();
    expect(await designer.definition()).to.equal(`[${id},{"model":"a","required":true}]`);
    await row('Id').click();
    await property('Required').check();
    expect(await designer.definition()).to.contain('9223372036854775807,"extra":[0.12345678901234567891]');
    expect(await pane('outline').locator('.dtf-designer-faulty').count()).to.equal(0);
  });

  describe('with dates', () => {
    const LEAVE = [
      { model: 'first', type: 'date' },
      { model: 'last', type: 'date' },
      { model: 'days', type: 'integer' },
    ];

    it('says what to write for a sum or a difference, and for a missing unit', async () => {
      await open(LEAVE);
      await row('Days').click();
      for (const [typed, advice] of Object.entries({
        'last - first + 1': "Write dateDiff(first, last, 'days').",
        'first + 14': "Write dateAdd(first, 14, 'days').",
        'today() - 1': "Write dateAdd(today(), -1, 'days').",
        'first && dateDiff(first, last)': "End it with a unit: 'minutes', 'hours', 'days'",
        "first && dateDiff(first, last, 'week')": 'End it with a unit',
      })) {
        await property('Formula').fill(typed);
        expect(await pane('properties').locator('.dtf-designer-doubt').innerText()).to.contain(advice);
      }
    });

    it('offers the days between two of them', async () => {
      await open(LEAVE, { sample: { first: '2026-03-01', last: '2026-03-12' } });
      await row('Days').click();
      await property('Formula').pressSequentially('day');
      await tab.page.getByRole('option', { name: 'Days from First to Last' }).click();
      expect(await pane('preview').getByLabel('Days').inputValue()).to.equal('11');
    });
  });

  it("takes a file's size with a unit, and shows it so", async () => {
    await open([{ model: 'note', type: 'file', maxSize: 5_242_880 }]);
    await row('Note').click();
    expect(await property('Largest size').inputValue()).to.equal('5 MiB');
    for (const [typed, maxSize] of [
      ['2 MB', 2e6],
      ['1,5mb', 1.5e6],
      ['700', 700],
    ]) {
      await designer.enter('Largest size', typed);
      expect((await fields())[0].maxSize).to.equal(maxSize);
    }
    await designer.enter('Largest size', 'big');
    await pane('properties').getByText('This is not a size.').waitFor();
    expect((await fields())[0].maxSize).to.equal(700);
  });
});
