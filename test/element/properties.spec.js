import { expect } from 'chai';
import sinon from 'sinon';
import { equal } from '../../lib/core/data/compare.ts';
import { render } from '../conformance/drivers/element.js';
import { deepFreeze, settle, typeKeys } from '../support/person.js';

const fields = () => [
  { model: 'name' },
  { model: 'lines', type: 'object[]', fields: [{ model: 'n', type: 'integer' }] },
];
const record = () => ({ name: 'Ada', lines: [{ n: 1 }, { n: 2 }] });

describe("the element's properties", () => {
  let holder;
  beforeEach(() => (holder = document.body.appendChild(document.createElement('div'))));
  afterEach(() => holder.remove());

  it('can be set in any order, before the element is upgraded, and have a controller at once', async () => {
    const cities = sinon.spy(() => ['Oslo']);
    const properties = Object.entries({
      fields: [
        { model: 'city', type: 'choice', optionsFrom: { source: 'cities', params: { of: 'country' } } },
        { model: 'ok', default: 'yes', visibleWhen: 'shows()' },
      ],
      mode: 'create',
      optionSources: { cities },
      actions: { shows: () => true },
      data: { country: 'NO' },
    });
    const inert = document.implementation.createHTMLDocument().createElement('dtf-form');
    const made = document.createElement('dtf-form');
    const { editor } = made;
    Object.assign(inert, Object.fromEntries(properties.toReversed()), { data: { country: 'NO' } });
    holder.append(inert, made);
    Object.assign(made, Object.fromEntries(properties));
    await settle();
    for (const element of [inert, made])
      expect([element.data, element.querySelector('select').textContent]).to.deep.equal([
        { country: 'NO', ok: 'yes' },
        'Oslo',
      ]);
    expect([made.editor === editor, cities.args.map(([{ of }]) => of)]).to.deep.equal([true, ['NO', 'NO']]);
  });

  it('are attributes too, where they are text or a flag', async () => {
    holder.innerHTML = `<dtf-form fields='[{"model":"n","type":"number","default":1.5}]' mode="create" locale="de" leave-guard></dtf-form>`;
    await settle();
    const element = holder.firstChild;
    expect([element.querySelector('input').value, element.leaveGuard, element.data]).to.deep.equal([
      '1,5',
      true,
      { n: 1.5 },
    ]);
    element.setAttribute('mode', 'view');
    await settle();
    expect(element.querySelector('input')).to.equal(null);
  });

  it('edit frozen data as a copy, which data and the events give', () => {
    const given = deepFreeze(record());
    const form = render(fields(), { ...given });
    let detail;
    form.root.addEventListener('dtf-change', (event) => ({ detail } = event));
    form.type('/lines/0/n', '5');
    expect([given.lines[0].n, form.data.lines[0].n]).to.deep.equal([1, 5]);
    expect(detail).to.deep.equal({ path: '/lines/0/n', value: 5, data: form.data });
  });

  for (const [state, copy] of Object.entries({
    immutable: (data) => deepFreeze(structuredClone(data)),
    copied: structuredClone,
  })) {
    it(`keep focus, caret, history and baseline when ${state} state comes back after each key`, () => {
      const form = render(fields(), copy(record()));
      form.root.addEventListener('dtf-change', ({ detail }) =>
        form.apply((element) => Object.assign(element, { fields: fields(), data: copy(detail.data) })),
      );
      form.press('Move down Lines 1');
      const box = form.control('/name');
      box.setSelectionRange(1, 1);
      typeKeys(box, 'xy');
      expect([document.activeElement, box.selectionStart, form.data.name]).to.have.ordered.members([
        box,
        3,
        'Axyda',
      ]);
      expect(Object.keys(form.editor.changes())).to.deep.equal(['name', 'lines']);
      form.editor.undo();
      form.editor.undo();
      expect([form.data, form.editor.changed, form.control('/lines/0/n').value]).to.deep.equal([
        record(),
        false,
        '1',
      ]);
    });
  }

  it('keep the edits when the same frozen record is given again, and open it anew after another', () => {
    const given = deepFreeze(record());
    const form = render(fields(), given);
    form.type('/name', 'Grace');
    form.apply((element) => (element.data = given));
    expect([form.data.name, form.control('/name').value, form.editor.canUndo]).to.deep.equal([
      'Grace',
      'Grace',
      true,
    ]);

    form.apply((element) => (element.data = deepFreeze({ name: 'Alan' })));
    form.apply((element) => (element.data = given));
    expect([form.data, form.editor.canUndo]).to.deep.equal([record(), false]);
  });

  it('go on with the equal object that was given last, and keep half-typed text', () => {
    const [first, second] = [record(), record()];
    const form = render(fields(), first);
    form.type('/lines/1/n', '2x');
    form.apply((element) => (element.data = second));
    form.type('/name', 'Grace');
    expect([first.name, second.name, form.control('/lines/1/n').value]).to.deep.equal(['Ada', 'Grace', '2x']);
  });

  it('do not copy frozen data that is equal to the record', () => {
    const counting = (read) =>
      Object.freeze(Object.defineProperty({}, 'name', { get: read, enumerable: true }));
    const read = sinon.spy(() => 'Ada');
    const form = render([{ model: 'name' }], { name: 'Ada' });
    form.apply((element) => (element.data = counting(read)));
    const comparing = sinon.spy(() => 'Ada');
    equal(counting(comparing), { name: 'Ada' });
    expect(read.callCount).to.equal(comparing.callCount);
  });

  it('write to the right item when the page has reordered the list and not said so', () => {
    const form = render(fields(), record());
    const box = form.control('/lines/0/n');
    form.data.lines.reverse();
    box.value = '7';
    box.dispatchEvent(new Event('input'));
    expect(form.data.lines).to.deep.equal([{ n: 2 }, { n: 7 }]);
  });

  it('keep the edits and the history of an element that is moved, or taken off the page for a while', async () => {
    const form = render(fields(), record());
    form.type('/name', 'Grace');
    const native = form.element.parentNode;
    form.element.remove();
    await settle();
    expect(form.element.querySelector('input')).to.equal(null);
    native.append(form.element);
    await settle();
    form.editor.undo();
    expect([form.control('/name').value, form.labels()]).to.deep.equal(['Ada', ['Name', 'Lines', 'N', 'N']]);
  });

  for (const [name, value, remedy] of [
    ['mode', 'readonly', '"edit", "create" or "view"'],
    ['locale', 5, 'a language tag'],
    ['locale', 'not a tag', 'a language tag'],
    ['errors', () => 'Taken', 'an object such as'],
    ['actions', ['invite'], 'an object of functions'],
    ['optionSources', { cities: ['Oslo'] }, 'an object of functions'],
    ['leaveGuard', 'sometimes', 'true or false'],
    ['templates', { string: 5 }, '(field, slots) => node'],
    ['templates', '<b>', '(field, slots) => node'],
  ]) {
    it(`say what to write in place of ${name} = ${value}, and leave the form working`, () => {
      const form = render(fields(), record());
      form.apply((element) => (element[name] = value));
      form.type('/name', 'Grace');
      expect(form.one('.dtf-status .field-fault').textContent).to.contain(`"${name}"`).and.contain(remedy);
      expect([form.data.name, form.reported.length]).to.deep.equal(['Grace', 1]);
      form.apply((element) => (element[name] = undefined));
      expect(form.one('.dtf-status')).to.equal(null);
    });
  }

  it('say so when data is no record, and let nothing replace it', async () => {
    const form = render(fields(), '{"name":"Ada"}', { onSubmit: () => expect.fail('It was saved.') });
    form.type('/name', 'Grace');
    expect(form.one('.field-fault').textContent).to.contain('Parse JSON text first');
    expect([form.data, form.control('/name').readOnly, await form.editor.submit()]).to.deep.equal([
      '{"name":"Ada"}',
      true,
      false,
    ]);
    form.apply((element) => (element.data = record()));
    expect([form.control('/name').value, form.editor.valid]).to.deep.equal(['Ada', true]);
  });

  it('say so when fields is no definition, and keep the data', () => {
    const form = render(fields(), record());
    form.apply((element) => (element.fields = 42));
    expect([form.one('.field-fault').textContent, form.data]).to.satisfy(
      ([text, data]) => text.includes('Expected an array of fields') && data.name === 'Ada',
    );
  });
});

describe('the element, whose record a store freezes as it gets it', () => {
  for (const isPrompt of [true, false]) {
    it(`goes on editing and undoing when the store hands it back ${isPrompt ? 'at once' : 'late'}`, () => {
      const form = render(
        [{ model: 'name' }, { model: 'tags', type: 'string[]' }],
        deepFreeze({ tags: ['a'] }),
      );
      let state;
      form.element.addEventListener('dtf-change', ({ detail }) => (state = deepFreeze(detail.data)));
      const steps = [
        () => form.type('/name', 'A'),
        () => form.type('/name', 'Ada'),
        () => form.press('Add Tags'),
        () => form.type('/tags/1', 'b'),
        () => form.type('/tags/1', 'bc'),
        () => form.editor.undo(),
        () => form.editor.undo(),
      ];
      for (const step of steps) {
        step();
        if (isPrompt) form.apply((element) => (element.data = state));
      }
      expect([state, form.editor.changes()]).to.deep.equal([{ tags: ['a'], name: 'Ada' }, { name: 'Ada' }]);
    });
  }
});
