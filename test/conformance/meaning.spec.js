import { expect } from 'chai';
import { inEachHost, render } from './driver.js';

inEachHost('values are judged by what they mean', () => {
  it('puts a year of five digits after one of four', () => {
    const form = render([{ model: 'due', type: 'date', min: '2020-01-01', max: '2030-12-31' }], {});
    for (const day of ['20244-03-10', '10000-03-10']) {
      form.enter('/due', day);
      expect(form.editor.errors.map(({ rule }) => rule)).to.deep.equal(['max']);
    }
  });

  for (const [type, a, b, rule, holds] of [
    ['decimal', '10.50', '10.5', '$value == a', true],
    ['decimal', '10', '10.0', '$value != $root.a', false],
    ['decimal', '10.50', '10.5', 'includes([a], $value) && max(a, 1) == $value', true],
    ['string', '007', '7', '$value == a', false],
    ['string', '1.10', '1.1', '$value == a', false],
    ['decimal', '1', '10.5', 'includes([10.5, 20], $value)', true],
    ['datetime', '2024-03-10T10:00:00+02:00', '2024-03-10T09:00', '$value > a', true],
    ['datetime', '2024-03-10T11:00:00+02:00', '2024-03-10T09:00', '$value == a', true],
    ['time', '10:00:00', '10:00', '$value >= a', true],
    ['date', '9999-01-01', '10000-01-01', '$value > a', true],
  ]) {
    it(`finds ${rule} ${holds} for the ${type} ${b} beside ${a}`, () => {
      const fields = [
        { model: 'a', type },
        { model: 'b', type, offset: 'utc', validWhen: rule },
      ];
      const form = render(
        type === 'datetime' ? fields : fields.map((one) => ({ ...one, offset: undefined })),
        { a },
      );
      form.enter('/b', b);
      expect([form.data.b.startsWith(b), form.editor.valid]).to.deep.equal([true, holds]);
    });
  }

  it('finds the same decimal twice in a list that must have no duplicates', () => {
    const form = render([{ model: 'l', type: 'decimal[]', uniqueItems: true }], { l: ['1.50', '2'] });
    form.enter('/l/1', '1.5');
    expect(form.editor.errors.map(({ rule }) => rule)).to.deep.equal(['uniqueItems']);
  });

  for (const [compute, scale, a, result] of [
    ['a / b', undefined, '0.3', '3'],
    ['a % b', undefined, '0.3', '0'],
    ['a / 3', 2, '0.345', '0.12'],
    ['a / 3', 2, '-0.345', '-0.12'],
    ['a / 3', 2, '12345678901234567.89', '4115226300411522.63'],
    ['a / 3 * 1.5', 2, '0.01', '0.01'],
    ['a / 3 * 3', undefined, '1', '1'],
    ['round(a / 3 * 1.5, 2)', undefined, '0.01', '0.01'],
    ['a / 8', undefined, '1', '0.125'],
    ['a / 3', undefined, '1', '0.3333333333333333'],
  ]) {
    it(`computes ${compute} as ${result} for ${a}`, () => {
      const fields = [
        { model: 'a', type: 'decimal' },
        { model: 'c', type: 'decimal', scale, compute },
      ];
      const form = render(fields, { b: '0.1' });
      form.enter('/a', a);
      expect([form.control('/c').value, form.data.c]).to.deep.equal([result, result]);
    });
  }
});

inEachHost('slips in typed text', () => {
  const verdicts = (type, texts) => {
    const form = render([{ model: 'x', type }], {});
    return texts.filter((text) => (form.enter('/x', text), form.editor.valid));
  };

  it('are no e-mail address, and real addresses are', () => {
    const slips = [
      'a@b,org',
      'a@example.org;',
      '<a@example.org>',
      'mailto:a@example.org',
      'a..b@c.org',
      'a@b@c.org',
      'a,b@c.org',
    ];
    const real = [
      'a+b@example.org',
      "o'neil@example.org",
      'jörg@bücher.example',
      'root@localhost',
      'a@[192.0.2.1]',
    ];
    expect(verdicts('email', [...slips, ...real])).to.deep.equal(real);
  });

  it('are no web address', () => {
    const real = ['https://example.org/a,b;c', 'mailto:a@example.org', 'http://[::1]:80/'];
    expect(
      verdicts('url', ['https://example,org', 'https:/example.org', 'https://a..org', ...real]),
    ).to.deep.equal(real);
  });

  for (const [locale, text, value] of [
    ['de-AT', '12.000', 12000],
    ['de-AT', '12.000,5', 12000.5],
    ['de-AT', '12,000', 12],
    ['fr', '12,000', 12],
    ['fr', '12.5', 12.5],
    ['fr', '12.000', undefined],
    ['sv', '1.500', undefined],
    ['de-CH', '12,000', undefined],
  ]) {
    it(`read ${text} in ${locale} as ${value ?? 'unclear'}`, () => {
      const form = render([{ model: 'n', type: 'number' }], {}, { locale });
      form.enter('/n', text);
      expect([form.data.n, form.messages().length]).to.deep.equal([value, value ? 0 : 1]);
    });
  }

  it('keep the character ⏎ apart from a line break in a one-line box', () => {
    const form = render([{ model: 's' }], { s: 'a⏎b\nc⏎' });
    form.type('/s', 'a⏎b⏎c⏎d');
    form.type('/s', 'xa⏎b⏎c⏎de');
    expect(form.data.s).to.equal('xa⏎b\nc⏎de');
  });
});

