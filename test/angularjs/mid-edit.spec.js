import { expect } from 'chai';
import { render } from '../support/form.js';

const inTabs = (field) => [
  {
    type: 'tabs',
    fields: [
      { caption: 'One', fields: [field] },
      { caption: 'Two', model: 'z' },
    ],
  },
];

describe('when the page gives another record', () => {
  it('a call before the next digest already acts on it', async () => {
    const old = { a: 'old' };
    const form = render([{ model: 'a' }], old, { attrs: 'on-submit="sent = $data"' });
    form.scope.data = {};
    form.editor.setValues({ a: 'set' });
    expect([old, form.data]).to.deep.equal([{ a: 'old' }, { a: 'set' }]);
    form.scope.data = { a: 'new' };
    await form.editor.submit();
    expect(form.scope.sent).to.deep.equal({ a: 'new' });
  });

  it('another form in the same <form> stays dirty', () => {
    const one = (data) => `<dynamic-table-form fields="fields" data="${data}"></dynamic-table-form>`;
    const form = render(
      [{ model: 't', type: 'string[]' }],
      { t: ['a'] },
      { html: `<form name="form">${one('data')}${one('other')}</form>` },
    );
    form.press('Remove T 1');
    form.apply((scope) => (scope.other = {}));
    expect(form.scope.form.$dirty).to.equal(true);
  });
});

describe('when a control goes away', () => {
  it("its own validator's objection holds until the value changes", () => {
    const form = render(
      inTabs({ model: 'a' }),
      { a: 'x' },
      { templates: '<input dynamic-field-type="string" ng-model="value" ng-pattern="/^\\d*$/">' },
    );
    form.press('Two');
    expect(form.editor.valid).to.equal(false);
    form.apply(({ data }) => (data.a = '1'));
    expect(form.editor.valid).to.equal(true);
  });

  it('the one that takes its place gets the label', () => {
    const templates =
      '<p dynamic-field-type="string"><textarea ng-if="big" ng-model="value"></textarea><input ng-if="!big" ng-model="value"></p>';
    const form = render([{ model: 'a' }], {}, { templates });
    form.apply((scope) => (scope.big = true));
    expect(form.one('label').control).to.equal(form.one('textarea'));
  });
});

describe("a caller's control", () => {
  it('with ng-list trims around its separator', () => {
    const form = render(
      [{ model: 't', type: 'string[]' }],
      {},
      { templates: '<input dynamic-field-type="array<string>" ng-list ng-model="value">' },
    );
    form.type('/t', 'a,b,  c');
    expect(form.data.t).to.deep.equal(['a', 'b', 'c']);
  });

  it('that selects several survives a value that is no list', () => {
    const templates =
      '<select dynamic-field-type="choices" multiple ng-model="value" ng-options="o.value as o.caption for o in field.options"></select>';
    expect(
      render([{ model: 'c', type: 'choices', options: ['a'] }], { c: 5 }, { templates }).messages(),
    ).to.deep.equal(['C must be a list (found 5)']);
  });

  it('stays locked whatever its own ng-disabled says', () => {
    const templates =
      '<input dynamic-field-type="boolean" type="checkbox" ng-model="value" ng-disabled="false">';
    expect(
      render([{ model: 'b', type: 'boolean', readOnly: true }], {}, { templates }).control('/b').disabled,
    ).to.equal(true);
  });
});
