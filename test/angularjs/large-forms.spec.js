import { expect } from 'chai';
import { census, render } from '../support/form.js';

const TYPES = ['string', 'integer', 'boolean', 'choice'];
const fieldsOf = (count) =>
  Array.from({ length: count }, (_, index) => ({
    model: `f${index}`,
    type: TYPES[index % 4],
    options: ['a'],
    required: true,
  }));
const inline = `<input dynamic-field-type="string" ng-model="value">
  <select dynamic-field-type="choice" ng-model="value" ng-options="o.value as o.caption for o in config.options"></select>`;

describe('a large form', () => {
  for (const templates of ['', inline]) {
    it(`has ${templates ? "only the watchers of a caller's templates" : 'one watcher with built-in controls'}, flat or in an array`, () => {
      const flat = render(fieldsOf(400), {}, { templates });
      const items = render(
        [{ model: 'items', type: 'object[]', fields: fieldsOf(4) }],
        { items: Array.from({ length: 100 }, () => ({})) },
        { templates },
      );
      for (const { scope } of [flat, items]) expect(census(scope).watchers).to.equal(templates ? 301 : 1);
    });
  }

  it('has far-off rows, validity and outside bindings right after one ordinary digest', () => {
    const html =
      '<form name="form"><dynamic-table-form fields="fields" data="data" ng-ref="editor"></dynamic-table-form><p>{{data.f0}} {{form.$valid}}</p></form>';
    const fields = fieldsOf(400).map((field, index) => ({ ...field, required: index === 396 }));
    const form = render(fields, {}, { html });
    form.type('/f0', 'typed');
    expect(form.one('p').textContent).to.equal('typed false');
    form.apply(({ data }) => (data.f396 = 'far'));
    expect([form.control('/f396').value, form.one('p').textContent]).to.deep.equal(['far', 'typed true']);
  });
});
