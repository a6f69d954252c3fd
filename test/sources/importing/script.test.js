import { expect } from 'chai';
import { fromFormio } from 'dynamic-table-form/formio';
import { evaluate } from '../../support/evaluate.js';

const field = (type, key, more) => ({ type, key, label: key, input: true, ...more });
const INPUTS = [
  ...['a', 'b'].map((key) => field('number', key)),
  ...['first', 'last'].map((key) => field('textfield', key)),
  ...['from', 'to'].map((key) => field('datetime', key)),
  ...['start', 'end'].map((key) => field('time', key)),
  field('datagrid', 'rows', {
    components: [
      field('number', 'n'),
      field('textfield', 'name'),
      field('datagrid', 'parts', { components: [field('number', 'n')] }),
    ],
  }),
];
const DATA = {
  a: -2.5,
  b: 4,
  first: '1',
  last: '2',
  from: '2000-03-01T09:00:00Z',
  to: '2000-03-04T09:30:00Z',
  start: '08:15:00',
  end: '10:00:00',
  rows: [
    { n: 2, name: 'x', parts: [{ n: 10 }, { n: 20 }] },
    { n: 5, name: 'y', parts: [{ n: 1 }] },
  ],
};

function convert(calculateValue, type = 'number') {
  const definition = fromFormio({
    components: [...INPUTS, field(type, 'result', { calculateValue, disabled: true })],
  });
  return { ...definition, result: definition.fields.at(-1) };
}

