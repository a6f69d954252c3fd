import { createRequire } from 'node:module';
import { expect } from 'chai';
import { validate } from 'dynamic-table-form/core';
import { fromFormio } from 'dynamic-table-form/formio';
import fc from 'fast-check';
import sinon from 'sinon';
import { evaluate } from '../support/evaluate.js';
import { expectSamePaths, inputs, scriptsOver, SEED, smallNumber, word, written } from './scripts.js';

const { processSync, ProcessTargets } = createRequire(new URL('peers/', import.meta.url))(
  '@formio/core/process',
);

const pick = (...choices) => fc.constantFrom(...choices);
const some = (parts) => fc.record(parts, { requiredKeys: [], noNullPrototype: true });
const field = (type, key, more) => ({ type, key, label: key, input: true, ...more });
const values = ['a', 'ab', 'yes'].map((value) => ({ label: value, value }));

const INPUTS = [
  field('textfield', 'text'),
  field('number', 'count'),
  field('number', 'size'),
  field('checkbox', 'flag'),
  field('select', 'choice', { data: { values } }),
  field('select', 'many', { data: { values }, multiple: true }),
  field('selectboxes', 'boxes', { values }),
];

function logicOver(holder) {
  const read = (...keys) => pick(...keys.map((key) => ({ var: `${holder}.${key}` })));
  const operation = (names, ...operands) =>
    fc.tuple(pick(...names), fc.tuple(...operands)).map(([name, args]) => ({ [name]: args }));
  const filled = pick('count', 'size')
    .map((key) => ({ var: [`${holder}.${key}`, 1] }))
    .map((one) => ({ or: [one, 2] }));
  return fc.letrec((tie) => ({
    number: fc.oneof(
      { maxDepth: 2 },
      filled,
      operation(['+', '-', '*', 'min', 'max'], tie('number'), tie('number')),
      operation(['-', 'max'], read('count', 'size'), smallNumber),
      operation(['if'], tie('condition'), tie('number'), tie('condition'), smallNumber, smallNumber),
    ),
    condition: fc.oneof(
      { maxDepth: 2 },
      fc.oneof(
        operation(['==', '===', '!=', '!=='], read('text', 'choice'), word),
        operation(['==', '===', '!=', '<', '<=', '>', '>='], read('count', 'size'), smallNumber),
        operation(['<', '<='], smallNumber, read('count'), smallNumber),
        operation(['===', '!=='], read('flag', 'count'), pick(true, false, null)),
        operation(['!', '!!'], read('text', 'flag', 'many', 'count')),
        operation(['in'], word, read('many', 'text')),
        operation(
          ['some', 'all', 'none'],
          fc.constant({ or: [{ var: `${holder}.many` }, []] }),
          pick({ '==': [{ var: '' }, 'a'] }),
        ),
      ),
      operation(['and', 'or'], tie('condition'), tie('condition')),
      operation(['>', '=='], tie('number'), tie('number')),
    ),
  }));
}

function conditionsIn(path, script, logic) {
  const named = (...keys) => pick(...keys.map((key) => path + key));
  const compared = fc.oneof(
    fc.tuple(named('text', 'choice', 'many', 'boxes'), word),
    fc.tuple(named('count'), pick('1', '7', '0.5')),
    fc.tuple(named('flag'), pick('true', 'false')),
  );
  const clause = fc.oneof(
    fc
      .tuple(compared, pick('isEqual', 'isNotEqual'))
      .map(([[component, value], operator]) => ({ component, operator, value })),
    fc.record({
      component: named('text', 'count', 'flag', 'many', 'boxes'),
      operator: pick('isEmpty', 'isNotEmpty'),
    }),
    fc.record({
      component: named('count'),
      operator: pick('lessThan', 'greaterThanOrEqual'),
      value: smallNumber,
    }),
    fc.record({
      component: named('text'),
      operator: pick('includes', 'notIncludes', 'startsWith', 'endsWith'),
      value: word,
    }),
  );
  return fc.oneof(
    fc.constant({}),
    fc
      .tuple(compared, pick(true, false, 'true', 'false'))
      .map(([[when, eq], show]) => ({ conditional: { when, eq, show } })),
    fc.record({
      conditional: fc.record({
        show: fc.boolean(),
        conjunction: pick('all', 'any'),
        conditions: fc.array(clause, { minLength: 1, maxLength: 2 }),
      }),
    }),
    logic.condition.map((json) => ({ conditional: { json } })),
    fc.record({
      customConditional: fc.oneof(
        written`show = ${script.condition};`,
        written`if (${script.condition}) { show = false; } else if (${script.condition}) { show = ${script.condition}; }`,
      ),
    }),
  );
}

