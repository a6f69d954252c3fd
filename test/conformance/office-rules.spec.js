import { expect } from 'chai';
import sinon from 'sinon';
import { click, deepFreeze, inEachHost, render, settle, type, until } from './driver.js';

const warnings = (form) => form.all('.field-warning').map(({ textContent }) => textContent);

inEachHost('checks', () => {
  const days = {
    model: 'days',
    type: 'integer',
    checks: [
      { validWhen: '$value <= 30', message: '{caption} cannot be {value}' },
      { validWhen: '$value <= left', message: 'More than you have left', level: 'warning' },
      { validWhen: '$value != 13' },
    ],
  };

  it('give each its own message, and pass over an empty field', () => {
    const form = render([days], { left: 99 });
    expect([form.editor.valid, form.editor.warnings]).to.deep.equal([true, []]);
    form.enter('/days', '31');
    expect(form.editor.errors).to.deep.equal([
      { path: '/days', rule: 'checks', message: 'Days cannot be 31' },
    ]);
    form.enter('/days', '13');
    expect(form.messages()).to.deep.equal(['Days is not valid']);
  });

  it('show a warning, list it, and let the form be saved', async () => {
    const onSubmit = sinon.spy();
    const form = render([days], { left: 5 }, { onSubmit });
    form.enter('/days', '6');
    const box = form.control('/days');
    expect(form.editor.warnings).to.deep.equal([
      { path: '/days', rule: 'checks', message: 'More than you have left' },
    ]);
    expect(document.getElementById(box.getAttribute('aria-describedby')).textContent).to.equal(
      'More than you have left',
    );
    expect([box.ariaInvalid, form.messages(), form.isFormValid]).to.deep.equal([null, [], true]);
    form.submit();
    await until(() => onSubmit.called);
    form.apply(({ data }) => (data.left = 6));
    expect([warnings(form), form.editor.warnings]).to.deep.equal([[], []]);
  });

  it('have no warning for a hidden or removed field, or for text that does not parse', () => {
    const fields = [{ model: 'rows', type: 'object[]', fields: [{ ...days, visibleWhen: '!off' }] }];
    const row = { days: 6, left: 1 };
    const form = render(fields, { rows: [{ ...row, off: true }, { ...row }, { ...row }] });
    expect(form.editor.warnings.map(({ path }) => path)).to.deep.equal(['/rows/1/days', '/rows/2/days']);
    form.press('Remove Rows 3');
    form.enter('/rows/1/days', 'six');
    expect([warnings(form), form.editor.warnings]).to.deep.equal([[], []]);
  });

  it("warn on a group, a table's row, a computed value and in a nested form, in the form's language", () => {
    const warn = (message) => [{ validWhen: 'false', message, level: 'warning' }];
    const fields = [
      { type: 'fieldset', checks: warn('group'), fields: [] },
      { model: 'rows', type: 'table', item: { checks: warn('row') }, fields: [{ model: 'a' }] },
      { caption: 'Sum', compute: '1', checks: warn('sum') },
      { model: 'inner', type: 'sub', form: [{ model: 'a', checks: warn('inner') }] },
    ];
    const definition = { fields, translations: { de: { row: 'Zeile' } } };
    const form = render(definition, { rows: [{}], inner: { a: 'x' } }, { nested: true, locale: 'de' });
    expect(warnings(form)).to.deep.equal(['group', 'Zeile', 'sum', 'inner']);
    expect(form.editor.warnings.at(-1).path).to.equal('/inner/a');
  });
});

