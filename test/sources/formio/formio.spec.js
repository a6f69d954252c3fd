import { expect } from 'chai';
import { fromFormio } from '../../../lib/sources/formio/index.ts';
import { click, deepFreeze, render, tabThrough, typeKeys } from '../../support/form.js';
import { FORMIO } from '../importing/samples.js';

const create = (form, options) => render(fromFormio(form), {}, { attrs: 'mode="create"', ...options });
const input = (type, key, more) => ({ type, key, label: key, input: true, ...more });
const pathsOf = (form) => form.editor.errors.map(({ path }) => path);
const leftOut = (form) => fromFormio(form).notConverted.map(({ field, property }) => `${field} ${property}`);

describe('a form from Form.io', () => {
  it('starts a record as Form.io does', () => {
    expect(create(deepFreeze(structuredClone(FORMIO))).data).to.deep.equal({
      name: '',
      phone: '',
      size: '',
      shop: '',
      extras: { tea: false, coffee: false },
      opinion: {},
      delivered: false,
      hint: '',
      born: '',
      copies: [''],
      lines: [{ qty: 1, cost: 2.5 }],
      guests: [],
      total: 2.5,
      submit: true,
    });
  });

  it('stores each answer in the shape that Form.io does', () => {
    const form = create(FORMIO);
    form.type('/name', 'Ann');
    typeKeys(form.control('/phone'), '5550100199');
    typeKeys(form.control('/born'), '28021990');
    form.pick('/size', 'Size 2');
    form.pick('/shop', 'Kiel');
    for (const path of ['/extras/tea', '/opinion/am', '/delivered']) click(form.control(path));
    form.type('/address/street', 'Quay');
    form.type('/date', '2024-07-01');
    form.type('/time', '09:30');
    form.type('/lines/0/qty', '3');
    expect(form.data).to.deep.include({
      phone: '(555) 010-0199',
      born: '28/02/1990',
      size: 2,
      shop: 7,
      extras: { tea: true, coffee: false },
      opinion: { am: 'tea' },
      address: { street: 'Quay' },
      date: '2024-07-01T00:00:00-04:00',
      time: '09:30:00',
      total: 7.5,
    });
    expect(form.editor.errors).to.deep.equal([]);
    expect(form.all('.dtf-help').map((one) => one.textContent)).to.deep.equal([
      'Read the terms.',
      'Thank you, Ann',
    ]);
    expect(form.one('.dtf-help a').href).to.equal('https://example.org/terms');
  });

  it('clears what a condition hides, except where it is told not to', () => {
    const form = render(fromFormio(FORMIO), {
      delivered: true,
      address: { street: 'Quay' },
      time: '09:30:00',
      hint: 'Ring',
    });
    click(form.control('/delivered'));
    expect(form.data).to.deep.equal({ delivered: false, hint: 'Ring' });
  });

  it('opens an old record unchanged, and finds what is wrong in it', () => {
    const record = {
      name: 'Ann',
      phone: '(555) 01',
      extras: { tea: true, coffee: true },
      delivered: true,
      date: '2019-12-31T00:00:00+01:00',
      born: '30/02/1990',
      lines: [{ qty: 10, cost: 1 }],
      total: 0,
      gone: 'x',
    };
    const form = render(fromFormio(FORMIO), structuredClone(record));
    tabThrough(form);
    expect(form.data).to.deep.equal(record);
    expect(pathsOf(form)).to.have.members([
      '/phone',
      '/extras',
      '/address/street',
      '/date',
      '/born',
      '/lines/0/qty',
    ]);
    expect(form.messages('/lines/0/qty')).to.deep.equal(['At most nine']);
  });

  it('makes steps of a wizard, with a button on the last', () => {
    const page = (title, key) => ({
      type: 'panel',
      title,
      key: title,
      components: [input('textfield', key, { validate: { required: true } })],
    });
    const form = create({ display: 'wizard', components: [page('One', 'a'), page('Two', 'b')] });
    form.press('Next');
    expect(form.messages()).to.deep.equal(['a is required']);
    form.type('/a', 'x');
    form.press('Next');
    expect(form.row('/b').checkVisibility()).to.equal(true);
    expect(form.one('.dtf-type-submit button').checkVisibility()).to.equal(true);
  });

  it('lets the person override a calculation where Form.io does', () => {
    const double = input('number', 'b', {
      calculateValue: 'value = data.a * 2',
      allowCalculateOverride: true,
    });
    const form = create([input('number', 'a'), double]);
    form.type('/a', '2');
    expect(form.data.b).to.equal(4);
    form.type('/b', '9');
    form.type('/a', '3');
    expect(form.data).to.deep.equal({ a: 3, b: 9 });
  });

  it("draws an app's own type as the one that it is named after, or by a template of its name", () => {
    const components = [
      input('fancyselect', 'a', { data: { values: [{ label: 'One', value: 'x' }] } }),
      input('gauge', 'b', { needles: 2 }),
    ];
    const form = create(components, { templates: '<b dynamic-field-type="gauge">{{ config.needles }}</b>' });
    form.pick('/a', 'One');
    expect([form.data.a, form.one('b').textContent]).to.deep.equal(['x', '2']);
    expect(fromFormio(components).fields.map(({ type }) => type)).to.deep.equal(['fancyselect', 'gauge']);
    expect(leftOut(components)).to.deep.equal(['a type', 'b type']);
  });

  it("loads options from the page's own server, and from no other", () => {
    const select = (url) => [
      input('select', 'town', {
        dataSrc: 'url',
        data: { url },
        valueProperty: 'id',
        template: '{{ item.name }}',
      }),
    ];
    expect(fromFormio(select('/towns/{{ data.land }}')).fields[0].optionsFrom).to.deep.equal({
      url: '/towns/{p1}',
      params: { p1: 'land' },
      value: 'id',
      caption: 'name',
    });
    const form = render(fromFormio(select('https://example.org/towns')), { town: 7 });
    expect([form.control('/town').value, form.editor.valid]).to.deep.equal(['7', true]);
    expect(leftOut(select('https://example.org/towns'))).to.deep.equal(['town data.url']);
  });

  it('keeps the text of markup, and nothing that could run', () => {
    const html =
      '<p onclick="x()">A &amp; B<script>x()</script><img src="x" onerror="x()"> <a href="javascript:x()">go</a></p>';
    const components = [{ type: 'content', key: 'note', html }];
    expect(create(components).one('.dtf-help').innerHTML).to.equal('<p>A &amp; B go</p>');
    expect(fromFormio(components).notConverted[0].reason).to.contain('without <script>, <img>');
  });

  it('lists what asks for something, and passes over what the builder always writes', () => {
    const usual = {
      id: 'e1',
      tableView: true,
      persistent: true,
      labelPosition: 'top',
      unique: false,
      overlay: { page: '' },
      widget: { type: 'input' },
    };
    expect(leftOut([input('textfield', 'a', usual)])).to.deep.equal([]);
    const asking = {
      persistent: false,
      unique: true,
      labelPosition: 'left-left',
      validate: { minWords: 2, maxLength: 'ten' },
    };
    const names = ['persistent', 'unique', 'labelPosition', 'validate.minWords', 'validate.maxLength'];
    const grid = input('datagrid', 'rows', { components: [input('textfield', 'a', asking)] });
    expect(leftOut([grid])).to.have.members(names.map((name) => `rows[].a ${name}`));
  });
});
