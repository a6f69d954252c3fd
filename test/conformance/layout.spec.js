import { expect } from 'chai';
import sinon from 'sinon';
import { deepFreeze, inEachHost, pick, render } from './driver.js';

const pages = [
  { caption: 'Who', fields: [{ model: 'name', required: true }] },
  { caption: 'Where', fields: [{ model: 'address.city', required: true }] },
];

inEachHost('tabs and steps', () => {
  it('draw one page, count the rules of all, and mark the tab with an error', () => {
    const form = render([{ type: 'tabs', fields: pages }], {});
    expect([form.row('/address/city'), form.editor.errors.length]).to.deep.equal([null, 2]);
    form.type('/name', 'Ada');
    form.apply(() => form.editor.validate());
    expect(
      form.all('[role=tab]').map((tab) => tab.querySelector('.dtf-flag').checkVisibility()),
    ).to.deep.equal([false, true]);
  });

  it('open for focus(), through every level', () => {
    const inner = {
      type: 'tabs',
      fields: [
        { model: 'x' },
        { type: 'fieldset', caption: 'More', collapsed: true, fields: [{ model: 'deep' }] },
      ],
    };
    const form = render([{ type: 'steps', fields: [pages[0], inner] }], {});
    expect([form.editor.focus('deep'), form.editor.focus('nowhere')]).to.deep.equal([true, false]);
    expect(document.activeElement).to.equal(form.control('/deep'));
  });

  it('keep text that does not parse while its page is away', () => {
    const form = render([{ type: 'tabs', fields: [{ model: 'n', type: 'integer' }, { model: 's' }] }], {});
    form.enter('/n', '1x');
    form.press('S');
    expect(form.editor.valid).to.equal(false);
    form.press('N');
    expect(form.control('/n').value).to.equal('1x');
  });

  it('check a step before going on, and pass over a hidden one', () => {
    const form = render(
      [{ type: 'steps', fields: [pages[0], { model: 'never', visibleWhen: 'false' }, pages[1]] }],
      {},
    );
    form.press('Where');
    expect([form.messages(), document.activeElement]).to.deep.equal([
      ['Name is required'],
      form.control('/name'),
    ]);
    form.type('/name', 'Ada');
    form.press('Next');
    expect([form.messages(), document.activeElement]).to.deep.equal([[], form.control('/address/city')]);
    form.press('Back');
    expect(form.control('/name').value).to.equal('Ada');
  });
});

inEachHost('tables and tab arrays', () => {
  const line = [
    { model: 'item' },
    { model: 'id', hidden: true },
    { model: 'price', type: 'decimal', scale: 2, total: true },
  ];
  const lines = () => ({
    lines: [
      { item: 'Tea', price: '0.10' },
      { item: 'Cake', price: '0.20' },
    ],
  });
  const cells = (form, selector) => form.all(selector).map((cell) => cell.textContent);

  it('have a row for each item, a column for each field, and exact totals', () => {
    const form = render(
      [
        {
          model: 'lines',
          type: 'table<object>',
          fields: line,
          addCaption: 'Add line',
          removeCaption: 'Drop',
        },
      ],
      lines(),
    );
    expect([cells(form, 'th'), cells(form, 'tfoot td'), form.row('/lines/1').localName]).to.deep.equal([
      ['Item', 'Price'],
      ['Total', '0.30', ''],
      'tr',
    ]);
    form.press('Add line');
    expect(document.activeElement).to.equal(form.control('/lines/2/item'));
    form.type('/lines/2/price', '5');
    form.press('Drop Lines 1');
    expect(cells(form, 'tfoot td')[1]).to.equal('5.20');
  });

  it('name each tab by itemCaption, and show a new item at once', () => {
    const form = render(
      [
        {
          model: 'lines',
          type: 'tabarray<object>',
          fields: line,
          itemCaption: "item && ($index + 1) + '. ' + item",
        },
      ],
      lines(),
    );
    form.press('Add Lines');
    expect(cells(form, '[role=tab]')).to.deep.equal(['1. Tea', '2. Cake', 'Lines 3']);
    form.type('/lines/2/item', 'Jam');
    form.press('Move up 3. Jam');
    expect([cells(form, '[aria-selected=true]'), form.control('/lines/1/item').value]).to.deep.equal([
      ['2. Jam'],
      'Jam',
    ]);
    form.press('Remove 2. Jam');
    expect(document.activeElement.value).to.equal('Cake');
  });
});

inEachHost('buttons and help', () => {
  it('run their action, submit without a form, and show help as text', () => {
    const actions = { greet: sinon.spy() };
    let sent;
    const form = render(
      [
        { type: 'help', description: '<b>Hi</b>' },
        { type: 'button', caption: 'Greet', onClick: 'greet(name)' },
        { type: 'submit' },
      ],
      { name: 'Ada' },
      { bare: true, actions, onSubmit: (data) => (sent = data) },
    );
    form.press('Greet');
    form.press('Save');
    expect([actions.greet.args, sent, form.one('.dtf-help').textContent]).to.deep.equal([
      [['Ada']],
      { name: 'Ada' },
      '<b>Hi</b>',
    ]);
    expect(form.button('Greet').offsetTop).to.equal(form.button('Save').offsetTop);
  });
});

