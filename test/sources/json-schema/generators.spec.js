import { type as ark } from 'arktype';
import { expect } from 'chai';
import { z } from 'zod';
import { click, pick } from '../../support/form.js';
import { create, errorsOf, integer, object, open, string } from './support.js';

describe('a form from a generated schema, with dates and times', () => {
  const enterAt = async (at, text) => {
    const form = await create(object({ at }));
    form.enter('/at', text);
    return form;
  };

  it('stores a time in UTC where the pattern wants Z, and says so', async () => {
    const form = await create(z.toJSONSchema(z.object({ at: z.iso.datetime() })));
    expect(form.row('/at').textContent).to.contain('UTC');
    form.enter('/at', '2025-03-10T14:30');
    expect([form.data, errorsOf(form)]).to.deep.equal([{ at: '2025-03-10T14:30:00Z' }, []]);
  });

  for (const options of [
    { offset: true },
    { precision: 0 },
    { precision: 3 },
    { precision: 6, offset: true },
    { precision: 2 },
  ]) {
    it(`stores what Zod takes for ${JSON.stringify(options)}`, async () => {
      const rule = z.iso.datetime(options);
      const form = await enterAt(z.toJSONSchema(rule), '2025-03-10T14:30');
      expect([form.control('/at').type, errorsOf(form)]).to.deep.equal(['datetime-local', []]);
      expect(rule.parse(form.data.at)).to.match(
        options.offset ? /^2025-03-10T14:30.*[+-]\d\d:\d\d$/ : /^2025-03-10T14:30.*Z$/,
      );
    });
  }

  it('stores a time of day in UTC where the pattern wants Z', async () => {
    const form = await enterAt({ ...string, format: 'time', allOf: [{ pattern: 'Z$' }] }, '14:30');
    expect([form.data.at, errorsOf(form)]).to.deep.equal(['14:30:00Z', []]);
  });

  it('follows a pattern that contradicts its format', async () => {
    const at = { ...string, format: 'date-time', pattern: '^\\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d:\\d\\d$' };
    const form = await enterAt(at, '2025-03-10 14:30:00');
    expect([form.data.at, errorsOf(form)]).to.deep.equal(['2025-03-10 14:30:00', []]);
  });
});

describe('a form from a generated schema', () => {
  it('can be filled in to what Zod accepts', async () => {
    const pay = z.discriminatedUnion('by', [
      z.object({ by: z.literal('cash') }),
      z.object({ by: z.literal('card'), digits: z.string() }),
    ]);
    const order = z.object({
      pay: pay.nullable(),
      stock: z.record(z.enum(['s', 'm']), z.int()),
      note: z.string().nullable().default(null),
      takes: z.iso.duration(),
    });
    const form = await create(z.toJSONSchema(order));
    pick(form.control('/pay'), 'card');
    form.enter('/pay/digits', '1234');
    form.enter('/stock/s', '1');
    form.enter('/stock/m', '2');
    form.enter('/takes', '1h 30m');
    expect(errorsOf(form)).to.deep.equal([]);
    expect(order.parse(form.data)).to.deep.equal({
      pay: { by: 'card', digits: '1234' },
      stock: { s: 1, m: 2 },
      note: null,
      takes: 'PT1H30M',
    });
  });

  it('can be filled in to what ArkType accepts', async () => {
    const user = ark({
      email: 'string.email',
      age: 'number.integer >= 18',
      role: "'a' | 'b' | null",
      seen: 'string.date',
    });
    const form = await create(user.toJsonSchema());
    form.enter('/email', 'a@b.no');
    form.enter('/age', '18');
    form.enter('/seen', '2025-03-10T14:30');
    click(form.button('Role: NULL'));
    expect([errorsOf(form), user.allows(form.data)]).to.deep.equal([[], true]);
  });

  it('checks a text box by a pattern in the spelling of Go', async () => {
    const form = await open(object({ x: { ...string, pattern: '(?i)^(tcp|udp)$' } }), {});
    form.enter('/x', 'TCP');
    expect(errorsOf(form)).to.deep.equal([]);
    form.enter('/x', 'x');
    expect(form.messages('/x')).to.deep.equal(['X is not in the expected format']);
  });

  for (const options of [{}, { form: ['x'] }]) {
    it(`reports a pattern that cannot be read, and keeps the control${options.form ? ', in a layout' : ''}`, async () => {
      const form = await open(object({ x: { ...string, pattern: '^(' } }), { x: 'a' }, options);
      form.enter('/x', 'b');
      expect([form.data, form.editor.valid]).to.deep.equal([{ x: 'b' }, true]);
      expect(
        form.all('.field-fault').map(({ textContent }) => /"\^\(".*#\/properties\/x/.test(textContent)),
      ).to.deep.equal([true]);
    });
  }
});

describe('a default of null', () => {
  const optional = (schema) => ({ anyOf: [schema, { type: 'null' }], default: null });

  for (const [name, note] of Object.entries({
    'a union with null': optional(string),
    'a list of types': { type: ['string', 'null'], default: null },
    nullable: { ...string, nullable: true, default: null },
    'an enum': { enum: ['a', null], default: null },
    'a union of several types': { anyOf: [string, integer, { type: 'null' }], default: null },
    'a list': optional({ type: 'array', items: string }),
    'any value': { default: null },
  })) {
    it(`starts a new record for ${name}, required or not`, async () => {
      for (const required of [[], ['note']]) {
        const form = await create(object({ note }, { required }));
        expect([form.data, form.editor.valid, form.editor.patch()]).to.deep.equal([{ note: null }, true, []]);
      }
    });
  }

  it('is not written to a stored record, but to its new item', async () => {
    const line = object({ note: optional(string) });
    const form = await open(object({ note: optional(string), lines: { type: 'array', items: line } }), {});
    form.press('Add Lines');
    expect(form.data).to.deep.equal({ lines: [{ note: null }] });
  });

  it('keeps an object null whose fields have defaults, until one is edited', async () => {
    const Address = object({ city: string, country: { ...string, default: 'NO' }, floor: optional(integer) });
    const form = await create(
      object({ home: optional({ $ref: '#/$defs/Address' }) }, { $defs: { Address } }),
    );
    expect(form.data).to.deep.equal({ home: null });
    form.enter('/home/city', 'Oslo');
    expect([form.data.home.city, form.editor.valid]).to.deep.equal(['Oslo', true]);
  });

  it('ends a type that holds itself', async () => {
    const form = await create(object({ name: string, next: optional({ $ref: '#' }) }));
    expect(form.data).to.deep.equal({ next: null });
  });

  it('is no default where null is not allowed', async () => {
    const form = await create(object({ note: { ...string, default: null } }));
    expect([form.data, form.editor.valid]).to.deep.equal([{}, true]);
  });
});