inEachHost('fillOnPick', () => {
  const products = [
    { value: 'tea', caption: 'Tea', price: 2.5, stock: { unit: 'box' } },
    { value: 'cup', caption: 'Cup', price: 4 },
  ];
  const fillOnPick = { price: '$option.price', 'about.unit': '$option.stock.unit', label: '$option.caption' };
  const line = (product) => [
    { model: 'product', type: 'choice', fillOnPick, ...product },
    { model: 'price', type: 'decimal', scale: 2 },
    { model: 'about.unit', readOnly: true },
    { model: 'twice', type: 'decimal', scale: 2, compute: 'price * 2' },
  ];
  const tea = { product: 'tea', price: '2.50', about: { unit: 'box' }, label: 'Tea', twice: '5.00' };

  it("sets the siblings in the picked option's own row, as one step", () => {
    const onChange = sinon.spy();
    const form = render(
      [{ model: 'lines', type: 'table', fields: line({ options: products }) }],
      { lines: [{}, {}] },
      { onChange },
    );
    form.pick('/lines/1/product', 'Tea');
    expect([form.data.lines, onChange.callCount]).to.deep.equal([[{}, tea], 1]);
    form.apply(() => form.editor.undo());
    expect([form.data.lines, form.editor.canUndo]).to.deep.equal([[{}, {}], false]);
  });

  it('replaces what was typed, and clears what the next option lacks', () => {
    const form = render(line({ options: products }), {});
    form.pick('/product', 'Tea');
    form.enter('/price', 'much');
    form.pick('/product', 'Cup');
    expect([form.control('/price').value, form.data.about, form.editor.valid]).to.deep.equal([
      '4.00',
      undefined,
      true,
    ]);
  });

  it("fills nothing on opening, on clearing, or for the page's own change", () => {
    expect(render(line({ options: products }), deepFreeze({ product: 'tea' })).editor.changed).to.equal(
      false,
    );
    const form = render(line({ options: products }), { product: 'tea', price: '1.00' });
    form.apply(({ data }) => (data.product = 'cup'));
    form.pick('/product', '');
    expect(form.data).to.deep.equal({ price: '1.00' });
  });

  it('has the extra keys of a map, of dynamic options and of a source', async () => {
    const rows = products.map(({ value, caption, ...rest }) => ({ id: value, name: caption, ...rest }));
    for (const product of [
      { options: Object.fromEntries(rows.map((row) => [row.id, row])) },
      { dynamic: { options: '$context' } },
      { optionsFrom: { source: 'all', map: { cup: 'Mug' } } },
    ]) {
      const form = render(
        line(product),
        {},
        { context: products, optionSources: { all: async () => ({ results: rows }) } },
      );
      await settle();
      form.pick('/product', 'Tea');
      expect(form.data).to.deep.equal(tea);
    }
  });

  it('has those of an option that a search has found', async () => {
    const all = (_, { search }) => (search ? products : []);
    const form = render(
      line({ type: 'lookup', optionsFrom: { source: 'all' } }),
      {},
      { optionSources: { all } },
    );
    type(form.control('/product'), 'te');
    await until(() => form.one('[role=option]')?.textContent === 'Tea');
    click(form.one('[role=option]'));
    expect(form.data).to.deep.equal(tea);
  });

  it('outranks a default that would follow its inputs', () => {
    const fields = [
      line({ options: products })[0],
      { model: 'price', type: 'number', dynamic: { default: 'length(product) + 1' } },
    ];
    const form = render(fields, {}, { mode: 'create' });
    form.pick('/product', 'Cup');
    expect(form.data.price).to.equal(4);
  });

  it('faults a field that fills itself, and reaches no prototype', () => {
    const picker = (model, path) => ({ model, type: 'choice', options: ['x'], fillOnPick: { [path]: '1' } });
    const form = render([picker('a', 'a'), picker('b', '__proto__.polluted')], {});
    form.pick('/b', 'x');
    expect(form.one('.field-fault').textContent).to.contain('[dynamic-form:cycle]');
    expect([{}.polluted, form.data.polluted]).to.deep.equal([undefined, undefined]);
  });
});

inEachHost('uniqueBy', () => {
  const guests = (uniqueBy, more) => [
    {
      model: 'guests',
      type: 'object[]',
      uniqueBy,
      fields: [{ model: 'email' }, { model: 'paid', type: 'decimal' }],
      ...more,
    },
  ];
  const paths = (form) => form.editor.errors.map(({ path }) => path);

  it('flags the repeat on its own field, whichever of the two was edited', () => {
    const form = render(guests('email'), { guests: [{ email: 'a' }, { email: 'b' }, {}, { email: '' }] });
    expect(form.editor.valid).to.equal(true);
    form.enter('/guests/0/email', 'b');
    expect(form.editor.errors).to.deep.equal([
      { path: '/guests/1/email', rule: 'uniqueBy', message: 'Email is the same as in Guests 1' },
    ]);
    expect(form.messages('/guests/1/email')).to.have.length(1);
    form.enter('/guests/0/email', 'c');
    expect(form.editor.valid).to.equal(true);
  });

  it('follows items that move and go, and an undo', () => {
    const form = render(guests('email'), { guests: [{ email: 'a' }, { email: 'b' }, { email: 'a' }] });
    form.press('Move down Guests 1');
    expect(form.messages()).to.deep.equal(['Email is the same as in Guests 2']);
    form.press('Remove Guests 2');
    expect(paths(form)).to.deep.equal([]);
    form.apply(() => form.editor.undo());
    expect(paths(form)).to.deep.equal(['/guests/2/email']);
  });

  it("takes several keys, compares numbers by meaning, and uses the list's message", () => {
    const data = {
      guests: [
        { email: 'a', paid: '1.5' },
        { email: 'a', paid: '2' },
        { email: 'a', paid: '1.50' },
      ],
    };
    const form = render(
      guests(['paid', 'email'], { messages: { uniqueBy: 'See {other}' } }),
      deepFreeze(data),
    );
    expect([paths(form), form.messages()]).to.deep.equal([['/guests/2/paid'], ['See Guests 1']]);
  });

  it('flags the item for a key with no field, and lets go when the rule does', () => {
    const form = render(guests('seat.no'), { guests: [{ seat: { no: 1 } }, { seat: { no: 1 } }] });
    expect(paths(form)).to.deep.equal(['/guests/1']);
    form.apply((page) => (page.fields = guests(undefined)));
    expect(paths(form)).to.deep.equal([]);
  });
});

