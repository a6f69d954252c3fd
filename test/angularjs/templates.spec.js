import angular from 'angular';
import { expect } from 'chai';
import { click, deepFreeze, render, settle, type } from '../support/form.js';

const mark = (name, text) => `<b dynamic-field-type="${name}">${text}</b>`;

describe('template lookup', () => {
  const chosen = (field, templates, configure) =>
    render([{ model: 'x', ...field }], {}, { templates, configure }).one('b')?.textContent;

  it('takes the template name, then the whole type, then its head', () => {
    const all = [mark('array', 'head'), mark('string[]', 'whole'), mark('fancy', 'named')];
    const field = { type: 'array< string >', template: 'fancy' };
    expect([3, 2, 1].map((count) => chosen(field, all.slice(0, count).join('')))).to.deep.equal([
      'named',
      'whole',
      'head',
    ]);
  });

  it("takes an inline template, then the provider's, then the built-in one", () => {
    const configure = (provider) => provider.template('string', '<b>provider</b>');
    expect([
      chosen({}, mark('string', 'inline'), configure),
      chosen({}, '', configure),
      chosen({}, ''),
    ]).to.deep.equal(['inline', 'provider', undefined]);
  });

  it('prefers the exact spelling, and accepts another case', () => {
    const templates = mark('pin', 'lower') + mark('Pin', 'upper') + mark('string', 'text');
    expect(['Pin', 'pin', 'PIN', 'STRING'].map((name) => chosen({ type: name }, templates))).to.deep.equal([
      'upper',
      'lower',
      'lower',
      'text',
    ]);
  });

  it("takes a provider's template by a predicate on the field", () => {
    const configure = (provider) => provider.template((config) => config.maxLength > 100, '<b>long</b>');
    expect([
      chosen({ maxLength: 500 }, '', configure),
      chosen({ maxLength: 5 }, '', configure),
    ]).to.deep.equal(['long', undefined]);
  });

  it('fetches a template URL, and shows a fault when it cannot', async () => {
    const cache = [
      '$provide',
      ($provide) =>
        void $provide.value('$templateRequest', (url) =>
          url === 'pin.html' ? Promise.resolve('<b>{{value}}</b>') : Promise.reject({ status: 404 }),
        ),
    ];
    const configure = (provider) =>
      provider.template('pin', { templateUrl: 'pin.html' }).template('lost', { templateUrl: 'lost.html' });
    const form = render(
      [
        { model: 'a', type: 'pin' },
        { model: 'b', type: 'lost' },
      ],
      { a: 'here' },
      { configure, modules: [cache] },
    );
    await settle();
    expect(form.one('b').textContent).to.equal('here');
    expect(form.one('.field-fault').textContent).to.contain('"lost.html" did not load: 404');
  });

  it('compiles a template once for all its fields', () => {
    let compiles = 0;
    angular.module('counted', []).directive('counted', () => ({ compile: () => void compiles++ }));
    const templates = '<input dynamic-field-type="string" counted ng-model="value">';
    const form = render(
      [{ model: 'a' }, { model: 'b', type: 'string[]' }],
      { b: ['x', 'y'] },
      { templates, modules: ['counted'] },
    );
    expect([form.all('[counted]').length, compiles]).to.deep.equal([3, 1]);
  });
});

