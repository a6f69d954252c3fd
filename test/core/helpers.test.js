import { expect } from 'chai';
import { evaluate } from '../support/evaluate.js';

const faultOf = (...args) => evaluate(...args).then(String, ({ message }) => message);

describe('the helpers', () => {
  const data = {
    lines: [
      { name: 'Tea', qty: 2, price: '0.10', taxed: true },
      { name: 'Cup', qty: 1, price: '0.25' },
      { name: '', qty: 3, price: '0.20', taxed: true },
      {},
    ],
    orders: [{ parts: [1, 2] }, { parts: [3] }],
    limit: 2,
    text: '  Añá 😀b ',
    zip: '01234',
    big: '-9007199254740993.5',
    born: '2000-02-29',
  };
  const settings = { now: '2026-03-01T00:30:00+13:00' };

  for (const [expression, result] of [
    ['map(filter(lines, $item.qty >= limit), $item.qty)', [2, 3]],
    ['map(missing, $item)', []],
    ["find(lines, $item.name == 'Cup').price", '0.25'],
    ['find(lines, $item.qty > 9)', undefined],
    ['[some(lines, $item.taxed), every(lines, $item.taxed)]', [true, false]],
    ['[some(missing, true), every(missing, false)]', [false, true]],
    ['[count(lines, $item.taxed), count(lines), count(missing)]', [2, 4, 0]],
    ['map(orders, sum(map($item.parts, $item * 2)))', [6, 6]],
    ['sum(lines, $item.qty * $item.price)', 1.05],
    ["sum(filter(lines, $item.taxed), 'price')", 0.3],
    ["avg(lines, 'qty')", 2],
    ['avg([1, 1, 2]) * 3', 4],
    ['avg([])', undefined],
    ["join(map(lines, $item.name), ' + ')", 'Tea + Cup'],
    ['join([1, 2])', '1, 2'],
    ["join([1], '') + 2", '12'],
    ['upper(trim(text))', 'AÑÁ 😀B'],
    ["lower('ÀB') + trim(missing)", 'àb'],
    ["[startsWith(zip, '01'), endsWith(zip, 34), startsWith(zip, missing)]", [true, true, false]],
    ['substring(trim(text), 4, 5)', '😀'],
    ['substring(zip, 3)', '34'],
    ['substring(zip, 0, 2) + substring(zip, 4)', '014'],
    ["replace('a.b.c', '.', '$&')", 'a$&b$&c'],
    ["replace('abc', '', '-')", 'abc'],
    ['[abs(-0.1), floor(-1.5), ceil(-1.5), floor(2), ceil(2.01)]', [0.1, -2, -1, 2, 3]],
    ['floor(0.3 / 0.1)', 3],
    ['ceil(1 / 3 * 3)', 1],
    ['[abs(big), floor(big)]', ['9007199254740993.5', -9007199254740994]],
    ["[abs(missing), floor('x')]", [undefined, undefined]],
    ['[today(), now()]', ['2026-03-01', '2026-03-01T00:30:00+13:00']],
    ['[year(born), month(born), day(born), weekday(born)]', [2000, 2, 29, 2]],
    ["weekday('2026-03-01')", 7],
    ["dateAdd('2023-01-31', 1, 'months')", '2023-02-28'],
    ["dateAdd('2024-01-31 10:00:00.123456+05:30', 1, 'months')", '2024-02-29 10:00:00.123456+05:30'],
    ["dateAdd('2024-01-31', 36, 'hours')", '2024-02-01T12:00'],
    ["dateAdd('23:30', 1.5, 'hours')", '01:00'],
    ["dateDiff('09:00', '17:45', 'hours')", 8],
    ["dateDiff(born, today(), 'years')", 26],
    ["dateDiff('2024-01-02', '2024-01-01T12:00', 'days')", 0],
    ["dateDiff('2024-01-01T00:00:00.000002', '2024-01-01T00:01:00.000001', 'minutes')", 0],
    [
      "[dateAdd(missing, 1, 'days'), dateAdd(born, missing, 'days'), dateAdd(born, 1, missing)]",
      Array(3).fill(undefined),
    ],
    [
      "[dateAdd('2023-02-30', 1, 'days'), dateAdd(born, 1e30, 'days'), year('soon')]",
      Array(3).fill(undefined),
    ],
    ["dateDiff(born, '10:00', 'days')", undefined],
  ]) {
    it(`give ${JSON.stringify(result)} for ${expression}`, async () =>
      expect(await evaluate(expression, data, settings)).to.deep.equal(result));
  }

  it('give way to an action of the same name', async () => {
    const actions = { count: (a, b) => a + b, today: () => 'mine', trim: () => 1 };
    expect(await evaluate('[count(1, 2), today(), trim() + 1]', {}, { actions })).to.deep.equal([
      3,
      'mine',
      2,
    ]);
  });

  it('leave $item and $option to the keys of those names, outside a list helper', async () =>
    expect(await evaluate('[$item, $option, map([5], $item)]', { $item: 1, $option: 2 })).to.deep.equal([
      1,
      2,
      [5],
    ]));

  it("compare a decimal column's text by its meaning", async () => {
    const fields = [{ model: 'lines', type: 'object[]', fields: [{ model: 'price', type: 'decimal' }] }];
    expect(await evaluate("count(lines, $item.price == '0.1')", data, { fields })).to.equal(1);
  });

  it('read a Date in a date field as the day that the field shows', async () => {
    const fields = [{ model: 'on', type: 'date' }];
    const on = new Date('2024-03-10');
    expect(await evaluate("[day(on), dateAdd(on, 1, 'days')]", { on }, { fields })).to.deep.equal([
      10,
      '2024-03-11',
    ]);
  });

  it('take the time from a Date too, and say what is wrong with another value', async () => {
    const now = new Date(2026, 5, 7, 8, 9, 10, 500);
    expect(await evaluate('now()', {}, { now })).to.match(/^2026-06-07T08:09:10(Z|[+-]\d\d:\d\d)$/);
    expect(await faultOf('now()', {}, { now: 'noon' })).to.contain('must be a Date or ISO text');
  });

  it('name the unit that was meant', async () => {
    expect(await faultOf("dateAdd(born, 1, 'day')", data)).to.contain('Did you mean "days"?');
    expect(await faultOf('dateDiff(born, born)', data)).to.contain('It names no unit. Use one of: minutes,');
  });

  describe('with long lists', () => {
    const range = (length) => Array.from({ length }, (_, index) => index);

    it('stop at the limit of work before they have done it', async () => {
      let turns = 0;
      const actions = { turn: () => void turns++ };
      const message = await faultOf('some(a, some(a, some(a, turn())))', { a: range(100) }, { actions });
      expect([message, turns]).to.deep.equal([
        '[dynamic-form:limit] Field "Probe" (fields[0]): The work of its list helpers is past the limit of 250000 steps.',
        0,
      ]);
    });

    it('do all the work within it', async () =>
      expect(await evaluate('count(a, count(a, $item < 2) == 2)', { a: range(500) })).to.equal(500));

    it("count an item's own list by its length alone", async () => {
      const orders = range(2000).map((index) => ({ parts: range(index ? 1 : 1000) }));
      expect(await evaluate('sum(orders, count($item.parts, true))', { orders })).to.equal(2999);
    });

    for (const [what, start, wrap] of [
      ['lists', '[1]', (inner) => `map(${inner}, [$item, $item])`],
      ['texts in lists', "['ab']", (inner) => `map(${inner}, '' + $item + $item)`],
      ['texts', "'aa'", (inner) => `replace(${inner}, 'a', 'aaaa')`],
    ]) {
      it(`refuse ${what} that double again and again`, async () => {
        const expression = range(50).reduce(wrap, start);
        expect(await faultOf(`length(${expression})`)).to.contain('[dynamic-form:limit]');
      });
    }

    for (const expression of [
      'count(a, long == long)',
      'count(a, startsWith(text, $item))',
      "join(map(a, $root[$item ? 'text' : 'text']))",
      "text + 'x' + text",
    ]) {
      it(`count what is compared or copied in ${expression}`, async () => {
        const data = { a: range(200), long: range(10_000), text: 'x'.repeat(1_100_000) };
        expect(await faultOf(expression, data)).to.contain('[dynamic-form:limit]');
      });
    }

    it('work out a key inside a key without doubling the work', async () => {
      let turns = 0;
      const actions = { turn: () => (turns++, 'none') };
      const expression = range(12).reduce((inner) => `find(lists[${inner}], true)`, 'turn()');
      await evaluate(expression, { lists: { '': [], none: [] } }, { actions });
      expect(turns).to.be.below(30);
    });
  });
});
