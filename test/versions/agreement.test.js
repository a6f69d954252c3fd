import { expect } from 'chai';
import { validate } from 'dynamic-table-form/core';
import { migrate, renameField } from 'dynamic-table-form/versions';
import fc from 'fast-check';

// Each scope uses the same three names, so a rename that went by text would be found out.
const KEYS = ['a', 'b', 'c'];
const key = fc.constantFrom(...KEYS);
const NEW_NAMES = [
  'n',
  'a',
  'b',
  'sum',
  'true',
  '$item',
  'two words',
  "it's",
  'größe',
  '__proto__',
  'x.y',
  'length',
];

function operand(isInner) {
  const column = fc.tuple(key, key);
  return fc.oneof(
    key,
    key.map((name) => `$this['${name}']`),
    key.map((name) => `$root.${name}`),
    key.map((name) => (isInner ? `$parent?.${name}` : `box.${name}`)),
    key.map((name) => `sum($root.rows, '${name}')`),
    key.map((name) => `$root.rows[0].${name}`),
    key.map((name) => `length('${name}')`),
    column.map(([one, other]) => `count($root.rows, $item.${one} > ${other})`),
    column.map(([one, other]) => `find($root.rows, $item.${one} > 1).${other}`),
    column.map(([one, other]) => `sum(filter($root.rows, $item.${one}), $item.${other} * 2)`),
    key.map((name) => `max(map($root.rows, $item["${name}"]))`),
  );
}

function scope(isInner) {
  const term = operand(isInner);
  const formula = fc.tuple(term, fc.constantFrom('+', '-', '*', '??'), term).map((parts) => parts.join(' '));
  const test = fc.tuple(term, fc.constantFrom('>', '<=', '!='), formula).map((parts) => parts.join(' '));
  const rules = fc.record(
    {
      visibleWhen: test,
      requiredWhen: test,
      validWhen: test,
      dynamic: fc.record({ max: formula }),
      checks: test.map((validWhen) => [{ validWhen }]),
    },
    { requiredKeys: [] },
  );
  return fc.tuple(rules, rules, rules, formula).map(([...parts]) => [
    ...KEYS.map((model, index) => ({ model, caption: model, type: 'integer', ...parts[index] })),
    {
      model: 'result',
      caption: 'Result',
      type: 'number',
      compute: parts[3],
      checks: [{ validWhen: 'see($value)' }],
    },
  ]);
}

const form = fc.tuple(scope(false), scope(true), scope(true), key).map(([top, box, row, uniqueBy]) => [
  { type: 'section', fields: top },
  { model: 'box', caption: 'Box', fields: box },
  { model: 'rows', caption: 'Rows', type: 'table', uniqueBy, fields: row },
]);

const values = fc.record(Object.fromEntries(KEYS.map((name) => [name, fc.nat(4)])), {
  requiredKeys: [],
  noNullPrototype: true,
});
const record = fc
  .tuple(values, values, fc.array(values, { maxLength: 3 }))
  .map(([top, box, rows]) => ({ ...top, box, rows }));
const renames = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...NEW_NAMES)), { minLength: 1, maxLength: 6 });

const bracket = (name) => `[${JSON.stringify(name)}]`;

/** The errors in order, and each computed value. Captions are fixed, so a message tells its field. */
async function outcome(definition, data) {
  const seen = [];
  const errors = await validate(definition, data, { actions: { see: (value) => seen.push(value) } });
  return { errors: errors.map(({ rule, message }) => [rule, message]), seen };
}

describe('after any renames', () => {
  it('a migrated record gets the same verdicts and computed values', async function () {
    this.timeout(120_000);
    const counts = { renamed: 0, refused: 0, withErrors: 0 };
    const agrees = async (fields, data, changes) => {
      const names = {
        top: [...KEYS, 'result', 'box', 'rows'],
        box: [...KEYS, 'result'],
        rows: [...KEYS, 'result'],
      };
      const places = Object.entries(names).flatMap(([where, list]) => list.map((_, index) => [where, index]));
      let definition = fields;
      for (const [pick, name] of changes) {
        const [where, index] = places[pick % places.length];
        const holder = { top: '', box: bracket(names.top[4]), rows: `${bracket(names.top[5])}[]` }[where];
        const attempt = () =>
          renameField(definition, holder + bracket(names[where][index]), holder + bracket(name));
        if (names[where].includes(name)) {
          expect(attempt).to.throw(/already/);
          counts.refused++;
          continue;
        }
        definition = attempt();
        names[where][index] = name;
        counts.renamed++;
      }
      const migrated = migrate(definition, data, 1);
      const before = await outcome(fields, data);
      expect([await outcome(definition, migrated.data), migrated.conflicts]).to.deep.equal([before, []]);
      if (before.errors.length) counts.withErrors++;
    };
    await fc.assert(fc.asyncProperty(form, record, renames, agrees), { seed: 20261224, numRuns: 300 });
    expect(Math.min(...Object.values(counts))).to.be.above(50);
  });
});
