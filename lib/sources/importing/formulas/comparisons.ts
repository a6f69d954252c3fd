import { refuse } from '../untranslatable.js';
import { isText } from './arithmetic.js';
import { BINDING, BLANK, call, constant, infix, NULL, UNDEFINED, type Formula } from './formula.js';
import { anyOf, choice, or, orElse } from './logic.js';

export type Order = '<' | '<=' | '>' | '>=';

const ORDERS: Record<Order, (a: number, b: number) => boolean> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

/** Our own `==` or `===`. */
export function equality(left: Formula, operator: '==' | '===', right: Formula): Formula {
  if (left.sort === 'moment' || right.sort === 'moment') refuse('asks whether two date objects are one');
  if (operator === '===' && (left.sort === 'digits' || right.sort === 'digits'))
    refuse('compares a number as text');
  if (left.constant && right.constant) {
    const [a, b] = [left.constant.value, right.constant.value];
    if (operator === '===' || typeof a === typeof b) return constant(a === b);
    if (a == null || b == null) return constant(a == null && b == null);
  }
  const opposite = infix(left, `!${operator.slice(1)}`, right, BINDING.equality, { sort: 'flag' });
  return infix(left, operator, right, BINDING.equality, { sort: 'flag', opposite });
}

/** JavaScript's `==`, which takes `''` and `false` for 0, and `true` for 1. Ours does not. */
export function looselyEqual(left: Formula, right: Formula): Formula {
  if (left.constant && !right.constant) return looselyEqual(right, left);
  const value = right.constant?.value;
  if (value == null || left.sort === right.sort || left.constant) return equality(left, '==', right);
  if (left.sort === 'list' && typeof value === 'string')
    return equality(call('join', [left, constant(',')], 'text'), '==', right);
  const number = Number(value);
  if (left.sort === 'flag')
    return number === 0 || number === 1 ? equality(left, '===', constant(!!number)) : constant(false);
  if (left.sort === 'number' && !Number.isNaN(number)) return equality(left, '==', constant(number));
  const plain = equality(left, '==', isText(left) && typeof value === 'boolean' ? constant(number) : right);
  return value === 0 || value === false ? or(plain, equality(left, '===', BLANK)) : plain;
}

/** Our own order, which is false with an empty operand. */
export function order(left: Formula, operator: Order, right: Formula): Formula {
  const [a, b] = [left.constant?.value, right.constant?.value];
  if (typeof a === 'number' && typeof b === 'number') return constant(ORDERS[operator](a, b));
  if ((left.constant && a === undefined) || (right.constant && b === undefined)) return constant(false);
  return infix(left, operator, right, BINDING.order, { sort: 'flag' });
}

/** JavaScript's order, in which `null` and `''` are 0 beside a number. */
export function looseOrder(left: Formula, operator: Order, right: Formula): Formula {
  const [a, b] = [left.constant?.value, right.constant?.value];
  if (a === '' && typeof b === 'number') return order(constant(0), operator, right);
  const plain = order(left, operator, right);
  const [place, holdsForZero] =
    typeof b === 'number'
      ? [left, ORDERS[operator](0, b)]
      : [right, typeof a === 'number' && ORDERS[operator](a, 0)];
  if (!place.isPlace || !holdsForZero) return plain;
  const zeros = place.sort === 'number' ? [NULL] : isText(place) ? [BLANK] : [NULL, BLANK];
  return anyOf([plain, ...zeros.map((zero) => equality(place, '===', zero))]);
}

/** A default that stands in for an absent value alone. Where it counts as nothing, `null` may as well take it too. */
export function orDefault(value: Formula, fallback: Formula): Formula {
  if (fallback.constant && !fallback.constant.value) return orElse(value, fallback);
  return choice(equality(value, '===', UNDEFINED), fallback, value);
}

export function isEmpty(operand: Formula): Formula {
  return operand.constant
    ? constant((operand.constant.value ?? '') === '')
    : call('empty', [operand], 'flag');
}

export const includes = (whole: Formula, part: Formula): Formula => call('includes', [whole, part], 'flag');
