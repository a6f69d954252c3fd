import { expect } from 'chai';
import sinon from 'sinon';
import { click, deferred, render, settle, type, typeKeys } from '../support/form.js';

const inTabs = (field) => [
  {
    type: 'tabs',
    fields: [
      { caption: 'One', fields: [field] },
      { caption: 'Two', model: 'z' },
    ],
  },
];
const nested =
  '<dynamic-table-form dynamic-field-type="sub" fields="config.form" data="value"></dynamic-table-form>';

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

  it('half-typed text does not carry over', () => {
    const fields = [
      { model: 'c', type: 'choice', options: [], limitToOptions: false },
      { model: 'm', type: 'map<string>' },
      { model: 'n', type: 'number' },
    ];
    const form = render(
      fields,
      { m: { a: '1' } },
      { templates: '<input dynamic-field-type="number" type="number" ng-model="value">' },
    );
    type(form.one('.dtf-key input'), 'azz');
    form.type('/c', 'zz');
    typeKeys(form.control('/n'), '-');
    form.apply((scope) => (scope.data = { c: 'two', m: { a: '2' } }));
    expect([
      form.control('/c').value,
      form.one('.dtf-key input').value,
      form.control('/n').validity.badInput,
    ]).to.deep.equal(['two', 'a', false]);
  });

  it("a slow save does not hold up that record's", () => {
    const save = sinon.spy(() => deferred().promise);
    const form = render([{ model: 'a' }], {}, { attrs: 'on-submit="save()"', values: { save } });
    form.submit();
    form.apply((scope) => (scope.data = {}));
    form.submit();
    expect(save.callCount).to.equal(2);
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
  it('its debounced text is kept', () => {
    const form = render(inTabs({ model: 'a', ngModelOptions: { debounce: 60_000 } }), {});
    form.type('/a', 'hello');
    form.press('Two');
    expect(form.data).to.deep.equal({ a: 'hello' });
  });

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

  it("a nested form's errors hold too", () => {
    const form = render(
      inTabs({ model: 'a', type: 'sub', form: [{ model: 'b', maxLength: 1 }] }),
      { a: { b: 'xx' } },
      { templates: nested },
    );
    form.press('Two');
    expect(form.editor.valid).to.equal(false);
    form.press('One');
    form.type('/b', 'x');
    expect(form.editor.valid).to.equal(true);
  });

  it('the one that takes its place gets the label', () => {
    const templates =
      '<p dynamic-field-type="string"><textarea ng-if="big" ng-model="value"></textarea><input ng-if="!big" ng-model="value"></p>';
    const form = render([{ model: 'a' }], {}, { templates });
    form.apply((scope) => (scope.big = true));
    expect(form.one('label').control).to.equal(form.one('textarea'));
  });

  it('text that does not parse goes when the field becomes read-only', () => {
    const form = render(
      [
        { model: 'n', type: 'number', readOnlyWhen: 'auto' },
        { model: 'auto', type: 'boolean' },
      ],
      { n: 1 },
    );
    form.type('/n', '1x');
    click(form.control('/auto'));
    expect([form.control('/n').value, form.editor.valid]).to.deep.equal(['1', true]);
  });
});

