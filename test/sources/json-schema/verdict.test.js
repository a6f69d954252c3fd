import { expect } from 'chai';
import { checkFields, validate } from 'dynamic-table-form/core';
import { fromJsonSchema } from 'dynamic-table-form/json-schema';

const said = async (schema, data, options) =>
  (await validate(await fromJsonSchema(schema, options), data)).map(
    ({ path, message }) => `${path}: ${message}`,
  );
const faults = async (schema, options) =>
  checkFields(await fromJsonSchema(schema, options)).map(({ message }) => message);
const holding = (x, rest) => ({ type: 'object', properties: { x }, ...rest });

describe('the verdict of a JSON Schema', () => {
  const card = {
    properties: { by: { const: 'card' }, digits: { type: 'string', minLength: 4 } },
    required: ['by', 'digits'],
  };
  const cash = { properties: { by: { const: 'cash' } }, required: ['by'] };
  const genres = { title: 'Genres', type: 'array', uniqueItems: true, items: { enum: ['a', 'b'] } };
  const cases = [
    [genres, ['x'], ['/0: Genres 1 must be one of the options']],
    [holding(genres), { x: ['a', 'x'] }, ['/x/1: Genres 2 must be one of the options']],
    [holding({ type: 'string' }, { required: ['x'] }), {}, ['/x: X is required']],
    [holding({ type: 'string' }, { required: ['x'] }), { x: '' }, []],
    [holding({ type: 'string', required: true }), {}, ['/x: X is required']],
    [holding({ title: 'Age', type: 'integer', maximum: 140 }), { x: 141 }, ['/x: Age must be at most 140']],
    [holding({ type: 'number', minimum: 1, exclusiveMinimum: true }), { x: 1 }, ['/x: X must be above 1']],
    [holding({ type: 'integer' }), { x: 'a' }, ['/x: X must be a whole number (found "a")']],
    [holding({ type: ['string', 'null'], format: 'email' }), { x: 'a' }, ['/x: X must be an email address']],
    [holding({ type: 'string', pattern: '^[\\w-.]+\\_{$' }), { x: 'a-b_{' }, []],
    [
      holding({ $ref: '#/$defs/a' }, { $defs: { a: { items: { maxLength: 1 } } } }),
      { x: ['a', 'bb'] },
      ['/x/1: X 2 must have at most 1 character'],
    ],
    [
      holding({ oneOf: [cash, card] }),
      { x: { by: 'card', digits: '1' } },
      ['/x/digits: Digits must have at least 4 characters'],
    ],
    [
      holding({ anyOf: [{ type: 'string' }, { type: 'boolean' }] }),
      { x: 1 },
      ['/x: X is of the wrong type (found 1)'],
    ],
    [holding({}, { additionalProperties: false }), { 'a/b %': 1 }, ['/a~1b %: a/b % is not allowed']],
    [holding({}, { dependentRequired: { x: ['y'] } }), { x: 1 }, ['/y: Y is required']],
    [
      holding(
        {},
        { if: { required: ['x'] }, then: { properties: { y: { type: 'string' } }, required: ['y'] } },
      ),
      { x: 1 },
      ['/y: Y is required'],
    ],
    [{ type: 'array', items: { type: 'number' }, minItems: 2 }, [1], [': Value must have at least 2 items']],
    [holding({ type: ' Integer', maximum: '5', minimum: null }), { x: 6 }, ['/x: X must be at most 5']],
    [holding({ type: 'file' }), { x: 'a' }, []],
    [holding({ properties: { a: {} } }, { required: ['x'] }), {}, ['/x: X is required']],
    [holding({ id: 'a', properties: { y: { id: 'a', type: 'number' } } }), { x: { y: 1 } }, []],
    [true, 1, []],
    [false, 1, [': Value is not allowed']],
  ];
  for (const [schema, data, errors] of cases) {
    it(`is ${errors[0] ?? 'valid'} for ${JSON.stringify(data)}`, async () =>
      expect(await said(schema, data)).to.deep.equal(errors));
  }

  it('loads each remote document once, through resolve, and never writes to a schema', async () => {
    const asked = [];
    const resolve = async (uri) => (asked.push(uri), '\ufeff{"$defs": {"n": {"type": "number"}}}');
    const schema = Object.freeze({
      properties: Object.freeze({
        a: Object.freeze({ $ref: 'shared.json#/$defs/n' }),
        b: { $ref: 'shared.json#/$defs/n' },
      }),
    });
    expect([await said(schema, { b: true }, { resolve }), asked]).to.deep.equal([
      ['/b: B must be a number (found true)'],
      ['shared.json'],
    ]);
  });
});

describe('a faulty JSON Schema', () => {
  it('names the place of a $ref that cannot be resolved, and of a pattern that does not compile', async () => {
    const schema = {
      properties: {
        a: { $ref: '#/definitions/gone' },
        b: { pattern: '(' },
        c: { $ref: 'other.json' },
        fine: {},
      },
      not: { pattern: '[' },
    };
    const found = await faults(schema);
    expect(found.map((message) => /at (#\S*)\.$/.exec(message)[1])).to.deep.equal([
      '#/properties/a',
      '#/properties/b',
      '#/properties/c',
      '#/not',
    ]);
    expect(found[2]).to.contain('pass "resolve"');
  });

  it('is refused when its $refs loop or multiply', async () => {
    const $defs = Object.fromEntries(
      Array.from({ length: 40 }, (_, n) => [
        n,
        n < 39 ? { allOf: Array(2).fill({ $ref: `#/$defs/${n + 1}` }) } : {},
      ]),
    );
    const codeOf = (schema) => fromJsonSchema(schema).catch(({ code }) => code);
    expect(
      await Promise.all([{ $ref: '#' }, { $ref: '#/$defs/0', $defs }, '{oops', 5].map(codeOf)),
    ).to.deep.equal(['cycle', 'limit', 'bad-definition', 'bad-definition']);
  });
});
