import { expect } from 'chai';
import { click, pick, tabThrough, until } from '../../support/form.js';
import { boolean, errorsOf, integer, object, offered, open, shows, string } from './support.js';

const edit = (schema, uiSchema, data = {}, options) => open(schema, data, { uiSchema, ...options });
const create = (schema, uiSchema = {}) => edit(schema, uiSchema, {}, { attrs: 'mode="create"' });
const list = (items, rest) => ({ type: 'array', items, ...rest });
const widget = (name, rest) => ({ 'ui:widget': name, ...rest });

const visible = (elements) => [...elements].filter((element) => element.checkVisibility());
const labels = (form) =>
  visible(form.all(':not(.dtf-uncaptioned) > .control-label')).map((label) => label.textContent);
const buttons = (form) => visible(form.all('button')).map((button) => button.ariaLabel ?? button.textContent);
const boxNames = (form, path) =>
  [...form.row(path).querySelectorAll('.dtf-options label')].map((one) => one.textContent);
const tick = (form, path, index) => click(form.row(path).querySelectorAll('input')[index]);

function choose(form, path, ...files) {
  const chooser = form.row(path).querySelector(':scope [type=file]:not(.dtf-item *)');
  const transfer = new DataTransfer();
  for (const file of files) transfer.items.add(file);
  chooser.files = transfer.files;
  chooser.dispatchEvent(new Event('change', { bubbles: true }));
}

describe("a uiSchema's order", () => {
  it('puts the unnamed fields where the star is, and those that a condition adds where they are named', async () => {
    const schema = object(
      { a: string, b: string, c: string },
      { dependencies: { a: object({ extra: string }) } },
    );
    const form = await edit(schema, { 'ui:order': ['c', 'extra', '*', 'gone', 'a'] });
    expect(labels(form)).to.deep.equal(['C', 'B', 'A']);
    form.type('/a', 'x');
    expect(labels(form)).to.deep.equal(['C', 'Extra', 'B', 'A']);
  });

  it('keeps a field that it forgets, at the end', async () => {
    const form = await edit(object({ a: string, b: string }), { 'ui:options': { order: ['b'] } });
    expect(labels(form)).to.deep.equal(['B', 'A']);
  });
});

