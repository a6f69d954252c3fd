import { expect } from 'chai';
import { validate } from 'dynamic-table-form/core';
import { fromJsonSchema } from 'dynamic-table-form/json-schema';
import fc from 'fast-check';
import { editAtRandom } from '../support/random-person.js';

const id = { model: 'id', type: 'integer', readOnly: true };
const qty = { model: 'qty', type: 'integer', max: 5 };
const on = { model: 'on', type: 'boolean' };
const status = { model: 'status', readOnly: true, default: 'new' };
const twice = { model: 'twice', type: 'integer', compute: 'qty * 2' };
const dropped = { visibleWhen: 'on', whenHidden: 'drop' };
const PRODUCTS = [
  { value: 'tea', price: 2, code: 'T' },
  { value: 'gold', price: 900 },
];
const fillOnPick = { price: '$option.price', code: '$option.code' };
const price = { model: 'price', type: 'decimal', scale: 2, readOnly: true };

/** Fields, and what is stored for them. */
const PARTS = {
  'computed values': [
    [qty, twice, { model: 'more', type: 'decimal', scale: 2, compute: 'twice / 3' }],
    { qty: 1, twice: 2, more: '0.67' },
  ],
  'a stored mistake': [[qty, on, twice], { qty: 1, twice: 9 }],
  'a result that was never stored': [[qty, on, twice], { qty: 1 }],
  'a position': [[{ model: 'at', type: 'integer', compute: '$index + 1' }, id, qty], { at: 1, id: 1 }],
  'keys with no field': [[id, qty, status], { id: 1, qty: 1, status: 'paid', secret: { a: 1 } }],
  'a pick': [
    [{ model: 'product', type: 'choice', options: PRODUCTS, fillOnPick }, price, qty],
    { product: 'tea', price: '1.80', code: 'old' },
  ],
  'several picks': [
    [{ model: 'product', type: 'choices', options: PRODUCTS, fillOnPick }, price],
    { product: ['tea'], price: '1.80' },
  ],
  'a pick that is dropped': [
    [on, { model: 'product', type: 'choice', options: PRODUCTS, fillOnPick, ...dropped }, price],
    { on: true, product: 'tea', price: '1.80' },
  ],
  'dropped values': [
    [on, qty, { ...status, ...dropped }, { ...twice, ...dropped }],
    { on: true, qty: 1, status: 'paid', twice: 2 },
  ],
  'a dropped object': [
    [on, { model: 'box', fields: [id, qty, twice, status], ...dropped }],
    { on: true, box: { id: 1, qty: 1, twice: 2, status: 'paid', secret: 1 } },
  ],
  'a dropped group': [
    [on, qty, { type: 'fieldset', fields: [id, twice, status], ...dropped }],
    { on: true, id: 1, qty: 1, twice: 2, status: 'paid' },
  ],
  'a group that was stored without its values': [
    [on, qty, { type: 'fieldset', fields: [twice], ...dropped }],
    { on: false, qty: 1 },
  ],
  'a list inside': [
    [
      { model: 'lines', type: 'table', fields: [id, qty, twice, status] },
      { model: 'total', type: 'integer', compute: "sum(lines, 'twice')" },
    ],
    { lines: [{ id: 1, qty: 1, twice: 2 }], total: 2 },
  ],
  'a tuple and a tagged item': [
    [
      { model: 'pair', type: 'tuple<integer, string>' },
      { model: 'phones', subkey: { kind: 'home' }, fields: [qty, status] },
    ],
    { pair: [1, 'a'], phones: [{ kind: 'work' }, { kind: 'home', qty: 1, status: 'paid' }] },
  ],
  'a pick in a shape': [
    [
      {
        model: 'line',
        type: 'variant',
        discriminator: 'is',
        fields: [
          {
            tag: 'sale',
            fields: [
              {
                model: 'product',
                type: 'choice',
                options: PRODUCTS,
                fillOnPick: { price: fillOnPick.price },
              },
              price,
            ],
          },
          { tag: 'gift', fields: [on] },
        ],
      },
    ],
    { line: { is: 'sale', product: 'tea', price: '1.80' } },
  ],
  'ignored values': [
    [on, { ...qty, visibleWhen: 'on', whenHidden: 'ignore' }, twice],
    { on: true, qty: 1, twice: 2 },
  ],
  'a hidden result': [[on, qty, { ...twice, visibleWhen: 'on' }], { on: false, qty: 1, twice: 2 }],
  // Each lock starts open, since a field that is locked before and after must be unchanged.
  'a lock': [[on, { ...qty, readOnlyWhen: 'on' }, id], { on: false, qty: 1, id: 1 }],
  'a lock on itself': [
    [
      { ...on, readOnlyWhen: 'on' },
      { ...qty, readOnlyWhen: 'on' },
    ],
    { on: false, qty: 1 },
  ],
  'a lock that a number opens': [
    [qty, { model: 'note', readOnlyWhen: 'qty < 2' }, { model: 'once', readOnlyWhen: '!empty($value)' }, id],
    { qty: 2, note: 'x', once: 'x', id: 1 },
  ],
  'a lock that two fields open': [
    [
      on,
      { model: 'kind', type: 'choice', options: ['a', 'b'] },
      { ...qty, readOnlyWhen: "!on || kind != 'b'" },
    ],
    { on: true, kind: 'b', qty: 1 },
  ],
  'a lock that items close': [
    [
      { model: 'unit', readOnlyWhen: 'length(lines) > 0' },
      { model: 'lines', type: 'integer[]' },
    ],
    { unit: 'kg', lines: [1] },
  ],
  'a dynamic default': [
    [qty, { model: 'first', type: 'integer', readOnly: true, dynamic: { default: 'qty' } }],
    { qty: 1, first: 3 },
  ],
  'dynamic rules': [
    [
      qty,
      { model: 'cap', type: 'integer', dynamic: { max: 'qty' }, checks: [{ validWhen: '$value != 1' }] },
      { model: 'code', normalize: ['trim', 'lower'], pattern: '^[a-z]$' },
    ],
    { qty: 2, cap: 2 },
  ],
  derive: [
    [qty, { model: 'next', type: 'integer', readOnly: true, derive: { from: 'qty ?? 0', value: 'qty + 1' } }],
    { qty: 1, next: 5 },
  ],
  'fields that only a new record may set': [[{ ...qty, editOnCreate: true }, on], { qty: 1 }],
  'a read-only list': [
    [on, { model: 'tags', type: 'string[]', readOnly: true, default: ['x'] }],
    { tags: ['a', 'b'] },
  ],
  'a variant': [
    [
      {
        model: 'pay',
        type: 'variant',
        discriminator: 'by',
        fields: [
          { tag: 'card', fields: [id, qty, twice] },
          { tag: 'cash', fields: [status, on] },
        ],
      },
    ],
    { pay: { by: 'card', id: 1, qty: 1, twice: 2, secret: 1 } },
  ],
  'a variant with no tag': [
    [
      {
        model: 'pay',
        type: 'variant',
        fields: [{ fields: [id, qty] }, { fields: [status, on] }, { type: 'string' }],
      },
    ],
    { pay: { id: 1, qty: 1 } },
  ],
};