/** The components of one object: inputs that script reads, and others with conditions, rules and calculations. */
function componentsIn(path) {
  const script = scriptsOver(path ? ['row', 'data'] : ['data'], { hasGlobals: true });
  const logic = logicOver('row');
  const condition = conditionsIn(path, script, logic);
  const required = fc.boolean();
  const subject = (type, key, rules, more) =>
    fc
      .tuple(condition, some({ required, ...rules }))
      .map(([when, validate]) => field(type, key, { ...when, ...more, validate }));
  const calculation = fc.oneof(
    logic.number.map((rule) => ({ '+': [rule, 1] })),
    written`value = ${script.number};`,
    written`var x = ${script.number}; if (${script.condition}) { x += ${script.number}; } else x = 3; value = x * 2;`,
    written`switch (row.choice) { case 'a': case 'ab': value = ${script.number}; break; default: value = 1; }`,
  );
  const lock = (state) => ({
    type: 'property',
    property: { type: 'boolean', value: 'validate.required' },
    state,
  });
  const parts = [
    subject('textfield', 'name', {
      minLength: pick(2, '3'),
      maxLength: pick(2, ''),
      pattern: pick('[a-z]+', 'a|yes', '\\d+'),
      custom: fc.oneof(
        written`valid = (input === row.text) ? true : 'Must match';`,
        written`if (${script.condition} && !input) valid = 'Needed'; else if (input === 'a') valid = false;`,
        written`valid = input !== 'ab' || 'Not that';`,
      ),
    }),
    subject('number', 'amount', {
      min: smallNumber,
      max: pick(3, '7'),
      custom: written`valid = input >= ${script.number} ? true : 'Too small';`,
      json: logic.condition.map((test) => ({ if: [test, true, 'No'] })),
    }),
    subject('checkbox', 'agreed', {}),
    subject('selectboxes', 'picks', { minSelectedCount: pick(2), maxSelectedCount: pick(1, 2) }, { values }),
    subject('email', 'mail', {}),
    subject('phoneNumber', 'phone', {}, { inputMask: '(999) 999-9999' }),
    subject('radio', 'level', {}, { values: ['1', '2'].map((value) => ({ label: value, value })) }),
    fc
      .tuple(condition, subject('textfield', 'inner', {}))
      .map(([when, inner]) => ({ type: 'panel', key: 'panel', input: false, ...when, components: [inner] })),
    written`result = ${script.condition};`.map((javascript) =>
      field('textfield', 'reason', {
        logic: [{ trigger: { type: 'javascript', javascript }, actions: [lock(true)] }],
      }),
    ),
    calculation.map((calculateValue) => field('number', 'result', { calculateValue })),
  ];
  return fc.tuple(...parts).map((subjects) => [...INPUTS, ...subjects]);
}

const TOTALS = [
  'var sum = 0; data.rows.forEach(function (row) { sum += row.result; }); value = sum;',
  'value = data.rows.reduce((sum, one) => sum + (one.flag ? one.result : 0), 0);',
  'let n = 1; for (let i = 0; i < data.rows.length; i++) { if (data.rows[i].size > 1) n++; } value = n;',
  'var sum = 0; for (const one of data.rows) sum -= one.result * 2; value = sum;',
  'value = data.rows.filter((one) => one.text).map((one) => one.result).length;',
  { reduce: [{ var: 'data.rows' }, { '+': [{ var: 'accumulator' }, { var: 'current.result' }] }, 0] },
];

