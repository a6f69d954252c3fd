import { expect } from 'chai';
import { click, deepFreeze, deferred, inEachHost, render, settle, tabThrough, typeKeys } from './driver.js';

const bare = [
  'string',
  'integer:number',
  'number:number',
  'bigint:number',
  'date:date',
  'time:time',
  'range:range',
  'boolean:checkbox',
]
  .map((pair) => pair.split(':'))
  .map(([name, type = 'text']) => `<input dynamic-field-type="${name}" type="${type}" dynamic-field-value>`)
  .join('');

inEachHost('empty, null and false', () => {
  const types =
    'string[] map<string> tuple<date,url> choice radio choices lookup boolean integer number decimal date time datetime duration range rating color json any image'.split(
      ' ',
    );
  const everything = [
    ...types.map((type, index) => ({ model: `a.f${index}`, type, options: ['x'], default: 'x' })),
    { model: 'o', fields: [{ model: 's', required: true }] },
  ];

  for (const controls of ['', bare]) {
    it(`leaves {} as it is after opening, tabbing through and submitting ${controls ? "a caller's" : 'the built-in'} controls`, () => {
      let sent;
      const form = render(everything, deepFreeze({}), {
        controls,
        onSubmit: (data) => (sent = data),
      });
      tabThrough(form);
      form.submit();
      expect([sent, form.isFormDirty]).to.deep.equal([{}, false]);
    });
  }

  it('fills in defaults in create mode alone, and lets one be deleted', () => {
    const fields = [
      { model: 's', default: 'x' },
      { model: 'n', type: 'integer', default: '5' },
      { model: 'b.c', type: 'boolean', default: 't' },
      { model: 'kept', default: 'x' },
    ];
    expect(render(fields, {}).data).to.deep.equal({});
    const form = render(fields, { kept: null }, { mode: 'create' });
    expect([form.data, form.editor.changed]).to.deep.equal([
      { s: 'x', n: 5, b: { c: true }, kept: null },
      false,
    ]);
    form.enter('/s', '');
    form.enter('/n', '');
    form.apply(() => (fields[0].caption = 'Other'));
    expect(form.data).to.deep.equal({ s: '', b: { c: true }, kept: null });
  });

  it('waits with the defaults for a promise of data', async () => {
    const [loading, record] = [deferred(), {}];
    const form = render([{ model: 's', default: 'x' }], loading.promise, { mode: 'create' });
    loading.resolve(record);
    await settle();
    expect([record, form.data]).to.deep.equal([{ s: 'x' }, loading.promise]);
  });

  it('creates the record for its defaults when there is none', () => {
    expect(render([{ model: 's', default: 'x' }], undefined, { mode: 'create' }).data).to.deep.equal({
      s: 'x',
    });
  });

  const clearing = [
    [{}, undefined, undefined],
    [{}, null, null],
    [{}, '', ''],
    [{}, 'a', ''],
    [{ nullable: true }, 'a', ''],
    [{ emptyAs: 'null' }, 'a', null],
    [{ emptyAs: 'absent' }, 'a', undefined],
    [{ type: 'integer' }, 1, undefined],
    [{ type: 'integer', nullable: true }, 1, null],
    [{ type: 'integer' }, null, null],
    [{ type: 'integer', emptyAs: 'blank' }, 1, ''],
  ];
  for (const [field, before, after] of clearing) {
    it(`clears ${JSON.stringify(before)} to ${JSON.stringify(after)} under ${JSON.stringify(field)}`, () => {
      const holding = (x) => (x === undefined ? {} : { x });
      for (const controls of ['', bare]) {
        const form = render([{ model: 'x', ...field }], holding(before), { controls });
        form.type('/x', '7');
        form.type('/x', '');
        expect(form.data).to.deep.equal(holding(after));
      }
    });
  }

  it('shows a null boolean as neither yes nor no', () => {
    const form = render([{ model: 'b', type: 'boolean', nullable: true }], { b: null });
    expect([form.control('/b').indeterminate, form.data.b]).to.deep.equal([true, null]);
    click(form.control('/b'));
    expect([form.control('/b').indeterminate, form.data.b]).to.deep.equal([false, true]);
    form.press('B: NULL');
    expect([form.control('/b').indeterminate, form.data.b]).to.deep.equal([true, null]);
  });

  it('tells untouched, NULL and empty apart with the NULL control', () => {
    const form = render([{ model: 's', nullable: true }], {});
    form.press('S: NULL');
    expect([form.data, form.button('S: NULL').ariaPressed]).to.deep.equal([{ s: null }, 'true']);
    form.press('S: NULL');
    expect(form.data).to.deep.equal({ s: '' });
  });

  for (const controls of ['', '<select dynamic-field-type="choice" dynamic-field-value></select>']) {
    it(`stores exactly the option that is picked in ${controls ? "a caller's" : 'the built-in'} select`, () => {
      const options = [
        { caption: 'Zero', value: 0 },
        { caption: 'One', value: 1 },
        { caption: 'None', value: null },
        { caption: 'Pair', value: [1, 2] },
      ];
      const form = render([{ model: 'x', type: 'choice', options }], { x: [1, 2] }, { controls });
      expect(form.control('/x').selectedOptions[0].label).to.equal('Pair');
      for (const { caption, value } of options) {
        form.pick('/x', caption);
        expect(form.data).to.deep.equal({ x: value });
      }
    });
  }

  it('takes an optional object away again with its last letter', () => {
    const form = render(
      [{ model: 'address', fields: [{ model: 'street', required: true }, { model: 'city' }] }],
      {},
    );
    form.type('/address/city', 'O');
    expect(form.editor.valid).to.equal(false);
    form.type('/address/city', '');
    expect([form.data, form.editor.valid, form.editor.changed]).to.deep.equal([{}, true, false]);
  });

  it('shows, flags and keeps a stored value that breaks a rule', () => {
    const form = render(
      [
        { model: 's', maxLength: 3 },
        { model: 'c', type: 'choice', options: ['a'] },
        { model: 'r', type: 'radio', options: ['a'] },
      ],
      deepFreeze({ s: 'abcdef', c: 'z', r: 'z' }),
    );
    tabThrough(form);
    expect([
      form.control('/s').value,
      form.control('/c').selectedOptions[0].text,
      form.one(':checked + span').textContent,
    ]).to.deep.equal(['abcdef', 'z', 'z']);
    expect(form.messages()).to.have.length(3);
  });

  it('lets editOnCreate be edited in create mode alone', () => {
    const form = render([{ model: 'id', editOnCreate: true }], { id: 'a' });
    form.type('/id', 'b');
    expect([form.control('/id').readOnly, form.control('/id').value, form.data.id]).to.deep.equal([
      true,
      'a',
      'a',
    ]);
    form.apply((page) => (page.mode = 'create'));
    form.type('/id', 'b');
    expect(form.data.id).to.equal('b');
  });
});

