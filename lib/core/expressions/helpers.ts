import { isBlank, isEmpty, isRecord, keysOf, own } from '../data/access.js';
import { asText } from '../definition/options.js';
import { FaultError, quote, suggestion } from '../faults.js';
import { fromDecimal } from '../kinds/decimal.js';
import { Fraction } from '../kinds/fraction.js';
import type { Environment } from './environment.js';
import { alike, order, sum } from './operations.js';
import { anyNumeric, whole, type Term } from './terms.js';

/** Each reads its own arguments, so that it depends on no more than it needs. */
type Helper = (environment: Environment, ...args: Term[]) => unknown;

const NOTHING: Term = { value: () => undefined };

function extreme(sign: number): Helper {
  return (environment, ...args) => {
    const values = args.flatMap((arg) => whole(arg)(environment)).filter((value) => !isBlank(value));
    return values.reduce((best, value) => (order(value, best) * sign > 0 ? value : best), values[0]);
  };
}

const HELPERS: Record<string, Helper> = {
  includes(environment, within = NOTHING, sought = NOTHING) {
    const [all, part] = [whole(within)(environment), whole(sought)(environment)];
    if (!Array.isArray(all)) return typeof all === 'string' && !isBlank(part) && all.includes(asText(part));
    const areNumbers = (index: number): boolean => {
      const keys = within.place?.(environment)?.concat(index);
      return anyNumeric([within, sought])(environment) || (!!keys && environment.record.isNumeric(keys));
    };
    return all.some((item, index) => alike(item, part, () => areNumbers(index)));
  },

  sum(environment, items = NOTHING, column = NOTHING) {
    const { record } = environment;
    const list = items.value(environment);
    const key = asText(column.value(environment));
    if (!Array.isArray(list)) return 0;
    const partAt = (index: number): unknown => {
      const item = record.member(list, index);
      return key ? record.member(item, key) : item;
    };
    return record.shared(list, `sum ${key}`, () => {
      const length = record.member(list, 'length') as number;
      return sum(Array.from({ length }, (_, index) => partAt(index)));
    });
  },

  length(environment, term = NOTHING) {
    const value = term.value(environment);
    if (Array.isArray(value)) return environment.record.member(value, 'length');
    return (isRecord(value) ? keysOf(environment.record.whole(value)) : [...asText(value)]).length;
  },

  empty(environment, term = NOTHING) {
    const value = term.value(environment);
    return Array.isArray(value) ? !environment.record.member(value, 'length') : isEmpty(value);
  },

  min: extreme(-1),
  max: extreme(1),

  round(environment, term = NOTHING, digits = NOTHING) {
    const number = Fraction.from((term.exact ?? term.value)(environment));
    const wanted = Math.trunc(Number(asText(digits.value(environment)))) || 0;
    return number && fromDecimal(number.round(Math.max(0, Math.min(wanted, 100))));
  },
};

/** A call of an action, or else of the helper of that name. */
export function callTerm(name: string, args: readonly Term[]): Term {
  function value(environment: Environment): unknown {
    const { actions, record } = environment;
    const action = own(actions, name);
    const helper = own<Helper>(HELPERS, name);
    if (helper && typeof action !== 'function') return helper(environment, ...args);
    record.readOutside();
    const values = args.map((arg) => arg.value(environment));
    if (typeof action === 'function') return action.apply(actions, values) as unknown;
    const hint = suggestion(name, Object.keys({ ...HELPERS, ...(actions as object) }));
    throw new FaultError('unknown-action', `${quote(name)} is not a helper, and is not in "actions".${hint}`);
  }
  return { value, isNumeric: /^(sum|round)$/.test(name) ? () => true : anyNumeric(args) };
}