const rows = (stored) => [stored, structuredClone(stored)];

/** The places that a part can be in. */
const HOLDERS = {
  'the record': (fields, stored) => [fields, stored],
  'a list': (fields, stored) => [[{ model: 'rows', type: 'table', fields }], { rows: rows(stored) }],
  'a map': (fields, stored) => [[{ model: 'rows', type: 'map<object>', fields }], { rows: { a: stored } }],
  'a nullable object': (fields, stored) => [[{ model: 'part', nullable: true, fields }], { part: stored }],
  'an object on request': (fields, stored) => [
    [{ model: 'part', onRequest: true, fields }],
    { part: stored },
  ],
  'an absent object': (fields) => [[{ model: 'part', fields }], {}],
};

const SCHEMA = {
  type: 'object',
  required: ['kind'],
  properties: {
    id: { type: 'integer', readOnly: true },
    version: { const: 2 },
    kind: { enum: ['gift', 'sale'], default: 'sale' },
    state: { type: 'string', readOnly: true, default: 'new' },
    note: { type: ['string', 'null'] },
    owner: {
      type: ['object', 'null'],
      properties: { id: { type: 'integer', readOnly: true }, name: { type: 'string' } },
    },
    lines: {
      type: 'array',
      items: {
        properties: {
          id: { type: 'integer', readOnly: true },
          qty: { type: 'integer', maximum: 5, default: 1 },
        },
      },
    },
    labels: { type: 'object', additionalProperties: { type: 'string' } },
    pay: {
      oneOf: [
        { properties: { by: { const: 'card' }, pan: { type: 'string' } }, required: ['by'] },
        { properties: { by: { const: 'cash' }, till: { type: 'integer' } }, required: ['by'] },
      ],
    },
  },
  if: { properties: { kind: { const: 'gift' } } },
  then: { properties: { greeting: { type: 'string', default: 'Enjoy' } } },
  else: { properties: { tax: { type: 'integer' } } },
};

const numbers = fc.array(fc.nat(999), { maxLength: 8, size: 'max' });
const briefly = (errors) => errors.map(({ rule, path }) => `${rule} ${path}`);

async function expectSameVerdicts(fields, stored, numRuns) {
  const property = fc.asyncProperty(fc.boolean(), numbers, async (isNew, picks) => {
    const settings = { mode: isNew ? 'create' : 'edit', now: '2026-03-02' };
    const baseline = isNew ? undefined : stored;
    const { request, errors, story } = editAtRandom(fields, baseline ?? {}, settings, picks);
    const verdict = await validate(fields, request, { ...settings, strict: true, baseline });
    const told = `${settings.mode}: ${story.join('; ')} => ${JSON.stringify(request)}`;
    expect(briefly(verdict), told).to.deep.equal(briefly(errors));
  });
  await fc.assert(property, { seed: 20261224, numRuns });
}

describe("validate with strict gives the form's own verdict, whatever a person has done", () => {
  for (const [part, [fields, stored]] of Object.entries(PARTS)) {
    for (const [holder, wrap] of Object.entries(HOLDERS))
      it(`to ${part} in ${holder}`, () => expectSameVerdicts(...wrap(fields, stored), 15));
  }

  it('to values that are copied', () => {
    const fields = [on, { ...qty, copyTo: ['meta.qty', 'shown'] }, { ...id, model: 'shown' }];
    return expectSameVerdicts(fields, { on: true, qty: 1, shown: 3 }, 100);
  });

  it('to a form from a JSON Schema', async () => {
    const stored = {
      id: 1,
      version: 2,
      kind: 'sale',
      state: 'paid',
      owner: { id: 2 },
      lines: [{ id: 3, qty: 2 }],
      pay: { by: 'card', pan: '4' },
    };
    await expectSameVerdicts(await fromJsonSchema(SCHEMA), stored, 100);
  });
});