inEachHost('normalize', () => {
  const fields = [{ model: 'code', normalize: ['trim', 'upper'], pattern: '^[A-Z]+$' }];

  it('waits until the person leaves, and is undone with their typing', () => {
    const form = render(fields, { code: 'X' });
    form.type('/code', ' ab ');
    expect(form.data.code).to.equal(' ab ');
    form.control('/code').blur();
    expect([form.data.code, form.control('/code').value, form.messages()]).to.deep.equal(['AB', 'AB', []]);
    form.apply(() => form.editor.undo());
    expect([form.data.code, form.editor.canUndo]).to.deep.equal(['X', false]);
  });

  it("leaves a stored value and the page's own as they are", () => {
    const form = render(fields, { code: ' ab ' });
    form.control('/code').focus();
    form.control('/code').blur();
    form.type('/code', ' ab x');
    form.enter('/code', ' ab ');
    expect(form.data.code).to.equal(' ab ');
    form.type('/code', 'x');
    form.apply(({ data }) => (data.code = 'page'));
    form.control('/code').blur();
    expect(form.data.code).to.equal('page');
  });

  it('applies before a submit from inside the box', async () => {
    const onSubmit = sinon.spy();
    const form = render(fields, {}, { onSubmit });
    form.type('/code', 'ab ');
    form.submit();
    await until(() => onSubmit.called);
    expect(onSubmit.firstCall.args[0]).to.deep.equal({ code: 'AB' });
  });

  it("works with a caller's control, held-back text and one word, and clears spaces", () => {
    const controls = '<input dynamic-field-type="mine" dynamic-field-value>';
    const own = [
      { model: 'a', type: 'mine', normalize: 'lower', ngModelOptions: { updateOn: 'blur' } },
      { model: 'b', normalize: 'trim' },
    ];
    const form = render(own, {}, { controls });
    form.enter('/a', 'AB');
    form.enter('/b', '  ');
    expect([form.data, form.control('/a').value]).to.deep.equal([{ a: 'ab' }, 'ab']);
  });
});

inEachHost("a caller's own use of the newer names", () => {
  const own = {
    dynamic: [
      true,
      'yes',
      ['min'],
      { min: 3 },
      { source: 'not an expression!' },
      { url: '/a', caption: 'Pick a city' },
    ],
    checks: [3, 'all', ['a', 'b'], [{ name: 'x' }], [{ validWhen: 'false', level: 'info' }]],
    fillOnPick: [true, ['b'], { b: 1 }],
    uniqueBy: [true, { key: 'a' }, [1]],
    normalize: [true, 'nfc', ['trim', 'title'], { trim: true }],
    inputMask: [true, 99, { mask: '99' }],
    autocomplete: [true, { source: 'cities' }, ['a']],
    inputMode: [1, 'wizard'],
    accept: [true, {}],
    maxSize: ['2 MB', -1],
    uploader: [{ url: '/up' }, true],
  };

  for (const [name, values] of Object.entries(own)) {
    it(`is no rule and no fault for ${name}, and reaches config as written`, () => {
      for (const value of values) {
        const fields = [
          { model: 'a', [name]: value },
          { model: 'c', type: 'choice', options: ['x'], [name]: value },
          { model: 'rows', type: 'object[]', fields: [{ model: 'a' }], [name]: value },
        ];
        const form = render(fields, { rows: [{ a: '1' }, { a: '1' }] });
        form.enter('/a', ' a1 ');
        form.pick('/c', 'x');
        expect([form.data.a, form.data.b, form.editor.valid, form.reported]).to.deep.equal([
          ' a1 ',
          undefined,
          true,
          [],
        ]);
        expect(form.control('/a').getAttributeNames())
          .to.not.include.members(['autocomplete'])
          .and.not.include('inputmode');
        expect(form.editor.field('a').config[name]).to.deep.equal(value);
      }
    });
  }

  it("reaches config as written in the library's own shape too", () => {
    const written = {
      normalize: 'trim',
      checks: '[{"validWhen":"true"}]',
      max_size: '5',
      dynamic: { min: 'b' },
    };
    expect(render([{ model: 'a', ...written }], {}).editor.field('a').config).to.deep.include(written);
  });

  it('keeps a template for the type file, with whatever it holds', () => {
    const limits = { accept: 'pdf', maxSize: 2, uploader: 'theirs', rows: 'many' };
    const fields = [
      { model: 'a', type: 'file', ...limits },
      { model: 'all', type: 'file[]', item: limits },
    ];
    const big = { name: 'a.exe', size: 9 };
    const controls = '<input dynamic-field-type="file" dynamic-field-value>';
    const form = render(fields, { a: 'C:/a.exe', all: [big] }, { controls });
    expect([form.editor.valid, form.reported, form.all('.dtf-files')]).to.deep.equal([true, [], []]);
    form.enter('/a', '');
    expect(form.data).to.deep.equal({ a: '', all: [big] });
  });

  it('keeps a named type file, in any case', () => {
    for (const types of [
      { file: { fields: [{ model: 'name' }] } },
      { File: { type: 'object', fields: [{ model: 'name' }] } },
    ]) {
      const form = render({ types, fields: [{ model: 'a', type: 'file' }] }, { a: { name: 'x' } });
      expect(form.control('/a/name').value).to.equal('x');
    }
  });
});
