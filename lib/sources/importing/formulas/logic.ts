// What a script builds up step by step is simplified here, so that the result reads as a person would write it.
import { BINDING, constant, formula, infix, within, type Formula, type Sort } from './formula.js';

const isNothing = ({ constant: known }: Formula): boolean => !!known && known.value == null;

function sortOfEither(first: Formula, second: Formula): Sort | undefined {
  if (first.sort === second.sort) return first.sort;
  const sorts = [first.sort, second.sort];
  if (sorts.includes('digits')) return 'digits';
  // A flag that may be missing is no flag: it cannot stand for its own truth.
  if (sorts.includes('flag')) return undefined;
  if (isNothing(first)) return second.sort;
  return isNothing(second) ? first.sort : undefined;
}

/** It gives `true` or `false` and nothing else, whereas a check box may have no value. */
export const isTruth = ({ sort, isPlace }: Formula): boolean => sort === 'flag' && !isPlace;

export function not(operand: Formula): Formula {
  if (operand.constant) return constant(!operand.constant.value);
  if (operand.opposite && isTruth(operand.opposite)) return { ...operand.opposite, opposite: operand };
  const text = `!${within(BINDING.unary, operand)}`;
  return formula(text, BINDING.unary, [operand], { sort: 'flag', opposite: operand });
}

export const truthOf = (operand: Formula): Formula => (isTruth(operand) ? operand : not(not(operand)));

/** The shortest formula that is true just when this one is, for where only its truth counts. */
export function asCondition(operand: Formula): Formula {
  return operand.text.startsWith('!!') && operand.opposite?.opposite ? operand.opposite.opposite : operand;
}

function either(left: Formula, operator: string, right: Formula, binding: number): Formula {
  const isPlace = left.isPlace || right.isPlace;
  const parts = left.parts ?? right.parts;
  return infix(left, operator, right, binding, { sort: sortOfEither(left, right), parts, isPlace });
}

export function and(left: Formula, right: Formula): Formula {
  if (left.constant) return left.constant.value ? right : left;
  if (right.constant?.value === true && isTruth(left)) return left;
  if (right.constant?.value === false && isTruth(left)) return right;
  return either(left, '&&', right, BINDING.and);
}

export function or(left: Formula, right: Formula): Formula {
  if (left.constant) return left.constant.value ? left : right;
  if (right.constant?.value === false && isTruth(left)) return left;
  if (right.constant?.value === true && isTruth(left)) return right;
  const whole = either(left, '||', right, BINDING.or);
  return { ...whole, isPlace: right.isPlace, branches: { test: left, yes: left, no: right } };
}

export function orElse(left: Formula, right: Formula): Formula {
  if (left.constant) return isNothing(left) ? right : left;
  return { ...either(left, '??', right, BINDING.or), isPlace: right.isPlace };
}

/** Combines conditions, of which only the truth counts. A constant that is `decisive` settles the whole. */
function combined(tests: readonly Formula[], decisive: boolean, combine: typeof and): Formula {
  if (tests.some((test) => test.constant && !!test.constant.value === decisive)) return constant(decisive);
  const open = tests.filter((test) => !test.constant).map(asCondition);
  return open.length ? open.reduce(combine) : constant(!decisive);
}

export const allOf = (tests: readonly Formula[]): Formula => combined(tests, false, and);
export const anyOf = (tests: readonly Formula[]): Formula => combined(tests, true, or);

/** A choice between truths, of which one is constant, is a plain condition. */
function choiceOfTruths(test: Formula, yes: Formula, no: Formula): Formula | undefined {
  if (!isTruth(yes) || !isTruth(no)) return undefined;
  if (yes.constant) return yes.constant.value ? or(truthOf(test), no) : and(not(test), no);
  if (no.constant) return no.constant.value ? or(not(test), yes) : and(truthOf(test), yes);
  return undefined;
}

export function choice(given: Formula, yes: Formula, no: Formula): Formula {
  const test = asCondition(given);
  if (test.constant) return test.constant.value ? yes : no;
  if (yes.text === no.text) return yes;
  const condition = choiceOfTruths(test, yes, no);
  if (condition) return condition;
  const text = `${within(BINDING.or, test)} ? ${within(BINDING.or, yes)} : ${no.text}`;
  const facts = {
    sort: sortOfEither(yes, no),
    isPlace: yes.isPlace || no.isPlace,
    branches: { test, yes, no },
  };
  return formula(text, BINDING.choice, [test, yes, no], facts);
}
