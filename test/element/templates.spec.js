import { expect } from 'chai';
import { render } from '../conformance/drivers/element.js';
import { click, settle, type } from '../support/person.js';

const template = (name, markup) => `<template dynamic-field-type="${name}">${markup}</template>`;
const MINE = template('string', '<input class="mine" dynamic-field-value>');
const LIST = template(
  'array',
  `<ul><li dynamic-field-child><b dynamic-field-text="caption"></b><slot></slot>
    ${['remove', 'copy', 'up', 'down'].map((name) => `<button dynamic-field-action="${name}">${name}</button>`).join('')}
  </li></ul><button dynamic-field-action="add">Add another</button>`,
);

/** Holds whatever it is given, and tells of a change as a web component would. */
class Widget extends HTMLElement {
  value;
  give(value) {
    this.value = value;
    this.dispatchEvent(new Event('change', { bubbles: true }));
  }
}
customElements.define('test-widget', Widget);

describe("the element's templates in markup", () => {
  it('get a label, rules and messages with nothing added', () => {
    const form = render([{ model: 'name', required: true }], { name: 'Ada' }, { templates: MINE });
    expect(form.one('label').control).to.equal(form.one('.mine'));
    form.enter('/name', '');
    expect([form.messages(), form.one('.mine').ariaInvalid]).to.deep.equal([['Name is required'], 'true']);
  });

  it('compose, and add, copy, move and remove items without submitting', () => {
    const onSubmit = () => expect.fail('A button submitted the form.');
    const form = render(
      [{ model: 'l', type: 'array<array<string>>' }],
      { l: [['a']] },
      { templates: MINE + LIST, onSubmit },
    );
    const own = (name, path) =>
      click(form.row(path).querySelector(`:scope > [dynamic-field-action=${name}]`));
    form.press('Add another', form.row('/l/0'));
    expect(document.activeElement).to.equal(form.row('/l/0/1').querySelector('.mine'));
    form.type('/l/0/1', 'b');
    own('up', '/l/0/1');
    own('copy', '/l/0');
    own('down', '/l/1/0');
    own('remove', '/l/0/0');
    expect([form.data.l, form.editor.changed]).to.deep.equal([[['a'], ['a', 'b']], true]);
    expect([form.row('/l/1/1').localName, form.row('/l/1/1').querySelector('b').textContent]).to.deep.equal([
      'li',
      'L 2 2',
    ]);
  });

  it('hold built-in controls, and are held by them', () => {
    const fields = [
      {
        model: 'l',
        type: 'array<table<object>>',
        item: { fields: [{ model: 'a' }, { model: 'n', type: 'integer' }] },
      },
    ];
    const form = render(fields, { l: [[{}]] }, { templates: MINE + LIST });
    type(form.one('li td .mine'), 'x');
    type(form.one('li td .dtf-input'), '1');
    expect(form.data).to.deep.equal({ l: [[{ a: 'x', n: 1 }]] });
  });

  it('show members of the field as text, and follow them', () => {
    const markup =
      '<input dynamic-field-value><i dynamic-field-text="config.unit"></i><b dynamic-field-text="text"></b>';
    const form = render(
      [{ model: 'n', type: 'integer', unit: '<kg>' }],
      { n: 12000 },
      { templates: template('integer', markup) },
    );
    expect([form.one('i').textContent, form.one('b').textContent]).to.deep.equal(['<kg>', '12,000']);
    form.type('/n', '5');
    expect([form.data.n, form.one('b').textContent]).to.deep.equal([5, '5']);
  });

  it('lock their buttons in a read-only list, and are passed over in view mode', () => {
    const locked = render(
      [{ model: 'l', type: 'string[]', readOnly: true }],
      { l: ['a'] },
      { templates: LIST },
    );
    expect(locked.all('button:enabled')).to.have.length(0);
    const viewed = render(
      [{ model: 'l', type: 'string[]' }],
      { l: ['a'] },
      { templates: MINE + LIST, mode: 'view' },
    );
    expect([viewed.all('input,button').length, viewed.one('.controls').textContent]).to.deep.equal([0, 'a']);
  });

  it("bind radio buttons, check boxes and a select with its own options to the field's typed values", () => {
    const inputs = (kind) =>
      [1, 2].map((value) => `<input type="${kind}" value="${value}" dynamic-field-value>`).join('');
    const select = '<select dynamic-field-value><option><option value="1">One<option value="2">Two</select>';
    const templates =
      template('radio', inputs('radio')) +
      template('choices', inputs('checkbox')) +
      template('integer', select);
    const fields = [
      { model: 'r', type: 'radio', options: [1, 2] },
      { model: 'c', type: 'choices', options: [1, 2] },
      { model: 'n', type: 'integer' },
    ];
    const form = render(fields, { r: 1, c: [1], n: 7 }, { templates });
    expect([form.all('input:checked').length, form.control('/n').selectedOptions[0].text]).to.deep.equal([
      2,
      '7',
    ]);
    for (const input of form.all('input[value="2"]')) click(input);
    form.pick('/n', 'Two');
    expect(form.data).to.deep.equal({ r: 2, c: [1, 2], n: 2 });
    click(form.control('/r'));
    expect(form.data.r).to.equal(1);
  });

  it('bind a custom element, whose change in place is an edit that can be undone', () => {
    const form = render(
      [{ model: 'tags', type: 'string[]' }],
      { tags: ['a'] },
      { templates: template('array', '<test-widget dynamic-field-value></test-widget>') },
    );
    const widget = form.one('test-widget');
    widget.value.push('b');
    widget.give(widget.value);
    expect(form.data.tags).to.deep.equal(['a', 'b']);
    form.editor.undo();
    expect([form.data.tags, widget.value]).to.deep.equal([['a'], ['a']]);
  });

  it('replace the row, for every type or for one', () => {
    const templates = `<template dynamic-field-row><p class="row"><label dynamic-field-text="caption"></label><slot></slot>
        <small dynamic-field-text="errors"></small></p></template>
      <template dynamic-field-row="boolean"><label><input type="checkbox" dynamic-field-value> Sure</label></template>`;
    const form = render(
      [
        { model: 'name', required: true },
        { model: 'ok', type: 'boolean' },
      ],
      {},
      { templates },
    );
    click(form.control('/ok'));
    form.submit();
    expect([form.row('/name').matches('p.row.dtf-invalid'), form.row('/ok').localName]).to.deep.equal([
      true,
      'label',
    ]);
    expect([form.one('small').textContent, form.messages(), form.data]).to.deep.equal([
      'Name is required',
      [],
      { ok: true },
    ]);
    expect(form.one('p label').control).to.equal(form.control('/name'));
  });

  it('count when they come late, with ordinary children, as React and Vue make them', async () => {
    const form = render([{ model: 'name' }], {});
    const late = document.createElement('template');
    late.setAttribute('dynamic-field-type', 'string');
    late.appendChild(document.createElement('textarea')).setAttribute('dynamic-field-value', '');
    form.element.append(late);
    await settle();
    form.type('/name', 'Ada');
    expect([form.control('/name').localName, form.data]).to.deep.equal(['textarea', { name: 'Ada' }]);
  });

  for (const [markup, remedy] of [
    ['<button dynamic-field-action="delete"></button>', 'is not one of add, remove, copy, up and down'],
    ['<b dynamic-field-text="vm.name"></b>', 'names no member of a field'],
    ['<p dynamic-field-child><input dynamic-field-value></p>', 'Draw it with <slot>'],
  ]) {
    it(`say what to write in place of ${markup}`, () => {
      const form = render(
        [{ model: 'l', type: 'string[]' }],
        { l: ['a'] },
        { templates: template('array', markup) },
      );
      expect([form.one('.field-fault').textContent, form.data]).to.satisfy(
        ([text, { l }]) => text.includes(remedy) && l[0] === 'a',
      );
    });
  }

  it('bind a custom element that is defined later, and give it no text for an absent value', async () => {
    const templates = template('string', '<late-box dynamic-field-value></late-box>');
    const form = render([{ model: 'a' }, { model: 'b' }], { a: 'stored' }, { templates });
    class LateBox extends HTMLElement {
      box = document.createElement('input');
      get value() {
        return this.box.value;
      }
      set value(text) {
        this.box.value = text;
      }
      connectedCallback() {
        this.append(this.box);
      }
    }
    customElements.define('late-box', LateBox);
    await settle();
    const boxes = form.all('late-box input');
    expect(boxes.map(({ value }) => value)).to.deep.equal(['stored', '']);
    type(boxes[1], 'new');
    expect([form.data, boxes[1].labels[0].textContent]).to.deep.equal([{ a: 'stored', b: 'new' }, 'B']);
  });

  it('come along in a clone, which drops the copied rows', () => {
    const form = render([{ model: 'a' }], { a: 'first' }, { templates: MINE });
    const copy = Object.assign(form.element.cloneNode(true), {
      fields: [{ model: 'a' }],
      data: { a: 'second' },
    });
    form.root.append(copy);
    copy.editor.refresh();
    expect(form.all('.mine').map(({ value }) => value)).to.deep.equal(['first', 'second']);
  });
});

describe("the element's templates in code", () => {
  const counter = (step) => (field) => {
    const button = Object.assign(document.createElement('button'), {
      type: 'button',
      textContent: field.text,
    });
    button.onclick = () => field.setValue(field.value + step);
    field.subscribe(() => (button.textContent = field.text));
    return button;
  };

  it('are called once for a field, also when a render gives them anew', () => {
    const form = render([{ model: 'n', type: 'counter' }], { n: 1 }, { code: { counter: counter(1) } });
    const button = form.one('button');
    click(button);
    form.apply((element) => (element.templates = { counter: counter(1) }));
    expect([form.one('button'), document.activeElement]).to.have.ordered.members([button, button]);
    expect([button.textContent, form.data.n]).to.deep.equal(['2', 2]);
  });

  it('mend a field whose type was unknown until they came', () => {
    const form = render([{ model: 'n', type: 'counter' }], { n: 1 });
    expect(form.all('.field-fault')).to.have.length(1);
    form.apply((element) => (element.templates = { counter: counter(1) }));
    expect([form.all('.field-fault').length, form.one('button').textContent]).to.deep.equal([0, '1']);
  });
});
