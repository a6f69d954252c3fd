// The functions of JavaScript, Lodash and Moment that our helpers can stand for.
import { isText, joined, roundedUpward, toNumber, truncated } from '../formulas/arithmetic.js';
import { equality, isEmpty, orDefault } from '../formulas/comparisons.js';
import { BLANK, call, constant, memberAt, NULL, UNDEFINED, type Formula } from '../formulas/formula.js';
import { itemOf, sumOver } from '../formulas/lists.js';
import { allOf, not, truthOf } from '../formulas/logic.js';
import { keysOfPath } from '../scope.js';
import { refuse } from '../untranslatable.js';
import { callMethod, toMoment } from './methods.js';
import {
  callable,
  formulaOf,
  namespace,
  ofFormulas,
  type Callable,
  type Names,
  type Value,
} from './values.js';
import type { Variables } from './variables.js';

const helper = (name: string): Callable => ofFormulas((...args) => call(name, args, 'number'));

const NOW = call('now', [], 'moment');

export const dateOf = ofFormulas((...args) => {
  if (args.length > 1) refuse('makes a date from parts, or by a format');
  return args[0] ? toMoment(args[0]) : NOW;
});

function isNotANumber(value: Formula): Formula {
  const zeros = value.isPlace ? [NULL, BLANK] : [];
  return allOf([...zeros.map((zero) => not(equality(value, '===', zero))), isEmpty(toNumber(value))]);
}

function atPath(holder: Formula, path: Formula): Formula {
  return path.constant
    ? memberAt(holder, keysOfPath(String(path.constant.value)))
    : refuse('reads a path that is not fixed');
}

/** Lodash takes every number and flag for empty, so only what is known to have a length is translated. */
function hasNothing(value: Formula): Formula {
  if (!isText(value) && value.sort !== 'list' && value.sort !== 'record')
    refuse('asks Lodash whether an unknown value is empty');
  return value.sort === 'record' ? not(call('length', [value], 'number')) : isEmpty(value);
}

export function lodashNames(variables: Variables): Names {
  const asMethod = (name: string): Callable =>
    callable((holder, ...args) => callMethod(formulaOf(holder), name, args, variables));

  function sumBy(given?: Value, part?: Value): Formula {
    const list = formulaOf(given);
    if (part?.kind !== 'function') return sumOver(list, atPath(itemOf(list), formulaOf(part)));
    return sumOver(list, formulaOf(variables.turn(list, (item) => part.call([item]))));
  }

  const methods = ['filter', 'find', 'some', 'every', 'map', 'forEach', 'reduce', 'includes', 'join', 'trim'];
  return {
    ...Object.fromEntries(methods.map((name) => [name, asMethod(name)])),
    each: asMethod('forEach'),
    get: ofFormulas((holder, path, ...other) => other.reduce(orDefault, atPath(holder, path))),
    isEmpty: ofFormulas(hasNothing),
    isNil: ofFormulas((value) => equality(value, '==', NULL)),
    size: helper('length'),
    sum: ofFormulas((list) => sumOver(list, itemOf(list))),
    sumBy: callable(sumBy),
    mean: helper('avg'),
    min: helper('min'),
    max: helper('max'),
    round: ofFormulas(roundedUpward),
  };
}

export const JAVASCRIPT: Names = {
  undefined: UNDEFINED,
  Math: namespace({
    abs: helper('abs'),
    floor: helper('floor'),
    ceil: helper('ceil'),
    min: helper('min'),
    max: helper('max'),
    round: ofFormulas((number) => roundedUpward(number)),
    trunc: ofFormulas(truncated),
    PI: constant(Math.PI),
  }),
  Number: ofFormulas(toNumber),
  parseFloat: ofFormulas(toNumber),
  parseInt: ofFormulas((text, radix = constant(10)) =>
    radix.constant?.value === 10 ? truncated(text) : refuse('reads a number that is not decimal'),
  ),
  isNaN: ofFormulas(isNotANumber),
  String: ofFormulas((value) => joined(BLANK, value)),
  Boolean: ofFormulas(truthOf),
};
