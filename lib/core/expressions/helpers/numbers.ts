import { asText } from '../../definition/options.js';
import { fromDecimal } from '../../kinds/decimal.js';
import { Fraction } from '../../kinds/fraction.js';
import type { Environment } from '../environment.js';
import { NOTHING, type Helper, type Term } from '../terms.js';

const MOST_DIGITS = 100;

export const numberOf = (environment: Environment, term: Term): Fraction | undefined =>
  Fraction.from((term.exact ?? term.value)(environment));

function ofNumber(work: (number: Fraction) => unknown): Helper {
  function run(environment: Environment, term = NOTHING): unknown {
    const number = numberOf(environment, term);
    return number && work(number);
  }
  return { run, gives: 'number' };
}

export const NUMBER_HELPERS: Record<string, Helper> = {
  abs: ofNumber((number) => (number.isNegative ? number.negated() : number)),
  floor: ofNumber((number) => fromDecimal([number.floor(), 0])),
  ceil: ofNumber((number) => fromDecimal([-number.negated().floor(), 0])),

  round: {
    gives: 'number',
    run(environment, term = NOTHING, digits = NOTHING) {
      const number = numberOf(environment, term);
      const wanted = Math.trunc(Number(asText(digits.value(environment)))) || 0;
      return number && fromDecimal(number.round(Math.max(0, Math.min(wanted, MOST_DIGITS))));
    },
  },
};
