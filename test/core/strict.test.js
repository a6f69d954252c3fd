import { expect } from 'chai';
import { validate } from 'dynamic-table-form/core';

function freeze(value) {
  if (value && typeof value === 'object') Object.values(Object.freeze(value)).forEach(freeze);
  return value;
}

async function judge(fields, data, baseline, settings) {
  const errors = await validate(fields, freeze(data), {
    strict: true,
    baseline: freeze(baseline),
    ...settings,
  });
  return errors.map(({ rule, path }) => `${rule} ${path}`);
}

const CREATE = { mode: 'create' };

describe('validate with strict', () => {
  it('words each sort of objection, and has none of them without strict', async () => {
    const fields = [
      { model: 'id', readOnly: true },
      { model: 'twice', type: 'integer', compute: 'id * 2' },
    ];
    const data = { id: '2', twice: 5, isAdmin: true };
    expect(await validate(fields, data, { strict: true, baseline: { id: '1' } })).to.deep.equal([
      { path: '/id', rule: 'readOnly', message: 'Id cannot be changed' },
      { path: '/twice', rule: 'compute', message: 'Twice is not what the form works out' },
      { path: '/isAdmin', rule: 'unknown', message: 'isAdmin is not a field of this form' },
    ]);
    expect(await validate(fields, data, { baseline: { id: '1' } })).to.deep.equal([]);
  });

  it('judges a new record as it came, not as its defaults would complete it', async () =>
    expect(await judge([{ model: 'a', required: true, default: 'x' }], {}, undefined, CREATE)).to.deep.equal([
      'required /a',
    ]));

  it('asks each validator and source once', async () => {
    let calls = 0;
    const settings = {
      validators: { v: async () => void calls++ },
      optionSources: { s: () => (calls++, ['x']) },
    };
    const fields = [{ model: 'a', type: 'choice', validators: { v: true }, optionsFrom: { source: 's' } }];
    expect([await judge(fields, { a: 'x' }, { a: 'x' }, settings), calls]).to.deep.equal([[], 2]);
  });

  describe('on computed values', () => {
    const fields = [
      { model: 'qty', type: 'integer' },
      { model: 'total', type: 'decimal', scale: 2, compute: 'qty * 1.5' },
      { caption: 'Shown alone', compute: 'qty + 1' },
    ];
    for (const [what, data, baseline, expected] of [
      ['the result', { qty: 1, total: '1.50' }, undefined, []],
      ['another spelling of it', { qty: 1, total: 1.5 }, undefined, []],
      ['null for no result', { total: null }, undefined, []],
      ['another value', { qty: 1, total: '1.51' }, undefined, ['compute /total']],
      ['a missing result', { qty: 1 }, undefined, ['compute /total']],
      ['a stored mistake that is left alone', { qty: 1, total: '9' }, { qty: 1, total: '9' }, []],
      [
        'a result that did not follow',
        { qty: 2, total: '1.50' },
        { qty: 1, total: '1.50' },
        ['compute /total'],
      ],
    ])
      it(`gives [${expected}] for ${what}`, async () =>
        expect(await judge(fields, data, baseline)).to.deep.equal(expected));

    it('counts from settings.now', async () => {
      const aged = [
        { model: 'born', type: 'date' },
        { model: 'age', type: 'integer', compute: "dateDiff(born, today(), 'years')" },
      ];
      const at = (now) => judge(aged, { born: '2000-06-01', age: 26 }, undefined, { now });
      expect([await at('2026-06-01'), await at('2026-05-31')]).to.deep.equal([[], ['compute /age']]);
    });
  });

  describe('on keys with no field', () => {
    const fields = [
      { type: 'fieldset', fields: [{ model: 'address.city' }] },
      { model: 'lines', type: 'object[]', fields: [{ model: 'qty', type: 'integer' }] },
      { model: 'extra', type: 'json' },
      { model: 'prices', type: 'map<number>', keyPattern: '^[A-Z]{3}$' },
      { model: 'pair', type: 'tuple<string, string>' },
      { model: 'name', copyTo: ['meta.name'] },
      { model: 'phones', subkey: { kind: 'home' }, fields: [{ model: 'number' }] },
      {
        model: 'pay',
        type: 'variant',
        discriminator: 'by',
        fields: [
          { tag: 'card', fields: [{ model: 'pan' }] },
          { tag: 'cash', fields: [] },
        ],
      },
    ];

    it('passes all that the form can write', async () => {
      const data = {
        address: { city: 'Oslo' },
        lines: [{ qty: 1, $$hashKey: 'object:3' }],
        extra: { any: { thing: 1 } },
        prices: { EUR: 1 },
        pair: ['a', 'b'],
        name: 'Ada',
        meta: { name: 'Ada' },
        phones: [{ kind: 'home', number: '1' }],
        pay: { by: 'card', pan: '4' },
      };
      expect(await judge(fields, data)).to.deep.equal([]);
    });

    it('finds them at every depth', async () => {
      const data = JSON.parse(`{
        "__proto__": { "admin": true }, "$$hashKey": { "a": 1 }, "address": { "zip": 1 }, "lines": [{}, { "free": true }],
        "prices": { "euro": 1 }, "pair": ["a", "b", "c"], "name": "Ada", "meta": { "name": "Eve" },
        "phones": [{ "kind": "work" }], "pay": { "by": "cash", "pan": "4" }
      }`);
      const paths = [
        '/__proto__',
        '/$$hashKey',
        '/address/zip',
        '/lines/1/free',
        '/prices/euro',
        '/pair/2',
        '/meta',
        '/phones/0',
        '/pay/pan',
      ];
      expect(await judge(fields, data)).to.have.members(paths.map((path) => `unknown ${path}`));
    });

    it('passes those that are as they were stored, also in an item that has moved', async () => {
      const baseline = {
        id: 7,
        lines: [
          { id: 1, qty: 1 },
          { id: 2, qty: 2 },
        ],
      };
      expect(await judge(fields, { id: 7, lines: [{ qty: 9 }, { id: 2, qty: 3 }] }, baseline)).to.deep.equal(
        [],
      );
      expect(await judge(fields, { id: 8, lines: [{ id: 3, qty: 1 }] }, baseline)).to.have.members([
        'unknown /id',
        'unknown /lines/0/id',
      ]);
    });
  });

  describe('on read-only fields', () => {
    it('finds a value that is changed, removed or added, however it is locked', async () => {
      const fields = [
        { model: 'a', readOnly: true },
        { model: 'b', editOnCreate: true },
        { model: 'c', readOnlyWhen: "$context.role != 'admin'" },
        { type: 'fieldset', readOnly: true, fields: [{ model: 'd.e' }] },
        { model: 'tags', type: 'string[]', readOnly: true },
      ];
      const baseline = { a: '1', b: '1', d: { e: '1' }, tags: ['x'] };
      const paths = ['/a', '/b', '/c', '/d/e', '/tags'];
      expect(await judge(fields, { a: '2', c: '2', tags: [] }, baseline)).to.deep.equal(
        paths.map((path) => `readOnly ${path}`),
      );
      expect(
        await judge(fields, { ...baseline, c: '2' }, baseline, { context: { role: 'admin' } }),
      ).to.deep.equal([]);
    });

    it('needs a baseline, except for a new record, where a default is the only value', async () => {
      const fields = [
        { model: 'status', readOnly: true, default: 'new' },
        { model: 'on', type: 'date', readOnly: true, dynamic: { default: 'today()' } },
        { model: 'code', editOnCreate: true },
      ];
      const settings = { ...CREATE, now: '2026-01-02' };
      expect(await judge(fields, { status: 'paid' })).to.deep.equal([]);
      expect(
        await judge(fields, { status: 'new', on: '2026-01-02', code: 'x' }, undefined, settings),
      ).to.deep.equal([]);
      expect(await judge(fields, { status: 'paid', on: '2020-01-01' }, undefined, settings)).to.deep.equal([
        'readOnly /status',
        'readOnly /on',
      ]);
    });

    it('follows a lock that another field opens or closes', async () => {
      const fields = [
        { model: 'final', type: 'boolean' },
        { model: 'text', readOnlyWhen: 'final' },
      ];
      const change = (from, to) => judge(fields, { final: to, text: 'b' }, { final: from, text: 'a' });
      for (const [from, to] of [
        [false, true],
        [true, false],
      ])
        expect(await change(from, to)).to.deep.equal([]);
      expect(await change(true, true)).to.deep.equal(['readOnly /text']);
    });

    for (const readOnlyWhen of [
      '!$context.isAdmin',
      '!open || !$context.isAdmin',
      'isGuest',
      '!approved',
      "role == 'guest'",
    ]) {
      it(`finds a value behind a lock that the person cannot open, in a new record or item too: ${readOnlyWhen}`, async () => {
        const fields = [
          { model: 'open', type: 'boolean' },
          { model: 'isGuest', type: 'boolean', compute: '!$context.isAdmin' },
          { model: 'approved', type: 'boolean', readOnlyWhen: '!$context.isAdmin' },
          { model: 'role', readOnly: true, dynamic: { default: "$context.isAdmin ? 'admin' : 'guest'" } },
          { model: 'bonus', type: 'integer', readOnlyWhen },
        ];
        const stored = { isGuest: true, role: 'guest' };
        const forged = { ...stored, bonus: 9 };
        const list = [{ model: 'rows', type: 'table', fields }];
        expect(await judge(fields, forged, stored)).to.deep.equal(['readOnly /bonus']);
        expect(await judge(fields, forged, undefined, CREATE)).to.deep.equal(['readOnly /bonus']);
        expect(await judge(list, { rows: [forged] }, {})).to.deep.equal(['readOnly /rows/0/bonus']);
      });
    }

    it('finds a default that is left out of a new record or item', async () => {
      const fields = [{ model: 'fee', type: 'integer', readOnly: true, default: 10 }];
      const list = [{ model: 'rows', type: 'table', fields }];
      expect(await judge(fields, {}, undefined, CREATE)).to.deep.equal(['readOnly /fee']);
      expect(await judge(list, { rows: [{}] }, {})).to.deep.equal(['readOnly /rows/0/fee']);
      expect(await judge(list, { rows: [{}] }, { rows: [{}] })).to.deep.equal([]);
    });

    it('lets a value go with what the person can take away, but not be replaced', async () => {
      const fields = [
        { model: 'on', type: 'boolean' },
        { model: 'a', readOnly: true, visibleWhen: 'on', whenHidden: 'drop' },
        { model: 'b', readOnly: true, visibleWhen: '!$context.isShy', whenHidden: 'drop' },
        { model: 'c', nullable: true, fields: [{ model: 'id', readOnly: true }] },
        { model: 'd', nullable: true, readOnly: true, fields: [{ model: 'id' }] },
      ];
      const baseline = { on: true, a: '1', b: '1', c: { id: '1' }, d: { id: '1' } };
      expect(await judge(fields, { on: true, c: {}, d: null }, baseline)).to.deep.equal([
        'readOnly /b',
        'readOnly /d/id',
      ]);
      expect(await judge(fields, { ...baseline, a: '2', c: { id: '2' } }, baseline)).to.deep.equal([
        'readOnly /a',
        'readOnly /c/id',
      ]);
    });

    it('wants the results of an object that was begun again', async () => {
      const parts = [
        { model: 'qty', type: 'integer' },
        { model: 'twice', type: 'integer', compute: 'qty * 2' },
      ];
      const fields = [{ model: 'box', nullable: true, fields: parts }];
      expect(await judge(fields, { box: { qty: 1 } }, { box: { qty: 1, twice: 2 } })).to.deep.equal([
        'compute /box/twice',
      ]);
    });

    it('lets the entries of a map be renamed, and finds a forged one', async () => {
      const fields = [{ model: 'by', type: 'map<object>', fields: [{ model: 'id', readOnly: true }] }];
      expect(
        await judge(fields, { by: { b: { id: '1' }, c: { id: '2' } } }, { by: { a: { id: '1' } } }),
      ).to.deep.equal(['readOnly /by/c/id']);
    });

    it('does not let a locked field unlock itself, or others', async () => {
      const locked = { readOnlyWhen: "status == 'approved'" };
      const fields = [
        { model: 'status', ...locked },
        { model: 'amount', ...locked },
      ];
      expect(
        await judge(fields, { status: 'draft', amount: '9' }, { status: 'approved', amount: '1' }),
      ).to.deep.equal(['readOnly /status', 'readOnly /amount']);
    });

    it('passes a value that another field edits, or that a hidden field has dropped', async () => {
      const fields = [
        { model: 'a', readOnly: true },
        { model: 'a' },
        { model: 'b', readOnly: true, visibleWhen: "a == '1'", whenHidden: 'drop' },
      ];
      expect(await judge(fields, { a: '2' }, { a: '1', b: '1' })).to.deep.equal([]);
    });

    it("takes a filled value only if it is the picked option's", async () => {
      const options = [
        { value: 'tea', price: 2 },
        { value: 'gold', price: 900 },
      ];
      const fields = [
        { model: 'product', type: 'choice', options, fillOnPick: { price: '$option.price' } },
        { model: 'price', type: 'decimal', scale: 2, readOnly: true },
      ];
      const order = (product, price) => judge(fields, { product, price }, { product: 'tea', price: '1.80' });
      expect([await order('tea', '1.80'), await order('gold', '900.00')]).to.deep.equal([[], []]);
      for (const price of ['1.80', '0.01', undefined])
        expect(await order('gold', price)).to.deep.equal(['readOnly /price']);
      expect([await order(undefined, '900.00'), await order(undefined, '0.01')]).to.deep.equal([
        [],
        ['readOnly /price'],
      ]);
    });

    describe('in a list', () => {
      const fields = [
        {
          model: 'rows',
          type: 'object[]',
          fields: [
            { model: 'id', type: 'integer', readOnly: true },
            { model: 'done', type: 'boolean', readOnlyWhen: 'done' },
            { model: 'note', readOnlyWhen: 'done' },
          ],
        },
      ];
      const [a, b, c] = [
        { id: 1, done: true, note: 'a' },
        { id: 2, note: 'b' },
        { id: 3, note: 'c' },
      ];
      const change = (...rows) => judge(fields, { rows }, { rows: [a, b, c] });

      it('passes moving, removing, copying, editing and adding', async () => {
        expect(await change({ ...c, note: 'x' }, a, a, { note: 'new' })).to.deep.equal([]);
        expect(await change(a, b, c, { done: true, note: 'new' })).to.deep.equal([]);
      });

      it('finds a forged id, and an edit of a locked item that has moved', async () => {
        expect(await change(a, { ...b, id: 9 }, c)).to.deep.equal(['readOnly /rows/1/id']);
        expect(await change(a, b, c, { id: 4 })).to.deep.equal(['readOnly /rows/3/id']);
        expect(await change(c, { ...a, note: 'x' })).to.deep.equal(['readOnly /rows/1/note']);
        expect(await change({ ...a, done: false })).to.deep.equal(['readOnly /rows/0/done']);
      });

      it('passes a long list that is turned round, and finds each forged item of one', async () => {
        const rows = Array.from({ length: 1500 }, (_, id) => ({ id }));
        expect(await judge(fields, { rows: rows.toReversed() }, { rows })).to.deep.equal([]);
        expect(
          await judge(fields, { rows: rows.map(({ id }) => ({ id: -1 - id })) }, { rows }),
        ).to.have.length(1500);
      });
    });
  });

  describe('on files', () => {
    const limits = { accept: '.pdf', maxSize: 3 };
    const fields = [
      { model: 'cv', type: 'file', ...limits },
      { model: 'more', type: 'array<file>', ...limits },
    ];
    const data = {
      cv: { name: 'a.pdf', size: 1, url: 'data:;base64,AAAAAA==' },
      more: [{ name: 'a.exe' }, 'token'],
    };

    it('believes a data URL rather than the size beside it', async () =>
      expect(await judge(fields, data)).to.deep.equal(['maxSize /cv', 'accept /more/0']));

    it("leaves a caller's own type of that name alone", async () => {
      expect(await judge(fields, data, undefined, { templates: ['file'] })).to.deep.equal([]);
      expect(await validate(fields, data)).to.deep.equal([]);
    });
  });

  it('lets a read-only dynamic default go on following only while the form stays in create mode', async () => {
    const fields = [{ model: 'host' }, { model: 'by', readOnly: true, dynamic: { default: 'host' } }];
    const rules = async (by, mode) => {
      const errors = await validate(
        fields,
        { host: 'B', by },
        { strict: true, baseline: { host: 'A', by: 'A' }, mode },
      );
      return errors.map(({ rule }) => rule);
    };
    expect([await rules('B', 'create'), await rules('C', 'create'), await rules('B', 'edit')]).to.deep.equal([
      [],
      ['readOnly'],
      ['readOnly'],
    ]);
  });
});
