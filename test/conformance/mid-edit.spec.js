import { expect } from 'chai';
import sinon from 'sinon';
import { click, deferred, inEachHost, render, settle, type, typeKeys } from './driver.js';

const inTabs = (field) => [
  {
    type: 'tabs',
    fields: [
      { caption: 'One', fields: [field] },
      { caption: 'Two', model: 'z' },
    ],
  },
];

inEachHost('when the page gives another record', () => {
  it('half-typed text does not carry over', () => {
    const fields = [
      { model: 'c', type: 'choice', options: [], limitToOptions: false },
      { model: 'm', type: 'map<string>' },
      { model: 'n', type: 'number' },
    ];
    const form = render(
      fields,
      { m: { a: '1' } },
      { controls: '<input dynamic-field-type="number" type="number" dynamic-field-value>' },
    );
    type(form.one('.dtf-key input'), 'azz');
    form.type('/c', 'zz');
    typeKeys(form.control('/n'), '-');
    form.apply((page) => (page.data = { c: 'two', m: { a: '2' } }));
    expect([
      form.control('/c').value,
      form.one('.dtf-key input').value,
      form.control('/n').validity.badInput,
    ]).to.deep.equal(['two', 'a', false]);
  });

  it("a slow save does not hold up that record's", () => {
    const save = sinon.spy(() => deferred().promise);
    const form = render([{ model: 'a' }], {}, { onSubmit: save });
    form.submit();
    form.apply((page) => (page.data = { a: 'next' }));
    form.submit();
    expect(save.callCount).to.equal(2);
  });
});

inEachHost('when a control goes away', () => {
  it('its debounced text is kept', () => {
    const form = render(inTabs({ model: 'a', ngModelOptions: { debounce: 60_000 } }), {});
    form.type('/a', 'hello');
    form.press('Two');
    expect(form.data).to.deep.equal({ a: 'hello' });
  });

  it("a nested form's errors hold too", () => {
    const form = render(
      inTabs({ model: 'a', type: 'sub', form: [{ model: 'b', maxLength: 1 }] }),
      { a: { b: 'xx' } },
      { nested: true },
    );
    form.press('Two');
    expect(form.editor.valid).to.equal(false);
    form.press('One');
    form.type('/b', 'x');
    expect(form.editor.valid).to.equal(true);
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

inEachHost('going back', () => {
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
      { nested: true },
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

inEachHost('computed and dropped values', () => {
  const doubled = () => [
    { model: 'q', type: 'integer' },
    { model: 't', type: 'integer', compute: 'q * 2' },
  ];

  it('stay right after fields change, and after a save', async () => {
    const form = render(doubled(), { q: 1, t: 2 }, { onSubmit: async () => undefined });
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
    const viewed = render(fields, { q: 1, t: 2, a: 'keep' }, { mode: 'view' });
    viewed.apply(({ data }) => (data.q = 9));
    expect(viewed.data).to.deep.equal({ q: 9, t: 2, a: 'keep' });
    const edited = render(fields, { q: 1, t: 2 });
    edited.apply(({ data }) => Object.assign(data, { q: 2, t: 7 }));
    expect(edited.data.t).to.equal(7);
  });
});

inEachHost('defaults in create mode', () => {
  it('are part of the baseline when their field or the mode comes late', () => {
    const form = render([{ model: 'a' }, { model: 'b', default: 'B' }], {});
    form.apply((page) => (page.mode = 'create'));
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
      { mode: 'create' },
    );
    expect(form.data).to.deep.equal({});
    click(form.control('/on'));
    expect(form.data).to.deep.equal({ on: true, b: 'B' });
  });

  it("are no change when they are a nested form's", () => {
    const form = render(
      [{ model: 'a', type: 'sub', form: [{ model: 'b', default: 'B' }] }],
      {},
      { mode: 'create', nested: true },
    );
    expect([form.data, form.editor.changed, form.editor.canUndo, form.isFormDirty]).to.deep.equal([
      { a: { b: 'B' } },
      false,
      false,
      false,
    ]);
  });
});
