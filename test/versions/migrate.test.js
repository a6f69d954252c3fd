import { expect } from 'chai';
import { migrate } from 'dynamic-table-form/versions';
import { deepFreeze } from '../support/person.js';

const withSteps = (...steps) => deepFreeze({ fields: [], version: 2, migrations: [{ version: 2, steps }] });
const run = (data, ...steps) => migrate(withSteps(...steps), deepFreeze(data), 1);
const move = (from, to) => ({ op: 'move', from, to });
const set = (path, expression) => ({ op: 'set', path, expression });

describe('migrate', () => {
  it('runs only the steps that a record lacks, in the order of their versions', () => {
    const migrations = [
      { version: 3, steps: [move('b', 'c')] },
      { version: 2, steps: [move('a', 'b')] },
    ];
    const from = (version) => migrate({ fields: [], version: 4, migrations }, { a: 1, other: [2n] }, version);
    expect(from(undefined)).to.deep.equal({ data: { c: 1, other: [2n] }, version: 4, conflicts: [] });
    expect([from(2).data.a, from('4').data.a]).to.deep.equal([1, 1]);
    expect(migrate([{ model: 'a' }], { a: 1 }, 1)).to.deep.equal({
      data: { a: 1 },
      version: 1,
      conflicts: [],
    });
  });

  for (const [what, data, step, expected] of [
    ['a key, where it stands', { a: null, z: 1 }, move('a', 'b'), { b: null, z: 1 }],
    ['into an object', { city: 'Oslo' }, move('city', 'at.city'), { at: { city: 'Oslo' } }],
    ['out of one', { at: { city: 'Oslo' } }, move('at.city', 'city'), { city: 'Oslo' }],
    ['into its own place', { a: 1 }, move('a', 'a.n'), { a: { n: 1 } }],
    [
      'in every item',
      { l: [{ m: [{ a: 1 }, null, 3] }, {}] },
      move('l[].m[].a', 'l[].m[].b'),
      { l: [{ m: [{ b: 1 }, null, 3] }, {}] },
    ],
    ['in every entry', { p: { EUR: { a: 1 } } }, move('p[].a', "p[]['a b']"), { p: { EUR: { 'a b': 1 } } }],
    ['nothing that is absent', { l: 'text' }, move('l[].a', 'l[].b'), { l: 'text' }],
    [
      'options, all at once',
      { t: ['a', 'b', 'c'] },
      {
        op: 'map',
        path: 't',
        values: [
          ['a', 'b'],
          ['b', 'a'],
        ],
      },
      { t: ['b', 'a', 'c'] },
    ],
    [
      'only the very value',
      { l: [{ k: 1 }, { k: '1' }, {}] },
      { op: 'map', path: 'l[].k', values: [[1, 'one']] },
      { l: [{ k: 'one' }, { k: '1' }, {}] },
    ],
    [
      'a result for each item',
      { r: 2, l: [{ n: 0.1 }] },
      set('l[].m', 'n * 3 + $parent.r + $index'),
      { r: 2, l: [{ n: 0.1, m: 2.3 }] },
    ],
    ['a value that it converts', { a: 150, b: null }, set('a', 'a / 100'), { a: 1.5, b: null }],
    ['a null that it asks about', { b: null }, set('b', "$value ?? 'x'"), { b: 'x' }],
    ['no result', {}, set('a.b', 'missing'), {}],
    ['away', { a: 1, l: [{ x: 1, y: 2 }] }, { op: 'remove', path: 'l[].x' }, { a: 1, l: [{ y: 2 }] }],
  ]) {
    it(`${step.op}s ${what}`, () => {
      const { data: result, conflicts } = run(data, step);
      expect([JSON.stringify(result), conflicts]).to.deep.equal([JSON.stringify(expected), []]);
    });
  }

  it('leaves both values, and says so, where a step would overwrite one', () => {
    const data = { l: [{ a: 1, b: null }, { a: 2 }], at: 'here', city: 'Oslo', n: 0, o: { p: 1, q: 2 } };
    expect(
      run(data, move('l[].a', 'l[].b'), move('city', 'at.city'), set('n', '5'), move('o.p', 'o')),
    ).to.deep.equal({
      version: 2,
      data: { ...data, l: [{ a: 1, b: null }, { b: 2 }] },
      conflicts: [
        { path: '/l/0/b', message: 'l[0].b already has a value, so l[0].a was not moved to l[0].b.' },
        { path: '/at/city', message: 'at already has a value, so city was not moved to at.city.' },
        { path: '/n', message: 'n already has a value, so n was not set.' },
        { path: '/o', message: 'o already has a value, so o.p was not moved to o.' },
      ],
    });
  });

  it('reaches no prototype', () => {
    const steps = [
      set('__proto__.x', '1'),
      set('constructor.prototype.x', '1'),
      move('l.length', 'n'),
      move('toString', 'm'),
    ];
    const { data } = run({ l: [] }, ...steps, { op: 'remove', path: 'l.length' });
    expect([{}.x, data.x, Object.keys(data)]).to.deep.equal([
      undefined,
      undefined,
      ['l', '__proto__', 'constructor'],
    ]);
  });

  it('reads a definition as a database stores it', () => {
    const row = {
      FIELDS: '[]',
      VERSION: '2',
      MIGRATIONS: JSON.stringify([{ VERSION: '2', STEPS: [{ OP: 'MOVE', FROM: 'a', TO: 'b' }] }]),
    };
    expect(migrate(`\uFEFF${JSON.stringify(row)}`, { a: 1 }, 1).data).to.deep.equal({ b: 1 });
  });

  for (const [attempt, message] of [
    [
      () => run({}, { op: 'mvoe' }),
      'Step 1 of version 2: "op" must be one of move, map, set, remove, not "mvoe". Did you mean "move"?',
    ],
    [() => run({}, move('l[].a', 'a')), 'only within its item'],
    [() => run({}, move('a[b]', 'c')), 'Expected a path'],
    [() => run({}, { op: 'map', path: 'a', values: { a: 'b' } }), 'a list of [old, new]'],
    [
      () =>
        run(
          {},
          set('a', () => 1),
        ),
      '"expression" must be text',
    ],
    [() => run({}, set('a', 'exit()')), 'is not a helper'],
    [() => migrate(withSteps(), {}, 3), "newer than the definition's, 2"],
    [() => migrate(withSteps(), '{}', 1), 'Parse JSON text first'],
    [() => migrate(withSteps(), {}, 1.5), 'must be a whole number'],
    [() => migrate({ ...withSteps(), version: 1 }, {}, 1), 'is for version 2, but'],
    [() => migrate('[{\n,', {}, 1), 'line 2, column 1'],
  ])
    it(`throws: ${message}`, () => expect(attempt).to.throw(message));
});