describe('going back', () => {
  it('never hits another item after the page has rearranged the list', () => {
    const form = render([{ model: 't', type: 'string[]' }], { t: ['a', 'b'] });
    form.press('Add T');
    form.apply(({ data }) => data.t.unshift('new'));
    form.apply(() => form.editor.undo());
    expect([form.data.t, form.editor.canUndo]).to.deep.equal([['new', 'a', 'b', ''], false]);
  });

  it('puts the same objects back, each with its own contents and baseline', () => {
    const items = [{ n: 'a' }, { n: null }];
    const form = render([{ model: 'l', type: 'object[]', fields: [{ model: 'n' }] }], { l: [...items] });
    form.press('Remove L 1');
    form.apply(() => form.editor.reset());
    expect(form.data.l).to.have.ordered.members(items);
    for (const step of ['Remove L 1', 'Remove L 1']) form.press(step);
    form.apply(() => [form.editor.undo(), form.editor.undo()]);
    form.type('/l/1/n', 'x');
    form.type('/l/1/n', '');
    expect(items).to.deep.equal([{ n: 'a' }, { n: null }]);
  });

  it('restores the order of a map, in the data and on the page', () => {
    const form = render([{ model: 'm', type: 'map<string>' }], { m: { a: '', b: '' } });
    for (const step of ['undo', 'reset']) {
      form.press('Move down a');
      form.apply(() => form.editor[step]());
      expect([Object.keys(form.data.m), form.all('.dtf-key input').map((box) => box.value)]).to.deep.equal([
        ['a', 'b'],
        ['a', 'b'],
      ]);
    }
  });

  it('brings back a value of the wrong shape that an edit had replaced', () => {
    const form = render([{ model: 'a.b' }], { a: 'precious' });
    form.type('/a/b', 'x');
    form.type('/a/b', '');
    expect(form.data).to.deep.equal({ a: 'precious' });
  });

  it('is one step for nested forms, which are then unchanged', () => {
    const form = render(
      [{ model: 'l', type: 'array<sub>', item: { form: [{ model: 'c' }] } }],
      { l: [{ c: '1' }, { c: '2' }] },
      { templates: nested },
    );
    form.type('/c', 'x');
    form.press('Move down L 1');
    form.apply(() => form.editor.reset());
    expect([form.editor.changed, form.all('input').map((box) => box.value)]).to.deep.equal([
      false,
      ['1', '2'],
    ]);
    form.apply(() => form.editor.undo());
    expect(form.data).to.deep.equal({ l: [{ c: '2' }, { c: 'x' }] });
  });
});

describe('computed and dropped values', () => {
  const doubled = () => [
    { model: 'q', type: 'integer' },
    { model: 't', type: 'integer', compute: 'q * 2' },
  ];

  it('stay right after fields change, and after a save', async () => {
    const form = render(
      doubled(),
      { q: 1, t: 2 },
      { attrs: 'on-submit="save()"', values: { save: async () => undefined } },
    );
    for (const interrupt of [
      () => form.apply(({ fields }) => fields.push({ model: 'x' })),
      () => form.submit(),
    ]) {
      form.type('/q', '2');
      interrupt();
      form.type('/q', '3');
      await settle();
      for (const q of [4, 3, 2]) {
        form.type('/q', String(q));
        expect(form.data).to.deep.equal({ q, t: q * 2 });
      }
    }
  });

  it('are left alone in view mode, and when the page supplies them', () => {
    const fields = [...doubled(), { model: 'a', visibleWhen: 'q < 5', whenHidden: 'drop' }];
    const viewed = render(fields, { q: 1, t: 2, a: 'keep' }, { attrs: 'mode="view"' });
    viewed.apply(({ data }) => (data.q = 9));
    expect(viewed.data).to.deep.equal({ q: 9, t: 2, a: 'keep' });
    const edited = render(fields, { q: 1, t: 2 });
    edited.apply(({ data }) => Object.assign(data, { q: 2, t: 7 }));
    expect(edited.data.t).to.equal(7);
  });
});

describe('defaults in create mode', () => {
  it('are part of the baseline when their field or the mode comes late', () => {
    const form = render([{ model: 'a' }, { model: 'b', default: 'B' }], {}, { attrs: 'mode="mode"' });
    form.apply((scope) => (scope.mode = 'create'));
    form.type('/a', 'x');
    form.apply(({ fields }) => fields.push({ model: 'c.d', default: 'D' }));
    expect(form.editor.changes()).to.deep.equal({ a: 'x' });
    form.apply(() => form.editor.reset());
    expect(form.data).to.deep.equal({ b: 'B', c: { d: 'D' } });
  });

  it('are written when a field that drops its value is shown', () => {
    const form = render(
      [
        { model: 'on', type: 'boolean' },
        { model: 'b', default: 'B', visibleWhen: 'on', whenHidden: 'drop' },
      ],
      {},
      { attrs: 'mode="create"' },
    );
    expect(form.data).to.deep.equal({});
    click(form.control('/on'));
    expect(form.data).to.deep.equal({ on: true, b: 'B' });
  });

  it("are no change when they are a nested form's", () => {
    const form = render(
      [{ model: 'a', type: 'sub', form: [{ model: 'b', default: 'B' }] }],
      {},
      { attrs: 'mode="create"', templates: nested },
    );
    expect([form.data, form.editor.changed, form.editor.canUndo, form.scope.form.$dirty]).to.deep.equal([
      { a: { b: 'B' } },
      false,
      false,
      false,
    ]);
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
