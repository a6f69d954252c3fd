import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { migrate } from 'dynamic-table-form/versions';
import { openEveryField } from '../support/designer.js';
import { useDesigner } from './page.js';

const read = (path) => JSON.parse(readFileSync(new URL(path, import.meta.url), 'utf8'));
const SAMPLES = '../../example/gallery/samples/';

const FIELDS = [
  { model: 'kind', type: 'radio', default: 'a', options: { a: 'Annual', s: 'Sick' } },
  { model: 'note', visibleWhen: 'kind  ==  "s"', own: { keep: [1] } },
  { model: 'address', fields: [{ model: 'city', requiredWhen: '$parent.note' }] },
  { model: 'rows', type: 'table', fields: [{ model: 'a' }] },
];

describe('editing a stored form in the designer', () => {
  const designer = useDesigner();
  const { tab, keys, pane, property, row } = designer;

  const stored = [
    ...readdirSync(new URL(SAMPLES, import.meta.url)).map((file) => [file, read(SAMPLES + file).definition]),
    ...['clean', 'upper-case-rows', 'snake-case-rows'].map((name) => [
      name,
      read(`../fixtures/stored-configs/${name}.json`),
    ]),
  ];
  for (const [name, definition] of stored) {
    it(`gives ${name} back equal, with no event, after each of its fields was opened`, async () => {
      await designer.open();
      const outcome = await tab.page.evaluate(openEveryField, { definition });
      expect(outcome).to.include({ isSame: true, changes: 0, faulty: 0 });
      expect(outcome.rows).to.be.above(5);
    });
  }

  it("changes only the edited part, in the row's own spelling, and restores what is typed back", async () => {
    const inner = (caption) => JSON.stringify([{ MODEL: 'b', CAPTION: caption }]);
    const rows = [
      { MODEL: 'a ', REQUIRED: 'Y', MAX_LENGTH: '5', COLOUR: 'red' },
      null,
      { MODEL: 'o', FIELDS: inner(null) },
    ];
    await designer.open({ definition: rows });
    await row('A').click();
    await property('Most characters').fill('6');
    await property('Most characters').fill('5');
    await property('Required').uncheck();
    await property('Required').check();
    expect(await designer.definition()).to.deep.equal(rows);
    await property('Fewest characters').fill('2');
    await row('B').click();
    await property('Label').fill('Bee');
    expect((await designer.changes()).at(-1)).to.deep.equal([
      { ...rows[0], MIN_LENGTH: 2 },
      null,
      { MODEL: 'o', FIELDS: inner('Bee') },
    ]);
  });

  it('records a rename and a changed option value, and all that reads them follows', async () => {
    await designer.open({ definition: FIELDS, sample: { kind: 's', note: 'Flu' } });
    await row('Kind').click();
    await designer.enter('Name', 'note');
    await pane('properties').getByText('“Note” already has that name.').waitFor();
    await designer.enter('Name', 'sort');
    await property('Stored as').first().fill('s');
    await keys('Tab');
    await pane('properties').getByText('Two options are stored as “s”').waitFor();
    await property('Stored as').last().fill('a');
    await keys('Tab');
    const definition = await designer.definition();
    expect(definition.fields.slice(0, 2)).to.deep.equal([
      { model: 'sort', type: 'radio', default: 's', options: { s: 'Annual', a: 'Sick' } },
      { ...FIELDS[1], visibleWhen: 'sort  ==  "a"' },
    ]);
    expect(migrate(definition, { kind: 's' }, 1)).to.deep.equal({
      data: { sort: 'a' },
      version: 3,
      conflicts: [],
    });
    expect(await pane('preview').getByLabel('Note').inputValue()).to.equal('Flu');
  });

  it('takes the value and the conditions along into an object, and asks where it cannot', async () => {
    await designer.open({ definition: FIELDS });
    await row('Note').dragTo(row('Address'));
    // With the note in it, an address is there, and so its city is required.
    await designer.press('Move anyway');
    const { fields, migrations } = await designer.definition();
    expect([fields[1].fields, migrations[0].steps]).to.deep.equal([
      [
        { model: 'city', requiredWhen: 'note' },
        { ...FIELDS[1], visibleWhen: '$parent.kind  ==  "s"' },
      ],
      [{ op: 'move', from: 'note', to: 'address.note' }],
    ]);
    await row('Kind').dragTo(row('Rows'));
    expect(await tab.page.getByRole('alertdialog').getByRole('listitem').count()).to.equal(2);
    await designer.press('Cancel');
    expect(await designer.changes()).to.have.length(1);
  });

  it('says which fields read one before it is deleted', async () => {
    await designer.open({ definition: FIELDS });
    await row('Kind').click();
    await keys('Delete');
    expect(await tab.page.getByRole('alertdialog').getByRole('listitem').allTextContents()).to.deep.equal([
      '“Show when” of “Note”',
    ]);
    await designer.expectAccessible();
    await keys('Tab', 'Enter', 'End', 'Delete');
    expect(await designer.definition()).to.deep.equal([FIELDS[1], FIELDS[2], { ...FIELDS[3], fields: [] }]);
  });

  it('opens a faulty definition with each fault on its field, and shows where a mistake is', async () => {
    await designer.open({
      definition: [
        { model: 'age', type: 'intger' },
        'text',
        { model: 'b', type: 'number', compute: 'age + * 2' },
      ],
    });
    expect([
      await pane('outline').getByLabel('has a fault').count(),
      await pane('preview').locator('.field-fault').count(),
    ]).to.deep.equal([3, 3]);
    await row('B').click();
    const mark = () => pane('properties').locator('mark').textContent();
    expect(await mark()).to.equal('*');
    await designer.expectAccessible();
    await property('Formula').fill('aeg * 2 ');
    expect(await mark()).to.equal('aeg');
    await pane('properties').getByText('Did you mean age?').waitFor();
    await row('Age').click();
    await property('Type').selectOption('Whole number');
    expect(await pane('preview').locator('.field-fault').count()).to.equal(1);
  });

  it('keeps both versions while the JSON is bad, and what JSON cannot hold', async () => {
    await designer.open();
    await tab.page.evaluate(() => (globalThis.designer.definition = [{ model: 'a', validWhen: () => true }]));
    await designer.press('JSON');
    const box = pane('json').getByRole('textbox');
    const good = (await box.inputValue()).replace('"a"', '"b"');
    await box.fill(good.replace('"b",', '"b"'));
    await pane('json').getByText('line 4, column 5').waitFor();
    await designer.expectAccessible();
    await designer.press('Design');
    await row('A').waitFor();
    await designer.press('JSON');
    expect([await box.inputValue(), await designer.changes()]).to.deep.equal([
      good.replace('"b",', '"b"'),
      [],
    ]);
    await box.fill(good);
    expect(
      await tab.page.evaluate(() =>
        globalThis.designer.definition.map(({ model, validWhen }) => [model, validWhen()]),
      ),
    ).to.deep.equal([['b', true]]);
  });

  it('keeps its history when it is given its own definition back, and its preview to itself', async () => {
    await designer.open({ definition: FIELDS });
    await pane('preview').getByLabel('Sick').check();
    await property('Label').fill('Sort');
    await tab.page.evaluate(() => (globalThis.designer.definition = structuredClone(globalThis.changes[0])));
    await designer.press('Undo');
    expect([(await designer.changes()).length, await designer.definition()]).to.deep.equal([2, FIELDS]);
  });

  it('only orders and edits fixed fields', async () => {
    await designer.open({ definition: FIELDS.slice(0, 2), fixedFields: true });
    await row('Note').click();
    await keys('Delete', 'Control+d', 'Alt+ArrowUp');
    expect(await pane('palette').isVisible()).to.equal(false);
    expect([await designer.definition(), await property('Name').isEditable()]).to.deep.equal([
      [FIELDS[1], FIELDS[0]],
      false,
    ]);
  });

  it("offers the caller's types, and has a translation for each of its words", async () => {
    await designer.open();
    const words = read('../../dist/designer-words.json');
    await tab.page.evaluate(
      (table) => {
        globalThis.DynamicForm.dynamicForm.translations('fy', table).type('Money', { type: 'decimal' });
        Object.assign(globalThis.designer, {
          locale: 'fy',
          templates: { stars: '<input dynamic-field-value>' },
        });
      },
      Object.fromEntries(Object.keys(words).map((text) => [text, `«${text}»`])),
    );
    const untranslated = new Set();
    for (const type of ['Money', 'stars', 'choice', 'table', 'date', 'tabs']) {
      await pane('palette').locator(`[data-type="${type}"]`).click();
      const texts = await tab.page
        .locator('.dtf-designer :is(.control-label, .dtf-description, summary, button, th, option, strong)')
        .allTextContents();
      for (const text of texts) if (text && !text.startsWith('«')) untranslated.add(text);
    }
    // These are the names of the caller's types, and a message of the form's own.
    expect([...untranslated]).to.have.members(['Money', 'Stars', 'Add']);
  });

  it('redraws only what an edit changes among 500 fields', async () => {
    await designer.open({ definition: Array.from({ length: 500 }, (_, index) => ({ model: `f${index}` })) });
    await row('F250').click();
    await tab.page.locator('dtf-form.dtf-drawing').waitFor({ state: 'detached' });
    await tab.page.evaluate(() => {
      globalThis.records = 0;
      const observer = new MutationObserver((list) => (globalThis.records += list.length));
      for (const one of document.querySelectorAll('[role=tree], .dtf-designer-preview'))
        observer.observe(one, { subtree: true, childList: true, attributes: true, characterData: true });
    });
    await property('Label').fill('Mine');
    await keys('Escape', 'Alt+ArrowUp', 'Control+d');
    await pane('preview').getByLabel('Mine (copy)').waitFor({ state: 'attached' });
    expect(await tab.page.evaluate(() => globalThis.records)).to.be.within(3, 80);
  });

  it('fits 390 pixels, and can be worked there', async () => {
    await tab.page.setViewportSize({ width: 390, height: 800 });
    await designer.open({ definition: FIELDS });
    await row('Kind').click();
    await designer.press('Move down');
    await designer.add('Date', 'Day');
    await row('Kind').click();
    await designer.expectAccessible();
    expect(await tab.page.evaluate(() => document.documentElement.scrollWidth)).to.equal(390);
    expect((await designer.definition()).slice(0, 3).map(({ model }) => model)).to.deep.equal([
      'note',
      'kind',
      'day',
    ]);
  });
});