describe("a uiSchema's widgets", () => {
  it('draws text in the control that is named', async () => {
    const schema = object({ bio: string, pin: string, day: string, tint: string, phone: string, id: string });
    const form = await edit(schema, {
      bio: widget('textarea', { 'ui:options': { rows: 7 }, 'ui:placeholder': 'About you' }),
      pin: widget('PasswordWidget', { 'ui:autocomplete': 'current-password' }),
      day: widget('alt-date'),
      tint: widget('color'),
      phone: { 'ui:inputType': 'tel' },
      id: widget('hidden'),
    });
    const [bio, pin] = [form.control('/bio'), form.control('/pin')];
    expect([bio.rows, bio.placeholder]).to.deep.equal([7, 'About you']);
    expect([pin.type, pin.autocomplete]).to.deep.equal(['password', 'current-password']);
    expect([form.control('/day').type, form.control('/phone').inputMode]).to.deep.equal(['date', 'tel']);
    expect(form.row('/tint').querySelector('[type=color]')).to.exist;
    expect(shows(form, '/id')).to.equal(false);
  });

  it("slides within the schema's limits, and rates with stars", async () => {
    const schema = object({
      level: { ...integer, minimum: 50, maximum: 90, multipleOf: 10 },
      score: integer,
    });
    const form = await edit(schema, {
      level: widget('range'),
      score: widget('RatingWidget', { 'ui:stars': 3 }),
    });
    const { type, min, max, step } = form.control('/level');
    expect([type, min, max, step]).to.deep.equal(['range', '50', '90', '10']);
    form.type('/level', '70');
    tick(form, '/score', 2);
    expect([form.data, boxNames(form, '/score').length]).to.deep.equal([{ level: 70, score: 3 }, 3]);
  });

  it('asks a flag with radio buttons or a select, and leaves the question open', async () => {
    const schema = object({ a: boolean, b: { ...boolean, enumNames: ['On', 'Off'] } }, { required: ['a'] });
    const form = await create(schema, { a: widget('radio', { 'ui:inline': true }), b: widget('select') });
    expect([form.data, boxNames(form, '/a')]).to.deep.equal([{}, ['Yes', 'No']]);
    expect(form.row('/a').querySelector('.dtf-inline')).to.exist;
    tick(form, '/a', 1);
    form.pick('/b', 'On');
    expect(form.data).to.deep.equal({ a: false, b: true });
  });

  it('does not tick a box that must be ticked', async () => {
    const form = await create(object({ terms: { ...boolean, enum: [true] } }, { required: ['terms'] }));
    expect([form.control('/terms').checked, form.editor.valid]).to.deep.equal([false, false]);
    click(form.control('/terms'));
    expect([form.data, form.editor.valid]).to.deep.equal([{ terms: true }, true]);
  });

  it('gives check boxes for options that are behind a $ref', async () => {
    const $defs = {
      day: {
        oneOf: [
          { const: 6, title: 'Sat' },
          { const: 7, title: 'Sun' },
        ],
      },
    };
    const form = await edit(object({ days: list({ $ref: '#/$defs/day' }) }, { $defs }), {
      days: widget('checkboxes'),
    });
    tick(form, '/days', 1);
    expect([boxNames(form, '/days'), form.data]).to.deep.equal([['Sat', 'Sun'], { days: [7] }]);
  });

  it("uses the template with an app's own name, and a built-in control without one", async () => {
    const schema = object({ code: string, place: object({ lat: integer }) });
    const uiSchema = { code: widget('monaco', { 'ui:language': 'sql' }), place: { 'ui:field': 'map' } };
    const templates = '<div dynamic-field-type="monaco"><b>{{ config.uiOptions.language }}</b></div>';
    const own = await edit(schema, uiSchema, {}, { templates });
    expect(own.row('/code').querySelector('b').textContent).to.equal('sql');
    const plain = await edit(schema, uiSchema);
    plain.type('/code', 'x');
    plain.type('/place/lat', '5');
    expect([plain.data, plain.all('.dtf-key')]).to.deep.equal([{ code: 'x', place: { lat: 5 } }, []]);
  });
});

describe("a uiSchema's texts", () => {
  it('shows the title, the description and the help, and markup only as text', async () => {
    const schema = object({
      a: { ...string, description: 'Old' },
      b: { ...string, description: '**Kept**' },
      c: string,
    });
    const form = await edit(schema, {
      'ui:description': 'Tell us',
      a: { 'ui:title': 'Name', 'ui:description': '<img src=x>', classNames: 'wide' },
      b: { 'ui:help': 'A hint', 'ui:classNames': 'tall' },
      c: { 'ui:options': { label: false } },
    });
    expect(form.one('.dtf-help').textContent).to.equal('Tell us');
    expect(labels(form)).to.deep.equal(['Name', 'B']);
    expect(form.one('.wide .dtf-description').textContent).to.equal('<img src=x>');
    expect(form.one('.tall .dtf-description').innerText.split(/\n+/)).to.deep.equal(['Kept', 'A hint']);
  });

  it('locks a field, or the whole form', async () => {
    const schema = object({ a: string, b: string, c: { ...string, readOnly: true } });
    const locks = (form) => ['/a', '/b', '/c'].map((path) => form.editor.field(path).readOnly);
    const some = await edit(schema, { a: { 'ui:disabled': true }, c: { 'ui:readonly': false } });
    expect(locks(some)).to.deep.equal([true, false, false]);
    expect(locks(await edit(schema, { 'ui:readonly': true }))).to.deep.equal([true, true, true]);
  });

  it('draws a submit button where it is described', async () => {
    const withButton = (options) => edit(object({ a: string }), { 'ui:submitButtonOptions': options });
    const form = await withButton({ submitText: 'Send', props: { className: 'big' } });
    expect(form.one('button.big[type=submit]').textContent).to.equal('Send');
    expect(buttons(await withButton({ submitText: 'Send', norender: true }))).to.deep.equal([]);
  });
});