describe("another library's script", () => {
  for (const [script, expected, written] of [
    ['value = data.a * data.b', -10, 'a * b'],
    ['value = Math.round(data.a)', -2],
    ['value = _.round(data.b / 3, 2)', 1.33],
    ['value = (data.b / 3).toFixed(1)', 1.3, 'round(b / 3, 1)'],
    ['value = parseInt(data.a) + Number(data.first)', -1],
    ['value = data.first + data.last', '12', "'' + first + last"],
    ['value = `${data.a + data.b} of ${data.last}`', '1.5 of 2'],
    ["value = 'It\\'s\\n' + data.b", "It's\n4"],
    ['value = 10 - (data.b - 1) - -data.a', 4.5],
    ['if (data.a > 0) return 1; if (data.b > 0) return 2; value = 3', 2, 'a > 0 ? 1 : b > 0 ? 2 : 3'],
    ['let x = 1; { let x = 2; } data.b && (x += 5); value = x', 6],
    ['value = typeof data.missing === "undefined" ? _.get(data, "rows[1].n", 9) : 0', 5],
    ['value = _.sumBy(data.rows, "n") + _.sum(data.rows.map((r) => r.n))', 14],
    ['var t = 0; data.rows.forEach((r) => r.parts.forEach((p) => { t += p.n; })); value = t', 31],
    ['var t = 0; _.each(data.rows, function (r) { if (r.n < 3) return; t += r.n; }); value = t', 5],
    [
      'var t = 0; for (var r of data.rows) t += r.n; var u = 0; for (var r of data.rows) u += r.n / t; value = u',
      1,
    ],
    ["value = data.rows.find((r) => r.name === 'y').n", 5, "find(rows, $item.name === 'y').n"],
    ["value = data.rows.map((r) => r.name.toUpperCase()).join('+')", 'X+Y'],
    ["value = moment(data.to).diff(data.from, 'days')", 3, "dateDiff(from, to, 'days')"],
    ["value = moment(data.from).add(1, 'M').format('YYYY-MM-DD')", '2000-04-01'],
    ['value = (new Date(data.to) - new Date(data.from)) / 36e5', 72.5],
    [
      'var d = "01/01/2000 "; value = (new Date(d + data.end).getTime() - new Date(d + data.start).getTime()) / 6e4',
      105,
    ],
    ['console.log(data); value = (function () { var a = 7; return a; })()', 7, '7'],
    [{ cat: [{ var: 'data.first' }, { substr: ['abc', 1, 1] }] }, '1b'],
    [JSON.stringify({ _sumBy: [{ var: 'data.rows' }, 'n'] }), 7],
  ]) {
    it(`gives ${JSON.stringify(expected)} for ${typeof script === 'string' ? script : JSON.stringify(script)}`, async () => {
      const { fields, result, notConverted } = convert(
        script,
        typeof expected === 'number' ? 'number' : 'textfield',
      );
      expect(notConverted).to.deep.equal([]);
      expect(await evaluate('result', DATA, { fields })).to.equal(expected);
      if (written) expect(result.compute).to.equal(written);
    });
  }

  for (const [script, cause] of [
    ['value = fetch("/x")', 'It reads "fetch"'],
    ['globalThis.ran = true', 'writes to more than a variable'],
    ['data.a = 1; value = 2', 'writes to more than a variable'],
    ['value = data.constructor.constructor("return 1")()', 'It calls "constructor"'],
    ['value = /a/.test(data.first)', 'uses a regular expression'],
    ['while (true) {}', 'of the kind While'],
    ['value = data.a | currency', 'It reads "currency"'],
    ['value = data.a ** 2', 'It uses "**"'],
    ['value = (', 'is not JavaScript'],
    ['if (data.a) value = 1', 'does not always give one'],
    ['var t = 1; data.rows.forEach((r) => { t *= r.n; }); value = t', 'does more in a loop than add up'],
    ['var t = 0; data.rows.forEach((r) => { t = r.n; }); value = t', 'does more in a loop than add up'],
    ["var t = ''; data.rows.forEach((r) => { t += r.n; }); value = t", 'does more in a loop than add up'],
    ['var t = 0; data.rows.forEach((r) => { t += r.name; }); value = t', 'joins texts in a loop'],
    [
      'var t = 0; data.rows.forEach((r) => r.parts.forEach((p) => { t += p.n * r.n; })); value = t',
      "outer loop's item",
    ],
    ['value = data.rows.map((r, i) => i).length', "an item's position"],
    ["var d = moment(data.from); d.add(1, 'day'); value = d.year()", 'changes a date in place'],
    ['value = moment(data.first).year()', 'not in ISO form'],
    ['value = instance.root.getComponent("a").dataValue', 'It uses "instance.root"'],
    [`var x = data.a; ${'x = x + x; '.repeat(60)} value = x`, 'longer than 2000 characters'],
    [`${'if (data.a) { if (data.b) return 1; } '.repeat(40)} value = 1`, 'longer than 2000 characters'],
    [
      `${'if (data.a) { if (data.b) return 1; } '.repeat(40)} value = 1`.replaceAll('data.b', 'false'),
      'too intricate',
    ],
    [`value = ${'('.repeat(9000)}1${')'.repeat(9000)}`, /nested too deeply|not JavaScript/],
    [`value = ${'data.a ? ('.repeat(70)}1${') : 2'.repeat(70)}`, 'nested too deeply'],
    [{ method: [{ var: 'data.first' }, 'trim'] }, 'the operation "method"'],
  ]) {
    it(`lists ${String(JSON.stringify(script)).slice(0, 70)}, and leaves its value editable`, () => {
      const { result, notConverted } = convert(script);
      expect(result).to.deep.equal({ model: 'result', type: 'number', caption: 'result' });
      expect(notConverted.map(({ field, property }) => `${field} ${property}`)).to.deep.equal([
        'result calculateValue',
      ]);
      expect(notConverted[0].reason).to.match(/Write "compute"/);
      expect(notConverted[0].reason)[typeof cause === 'string' ? 'contain' : 'match'](cause);
      expect(globalThis).to.not.have.property('ran');
    });
  }

  it('leaves fields editable whose formulas feed each other', () => {
    const formula = (key, other) =>
      field('number', key, { calculateValue: `value = data.${other} * 2`, disabled: true });
    const { fields, notConverted } = fromFormio({ components: [formula('x', 'y'), formula('y', 'x')] });
    expect(fields.map((one) => one.compute ?? one.readOnly)).to.deep.equal([undefined, undefined]);
    expect(notConverted.map(({ reason }) => reason.slice(0, 28))).to.deep.equal(
      Array(2).fill('It depends on its own result'),
    );
  });
});