describe('the template scope', () => {
  it('inherits from the page, and writes value from inside ng-if and ng-repeat', () => {
    const templates = `<div dynamic-field-type="string"><p ng-if="true"><input ng-model="value"></p>
      <button type="button" ng-repeat="size in sizes" ng-click="value = size">{{size}}</button></div>`;
    const form = render([{ model: 'size' }], {}, { templates, values: { sizes: ['S', 'M'] } });
    form.press('M');
    expect([form.data.size, form.control('/size').value]).to.deep.equal(['M', 'M']);
    form.type('/size', 'XL');
    expect(form.data.size).to.equal('XL');
    expect(form.one('label').control).to.equal(form.control('/size'));
  });

  it('takes $parent.value for value, and makes radio buttons a named group', () => {
    const templates =
      '<label dynamic-field-type="radio" ng-repeat="o in field.options"><input type="radio" ng-model="$parent.value" ng-value="o.value"></label>';
    const form = render([{ model: 'size', type: 'radio', options: [1, 2] }], { size: 1 }, { templates });
    expect(form.control('/size').checked).to.equal(true);
    click(form.all('input')[1]);
    expect([form.data.size, form.one('[role=radiogroup]').getAttribute('aria-labelledby')]).to.deep.equal([
      2,
      form.one('.control-label').id,
    ]);
  });

  it('lets ng-repeat name its own value without touching the data', () => {
    const templates =
      '<p dynamic-field-type="pairs"><i ng-repeat="(key, value) in config.pairs">{{value}}</i></p>';
    const form = render([{ model: 'x', type: 'pairs', pairs: { a: 1, b: 2 } }], { x: 'kept' }, { templates });
    expect([form.one('p').textContent, form.data]).to.deep.equal(['12', { x: 'kept' }]);
  });

  it("gives a caller's type its properties as written, as no rule and no fault", () => {
    let seen;
    const field = {
      model: 'at',
      type: 'map-pin',
      tile_url: 'x',
      options: { zoom: 3 },
      min: [0, 0],
      rows: ['a', 'b'],
      scale: 'large',
    };
    const templates = '<p dynamic-field-type="map-pin" ng-init="see(config)"></p>';
    const form = render(
      [deepFreeze(field)],
      { at: [1, 2] },
      { templates, values: { see: (config) => (seen = config) } },
    );
    expect(seen).to.deep.equal({ ...field, caption: 'At' });
    expect([form.reported, form.editor.valid]).to.deep.equal([[], true]);
  });

  it('describes the field, with options always in one form', () => {
    const form = render([{ model: 'a.b', type: 'choice', options: { x: 'Ex' }, required: true }], {});
    const field = form.editor.field('a.b');
    form.pick('/a/b', 'Ex');
    const { id, name, path, required, readOnly, changed, focused, touched, options } = field;
    expect({ id, name, path, required, readOnly, changed, focused, touched, options }).to.deep.equal({
      id: form.control('/a/b').id,
      name: 'a.b',
      path: '/a/b',
      required: true,
      readOnly: false,
      changed: true,
      focused: true,
      touched: false,
      options: [{ caption: 'Ex', value: 'x' }],
    });
  });

  it('gives a directive in a template the controller and the enclosing form', () => {
    let found;
    angular.module('asks', []).directive('asks', () => ({
      require: ['^dynamicTableForm', '^form'],
      link: (...args) => void (found = args[3]),
    }));
    const form = render(
      [{ model: 'a' }],
      {},
      { templates: '<p dynamic-field-type="string" asks></p>', modules: ['asks'] },
    );
    expect(found).to.have.ordered.members([form.editor, form.scope.form]);
  });
});

describe('dynamic-field-row', () => {
  const row = `<div dynamic-field-row class="form-group" ng-class="{'has-error': field.errors.length}">
    <label>{{field.caption}}</label><ng-transclude></ng-transclude>
    <small ng-repeat="error in field.errors">{{error.message}}</small></div>`;

  it("replaces the row's markup, at any depth", () => {
    const form = render(
      [
        { model: 'name', required: true },
        { model: 'home', fields: [{ model: 'city' }] },
      ],
      { name: 'A' },
      { templates: row },
    );
    expect(form.all('.form-group').map((one) => one.dataset.path)).to.deep.equal([
      '/name',
      '/home',
      '/home/city',
    ]);
    expect(form.one('label').control).to.equal(form.control('/name'));
    form.enter('/name', '');
    form.type('/home/city', 'Oslo');
    expect(form.all('.has-error small, .field-error').map((one) => one.textContent)).to.deep.equal([
      'Name is required',
    ]);
    expect(form.data).to.deep.equal({ name: '', home: { city: 'Oslo' } });
  });

  it('is the whole row of one type when it names one', () => {
    const templates =
      '<label dynamic-field-type="boolean" dynamic-field-row><input type="checkbox" ng-model="value">{{config.caption}}</label>';
    const form = render([{ model: 'ok', type: 'boolean' }, { model: 'name' }], {}, { templates });
    click(form.control('/ok'));
    type(form.control('/name'), 'x');
    expect([...form.host.children].map((one) => one.localName)).to.deep.equal(['label', 'div']);
    expect(form.data).to.deep.equal({ ok: true, name: 'x' });
  });

  it('hides with its field', () => {
    const form = render([{ model: 'a' }, { model: 'b', visibleWhen: 'a' }], {}, { templates: row });
    expect(form.row('/b').checkVisibility()).to.equal(false);
    form.type('/a', 'x');
    expect(form.control('/b').checkVisibility()).to.equal(true);
  });
});
