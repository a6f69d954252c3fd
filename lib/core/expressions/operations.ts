import { isBlank, isEmpty, isRecord, keysOf } from '../data/access.js';
import { equal } from '../data/compare.js';
import { asText } from '../definition/options.js';
import { align, compareDecimals, fromDecimal, rescale, toDecimal, type Decimal } from '../kinds/decimal.js';
import type { Environment } from './environment.js';

type Operation = (left: unknown, right: unknown) => unknown;

/** Arithmetic is decimal, so that 0.1 + 0.2 is 0.3 and `decimal` text loses nothing. Without numbers it gives undefined. */
function exact(operate: (a: Decimal, b: Decimal) => Decimal): Operation {
  return (left, right) => {
    const [a, b] = [left, right].map((side) => toDecimal(typeof side === 'boolean' ? Number(side) : side));
    return a && b && fromDecimal(operate(a, b));
  };
}

/** A missing operand counts as 0, as in AngularJS, so that a total shows before all its parts are in. */
function additive(sign: bigint): Operation {
  const operate = exact((a, b) => {
    const [x, y, scale] = align(a, b);
    return [x + sign * y, scale];
  });
  return (left, right) => (isBlank(left) && isBlank(right) ? undefined : operate(left || 0, right || 0));
}

function approximate(operate: (a: number, b: number) => number): Operation {
  return (left, right) =>
    [toDecimal(left) && toDecimal(right) && operate(Number(left), Number(right))].find(Number.isFinite);
}

function order(left: unknown, right: unknown): number {
  const numeric = compareDecimals(left, right);
  if (!Number.isNaN(numeric)) return numeric;
  const [a, b] = [left, right].map((side) => (side instanceof Date ? side.toJSON() : side));
  return a && b && typeof a === 'string' && typeof b === 'string' ? Number(a > b) - Number(a < b) : NaN;
}

function alike(left: unknown, right: unknown): boolean {
  const mixed = typeof left !== typeof right;
  return equal(left ?? null, right ?? null) || (mixed && compareDecimals(left, right) === 0);
}

const add = additive(1n);
export const join: Operation = (left, right) => asText(left) + asText(right);

export const OPERATIONS: Record<string, Operation> = {
  '==': alike,
  '!=': (a, b) => !alike(a, b),
  '===': (a, b) => a === b,
  '!==': (a, b) => a !== b,
  '<': (a, b) => order(a, b) < 0,
  '<=': (a, b) => order(a, b) <= 0,
  '>': (a, b) => order(a, b) > 0,
  '>=': (a, b) => order(a, b) >= 0,
  '+': (a, b) => add(a, b) ?? (typeof a === 'string' || typeof b === 'string' ? join(a, b) : undefined),
  '-': additive(-1n),
  '*': exact((a, b) => [a[0] * b[0], a[1] + b[1]]),
  '/': approximate((a, b) => a / b),
  '%': approximate((a, b) => a % b),
};

export function sum(values: readonly unknown[]): unknown {
  return values.reduce((total, value) => add(total, value) ?? total, 0);
}

function extreme(sign: number): (args: unknown[]) => unknown {
  return (args) => {
    const values = args.flat().filter((value) => !isBlank(value));
    return values.reduce((best, value) => (order(value, best) * sign > 0 ? value : best), values[0]);
  };
}

export const HELPERS: Record<string, (args: unknown[], environment: Environment) => unknown> = {
  includes: ([whole, part]) =>
    Array.isArray(whole)
      ? whole.some((item) => equal(item, part))
      : typeof whole === 'string' && !isBlank(part) && whole.includes(asText(part)),
  sum: ([list, key], environment) =>
    sum(
      Array.isArray(list)
        ? list.map((item) => (isBlank(key) ? item : environment.member(item, asText(key))))
        : [],
    ),
  length: ([value]) =>
    (isRecord(value) ? keysOf(value) : Array.isArray(value) ? value : [...asText(value)]).length,
  empty: ([value]) => isEmpty(value),
  min: extreme(-1),
  max: extreme(1),
  round([value, digits]) {
    const decimal = toDecimal(value);
    const scale = Math.max(0, Math.min(Math.trunc(Number(asText(digits))) || 0, 100));
    return decimal && fromDecimal(rescale(decimal, scale));
  },
};