inEachHost('subkey', () => {
  const address = (kind) => ({
    model: 'addresses',
    subkey: { kind },
    caption: kind,
    fields: [{ model: 'city' }],
  });

  it('edits the item that matches, creates it on the first edit, and takes it away again', () => {
    const form = render([address('Delivery'), { ...address('Invoice'), type: 'array<object>' }], {});
    const [delivery, invoice] = form.all('input');
    const enter = (box, text) => Object.assign(box, { value: text }).dispatchEvent(new Event('input'));
    enter(invoice, 'Bern');
    enter(delivery, 'Oslo');
    expect(form.data.addresses).to.deep.equal([
      { kind: 'Invoice', city: 'Bern' },
      { kind: 'Delivery', city: 'Oslo' },
    ]);
    enter(invoice, '');
    expect([form.data.addresses, delivery.value]).to.deep.equal([
      [{ kind: 'Delivery', city: 'Oslo' }],
      'Oslo',
    ]);
    enter(delivery, '');
    expect(form.data).to.deep.equal({});
  });

  it('lets two fields show one value', () => {
    const form = render(
      [
        { model: 'n', type: 'integer' },
        { model: 'n', type: 'range' },
      ],
      { n: 1 },
    );
    form.type('/n', '42');
    expect(form.one('[type=range]').value).to.equal('42');
  });
});

inEachHost('recursive types', () => {
  const definition = deepFreeze({
    types: { Node: { fields: [{ model: 'name' }, { model: 'child', type: 'Node' }] } },
    fields: [{ model: [], type: 'Node' }],
  });

  it('expand as far as the data goes, and further on request, without writing', () => {
    expect(render(definition, { child: { child: {} } }).all('input')).to.have.length(3);
    const form = render(definition, {});
    form.press('Add Child');
    expect([form.all('input').length, form.data, document.activeElement]).to.deep.equal([
      2,
      {},
      form.control('/child/name'),
    ]);
    form.type('/child/name', 'a');
    form.type('/child/name', '');
    expect([form.data, document.activeElement]).to.deep.equal([{}, form.control('/child/name')]);
    form.type('/child/name', 'b');
    form.press('Remove Child');
    expect([form.all('input').length, form.data]).to.deep.equal([1, {}]);
  });
});

inEachHost('variants', () => {
  const either = [
    {
      model: 'v',
      type: 'variant',
      fields: [
        { caption: 'A', fields: [{ model: 'a' }] },
        { caption: 'B', fields: [{ model: 'b' }] },
      ],
    },
  ];

  it('drop the old shape on a switch, which can be undone', () => {
    const form = render(either, {});
    form.type('/v/a', 'x');
    form.pick('/v', 'B');
    expect([form.data.v?.a, form.row('/v/a'), form.control('/v/b').value]).to.deep.equal([
      undefined,
      null,
      '',
    ]);
    form.apply(() => form.editor.undo());
    expect([form.data, form.control('/v/a').value]).to.deep.equal([{ v: { a: 'x' } }, 'x']);
  });

  it('drop nested keys of the old shape, and keep what both have', () => {
    const shape = (caption) => ({ caption, fields: [{ model: `x.${caption}` }, { model: 'both' }] });
    const form = render([{ model: 'v', type: 'variant', fields: [shape('p'), shape('q')] }], {
      v: { x: { p: '1' }, both: '2' },
    });
    form.pick('/v', 'q');
    expect(form.data).to.deep.equal({ v: { x: {}, both: '2' } });
  });

  it('open in the shape that the data fits, and stay in it while it is emptied', () => {
    const form = render(either, { v: { b: 'y', other: 1 } });
    form.type('/v/b', '');
    expect([form.control('/v').selectedOptions[0].text, form.data]).to.deep.equal([
      'B',
      { v: { b: '', other: 1 } },
    ]);
    form.apply(({ data }) => (data.v = { a: 'z' }));
    expect(form.control('/v/a').value).to.equal('z');
  });

  it('follow a discriminator, and flag one that names no shape', () => {
    const shapes = [
      { tag: 'card', fields: [{ model: 'number' }] },
      { tag: 'cash', fields: [{ model: 'change', type: 'boolean', default: true }] },
    ];
    const form = render([{ model: 'pay', type: 'variant', discriminator: 'by', fields: shapes }], {
      pay: { by: 'gold', note: 'kept' },
    });
    expect(form.messages()).to.deep.equal(['Pay must be one of the options']);
    form.pick('/pay', 'cash');
    expect([form.data.pay, form.messages()]).to.deep.equal([{ by: 'cash', note: 'kept', change: true }, []]);
  });

  it('make up the any type, which edits every JSON value', () => {
    const form = render([{ model: 'x', type: 'any' }], { x: { list: [1, null, 'a'] } });
    expect(form.all('select').map((select) => select.selectedOptions[0].text)).to.deep.equal([
      'Named values',
      'List',
      'Number',
      'Null',
      'Text',
    ]);
    pick(form.control('/x/list/1'), 'Yes or no');
    pick(form.control('/x/list/2'), 'List');
    expect(form.data).to.deep.equal({ x: { list: [1, false, []] } });
  });
});
