import { expect } from 'chai';
import { diff, validate } from 'dynamic-table-form/core';
import { z } from 'zod';

const messages = async (field, value, settings) =>
  (await validate([{ model: 'x', ...field }], value === undefined ? {} : { x: value }, settings)).map(
    ({ message }) => message,
  );

describe('the rules', () => {
  const broken = [
    [{ type: 'time', step: 900 }, '09:07', 'X must be in steps of 900 s'],
    [{ type: 'decimal', precision: 3 }, '12.34', 'X is too large'],
    [{ required: true }, undefined, 'X is required'],
    [{ required: true }, '', 'X is required'],
    [{ required: 'present' }, null, 'X is required'],
    [{ type: 'string[]', required: true }, [], 'X is required'],
    [{ minLength: 2 }, 'a', 'X must have at least 2 characters'],
    [{ maxLength: 1 }, 'ab', 'X must have at most 1 character'],
    [{ pattern: '^\\p{Lu}' }, 'é', 'X is not in the expected format'],
    [{ pattern: '^a\\_' }, 'b', 'X is not in the expected format'],
    [{ type: 'integer', max: 140 }, 141, 'X must be at most 140'],
    [{ type: 'number', min: '0.5' }, 0.4, 'X must be at least 0.5'],
    [
      { type: 'bigint', max: '9007199254740992' },
      '9007199254740993',
      'X must be at most 9,007,199,254,740,992',
    ],
    [{ type: 'number', step: 0.01 }, 0.075, 'X must be in steps of 0.01'],
    [{ type: 'decimal', precision: 4, scale: 2 }, '100', 'X is too large'],
    [{ type: 'date', min: '2024-03-10' }, '2024-03-09', 'X must not be before Mar 10, 2024'],
    [{ type: 'date' }, '2023-02-29', 'X must be a date (found "2023-02-29")'],
    [{ type: 'string[]', minItems: 2 }, ['a'], 'X must have at least 2 items'],
    [{ type: 'map<string>', maxItems: 1 }, { a: '', b: '' }, 'X must have at most 1 item'],
    [
      { type: 'json[]', uniqueItems: true },
      [
        { a: 1, b: 2 },
        { b: 2, a: 1 },
      ],
      'X must have no duplicates',
    ],
    [{ type: 'email' }, 'a@', 'X must be an email address'],
    [{ type: 'url' }, 'javascript:alert(1)', 'X must be a full URL'],
    [{ type: 'choices', options: [1, 2] }, [1, '2'], 'X must be one of the options (found [1,"2"])'],
    [{ type: 'integer' }, 1.5, 'X must be a whole number (found 1.5)'],
    [{ type: 'boolean', validWhen: '$value' }, undefined, 'X is not valid'],
  ];
  for (const [field, value, message] of broken) {
    it(`flags ${JSON.stringify(value)} under ${JSON.stringify(field)}`, async () =>
      expect(await messages(field, value)).to.deep.equal([message]));
  }

  const kept = [
    [{ type: 'datetime', max: '2024-01-01' }, '2024-01-01T10:00'],
    [{ type: 'boolean', required: true }, false],
    [{ type: 'number', required: true }, 0],
    [{ required: 'present' }, ''],
    [{ minLength: 2 }, ''],
    [{ maxLength: 1 }, '😀'],
    [{ type: 'number', step: 0.01 }, 0.07],
    [{ type: 'decimal', scale: 1 }, '1.50'],
    [{ options: ['a'] }, 'b'],
    [{ type: 'choice', options: ['a'], limitToOptions: false }, 'b'],
    [{ required: true, hidden: true }, undefined],
    [{ fields: [{ model: 'y', required: true }] }, undefined],
    [{ type: 'datetime', max: '2024-01-01T10:00Z' }, '2024-01-01T12:00+03:00'],
    [{ required: true, readOnly: true }, undefined],
  ];
  for (const [field, value] of kept) {
    it(`accepts ${JSON.stringify(value)} under ${JSON.stringify(field)}`, async () =>
      expect(await messages(field, value)).to.deep.equal([]));
  }

  it("holds for a caller's own type with no template at hand", async () => {
    expect(await messages({ type: 'map-pin', required: true })).to.deep.equal(['X is required']);
  });
});