describe("a uiSchema's options", () => {
  const size = { type: 'integer', enum: [1, 2, 3] };

  it('names them by a list or a map, and orders them', async () => {
    const form = await edit(object({ a: size, b: size, c: list(size, { uniqueItems: true }) }), {
      a: { 'ui:enumNames': ['S', 'M', 'L'], 'ui:enumOrder': [3, '*'] },
      b: { 'ui:options': { enumNames: { 2: 'Two' }, enumOrder: [2, 1] } },
      c: { items: { 'ui:enumNames': ['S', 'M', 'L'] } },
    });
    expect(offered(form.control('/a'))).to.deep.equal(['L', 'S', 'M']);
    expect(offered(form.control('/b'))).to.deep.equal(['Two', '1']);
    expect(boxNames(form, '/c')).to.deep.equal(['S', 'M', 'L']);
    form.pick('/a', 'L');
    expect(form.data).to.deep.equal({ a: 3 });
  });

  it('keeps each name with its value where a condition narrows them', async () => {
    const schema = object(
      { big: boolean, a: size },
      { if: { required: ['big'] }, then: object({ a: { enum: [2, 3] } }) },
    );
    const form = await edit(schema, { a: { 'ui:enumNames': ['S', 'M', 'L'] } }, { big: true });
    expect(offered(visible(form.all('select'))[0])).to.deep.equal(['M', 'L']);
  });

  it('offers a disabled one only to the record that has it', async () => {
    const uiSchema = { a: { 'ui:enumNames': ['S', 'M', 'L'], 'ui:enumDisabled': [2] } };
    const form = await edit(object({ a: size }), uiSchema, { a: 2 });
    expect([form.control('/a').selectedOptions[0].label, errorsOf(form)]).to.deep.equal(['M', []]);
    form.pick('/a', 'L');
    expect([form.data, offered(form.control('/a'))]).to.deep.equal([{ a: 3 }, ['S', 'L']]);
  });
});

describe("a uiSchema's lists and maps", () => {
  const tags = object({ tags: list(string) });
  const toolsWith = async (uiSchema) => buttons(await edit(tags, uiSchema, { tags: ['a'] })).join();

  it("has RJSF's buttons, as the options of the list or of the form say", async () => {
    expect(await toolsWith({})).to.equal('Move up Tags 1,Move down Tags 1,Remove Tags 1,Add Tags');
    expect(await toolsWith({ tags: { 'ui:options': { orderable: false, addable: false } } })).to.equal(
      'Remove Tags 1',
    );
    const globals = { 'ui:globalOptions': { copyable: true, orderable: false, removable: true } };
    expect(await toolsWith({ ...globals, tags: { 'ui:removable': false } })).to.equal('Copy Tags 1,Add Tags');
  });

  it('gives each position of a tuple its own widget, and the further items theirs', async () => {
    const schema = object({ row: list([string, boolean], { additionalItems: integer }) });
    const uiSchema = {
      row: { items: [widget('textarea'), widget('select')], additionalItems: widget('range') },
    };
    const form = await edit(schema, uiSchema, { row: ['a', true, 3] });
    const controls = () => visible(form.all('input, select, textarea'));
    expect(controls().map(({ type }) => type)).to.deep.equal(['textarea', 'select-one', 'range']);
    expect(buttons(form)).to.deep.equal(['Remove Further items 3', 'Add Further items']);
    form.press('Add Further items');
    form.press('Remove Further items 3');
    expect([form.data.row, errorsOf(form)]).to.deep.equal([
      ['a', true, null],
      ['/row/2: Further items 3 must be a whole number (found null)'],
    ]);
    form.press('Remove Further items 3');
    expect([form.data.row, errorsOf(form)]).to.deep.equal([['a', true], []]);
  });

  it('shows the message of a fixed position at that position', async () => {
    const schema = object({ row: list([{ ...string, minLength: 2 }], { additionalItems: integer }) });
    const form = await edit(schema, {}, { row: ['ab', 1] });
    form.enter('/row/0', 'a');
    expect(visible(form.all('.dtf-tuple .field-error'))).to.have.length(1);
  });

  it('lays additionalProperties over the other keys, which expandable can close', async () => {
    const schema = object({ name: string }, { additionalProperties: string });
    const form = await edit(schema, { additionalProperties: widget('textarea') });
    form.press('Add Other values');
    expect([form.data, form.control('/newKey').type]).to.deep.equal([{ newKey: '' }, 'textarea']);
    expect(buttons(await edit(schema, { 'ui:expandable': false }, { k: 'v' }))).to.deep.equal(['Remove k']);
  });
});

