import { expect } from 'chai';
import { render } from '../support/form.js';

describe('draft-key', () => {
  const values = { id: 7, vm: { key: 'invoice-7' }, invoice: {} };

  function keysFor(text) {
    localStorage.clear();
    const form = render([{ model: 'name' }], {}, { attrs: `draft-key="${text}"`, values });
    form.enter('/name', 'Ada');
    return [Object.keys(localStorage), form.reported.map(({ code }) => code)];
  }

  afterEach(() => localStorage.clear());

  for (const text of ['invoice-7', 'invoice-{{ id }}', "'invoice-' + id", 'vm.key', '::vm.key', "vm['key']"])
    it(`reads ${text} as invoice-7`, () =>
      expect(keysFor(text)).to.deep.equal([['dtf-draft:invoice-7'], []]));

  for (const text of [
    'leave',
    'leave request',
    'invoice#7',
    'ada@example.org/7',
    '2026_q1',
    '007',
    'Übergabe',
  ])
    it(`reads ${text} as it is`, () => expect(keysFor(text)).to.deep.equal([[`dtf-draft:${text}`], []]));

  it('keeps nothing while an expression gives nothing', () =>
    expect(keysFor('vm.later')).to.deep.equal([[], []]));

  it('reports a word that names an object', () =>
    expect(keysFor('invoice')).to.deep.equal([[], ['bad-property']]));
});