describe('messages', () => {
  it('come from the field, then its type, then the app', async () => {
    const settings = {
      defaults: { messages: { required: 'app', minLength: 'app' } },
      types: { Code: { messages: { minLength: '{caption} needs {limit}' }, minLength: 3 } },
    };
    expect(await messages({ type: 'Code' }, 'a', settings)).to.deep.equal(['X needs 3']);
    expect(await messages({ type: 'Code', required: true }, '', settings)).to.deep.equal(['app']);
    expect(await messages({ type: 'Code', messages: 'field' }, 'a', settings)).to.deep.equal(['field']);
  });

  it('follow the locale, with plurals, aliases and fall-back', async () => {
    const translations = { gsw: 'de-CH', de: { X: 'Liste' } };
    const say = async (locale) =>
      (await messages({ type: 'string[]', minItems: 2 }, ['a'], { locale, translations }))[0];
    expect(await Promise.all(['de-CH', 'gsw', 'fr_CA', 'es', 'ja', 'not a tag'].map(say))).to.deep.equal([
      'Liste muss mindestens 2 Elemente haben',
      'Liste muss mindestens 2 Elemente haben',
      'X doit avoir au moins 2 éléments',
      'X debe tener al menos 2 elementos',
      'X must have at least 2 items',
      'X must have at least 2 items',
    ]);
  });
});

describe('validators and schemas', () => {
  it('runs named validators, sync and async, with their options', async () => {
    const validators = {
      multiple: (value, of) => value % of === 0,
      free: async (value) => `${value} is taken`,
      down: () => Promise.reject(new Error()),
    };
    expect(
      await messages({ type: 'integer', validators: { multiple: 2, free: true, down: true } }, 3, {
        validators,
      }),
    ).to.deep.equal(['X is not valid', '3 is taken', 'X could not be checked']);
  });

  it('rejects, where passing would let unchecked data through', async () => {
    const codeOf = (fields) => validate(fields, {}).catch(({ code }) => code);
    const unknown = [
      [{ model: 'x', validators: { even: true } }],
      [{ model: 'x', validWhen: 'even(x)' }],
      '[oops',
    ];
    expect(await Promise.all(unknown.map(codeOf))).to.deep.equal([
      'unknown-validator',
      'unknown-action',
      'bad-definition',
    ]);
  });

  it('puts the issues of a Zod schema on their fields, and keeps those that have none', async () => {
    const schema = z.object({ tags: z.array(z.string().min(2, 'Too short')), secret: z.number('No secret') });
    expect(
      await validate({ fields: [{ model: 'tags', type: 'string[]' }], schema }, { tags: ['ab', 'c'] }),
    ).to.deep.equal([
      { path: '/secret', rule: 'schema', message: 'secret: No secret' },
      { path: '/tags/1', rule: 'schema', message: 'Too short' },
    ]);
  });

  it('waits for an async schema', async () => {
    const schema = z.object({}).refine(async () => false, 'Never');
    expect(await validate({ fields: [], schema }, {})).to.deep.equal([
      { path: '', rule: 'schema', message: 'Never' },
    ]);
  });
});

describe('a faulty field on a server', () => {
  const fields = [
    { model: 'code', maxLength: 3, pattern: '(' },
    { model: 'age', type: 'integer', max: 140 },
  ];
  const rules = async (settings) =>
    (await validate(fields, { code: 'abcdef', age: 200 }, settings)).map(
      ({ path, rule }) => `${path} ${rule}`,
    );

  it('is skipped', async () => {
    expect(await rules()).to.deep.equal(['/age max']);
  });

  it('fails a strict check', async () => {
    expect(await rules({ strict: true })).to.deep.equal(['/code fault', '/age max']);
  });
});

describe('diff', () => {
  it('gives one operation for an item that is inserted or removed', () => {
    expect(diff({ a: [1, 2, 3], 'b/~': 1 }, { a: [1, 3] })).to.deep.equal([
      { op: 'remove', path: '/a/1' },
      { op: 'remove', path: '/b~1~0' },
    ]);
    expect(diff([1, 3], [0, 1, 3])).to.deep.equal([{ op: 'add', path: '/0', value: 0 }]);
  });
});