// `npm test` runs these in a zone behind UTC and in one ahead of it. Both change their clocks between January and July.
inEachHost('dates and times with an offset', () => {
  const enter = (field, data, ...texts) => {
    const form = render([{ model: 'at', type: 'datetime', ...field }], data);
    for (const text of texts) form.enter('/at', text);
    return form;
  };

  it('read what JSON made of a Date as that Date, under storeLike', () => {
    const fields = [
      { model: 'day', type: 'date', storeLike: 'Date', min: '2024-07-15', max: '2024-07-15' },
      { model: 'at', type: 'time', storeLike: 'Date', min: '23:00' },
    ];
    const asJson = (value) => JSON.parse(JSON.stringify(value));
    const saved = asJson({ day: new Date(2024, 6, 15), at: new Date(1970, 0, 1, 23, 30) });
    const form = render(fields, { ...saved });
    const boxes = ['/day', '/at'].map((path) => form.control(path).value);
    expect([boxes, form.editor.valid, form.data]).to.deep.equal([['2024-07-15', '23:30'], true, saved]);
    form.enter('/day', '2024-07-16');
    form.enter('/at', '08:15');
    expect(asJson(form.data)).to.deep.equal(
      asJson({ day: new Date(2024, 6, 16), at: new Date(1970, 0, 1, 8, 15) }),
    );
  });

  it('are stored in the style of storeLike, unless the record has one of its own', () => {
    const stored = (field, text, data = {}) => enter(field, data, text).data.at;
    expect(stored({ type: 'time', storeLike: '00:00:00' }, '09:30')).to.equal('09:30:00');
    expect(stored({ type: 'time', storeLike: '00:00:00' }, '09:30', { at: '08:00' })).to.equal('09:30');
    expect(stored({ storeLike: '2000-01-01 00:00:00.000' }, '2024-07-15T10:00')).to.equal(
      '2024-07-15 10:00:00.000',
    );
    expect(stored({ type: 'date', storeLike: 'Date' }, '2024-07-15')).to.deep.equal(new Date(2024, 6, 15));
    expect(stored({ type: 'date', storeLike: 'our own word' }, '2024-07-15')).to.equal('2024-07-15');
    const midnight = stored(
      { type: 'date', storeLike: '2000-01-01T00:00:00Z', offset: 'local' },
      '2024-07-15',
    );
    expect(new Date(midnight)).to.deep.equal(new Date(2024, 6, 15));
  });

  it('take the offset of the day that they are corrected to', () => {
    const { data } = enter({ offset: true }, {}, '2024-01-15T10:00', '2024-07-15T10:00');
    expect(new Date(data.at)).to.deep.equal(new Date(2024, 6, 15, 10));
    expect(data).to.deep.equal(enter({ offset: true }, {}, '2024-07-15T10:00').data);
  });

  it("keep a stored offset, unless they are to follow the person's zone", () => {
    const edited = (offset) =>
      enter({ offset }, { at: '2024-01-15T10:00:00+01:00' }, '2024-07-15T10:00').data.at;
    expect(edited(true)).to.equal('2024-07-15T10:00:00+01:00');
    expect(new Date(edited('local'))).to.deep.equal(new Date(2024, 6, 15, 10));
  });

  it('are typed in UTC, and say so, with offset: utc', () => {
    expect(enter({ offset: 'utc' }, {}).one('.dtf-affix').textContent).to.equal('UTC');
    expect(enter({ offset: 'utc' }, {}, '2025-03-10T14:30').data.at).to.equal('2025-03-10T14:30:00Z');
  });
});
