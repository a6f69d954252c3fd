import { refuse } from '../untranslatable.js';
import { BINDING, BLANK, call, constant, formula, infix, within, ZERO, type Formula } from './formula.js';
import { choice } from './logic.js';

export const isText = ({ sort }: Formula): boolean => sort === 'text' || sort === 'date';

/** Our `+` adds numeric text, unless an operand is quoted or is itself joined. */
const makesText = (operand: Formula): boolean =>
  isText(operand) && (!!operand.constant || operand.binding === BINDING.sum);

function checkOperands(...operands: Formula[]): void {
  if (operands.some(({ sort }) => sort === 'moment')) refuse('calculates with a date object');
}

export function joined(left: Formula, right: Formula): Formula {
  checkOperands(left, right);
  if (left.sort === 'digits' || right.sort === 'digits') refuse('uses a number as text');
  if (left.constant && right.constant) return constant(`${left.constant.value}${right.constant.value}`);
  if (left.text === BLANK.text && makesText(right)) return right;
  if (right.text === BLANK.text && makesText(left)) return left;
  const start = makesText(left) || makesText(right) ? left : joined(BLANK, left);
  return infix(start, '+', right, BINDING.sum, { sort: 'text' });
}

/** JavaScript's `+`. */
export function plus(left: Formula, right: Formula): Formula {
  if ([left, right].some((side) => isText(side) || side.sort === 'digits')) return joined(left, right);
  checkOperands(left, right);
  if (left.text === ZERO.text && right.sort === 'number' && !right.isPlace) return right;
  const areNumbers = left.sort === 'number' && right.sort === 'number';
  return infix(left, '+', right, BINDING.sum, { sort: areNumbers ? 'number' : undefined });
}

/** Our dates are counted in whole minutes at the finest. */
function millisecondsBetween(from: Formula, to: Formula): Formula {
  return arithmetic(call('dateDiff', [from, to, constant('minutes')], 'number'), '*', constant(60_000));
}

export function arithmetic(left: Formula, operator: '+' | '-' | '*' | '/' | '%', right: Formula): Formula {
  if (operator === '-' && left.sort === 'moment' && right.sort === 'moment')
    return millisecondsBetween(right, left);
  checkOperands(left, right);
  const binding = operator === '+' || operator === '-' ? BINDING.sum : BINDING.product;
  return infix(left, operator, right, binding, { sort: 'number' });
}

function signed(sign: string, operand: Formula): Formula {
  checkOperands(operand);
  return formula(sign + within(BINDING.whole, operand), BINDING.unary, [operand], { sort: 'number' });
}

export function negated(operand: Formula): Formula {
  const value = operand.constant?.value;
  return typeof value === 'number' ? constant(-value) : signed('-', operand);
}

export function toNumber(operand: Formula): Formula {
  const value = operand.constant?.value;
  if (typeof value === 'string' && value.trim() && !Number.isNaN(Number(value)))
    return constant(Number(value));
  if (operand.sort === 'number' || operand.sort === 'digits') return { ...operand, sort: 'number' };
  return signed('+', operand);
}

/** JavaScript rounds a half upward, where our `round` goes away from zero. */
export function roundedUpward(operand: Formula, digits = ZERO): Formula {
  const count = digits.constant?.value;
  if (typeof count !== 'number') return refuse('rounds to a number of digits that is not fixed');
  if (!count) return call('floor', [arithmetic(operand, '+', constant(0.5))], 'number');
  const factor = constant(10 ** count);
  return arithmetic(roundedUpward(arithmetic(operand, '*', factor)), '/', factor);
}

export function truncated(operand: Formula): Formula {
  const isNegative = infix(operand, '<', ZERO, BINDING.order, { sort: 'flag' });
  return choice(isNegative, call('ceil', [operand], 'number'), call('floor', [operand], 'number'));
}
