import { expect } from 'chai';
import { checkFields } from 'dynamic-table-form/core';
import { evaluate } from '../support/evaluate.js';

const settings = { context: { role: 'admin' }, actions: { twice: (value) => value * 2 } };

describe('expressions', () => {
  const data = {
    a: 2,
    price: '12.50',
    tax: '0.10',
    zip: '01',
    name: 'Ada',
    tags: ['x'],
    lines: [{ n: 0.1 }, { n: 0.2 }, {}],
    'Order Date': '2024-01-02',
    big: '9007199254740993',
  };
  const results = [
    ['1 + a * 3', 7],
    ['(1 + a) * -3', -9],
    ['7 % 4 / 2', 1.5],
    ['1 / 0', undefined],
    ['0.1 + 0.2', 0.3],
    ['price * a + tax', 25.1],
    ['big + 2', '9007199254740995'],
    ["zip + '-' + a", '01-2'],
    ["'' + zip + a", '012'],
    ["a > 1 && name == 'Ada' ? 'yes' : 'no'", 'yes'],
    ['!a || null', null],
    ['missing ?? 5', 5],
    ['missing.deep[0]', undefined],
    ['missing == null', true],
    ['missing * 2', undefined],
    ['missing < 1', false],
    ["a == '2'", true],
    ["a === '2'", false],
    ['price > 9', true],
    ["$this['Order Date'] < '2024-02-01'", true],
    ["includes(tags, 'x')", true],
    ['includes([1, 2], a)', true],
    ["sum(lines, 'n')", 0.3],
    ['lines.length + name.length', 6],
    ['round(2.675, 2)', 2.68],
    ['max(a, price)', '12.50'],
    ['empty(missing)', true],
    ['twice($root.a)', 4],
    ['$context.role', 'admin'],
    ['name.constructor', undefined],
    ['tags.__proto__', undefined],
    ['constructor', undefined],
  ];
  for (const [expression, result] of results) {
    it(`gives ${result} for ${expression}`, async () =>
      expect(await evaluate(expression, data, settings)).to.equal(result));
  }

  for (const [expression, position] of [
    ['a = 1', 3],
    ['a +', 4],
    ['a b', 3],
    ['name.toString()', 14],
    ['a | json', 3],
    ["'open", 1],
    ['a ? 1', 6],
  ]) {
    it(`faults ${expression} at position ${position}`, () => {
      expect(checkFields([{ model: 'x', visibleWhen: expression }])[0].message).to.contain(
        `position ${position}.`,
      );
    });
  }

  it('faults the fields of a compute cycle, and no others', () => {
    const fields = [
      ['a', 'b + 1'],
      ['b', 'a + c'],
      ['c', 'plain'],
      ['d', 'a'],
      ['e', 'e'],
    ].map(([model, compute]) => ({ model, compute }));
    expect(checkFields(fields).map(({ code, field }) => `${code} ${field}`)).to.deep.equal([
      'cycle fields[0]',
      'cycle fields[1]',
      'cycle fields[4]',
    ]);
  });
});