inEachHost('numbers', () => {
  it('leaves the box alone while 4.05 is typed', () => {
    const form = render([{ model: 'n', type: 'number' }], {});
    typeKeys(form.control('/n'), '4.0');
    expect(form.control('/n').value).to.equal('4.0');
    typeKeys(form.control('/n'), '5');
    expect(form.data.n).to.equal(4.05);
  });

  const typed = [
    ['de', '1,5', 1.5],
    ['de', '1.234,5', 1234.5],
    ['de', '1.5', 1.5],
    ['de', '1.234', 1234],
    ['de', '0.125', 0.125],
    ['en', '1,234.5', 1234.5],
    ['en', ' 12 ', 12],
    ['en', '１２', 12],
    ['en', '−3', -3],
    ['en', '1,2', 1.2],
    ['en', '1.234', 1.234],
    ['en', '12,34,567', 1234567],
    ['fr', '1\u202f234,5', 1234.5],
    ['de-CH', '1’234.5', 1234.5],
    ['ar', '١٢٫٥', 12.5],
    ['en', '1e3', 1000],
    ...['1,2,3', '1.2.3', '1 2', '-', '0x10', '1,234,5', 'Infinity'].map((text) => ['en', text, 'kept']),
  ];
  for (const [locale, text, value] of typed) {
    it(`reads "${text}" in ${locale} as ${value}`, () => {
      const form = render([{ model: 'n', type: 'number' }], { n: 'kept' }, { locale });
      form.type('/n', text);
      expect([form.data.n, form.editor.valid]).to.deep.equal([value, value !== 'kept']);
    });
  }

  it('keeps text that does not parse in its box, with a message, until reset', () => {
    const form = render([{ model: 'n', type: 'integer' }], { n: 1 });
    form.enter('/n', '1x');
    form.apply();
    expect([form.control('/n').value, form.data.n, form.messages(), form.isFormValid]).to.deep.equal([
      '1x',
      1,
      ['N must be a whole number'],
      false,
    ]);
    form.apply(() => form.editor.reset());
    expect([form.control('/n').value, form.isFormValid]).to.deep.equal(['1', true]);
  });

  it("keeps the data when a caller's number box holds something else", () => {
    const form = render([{ model: 'n', type: 'number' }], {}, { controls: bare });
    typeKeys(form.control('/n'), '1e');
    form.control('/n').blur();
    expect([form.data.n, form.messages()]).to.deep.equal([1, ['N must be a number']]);
    typeKeys(form.control('/n'), '2');
    expect([form.data.n, form.editor.valid]).to.deep.equal([100, true]);
  });

  for (const controls of ['', bare]) {
    it(`keeps every digit in ${controls ? "a caller's" : 'the built-in'} boxes`, () => {
      const form = render(
        [
          { model: 'b', type: 'bigint' },
          { model: 'd', type: 'decimal' },
          { model: 'i', type: 'integer' },
        ],
        { b: '9007199254740993', d: '12.50' },
        { controls },
      );
      expect([form.control('/b').value, form.control('/d').value]).to.deep.equal([
        '9007199254740993',
        '12.50',
      ]);
      form.type('/b', '9007199254740992');
      form.type('/b', '9007199254740993');
      expect(form.editor.changed).to.equal(false);
      form.type('/b', '9007199254740995');
      form.type('/d', '0.10');
      form.enter('/i', '9007199254740993');
      expect([form.data, form.messages()]).to.deep.equal([
        { b: '9007199254740995', d: '0.10' },
        ['I has too many digits'],
      ]);
    });
  }

  it("shows numeric text in a caller's number box", () => {
    expect(
      render([{ model: 'n', type: 'integer' }], { n: '42' }, { controls: bare }).control('/n').value,
    ).to.equal('42');
  });

  it('follows a change of locale', () => {
    const form = render([{ model: 'n', type: 'number', max: 1 }], { n: 1.5 }, { locale: 'en' });
    form.apply((page) => (page.locale = 'de-AT'));
    expect([form.control('/n').value, form.messages()]).to.deep.equal(['1,5', ['N darf höchstens 1 sein']]);
  });
});

