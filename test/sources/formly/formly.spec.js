import { expect } from 'chai';
import { fromFormly } from '../../../lib/sources/formly/index.ts';
import { click, deepFreeze, render, tabThrough } from '../../support/form.js';
import { FORMLY } from '../importing/samples.js';

const create = (fields, options) =>
  render(fromFormly(fields), {}, { attrs: 'mode="create" context="{ price: 3 }"', ...options });
const input = (key, templateOptions, more) => ({ key, type: 'input', templateOptions, ...more });
const errorsOf = (form) => form.editor.errors.map(({ path, message }) => `${path}: ${message}`);
const leftOut = (fields) =>
  fromFormly(fields).notConverted.map(({ field, property }) => `${field} ${property}`);

describe('a form from ngx-formly', () => {
  it('makes the record that it would have, as the person fills it in', () => {
    const form = create(deepFreeze(structuredClone(FORMLY)));
    expect(form.data).to.deep.equal({ drink: 'tea' });
    expect(form.one('.dtf-help strong em').textContent).to.equal('order');
    form.type('/name', 'Ann');
    click(form.control('/extras/coffee'));
    click(form.control('/delivered'));
    expect(errorsOf(form)).to.deep.equal(['/address/street: Street is required']);
    form.type('/address/street', 'Quay');
    form.type('/address/geo/floor', '2');
    form.press('Add a line');
    form.type('/lines/0/qty', '4');
    expect(form.labels()).to.include('Note for Ann');
    expect(form.data).to.deep.equal({
      drink: 'tea',
      name: 'Ann',
      extras: { coffee: true },
      delivered: true,
      address: { street: 'Quay', geo: { floor: 2 } },
      lines: [{ qty: 4, cost: 12 }],
    });
    click(form.control('/delivered'));
    expect(form.data).to.not.have.property('address');
  });

  it('opens an old record unchanged, with its own messages', () => {
    const record = {
      name: 'A1',
      age: 9,
      address: { street: 'Quay' },
      lines: [{ qty: 1, cost: 99 }],
      tags: ['x'],
      mood: { x: 1 },
      old: 1,
    };
    const form = render(fromFormly(FORMLY), structuredClone(record));
    tabThrough(form);
    expect(form.data).to.deep.equal(record);
    expect(errorsOf(form)).to.have.lengthOf(2).and.include('/age: Too young');
  });

  it("edits an app's own type in a text box, until a template of its name gets its props", () => {
    const plain = create(FORMLY);
    plain.type('/mood', 'fine');
    expect(plain.data.mood).to.equal('fine');
    const templates = '<b dynamic-field-type="smiley">{{ config.faces }} faces</b>';
    expect(create(FORMLY, { templates }).one('b').textContent).to.equal('5 faces');
    expect(leftOut(FORMLY)).to.deep.equal(['mood type']);
  });

  it('takes options from formState', () => {
    const script = 'formState.teams.filter((team) => team.sport === model.sport)';
    const fields = [
      input('sport'),
      { key: 'team', type: 'select', expressions: { 'props.options': script } },
    ];
    const attrs = `context="{ teams: [{ value: 1, label: 'Owls', sport: 'a' }, { value: 2, label: 'Bees', sport: 'b' }] }"`;
    const form = render(fromFormly(fields), { sport: 'b' }, { attrs });
    form.pick('/team', 'Bees');
    expect(form.data.team).to.equal(2);
    expect(form.control('/team').textContent).to.not.contain('Owls');
  });

  it('lets the value be typed where the options cannot be had', () => {
    const fields = [{ key: 'team', type: 'select', props: { options: [] }, hooks: { onInit: 'load()' } }];
    const form = render(fromFormly(fields), { team: 7 });
    expect([form.control('/team').value, form.editor.valid]).to.deep.equal(['7', true]);
    expect(leftOut(fields)).to.deep.equal(['team props.options', 'team hooks']);
  });

  it('makes steps of a stepper', () => {
    const page = (label, key) => ({
      props: { label },
      fieldGroup: [input(key, { label: key, required: true })],
    });
    const form = create([{ type: 'stepper', fieldGroup: [page('One', 'a'), page('Two', 'b')] }]);
    form.type('/a', 'x');
    form.press('Next');
    form.type('/b', 'y');
    expect(form.data).to.deep.equal({ a: 'x', b: 'y' });
  });
});

describe('a form from angular-formly', () => {
  it('trims text, stores a Date, and keeps the value of a hidden field, as AngularJS does', () => {
    const form = create([
      input('name'),
      input('day', { type: 'date' }, { hideExpression: "model.name == 'Bo'" }),
    ]);
    form.type('/day', '2024-03-10');
    form.enter('/name', ' Bo ');
    expect(form.data).to.deep.equal({ day: new Date(2024, 2, 10), name: 'Bo' });
  });

  it('words messages from their expressions', () => {
    const validation = { messages: { required: 'to.label + " is missing"' } };
    const validators = {
      short: { expression: '!$viewValue || $viewValue.length < 3', message: '$viewValue + " is too long"' },
    };
    const form = create([input('code', { label: 'Code', required: true }, { validation, validators })]);
    expect(errorsOf(form)).to.deep.equal(['/code: Code is missing']);
    form.type('/code', 'abcd');
    expect(errorsOf(form)).to.deep.equal(['/code: "abcd" is too long']);
  });

  it('repeats a section, and edits the object that a field names as its model', () => {
    const repeat = {
      key: 'pets',
      type: 'repeatSection',
      templateOptions: { btnText: 'Add a pet', fields: [input('name')] },
    };
    const form = create([repeat, input('town', {}, { model: 'model.address' })]);
    form.press('Add a pet');
    form.type('/pets/0/name', 'Rex');
    form.type('/address/town', 'Kiel');
    expect(form.data).to.deep.equal({ pets: [{ name: 'Rex' }], address: { town: 'Kiel' } });
  });

  it('translates a function in code without calling it', () => {
    const hideExpression = 'function ($viewValue, $modelValue, scope) { return !scope.model.a; }';
    const { fields } = fromFormly([
      input('b', {}, { hideExpression }),
      input('c', {}, { hideExpression: () => expect.fail() }),
    ]);
    expect(fields.map(({ visibleWhen }) => visibleWhen)).to.deep.equal(['a', undefined]);
  });

  it('lists each property that has no counterpart, and lets none of them pass for ours', () => {
    const props = { onChange: 'save()', focus: true, icon: 'star', compute: '1', type: 'week' };
    const fields = [
      input('a', props, {
        watcher: { listener: 'x' },
        wrapper: 'tooltip',
        hideExpression: 'isAdmin()',
        hide: true,
      }),
    ];
    const names = [
      'hideExpression',
      'wrapper',
      'watcher',
      ...Object.keys(props).map((key) => `templateOptions.${key}`),
    ];
    expect(leftOut(fields)).to.have.members(names.map((name) => `a ${name}`));
    expect(fromFormly(fields).fields).to.deep.equal([
      { model: 'a', template: 'string', caption: false, icon: 'star' },
    ]);
  });
});