const forms = fc
  .tuple(componentsIn(''), componentsIn('box.'), componentsIn('rows.'), pick(...TOTALS))
  .map(([top, inBox, inRows, calculateValue]) => ({
    components: [
      ...top,
      field('container', 'box', { components: inBox }),
      // @formio/core carries what "logic" does in one row over to the next.
      field('datagrid', 'rows', { components: inRows.filter(({ logic }) => !logic) }),
      field('number', 'total', { calculateValue }),
    ],
  }));

const ticks = fc.record({ a: fc.boolean(), ab: fc.boolean(), yes: fc.boolean() }, { noNullPrototype: true });
const text = fc.oneof(word, pick(''));
// Form.io's page gives each of these a value, so a record always has one.
const answers = fc.record({
  boxes: ticks,
  picks: ticks,
  name: text,
  inner: text,
  reason: text,
  agreed: fc.boolean(),
  mail: pick('', 'a@example.org', 'a@'),
  phone: pick('', '(555) 010-0199', '(555) 01'),
  level: pick('', 1, 2),
  result: pick(0),
});
const object = fc
  .tuple(inputs, answers, some({ amount: smallNumber }))
  .map((parts) => Object.assign({}, ...parts));
const records = fc
  .tuple(object, object, fc.array(object, { maxLength: 2 }))
  .map(([top, box, rows]) => ({ ...top, box, rows }));

/** The record as Form.io would save it, and the paths that it finds wrong. */
function inFormio(form, given) {
  const data = structuredClone(given);
  const { components } = structuredClone(form);
  const scope = {};
  processSync({ form: { components }, components, data, scope, processors: ProcessTargets.evaluator });
  const toPointer = ({ context }) => `/${context.path.replace(/\[(\d+)\]/g, '.$1').replaceAll('.', '/')}`;
  return { data, paths: [...new Set((scope.errors ?? []).map(toPointer))].sort() };
}

const withoutResults = (data) =>
  JSON.parse(JSON.stringify(data, (key, value) => (/^(result|total)$/.test(key) ? undefined : value)));

describe('a converted Form.io form, beside @formio/core', () => {
  // It logs that an absent number cannot be held against its maximum, and then passes it.
  beforeEach(() => sinon.stub(console, 'error'));
  afterEach(() => sinon.restore());

  it('finds the same fields wrong, and works out the same values', async () => {
    const seen = { records: 0, errors: 0, hidden: 0 };
    const agrees = async (form, samples) => {
      const definition = fromFormio(form);
      expect(definition.notConverted).to.deep.equal([]);
      for (const sample of samples) {
        const { data, paths } = inFormio(form, sample);
        const errors = await validate(definition, data);
        expectSamePaths(errors, paths, form, data);

        const results = await evaluate(
          '[result, box.result, map(rows, $item.result), total]',
          withoutResults(data),
          definition,
        );
        // JSON has no negative zero.
        const expected = JSON.stringify([
          data.result,
          data.box.result,
          data.rows.map((row) => row.result),
          data.total,
        ]);
        expect(JSON.stringify(results)).to.equal(expected);
        seen.records++;
        seen.errors += paths.length;
        seen.hidden += Number(!('name' in data));
      }
    };
    const samples = fc.array(records, { minLength: 5, maxLength: 5 });
    await fc.assert(fc.asyncProperty(forms, samples, agrees), {
      seed: SEED,
      numRuns: 80,
      endOnFailure: true,
    });
    expect(seen.errors).to.be.above(seen.records);
    expect(seen.hidden).to.be.within(seen.records / 10, seen.records * 0.9);
  });
});
