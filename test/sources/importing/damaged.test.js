import { expect } from 'chai';
import { checkFields } from 'dynamic-table-form/core';
import { fromFormio } from 'dynamic-table-form/formio';
import { fromFormly } from 'dynamic-table-form/formly';
import fc from 'fast-check';
import { FORMIO, FORMLY } from './samples.js';

const ODD = [
  null,
  '',
  ' ',
  0,
  -1,
  1.5,
  1e300,
  true,
  false,
  [],
  {},
  [[]],
  [null],
  [{}],
  { a: 1 },
  '[',
  '{{',
  '{{ ( }}',
  '<',
  'a..b',
  'a[',
  '[]',
];
const NAMES = [
  '__proto__',
  'constructor',
  'toString',
  '$root',
  'true',
  'length',
  'table',
  'file',
  'any',
  'map',
  'a b',
  'x<y>',
  'a.99999',
];

function placesIn(holder) {
  return Object.entries(holder).flatMap(([key, value]) => [
    [holder, key],
    ...(value && typeof value === 'object' ? placesIn(value) : []),
  ]);
}

describe('a definition with wrong values in it', () => {
  for (const [convert, sample] of [
    [fromFormly, FORMLY],
    [fromFormio, FORMIO],
  ]) {
    it(`gives ${convert.name} a form with no fault, or an error that names the cause`, () => {
      const change = fc.tuple(fc.noBias(fc.nat()), fc.constantFrom(...ODD, ...NAMES));
      let converted = 0;
      const holds = (changes) => {
        const damaged = structuredClone(sample);
        const places = placesIn(damaged);
        for (const [index, value] of changes) {
          const [holder, key] = places[index % places.length];
          holder[key] = structuredClone(value);
        }
        const before = JSON.stringify(damaged);
        let definition;
        try {
          definition = convert(damaged);
        } catch (error) {
          if (error.code !== 'bad-definition') throw error;
          return;
        }
        converted++;
        expect(checkFields(definition).map(({ message }) => message)).to.deep.equal([]);
        expect(JSON.parse(JSON.stringify(definition))).to.deep.equal(definition);
        expect(JSON.stringify(damaged)).to.equal(before);
      };
      const numRuns = Number(process.env.RUNS ?? 300);
      fc.assert(fc.property(fc.array(change, { minLength: 1, maxLength: 12 }), holds), { seed: 7, numRuns });
      expect(converted).to.be.above(numRuns * 0.8);
      expect(Object.keys(Object.prototype)).to.deep.equal([]);
    });
  }

  it('is refused when it is nested past the limit', () => {
    const nested = (open, close) => open.repeat(5000) + close.repeat(5000);
    expect(() => fromFormly(nested('[{"fieldGroup":', '}]').replace(':}', ':[]}'))).to.throw(
      'past the limit',
    );
    expect(() => fromFormio(nested('[{"type":"well","components":', '}]').replace(':}', ':[]}'))).to.throw(
      'past the limit',
    );
  });
});
