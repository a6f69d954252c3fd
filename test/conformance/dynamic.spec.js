import { expect } from 'chai';
import sinon from 'sinon';
import { deepFreeze, inEachHost, render } from './driver.js';

const choices = (form, path) => [...form.control(path).options].map(({ label }) => label).filter(Boolean);
const faults = (form) => form.all('.field-fault').map(({ textContent }) => textContent);

inEachHost('dynamic', () => {
  const leave = [
    { model: 'start', type: 'date' },
    { model: 'end', type: 'date', dynamic: { min: 'start', max: "dateAdd(start, 2, 'weeks')" } },
  ];

  it('gives limits that follow another field, and none while that is empty', () => {
    const form = render(leave, { end: '2026-03-20' });
    expect(form.editor.valid).to.equal(true);
    form.enter('/start', '2026-03-21');
    expect(form.messages('/end')).to.deep.equal(['End must not be before Mar 21, 2026']);
    form.enter('/start', '2026-03-01');
    expect(form.messages('/end')).to.deep.equal(['End must not be after Mar 15, 2026']);
    form.apply(({ data }) => (data.start = '2026-03-10'));
    expect([form.editor.valid, form.editor.field('end').config.min]).to.deep.equal([true, '2026-03-10']);
  });

  it('falls back to the written value', () => {
    const fields = [
      { model: 'n', type: 'integer' },
      { model: 'code', maxLength: 2, dynamic: { maxLength: 'n' } },
    ];
    const form = render(fields, { n: 5, code: 'abc' });
    expect(form.editor.valid).to.equal(true);
    form.enter('/n', '');
    expect(form.messages('/code')).to.deep.equal(['Code must have at most 2 characters']);
  });

  it('leaves the written scale where the data asks for more digits than could be shown', () => {
    const third = {
      model: 'third',
      type: 'decimal',
      scale: 2,
      compute: '1 / 3',
      dynamic: { scale: 'digits' },
    };
    expect(render([third], { digits: 1e9 }).editor.field('third').value).to.equal('0.33');
  });

  it('gives a pattern and its message', () => {
    const dynamic = {
      pattern: "country == 'US' ? '^[0-9]{5}$' : ''",
      messages: "'Not a code in ' + country",
    };
    const form = render([{ model: 'country' }, { model: 'zip', dynamic }], { country: 'GB', zip: 'N1' });
    form.enter('/country', 'US');
    expect(form.messages()).to.deep.equal(['Not a code in US']);
  });

  it('gives texts, and keeps the box and its focus as they change', () => {
    const dynamic = {
      caption: "'Name (' + length($value) + ')'",
      suffix: 'unit',
      placeholder: 'unit',
      description: "'In ' + unit",
    };
    const form = render([{ model: 'name', dynamic }], { unit: 'kg' });
    const box = form.control('/name');
    form.type('/name', 'Ada');
    expect([document.activeElement === box, box.placeholder, form.row('/name').textContent]).to.deep.equal([
      true,
      'kg',
      'Name (3)kgIn kg',
    ]);
  });

  it('never reads a text from the data as markup', () => {
    const dynamic = { description: 'note' };
    const form = render(
      [
        { model: 'a', dynamic },
        { type: 'help', dynamic },
      ],
      { note: '<b>x</b>' },
      { rich: true },
    );
    expect([form.all('b'), form.host.textContent]).to.deep.equal([[], 'A<b>x</b><b>x</b>']);
  });

  it('names items by their position, as they move', () => {
    const item = { required: true, dynamic: { caption: "'Guest ' + ($index + 1)" } };
    const form = render([{ model: 'guests', type: 'string[]', item }], { guests: ['Ada', ''] });
    form.press('Move up Guest 2');
    expect(form.editor.errors.map(({ message }) => message)).to.deep.equal(['Guest 1 is required']);
  });

  it("gives a table's heading and total what all its cells agree on", () => {
    const dynamic = { caption: "'Price in ' + $parent.currency", prefix: '$parent.currency' };
    const lines = {
      model: 'lines',
      type: 'table',
      fields: [{ model: 'price', type: 'integer', total: true, dynamic }],
    };
    const form = render([{ model: 'currency' }, lines], {
      currency: 'EUR',
      lines: [{ price: 1 }, { price: 2 }],
    });
    form.enter('/currency', 'USD');
    expect([form.one('th').textContent, form.one('tfoot').textContent]).to.deep.equal([
      'Price in USD',
      'USD 3',
    ]);
  });

  it('follows a new order of options that are a map', () => {
    const fields = [{ model: 'size', type: 'choice', dynamic: { options: 'sizes' } }];
    const form = render(fields, { sizes: { s: 'Small', l: 'Large' } });
    form.apply(() => (form.data.sizes = { l: 'Large', s: 'Small' }));
    expect(choices(form, '/size')).to.deep.equal(['Large', 'Small']);
  });

  it('gives options from the data, and flags a choice that has gone without changing it', () => {
    const fields = [
      { model: 'people', type: 'object[]', fields: [{ model: 'name' }] },
      { model: 'lead', type: 'choice', dynamic: { options: 'map($root.people, $item.name)' } },
    ];
    const form = render(fields, { people: [{ name: 'Ada' }, {}, { name: 'Bo' }, { name: 'Ada' }] });
    expect(choices(form, '/lead')).to.deep.equal(['Ada', 'Bo']);
    form.pick('/lead', 'Bo');
    form.enter('/people/2/name', 'Cy');
    expect([form.data.lead, form.editor.errors.map(({ rule }) => rule)]).to.deep.equal(['Bo', ['options']]);
    expect(choices(form, '/lead')).to.include('Cy');
  });

  it('works out again only what read the changed value', () => {
    const listener = sinon.spy();
    const form = render([{ model: 'other' }, ...leave], { start: '2026-01-01' });
    const { config } = form.editor.field('end');
    form.editor.field('end').subscribe(listener);
    form.type('/other', 'x');
    expect([listener.callCount, form.editor.field('end').config === config]).to.deep.equal([0, true]);
  });

  it('reads the registered clock, and again on a refresh', () => {
    let now = new Date(2026, 0, 1);
    const fields = [{ model: 'on', type: 'date', dynamic: { min: 'today()' } }];
    const form = render(fields, { on: '2026-01-01' }, { configure: (forms) => forms.clock(() => now) });
    expect(form.editor.valid).to.equal(true);
    now = new Date(2026, 0, 2);
    form.apply(() => form.editor.refresh());
    expect(form.messages()).to.deep.equal(['On must not be before Jan 2, 2026']);
  });

  it('reads as a database stores it, and faults an expression that does not parse', () => {
    const fields = [
      { MODEL: 'a', DYNAMIC: '{"MAX_LENGTH": "1"}' },
      { model: 'b', dynamic: { min: 'a +' } },
    ];
    const form = render(fields, { a: 'xy' });
    expect(form.messages()).to.deep.equal(['A must have at most 1 character']);
    expect(faults(form)[0]).to.contain('[dynamic-form:bad-expression] Field "B"');
  });

  describe('a default', () => {
    const invoice = [
      { model: 'due', type: 'date', dynamic: { default: "dateAdd(issued, days, 'days')" } },
      { model: 'days', type: 'integer', default: 30 },
      { model: 'issued', type: 'date', dynamic: { default: 'today()' } },
    ];
    const creating = { mode: 'create', configure: (forms) => forms.clock(() => new Date(2026, 0, 1)) };

    it('starts a new record, in any order of the fields, and is no change', () => {
      const form = render(invoice, {}, creating);
      expect([form.data, form.editor.changed]).to.deep.equal([
        { days: 30, issued: '2026-01-01', due: '2026-01-31' },
        false,
      ]);
    });

    it('reads other defaults as they end up', () => {
      const fields = [...'abcdefghijklmn'].map((model, at, all) => ({
        model,
        type: 'integer',
        dynamic: { default: `${all[at + 1] ?? 0} + 1` },
      }));
      const form = render(fields, {}, creating);
      expect([form.data.a, faults(form), form.editor.changed]).to.deep.equal([14, [], false]);
    });

    it('follows its inputs in the same step, until the person edits it', () => {
      const form = render(invoice, {}, creating);
      form.enter('/days', '10');
      expect(form.control('/due').value).to.equal('2026-01-11');
      form.apply(() => form.editor.undo());
      expect(form.data.due).to.equal('2026-01-31');
      form.apply(({ data }) => (data.days = 1));
      expect(form.data.due).to.equal('2026-01-02');
      form.enter('/due', '2026-05-05');
      form.enter('/days', '20');
      expect(form.data.due).to.equal('2026-05-05');
    });

    it('goes with its input, and comes back with it', () => {
      const form = render(invoice, {}, creating);
      form.enter('/days', '');
      expect(form.data).to.deep.equal({ issued: '2026-01-01' });
      form.enter('/days', '2');
      expect(form.data.due).to.equal('2026-01-03');
    });

    it('leaves a given value, and a stored record, alone', () => {
      const given = render(invoice, { due: '2027-01-01' }, creating);
      given.enter('/days', '10');
      const stored = render(invoice, { issued: '2026-01-01' });
      stored.enter('/days', '10');
      expect([given.data.due, stored.data.due]).to.deep.equal(['2027-01-01', undefined]);
      expect(render(invoice, deepFreeze({ days: 1 })).editor.changed).to.equal(false);
    });

    it('fills a new item of a stored record, and no old one', () => {
      const fields = [
        { model: 'rate', type: 'integer' },
        {
          model: 'rows',
          type: 'object[]',
          fields: [{ model: 'rate', type: 'decimal', scale: 2, dynamic: { default: '$parent.rate / 3' } }],
        },
        { model: 'tags', type: 'string[]', item: { dynamic: { default: "'No. ' + ($index + 1)" } } },
      ];
      const form = render(fields, { rate: 1, rows: [{}], tags: [''] });
      form.press('Add Rows');
      form.press('Add Tags');
      form.enter('/rate', '2');
      expect(form.data).to.deep.equal({ rate: 2, rows: [{}, { rate: '0.67' }], tags: ['', 'No. 2'] });
    });

    it('still follows in a new item that is brought back, and in a copy of it', () => {
      const fields = [{ model: 'a' }, { model: 'b', dynamic: { default: 'a' } }];
      const form = render([{ model: 'rows', type: 'table', fields }], { rows: [] });
      form.apply(() => form.editor.field('rows').addChild());
      form.apply(() => form.editor.undo());
      form.apply(() => form.editor.redo());
      form.enter('/rows/0/a', 'x');
      form.apply(() => form.editor.field('rows').copyChild(0));
      form.enter('/rows/1/a', 'y');
      expect(form.data.rows).to.deep.equal([
        { a: 'x', b: 'x' },
        { a: 'y', b: 'y' },
      ]);
    });

    it('asks the clock and an action once for each record', () => {
      let ticks = 0;
      const fields = [
        { model: 'note' },
        { model: 'id', dynamic: { default: 'next()' } },
        { model: 'year', type: 'integer', dynamic: { default: 'year(now())' } },
      ];
      const configure = (forms) => forms.clock(() => new Date(2000 + ticks++, 5));
      const form = render(
        fields,
        {},
        { mode: 'create', configure, actions: { next: () => `id-${ticks++}` } },
      );
      const first = { ...form.data };
      form.enter('/note', 'x');
      form.apply(() => form.editor.refresh());
      expect([form.data, faults(form)]).to.deep.equal([{ ...first, note: 'x' }, []]);
      form.apply((page) => (page.data = {}));
      expect(form.data.id).to.match(/^id-/).and.not.equal(first.id);
    });

    it('is a fault that names the circle, among siblings and across objects', () => {
      const number = { type: 'integer' };
      const siblings = [
        { model: 'a', ...number, dynamic: { default: 'b + 1' } },
        { model: 'b', ...number, compute: 'a + 1' },
      ];
      expect(faults(render(siblings, {}, creating)).map((text) => text.split(': ').at(-1))).to.deep.equal([
        'a → b → a.',
        'b → a → b.',
      ]);
      const across = [
        { model: 'a', ...number, dynamic: { default: 'o.b + 1' } },
        { model: 'o', fields: [{ model: 'b', ...number, dynamic: { default: '$parent.a + 1' } }] },
      ];
      expect(faults(render(across, {}, creating))[0]).to.match(/cycle\].*(a → o\.b → a|o\.b → a → o\.b)\.$/);
    });
  });

  it('takes a number or null beside an expression, as do the other rules with a loose entry', () => {
    const checks = [{ validWhen: '$value < 9' }, { validWhen: 'false', level: 'warn' }];
    const fields = [
      { model: 'a', type: 'integer', dynamic: { max: '2 + 3', min: null } },
      { model: 'b', type: 'integer', dynamic: { max: '2 + 3', min: 0 } },
      { model: 'c', type: 'integer', checks },
      { model: 'pick', type: 'choice', options: ['x'], fillOnPick: { d: '$option.value', e: 1, f: true } },
    ];
    const form = render(fields, { a: 9, b: -1, c: 9 });
    const paths = (found) => found.map(({ path }) => path);
    expect([paths(form.editor.errors), paths(form.editor.warnings)]).to.deep.equal([
      ['/a', '/b', '/c'],
      ['/c'],
    ]);
    form.apply(() => form.editor.field('pick').setValue('x'));
    expect(form.data).to.include({ d: 'x', e: 1, f: true });
  });

  describe('a default in a row', () => {
    const columns = [
      { model: 'name' },
      { model: 'line', type: 'integer', readOnly: true, dynamic: { default: '$index + 1' } },
      { model: 'label', dynamic: { default: 'name' } },
    ];
    const fields = [{ model: 'rows', type: 'object[]', fields: columns }];

    it("is the copy's own, unless the person has typed over it or the row is a stored one", () => {
      const form = render(fields, { rows: [{ line: 7 }] });
      form.press('Add Rows');
      form.enter('/rows/1/label', 'mine');
      form.press('Copy Rows 2');
      form.press('Copy Rows 1');
      expect(form.data.rows).to.deep.equal([
        { line: 7 },
        { line: 7 },
        { line: 3, label: 'mine' },
        { line: 4, label: 'mine' },
      ]);
    });

    it('stops following once the row is saved', () => {
      const form = render(fields, {});
      form.press('Add Rows');
      form.enter('/rows/0/name', 'Ada');
      form.apply(() => form.editor.markSaved());
      form.enter('/rows/0/name', 'Bo');
      expect(form.data.rows[0].label).to.equal('Ada');
    });
  });
});
