import { expect } from 'chai';
import sinon from 'sinon';
import { census, deepFreeze, render } from '../support/form.js';

const templates = `
  <input dynamic-field-type="string" ng-model="value" type="text" maxlength="config.maxLength">
  <input dynamic-field-type="integer" ng-model="value" type="number">
  <select dynamic-field-type="choice" ng-model="value"
          ng-options="option.value as option.caption for option in config.options"></select>`;
const person = () => [
  { caption: 'Name', model: 'name', type: 'string', maxLength: 25 },
  { caption: 'Age', model: 'age', type: 'number' },
  {
    caption: 'State',
    model: 'state',
    type: 'choice',
    options: [
      { caption: 'Ohio', value: 'OH' },
      { caption: 'Utah', value: 'UT' },
    ],
  },
];

describe('the directive', () => {
  it('edits the object through inline and built-in templates, and never writes to the config', () => {
    const form = render(deepFreeze(person()), { name: 'Ada', state: 'UT', extra: 1 }, { templates });
    expect(form.control('/name').value).to.equal('Ada');
    form.type('/name', 'Grace');
    form.type('/age', '36.5');
    form.pick('/state', 'Ohio');
    expect(form.data).to.deep.equal({ name: 'Grace', state: 'OH', extra: 1, age: 36.5 });
  });

  it('works as an attribute, outside any form, and keeps content that is no template', () => {
    const html =
      '<div dynamic-table-form fields="fields" data="data" ng-ref="editor"><p>{{data.name}}</p></div>';
    const form = render(person(), {}, { html });
    form.type('/name', 'Ada');
    expect(form.editor.changed).to.equal(true);
    expect(form.host.lastElementChild.textContent).to.equal('Ada');
  });

  it('keeps the same config on a page twice apart', () => {
    const one = '<dynamic-table-form fields="fields" data="X"></dynamic-table-form>';
    const fields = [{ model: 'name' }, { model: 'size', type: 'radio', options: ['S', 'M'] }];
    const form = render(
      fields,
      { size: 'S' },
      {
        html: `<form>${one.replace('X', 'data')}${one.replace('X', 'other')}</form>`,
        values: { other: { size: 'M' } },
      },
    );
    expect(form.all('label[for]').map((label) => label.control)).to.deep.equal(form.all('[type=text]'));
    expect(form.all('[type=radio]').map((radio) => radio.checked)).to.deep.equal([true, false, false, true]);
  });
});

describe('live fields', () => {
  it('is back at its baseline after 100 replacements and a destroy', () => {
    const html =
      '<form name="form"><dynamic-table-form ng-if="shown" fields="fields" data="data"></dynamic-table-form></form>';
    const form = render([], { tags: ['a', 'b'] }, { html });
    const rootScope = form.scope.$root;
    const listeners = () => Object.values(rootScope.$$listenerCount).reduce((sum, count) => sum + count, 0);
    const measure = () => [
      census(rootScope),
      listeners(),
      form.scope.form.$getControls().length,
      document.querySelectorAll('*').length,
    ];
    const baseline = measure();
    const targets = [document, window, form.one('form')];
    const [added, removed] = ['addEventListener', 'removeEventListener'].map((name) =>
      targets.map((target) => sinon.spy(target, name)),
    );
    form.apply((scope) => (scope.shown = true));
    for (let round = 0; round < 100; round++) {
      form.apply(
        (scope) =>
          (scope.fields = [
            { model: `f${round}`, required: true },
            { model: 'tags', type: round % 2 ? 'string[]' : 'tabarray<string>' },
          ]),
      );
    }
    form.control('/f99').focus();
    form.apply((scope) => (scope.shown = false));
    const counts = (spies) => spies.map((spy) => spy.callCount);
    sinon.restore();
    expect(measure()).to.deep.equal(baseline);
    expect(counts(removed)).to.deep.equal(counts(added));
    expect(form.scope.form.$valid).to.equal(true);
  });
});
