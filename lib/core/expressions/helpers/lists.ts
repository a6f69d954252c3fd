import { isBlank, isEmpty, isRecord, keysOf } from '../../data/access.js';
import { asText } from '../../definition/options.js';
import { LIMITS } from '../../faults.js';
import { Fraction } from '../../kinds/fraction.js';
import type { Environment } from '../environment.js';
import { alike, ARITHMETIC, checkLength, exactSum, order, sum } from '../operations.js';
import { anyNumeric, exactOf, NOTHING, whole, type Helper, type Term } from '../terms.js';
import { countPass, countValue, turnsOver } from './turns.js';

/** Stands for an expression that was left out. */
const ITEM: Term = { value: ({ turn }) => turn!.item };

/** All of a value, which is gone through if it is a list. */
function readAll(environment: Environment, term: Term): unknown {
  const value = term.value(environment);
  if (Array.isArray(value)) countPass(environment, term, value.length);
  return environment.record.whole(value);
}

function extreme(sign: number): Helper {
  return {
    run(environment, ...args) {
      const values = args.flatMap((arg) => readAll(environment, arg)).filter((value) => !isBlank(value));
      return values.reduce((best, value) => (order(value, best) * sign > 0 ? value : best), values[0]);
    },
  };
}

/** A figure of a list's items, of one key of each, or of an expression with `$item`. */
function figure(name: string, work: (values: unknown[]) => unknown): Helper {
  function run(environment: Environment, items = NOTHING, part = NOTHING): unknown {
    if (part.usesItem) return work(turnsOver(environment, items).map(exactOf(part)));
    const { record } = environment;
    const list = items.value(environment);
    const key = asText(part.value(environment));
    if (!Array.isArray(list)) return work([]);
    const partAt = (index: number): unknown => {
      const item = record.member(list, index);
      return key ? record.member(item, key) : item;
    };
    return record.shared(list, `${name} ${key}`, () => {
      const length = record.member(list, 'length') as number;
      return work(Array.from({ length }, (_, index) => partAt(index)));
    });
  }
  return { run, gives: 'number', hasTurns: true };
}

function average(values: unknown[]): unknown {
  const numbers = values.filter((value) => Fraction.from(value));
  return ARITHMETIC['/']!(exactSum(numbers), numbers.length);
}

export const LIST_HELPERS: Record<string, Helper> = {
  includes: {
    run(environment, within = NOTHING, sought = NOTHING) {
      const all = readAll(environment, within);
      const part = whole(sought)(environment);
      if (!Array.isArray(all)) return typeof all === 'string' && !isBlank(part) && all.includes(asText(part));
      const areNumbers = (index: number): boolean => {
        if (anyNumeric([within, sought])(environment)) return true;
        const keys = within.place?.(environment)?.concat(index);
        return !!keys && !!environment.record.kindAt(keys)?.numeric;
      };
      return all.some((item, index) => alike(item, part, () => areNumbers(index)));
    },
  },

  length: {
    run(environment, term = NOTHING) {
      const value = term.value(environment);
      if (Array.isArray(value)) return environment.record.member(value, 'length');
      const all = environment.record.whole(value);
      return (isRecord(all) ? keysOf(all) : [...asText(all)]).length;
    },
  },

  empty: {
    run(environment, term = NOTHING) {
      const value = term.value(environment);
      return Array.isArray(value) ? !environment.record.member(value, 'length') : isEmpty(value);
    },
  },

  min: extreme(-1),
  max: extreme(1),
  sum: figure('sum', sum),
  avg: figure('avg', average),

  filter: {
    hasTurns: true,
    run: (environment, list = NOTHING, test = ITEM) =>
      turnsOver(environment, list).filter(test.value).map(ITEM.value),
  },
  find: {
    hasTurns: true,
    run: (environment, list = NOTHING, test = ITEM) =>
      turnsOver(environment, list).find(test.value)?.turn.item,
  },
  some: {
    hasTurns: true,
    run: (environment, list = NOTHING, test = ITEM) => turnsOver(environment, list).some(test.value),
  },
  every: {
    hasTurns: true,
    run: (environment, list = NOTHING, test = ITEM) => turnsOver(environment, list).every(test.value),
  },

  count: {
    hasTurns: true,
    gives: 'number',
    run(environment, list = NOTHING, test?: Term) {
      const turns = turnsOver(environment, list);
      return (test ? turns.filter(test.value) : turns).length;
    },
  },

  map: {
    hasTurns: true,
    run(environment, list = NOTHING, each = ITEM) {
      const givesPartOfItem = each === ITEM || (!!each.place && !!each.usesItem);
      return turnsOver(environment, list).map((inTurn) => {
        const result = each.value(inTurn);
        if (!givesPartOfItem) countValue(inTurn.turn.allowance, result);
        return result;
      });
    },
  },

  join: {
    gives: 'text',
    run(environment, list = NOTHING, between?: Term) {
      const items = readAll(environment, list);
      const separator = between ? asText(between.value(environment)) : ', ';
      const texts = Array.isArray(items) ? items.filter((item) => !isBlank(item)).map(asText) : [];
      checkLength(texts.length * separator.length);
      countValue({ steps: LIMITS.listSteps + texts.length }, texts);
      return texts.join(separator);
    },
  },
};
