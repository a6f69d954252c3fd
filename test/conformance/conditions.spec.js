import { expect } from 'chai';
import sinon from 'sinon';
import { click, deepFreeze, inEachHost, render } from './driver.js';

const shows = (form, path) => !!form.row(path)?.checkVisibility();

inEachHost('conditions', () => {
  const group = (whenHidden) => [
    { model: 'on', type: 'boolean' },
    {
      type: 'fieldset',
      visibleWhen: 'on',
      whenHidden,
      fields: [{ model: 'a', required: true }, { model: 'b' }],
    },
  ];

  it('leave a hidden group unchecked, and its values kept', () => {
    const form = render(group(), { on: true, b: 'x' });
    click(form.control('/on'));
    expect([shows(form, '/a'), form.editor.valid, form.data]).to.deep.equal([
      false,
      true,
      { on: false, b: 'x' },
    ]);
  });

  it('save a computed value only while the group that drops it is shown', () => {
    const twice = { model: 'twice', type: 'integer', compute: 'qty * 2' };
    const fields = [
      { model: 'on', type: 'boolean' },
      { model: 'qty', type: 'integer' },
      { type: 'fieldset', visibleWhen: 'on', whenHidden: 'drop', fields: [twice] },
    ];
    const form = render(fields, { on: false, qty: 1 });
    form.enter('/qty', '2');
    expect(form.data).to.deep.equal({ on: false, qty: 2 });
    form.control('/on').click();
    expect(form.data).to.deep.equal({ on: true, qty: 2, twice: 4 });
  });

  it('drop the values with whenHidden, in the same undo step, and never on open', () => {
    expect(render(group('drop'), deepFreeze({ on: false, b: 'x' })).editor.changed).to.equal(false);
    const form = render(group('drop'), { on: true, b: 'x' });
    click(form.control('/on'));
    expect(form.data).to.deep.equal({ on: false });
    form.apply(() => form.editor.undo());
    expect(form.control('/b').value).to.equal('x');
  });

  it('read their own row and its parents, in an array inside an array', () => {
    const note = {
      model: 'note',
      visibleWhen: 'qty > $parent.limit && $parent.$parent.open && $index + $parent.$index < 2',
    };
    const fields = [
      { model: 'orders', type: 'object[]', fields: [{ model: 'lines', type: 'object[]', fields: [note] }] },
    ];
    const form = render(fields, {
      open: true,
      orders: [
        { limit: 1, lines: [{ qty: 1 }, { qty: 2 }] },
        { limit: 0, lines: [{ qty: 1 }, { qty: 1 }] },
      ],
    });
    const visible = () =>
      ['0/lines/0', '0/lines/1', '1/lines/0', '1/lines/1'].map((place) =>
        shows(form, `/orders/${place}/note`),
      );
    expect(visible()).to.deep.equal([false, true, true, false]);
    form.apply(({ data }) => (data.open = false));
    expect(visible()).to.not.include(true);
  });

  it('see outside changes to context, and take functions', () => {
    const fields = [
      { model: 'a', readOnlyWhen: '!$context.admin' },
      { model: 'b', requiredWhen: ({ a }, { $context }) => a && $context.admin },
    ];
    const form = render(fields, { a: 'x' }, { context: {} });
    expect([form.control('/a').readOnly, form.editor.valid]).to.deep.equal([true, true]);
    form.apply(({ context }) => (context.admin = true));
    expect([form.control('/a').readOnly, form.editor.valid, form.control('/b').ariaRequired]).to.deep.equal([
      false,
      false,
      'true',
    ]);
  });

  it('check one field against another', () => {
    const form = render(
      [
        { model: 'from', type: 'date' },
        { model: 'to', type: 'date', validWhen: '$value >= from', messages: 'Too early' },
      ],
      { from: '2024-01-01', to: '2024-02-01' },
    );
    form.type('/from', '2024-03-01');
    expect(form.messages()).to.deep.equal(['Too early']);
  });

  it('run onChange for an edit alone, and fault an action that is not there', () => {
    const actions = { note: sinon.spy() };
    const form = render(
      [
        { model: 'a', onChange: 'note($value)' },
        { model: 'b', visibleWhen: 'nose()' },
      ],
      { a: 'x' },
      { actions },
    );
    form.apply(({ data }) => (data.a = 'y'));
    form.type('/a', 'z');
    expect([actions.note.args, form.reported.map(({ code }) => code)]).to.deep.equal([
      [['z']],
      ['unknown-action'],
    ]);
    expect(form.one('.field-fault').textContent).to.contain('Did you mean "note"?');
  });

  for (const model of ['gift', undefined]) {
    it(`gives no default inside a dropped ${model ? 'object' : 'group'} until that shows`, () => {
      const fee = { model: 'fee', type: 'integer', default: 5 };
      const fields = [
        { model: 'wrap', type: 'boolean' },
        { model, visibleWhen: 'wrap', whenHidden: 'drop', fields: [fee] },
      ];
      const form = render(fields, {}, { mode: 'create' });
      expect(form.data).to.deep.equal({});
      form.apply(() => form.editor.field('wrap').setValue(true));
      expect(form.data).to.deep.equal(model ? { wrap: true, gift: { fee: 5 } } : { wrap: true, fee: 5 });
    });
  }
});

