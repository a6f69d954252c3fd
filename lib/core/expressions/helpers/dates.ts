import { isBlank, own } from '../../data/access.js';
import { asText } from '../../definition/options.js';
import { FaultError, quote, suggestion } from '../../faults.js';
import { addToDate, dayOf, distance, UNITS, type Unit } from '../../kinds/calendar.js';
import { Fraction } from '../../kinds/fraction.js';
import { toMoment } from '../../kinds/moment.js';
import type { Environment } from '../environment.js';
import { NOTHING, whole, type Helper, type Term } from '../terms.js';
import { numberOf } from './numbers.js';

/** A `Date` in a `date` field stands for the day that the field shows. */
function dateOf(environment: Environment, term: Term): unknown {
  const value = whole(term)(environment);
  const keys = value instanceof Date && term.place?.(environment);
  const isDay = keys && environment.record.kindAt(keys)?.temporal === 'date';
  return isDay ? toMoment(value, 'date')?.date : value;
}

/** Gives nothing while the field that chooses the unit is empty. */
function unitOf(environment: Environment, term: Term | undefined): Unit | undefined {
  const name = term?.value(environment);
  const unit = own<Unit>(UNITS, asText(name));
  if (unit ?? (term && isBlank(name))) return unit;
  const names = Object.keys(UNITS);
  const problem = term
    ? `${quote(name)} is not a unit.${suggestion(asText(name), names)}`
    : 'It names no unit.';
  throw new FaultError('bad-expression', `${problem} Use one of: ${names.join(', ')}.`);
}

function partOfDay(read: (day: Date) => number): Helper {
  function run(environment: Environment, term = NOTHING): unknown {
    const day = dayOf(dateOf(environment, term));
    return day && read(day);
  }
  return { run, gives: 'number' };
}

export const DATE_HELPERS: Record<string, Helper> = {
  now: { run: (environment) => environment.now() },
  today: { run: (environment) => toMoment(environment.now(), 'date')!.date },

  dateAdd: {
    run(environment, date = NOTHING, amount = NOTHING, unitName?: Term) {
      const unit = unitOf(environment, unitName);
      const number = numberOf(environment, amount);
      if (!unit || !number) return undefined;
      const steps = Math.trunc(Number(number.times(Fraction.from(unit.size)!).toValue()));
      return addToDate(dateOf(environment, date), steps, unit.base);
    },
  },

  dateDiff: {
    gives: 'number',
    run(environment, from = NOTHING, to = NOTHING, unitName?: Term) {
      const unit = unitOf(environment, unitName);
      const steps = unit && distance(dateOf(environment, from), dateOf(environment, to), unit.base);
      // Adding 0 turns -0 into 0.
      return steps === undefined ? undefined : Math.trunc(steps / unit!.size) + 0;
    },
  },

  year: partOfDay((day) => day.getUTCFullYear()),
  month: partOfDay((day) => day.getUTCMonth() + 1),
  day: partOfDay((day) => day.getUTCDate()),
  weekday: partOfDay((day) => day.getUTCDay() || 7),
};