// `npm test` runs these in a zone behind UTC and in one ahead of it.
inEachHost('dates and times', () => {
  const edits = [
    ['date', '2024-03-10', '2024-03-10', '2024-03-11', '2024-03-11'],
    ['date', '2024-03-10T00:00:00.000Z', '2024-03-10', '2024-03-11', '2024-03-11T00:00:00.000Z'],
    ['date', new Date(2024, 2, 10), '2024-03-10', '2024-03-11', new Date(2024, 2, 11)],
    ['date', new Date('2024-03-10'), '2024-03-10', '2024-03-11', new Date('2024-03-11')],
    ['time', '09:30', '09:30', '10:45', '10:45'],
    ['time', '09:30:00+02', '09:30:00', '10:45', '10:45:00+02'],
    ['datetime', '2024-03-10T01:30', '2024-03-10T01:30', '2024-03-10T02:30', '2024-03-10T02:30'],
    ['datetime', '2024-09-29 01:30:00', '2024-09-29T01:30', '2024-09-29T02:30', '2024-09-29 02:30:00'],
    [
      'datetime',
      '2024-03-10T09:30:15.123456-07:00',
      '2024-03-10T09:30:15.123',
      '2024-03-11T09:30:15.123',
      '2024-03-11T09:30:15.123456-07:00',
    ],
    [
      'datetime',
      new Date(2024, 2, 10, 9, 30),
      '2024-03-10T09:30',
      '2024-03-10T10:30',
      new Date(2024, 2, 10, 10, 30),
    ],
  ];
  for (const [type, stored, shown, typed, saved] of edits) {
    it(`shows the ${type} ${JSON.stringify(stored)} unshifted, and stores an edit in its style`, () => {
      for (const controls of ['', bare]) {
        const form = render([{ model: 'x', type }], { x: stored }, { controls });
        expect(form.control('/x').value).to.equal(shown);
        form.type('/x', typed);
        expect(form.data.x).to.deep.equal(saved);
        form.type('/x', shown);
        expect(form.editor.changed).to.equal(false);
      }
    });
  }

  it('gives a new value the local offset when the field needs one', () => {
    const form = render([{ model: 'x', type: 'datetime', offset: true }], {});
    form.type('/x', '2024-07-01T12:00');
    expect(form.data.x).to.match(/^2024-07-01T12:00:00(Z|[+-]\d\d:\d\d)$/);
    expect(new Date(form.data.x)).to.deep.equal(new Date(2024, 6, 1, 12));
  });

  it('reads 10 March in view mode', () => {
    expect(
      render([{ model: 'x', type: 'date' }], { x: '2024-03-10' }, { mode: 'view', locale: 'en-GB' }).one(
        '.controls',
      ).textContent,
    ).to.equal('10 Mar 2024');
  });
});