inEachHost('compute', () => {
  const order = [
    { model: 'total', type: 'decimal', scale: 2, compute: "sum(lines, 'amount')" },
    {
      model: 'lines',
      type: 'object[]',
      fields: [
        { model: 'qty', type: 'integer' },
        { model: 'price', type: 'decimal' },
        { model: 'amount', type: 'decimal', scale: 2, compute: 'qty * price' },
      ],
    },
  ];
  const record = () => ({
    lines: [
      { qty: 3, price: '0.10' },
      { qty: 1, price: '5' },
    ],
  });

  it('shows its result on open, read-only, and writes nothing', () => {
    const form = render(order, deepFreeze(record()));
    expect([form.control('/total').value, form.control('/total').readOnly, form.reported]).to.deep.equal([
      '5.30',
      true,
      [],
    ]);
  });

  it('is written when an edit changes its result, and unwritten when the edit is typed back', () => {
    const form = render(order, record());
    form.type('/lines/0/qty', '4');
    expect([form.data.total, form.data.lines.map(({ amount }) => amount)]).to.deep.equal([
      '5.40',
      ['0.40', undefined],
    ]);
    form.type('/lines/0/qty', '3');
    expect(form.data).to.deep.equal(record());
  });

  it('follows outside changes, removals, and undo', () => {
    const form = render(order, { ...record(), total: '99' });
    expect(form.data.total).to.equal('99');
    form.apply(({ data }) => (data.lines[1].qty = 2));
    expect(form.data.total).to.equal('10.30');
    form.press('Remove Lines 2');
    expect(form.data.total).to.equal('0.30');
    form.apply(() => form.editor.undo());
    expect(form.control('/total').value).to.equal('10.30');
  });

  it('may give any kind of value when the field names no type', () => {
    const form = render(
      [
        { model: 'n', type: 'integer' },
        { model: 'twice', compute: 'n * 2' },
      ],
      {},
    );
    form.type('/n', '2');
    expect([form.data.twice, form.editor.valid]).to.deep.equal([4, true]);
  });

  it('makes a cycle across objects a fault, and leaves its data alone', () => {
    const fields = [
      { model: 'n', type: 'integer' },
      { model: 'a.x', type: 'integer', compute: 'b.x + n' },
      { model: 'b.x', type: 'integer', compute: 'a.x + 1' },
    ];
    const form = render(fields, { n: 0, a: { x: 1 }, b: { x: 1 } });
    form.type('/n', '5');
    expect(form.reported.map(({ code }) => code)).to.include('cycle');
    expect(form.data).to.deep.equal({ n: 5, a: { x: 1 }, b: { x: 1 } });
  });
});