describe("a uiSchema's alternatives and references", () => {
  it('gives each alternative its entry, and what the holder says', async () => {
    const schema = object({
      contact: { oneOf: [object({ note: string }), object({ note: string, pin: string })] },
    });
    const oneOf = [
      { 'ui:title': 'Letter', note: widget('textarea') },
      { 'ui:title': 'Call', 'ui:order': ['pin', '*'] },
    ];
    const form = await edit(schema, { contact: { oneOf, pin: widget('password') } });
    const types = () => form.all('input, textarea').map(({ type }) => type);
    expect([offered(form.control('/contact')), types()]).to.deep.equal([['Letter', 'Call'], ['textarea']]);
    form.pick('/contact', 'Call');
    expect(types()).to.deep.equal(['password', 'text']);
  });

  it('follows alternatives that a key tells apart, beside fields of their holder', async () => {
    const oneOf = [
      object({ by: { const: 'card' }, number: string }),
      object({ by: { const: 'bank' }, iban: string }),
    ];
    const form = await edit(
      object({ sum: integer }, { oneOf }),
      {
        by: widget('hidden'),
        oneOf: [{ number: widget('password') }, { 'ui:title': 'Transfer', iban: widget('textarea') }],
      },
      { by: 'card' },
    );
    expect(form.control('/number').type).to.equal('password');
    pick(form.one('.dtf-shapes'), 'Transfer');
    expect([form.data, form.control('/iban').type]).to.deep.equal([{ by: 'bank' }, 'textarea']);
    expect(form.scope.fields.notConverted).to.deep.equal([]);
  });

  it('gives two uses of one $ref each its own, over ui:definitions', async () => {
    const address = { $ref: '#/definitions/address' };
    const definitions = { address: object({ street: string, city: string }) };
    const form = await edit(object({ home: address, work: address, old: address }, { definitions }), {
      'ui:definitions': { [address.$ref]: { city: { 'ui:placeholder': 'Town' } } },
      home: { street: widget('textarea') },
      work: { city: { 'ui:placeholder': 'Site' } },
    });
    const looks = (key) =>
      [form.control(`/${key}/street`).type, form.control(`/${key}/city`).placeholder].join();
    expect(['home', 'work', 'old'].map(looks)).to.deep.equal(['textarea,Town', 'text,Site', 'text,Town']);
  });

  it('follows a recursive schema to any depth', async () => {
    const node = { $ref: '#/$defs/node' };
    const schema = object(
      { tree: node },
      { $defs: { node: object({ name: string, kids: list(node, { minItems: 1 }) }) } },
    );
    const uiSchema = {
      'ui:definitions': {
        [node.$ref]: { name: { 'ui:placeholder': 'Any' }, kids: { items: { 'ui:title': 'Kid' } } },
      },
      tree: { kids: { items: { name: { 'ui:placeholder': 'Second' } } } },
    };
    const form = await create(schema, uiSchema);
    for (const path of ['/tree', '/tree/kids/0', '/tree/kids/0/kids/0'])
      form.press('Add Kids', form.row(`${path}/kids`));
    expect(form.all('input').map(({ placeholder }) => placeholder)).to.deep.equal([
      'Any',
      'Second',
      'Any',
      'Any',
    ]);
  });

  it('draws an optional object on request', async () => {
    const uiSchema = { 'ui:globalOptions': { enableOptionalDataFieldForType: ['object'] } };
    const form = await edit(object({ pet: object({ name: string }) }), uiSchema);
    expect([form.all('input'), buttons(form)]).to.deep.equal([[], ['Add Pet']]);
  });
});

