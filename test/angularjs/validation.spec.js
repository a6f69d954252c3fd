import angular from 'angular';
import { expect } from 'chai';
import { click, render, type } from '../support/form.js';

const person = [
  { model: 'name', required: true },
  { model: 'age', type: 'integer', max: 140 },
];
const input = (attributes) => `<input dynamic-field-type="string" ng-model="value" ${attributes}>`;

describe("AngularJS's own forms", () => {
  it('have each control under its name, through moves and removals', () => {
    const form = render(
      [
        { model: 'address.city', required: true },
        { model: 'tags', type: 'string[]' },
      ],
      { tags: ['a', 'b', 'c'] },
      { templates: input('name="fixed"') },
    );
    const names = () => ['tags[0]', 'tags[1]', 'tags[2]'].map((name) => form.scope.form[name]?.$viewValue);
    expect(form.scope.form['address.city'].$error).to.deep.equal({ required: true });
    form.press('Move down Tags 1');
    expect(names()).to.deep.equal(['b', 'a', 'c']);
    form.press('Remove Tags 1');
    expect(names()).to.deep.equal(['a', 'c', undefined]);
  });

  for (const [whose, templates] of Object.entries({ 'a built-in': '', "a caller's": input('class="own"') })) {
    it(`keep each state class of ${whose} control once, through an edit and another record`, () => {
      const form = render([{ model: 'name' }], {}, { templates });
      const states = () => form.one('input').className.match(/ng-(pristine|dirty|empty|not-empty)/g);
      expect(states()).to.have.members(['ng-pristine', 'ng-empty']);
      type(form.one('input'), 'Ann');
      expect(states()).to.have.members(['ng-dirty', 'ng-not-empty']);
      form.apply((scope) => (scope.data = {}));
      expect(states()).to.have.members(['ng-pristine', 'ng-empty']);
    });
  }

  it('call the $setPristine that a directive gave its control before it was linked', () => {
    let calls = 0;
    const pre = (_scope, _element, _attrs, model) => (model.$setPristine = () => calls++);
    angular
      .module('early', [])
      .directive('early', () => ({ priority: 9, require: 'ngModel', link: { pre } }));
    const form = render([{ model: 'name' }], {}, { templates: input('early'), modules: ['early'] });
    form.apply((scope) => scope.form.$setPristine());
    expect(calls).to.equal(1);
  });

  it('count fields that are not drawn, in an ng-form too', () => {
    const html =
      '<div ng-form="form"><dynamic-table-form fields="fields" data="data"></dynamic-table-form></div>';
    const form = render(
      [{ type: 'tabs', fields: [{ model: 'a' }, { model: 'b', required: true }] }],
      {},
      { html },
    );
    expect([form.row('/b'), Object.keys(form.scope.form.$error)]).to.deep.equal([null, ['required']]);
    form.apply(({ data }) => (data.b = 'x'));
    expect(form.scope.form).to.include({ $valid: true, $dirty: false });
  });

  it('show messages on $setSubmitted, and hide them on $setPristine', () => {
    const form = render(person, {});
    form.type('/age', '3');
    form.apply((scope) => scope.form.$setSubmitted());
    expect([form.messages().length, form.scope.form.$dirty]).to.deep.equal([1, true]);
    form.apply((scope) => scope.form.$setPristine());
    expect([form.messages().length, form.scope.form.$dirty, form.scope.form.age.$dirty]).to.deep.equal([
      0,
      false,
      false,
    ]);
  });

  it("run a caller's validators, parsers and formatters, and keep the invalid value", () => {
    const link = (scope, element, attrs, model) => {
      model.$formatters.push((value) => value?.toLowerCase());
      model.$parsers.push((text) => (text.includes('!') ? undefined : text.toUpperCase()));
      model.$validators.noX = (value) => !value?.includes('X');
    };
    angular.module('shouting', []).directive('shout', () => ({ require: 'ngModel', link }));
    const form = render(
      [{ model: 's', messages: { noX: 'No X' } }],
      { s: 'AB' },
      { templates: input('shout ng-minlength="2"'), modules: ['shouting'] },
    );
    expect(form.control('/s').value).to.equal('ab');
    form.enter('/s', 'x');
    expect([form.data.s, form.messages().sort(), form.editor.valid]).to.deep.equal([
      'X',
      ['No X', 'S must have at least 2 characters'],
      false,
    ]);
    form.enter('/s', 'ok!');
    expect([form.data.s, form.control('/s').value, form.messages()]).to.deep.equal([
      'X',
      'ok!',
      ['S is not valid'],
    ]);
    form.enter('/s', 'ok');
    expect([form.data.s, form.editor.valid, form.scope.form.$valid]).to.deep.equal(['OK', true, true]);
  });

  it('work with a custom ngModel control', () => {
    const link = (scope, element, attrs, model) => {
      model.$render = () => element.text(model.$viewValue);
      element.on('click', () => model.$setViewValue(model.$viewValue + 1));
    };
    angular.module('counting', []).directive('counter', () => ({ scope: {}, require: 'ngModel', link }));
    const form = render(
      [{ model: 'n', type: 'count', max: 1 }],
      { n: 1 },
      {
        templates: '<counter dynamic-field-type="count" ng-model="value" tabindex="0"></counter>',
        modules: ['counting'],
      },
    );
    click(form.one('counter'));
    expect([
      form.data.n,
      form.editor.valid,
      form.one('counter').getAttribute('aria-labelledby'),
    ]).to.deep.equal([2, false, form.one('label').id]);
    form.apply(() => form.editor.undo());
    expect(form.one('counter').textContent).to.equal('1');
  });

  it('nest, with values, validity, submit, undo and reset working from the outermost', () => {
    const templates =
      '<dynamic-table-form dynamic-field-type="address" fields="config.parts" data="value"></dynamic-table-form>';
    const form = render(
      [{ model: 'home', type: 'address', parts: [{ model: 'city', required: true }] }],
      {},
      { templates, attrs: 'on-submit="sent = $patch" on-change="path = $path"' },
    );
    form.submit();
    expect(form.editor.errors).to.deep.equal([
      { path: '/home/city', rule: 'required', message: 'City is required' },
    ]);
    expect(document.activeElement).to.equal(form.control('/city'));
    form.type('/city', 'Oslo');
    expect([form.data, form.scope.path, form.editor.field('home.city').value]).to.deep.equal([
      { home: { city: 'Oslo' } },
      '/home/city',
      'Oslo',
    ]);
    form.apply(() => form.editor.undo());
    expect([form.data, form.control('/city').value]).to.deep.equal([{}, '']);
    form.type('/city', 'Bern');
    form.submit();
    expect([form.scope.sent, form.editor.changed]).to.deep.equal([
      [{ op: 'add', path: '/home', value: { city: 'Bern' } }],
      false,
    ]);
    form.type('/city', 'Rome');
    form.apply(() => form.editor.reset());
    expect([form.data, form.control('/city').value, form.editor.changed]).to.deep.equal([
      { home: { city: 'Bern' } },
      'Bern',
      false,
    ]);
  });
});
