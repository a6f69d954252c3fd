import { arithmetic, negated, toNumber } from '../formulas/arithmetic.js';
import { equality, looselyEqual, looseOrder } from '../formulas/comparisons.js';
import { UNDEFINED, type Formula } from '../formulas/formula.js';
import { not } from '../formulas/logic.js';
import { refuse } from '../untranslatable.js';
import { add, formulaOf, subtract, type Probe, type Value } from './values.js';

function typeOf(operand: Formula): Probe {
  function compare(operator: string, value: unknown): Formula | undefined {
    if (value !== 'undefined' || !/^[=!]=/.test(operator)) return undefined;
    const isAbsent = equality(operand, '===', UNDEFINED);
    return operator.startsWith('!') ? not(isAbsent) : isAbsent;
  }
  return { kind: 'probe', compare };
}

export function unary(operator: string, operand: Formula): Value {
  switch (operator) {
    case '!':
      return not(operand);
    case '-':
      return negated(operand);
    case '+':
      return toNumber(operand);
    case 'typeof':
      return typeOf(operand);
    case 'void':
      return UNDEFINED;
    default:
      return refuse(`uses "${operator}"`);
  }
}

function ofFormulas(left: Formula, operator: string, right: Formula): Formula {
  switch (operator) {
    case '*':
    case '/':
    case '%':
      return arithmetic(left, operator, right);
    case '<':
    case '<=':
    case '>':
    case '>=':
      return looseOrder(left, operator, right);
    case '==':
      return looselyEqual(left, right);
    case '===':
      return equality(left, operator, right);
    case '!=':
    case '!==':
      return not(ofFormulas(left, `=${operator.slice(1)}`, right));
    default:
      return refuse(`uses "${operator}"`);
  }
}

/** One of JavaScript's binary operators, other than those that may skip their second operand. */
export function binary(left: Value, operator: string, right: Value): Value {
  if (operator === '+') return add(left, right);
  if (operator === '-') return subtract(left, right);
  const answer = left.kind === 'probe' && left.compare(operator, formulaOf(right).constant?.value);
  return answer || ofFormulas(formulaOf(left), operator, formulaOf(right));
}