describe('the records of an RJSF form', () => {
  it('loses the key of a cleared text, unless ui:emptyValue says otherwise', async () => {
    const schema = object(
      { a: string, b: string, c: { type: ['string', 'null'] }, d: list(string) },
      { required: ['a'] },
    );
    const uiSchema = { b: { 'ui:emptyValue': '' }, c: { 'ui:emptyValue': null } };
    const form = await edit(schema, uiSchema, { a: 'x', b: 'x', c: 'x', d: ['x'] });
    for (const path of ['/a', '/b', '/c']) form.enter(path, '');
    form.press('Remove D 1');
    expect([form.data, errorsOf(form)]).to.deep.equal([{ b: '', c: null, d: [] }, ['/a: A is required']]);
  });

  it('starts with the items of minItems, its constants, and the default of the whole', async () => {
    const schema = object(
      {
        names: list({ ...string, default: 'b' }, { minItems: 2, default: ['a'] }),
        rows: list(object({ n: { ...integer, default: 1 } }), { minItems: 1 }),
        kind: { const: 'order' },
        country: string,
        city: string,
      },
      { default: { city: 'Bern' } },
    );
    const form = await create(schema, { country: widget('hidden', { 'ui:initialValue': 'CH' }) });
    expect(form.data).to.deep.equal({
      names: ['a', 'b'],
      rows: [{ n: 1 }],
      kind: 'order',
      country: 'CH',
      city: 'Bern',
    });
  });

  it('writes a moment in UTC with milliseconds, and a time with seconds and no zone', async () => {
    const form = await edit(
      object({ at: { ...string, format: 'date-time' }, time: { ...string, format: 'time' } }),
      {},
    );
    form.enter('/at', '2024-03-10T14:30');
    form.enter('/time', '09:15');
    expect([form.data, errorsOf(form)]).to.deep.equal([
      { at: '2024-03-10T14:30:00.000Z', time: '09:15:00' },
      [],
    ]);
  });

  it('holds files as data URLs with their names', async () => {
    const file = { ...string, format: 'data-url' };
    const form = await edit(object({ cv: file, more: list(file) }), { cv: { 'ui:accept': '.txt' } });
    const textFile = (name) => new File(['a'], name, { type: 'text/plain' });
    choose(form, '/cv', textFile('my cv.txt'));
    choose(form, '/more', textFile('1.txt'), textFile('2.txt'));
    await until(() => form.data.cv && form.data.more?.length === 2);
    const url = (name) => `data:text/plain;name=${name};base64,YQ==`;
    expect([form.data, errorsOf(form)]).to.deep.equal([
      { cv: url('my%20cv.txt'), more: [url('1.txt'), url('2.txt')] },
      [],
    ]);
    expect(form.row('/cv').querySelector('[type=file]').accept).to.equal('.txt');
    expect(form.all('.dtf-file-name').map((name) => name.textContent)).to.deep.equal([
      'my cv.txt',
      '1.txt',
      '2.txt',
    ]);
  });

  it('opens unchanged, whatever it holds', async () => {
    const schema = object({
      a: string,
      time: string,
      cv: string,
      tags: list(string, { minItems: 2 }),
      on: boolean,
    });
    const uiSchema = { time: widget('time'), cv: widget('file'), on: widget('radio') };
    const stored = () => ({ a: '', time: '09:15', cv: 'data:;base64,YQ==', tags: [], on: null, other: 1 });
    const form = await edit(schema, uiSchema, stored());
    tabThrough(form);
    form.type('/a', 'x');
    expect(form.data).to.deep.equal({ ...stored(), a: 'x' });
  });
});
