import { isBlank } from '../data/access.js';
import { equal } from '../data/compare.js';
import { asText } from '../definition/options.js';
import { LIMITS, pastLimit } from '../faults.js';
import { compareDecimals } from '../kinds/decimal.js';
import { Fraction, settled } from '../kinds/fraction.js';
import { compareMoments } from '../kinds/moment.js';

type Operation = (left: unknown, right: unknown) => unknown;

const toFraction = (value: unknown): Fraction | undefined =>
  Fraction.from(typeof value === 'boolean' ? Number(value) : value);

/** Arithmetic is exact, so that 0.1 + 0.2 is 0.3 and `decimal` text loses nothing. Without numbers it gives undefined. */
function exact(operate: (a: Fraction, b: Fraction) => Fraction | undefined): Operation {
  return (left, right) => {
    const a = toFraction(left);
    const b = toFraction(right);
    return a && b && operate(a, b);
  };
}

/** A missing operand counts as 0, as in AngularJS, so that a total shows before all its parts are in. */
function additive(sign: bigint): Operation {
  const operate = exact((a, b) => a.plus(b, sign));
  return (left, right) => (isBlank(left) && isBlank(right) ? undefined : operate(left || 0, right || 0));
}

const add = additive(1n);

/** Throws before an expression adds more characters than a form could have a use for. */
export function checkLength(added: number): void {
  if (added > LIMITS.madeText) throw pastLimit('The text that it makes', LIMITS.madeText, 'characters');
}

export function join(left: unknown, right: unknown): string {
  const first = asText(settled(left));
  const second = asText(settled(right));
  checkLength(Math.min(first.length, second.length));
  return first + second;
}

/** These take and give a `Fraction` as well as plain values. */
export const ARITHMETIC: Record<string, Operation> = {
  '+': (a, b) => add(a, b) ?? (typeof a === 'string' || typeof b === 'string' ? join(a, b) : undefined),
  '-': additive(-1n),
  '*': exact((a, b) => a.times(b)),
  '/': exact((a, b) => a.dividedBy(b)),
  '%': exact((a, b) => a.remainder(b)),
};

/** Negative, zero or positive; NaN for values that have no order. */
export function order(left: unknown, right: unknown): number {
  const numeric = compareDecimals(left, right);
  if (!Number.isNaN(numeric)) return numeric;
  const temporal = compareMoments(left, right);
  if (!Number.isNaN(temporal)) return temporal;
  const [a, b] = [left, right].map((side) => (side instanceof Date ? side.toJSON() : side));
  return a && b && typeof a === 'string' && typeof b === 'string' ? Number(a > b) - Number(a < b) : NaN;
}

/** Two texts such as "7" and "007" are the same only where they are numbers, which `areNumbers` tells. */
export function alike(left: unknown, right: unknown, areNumbers: () => boolean): boolean {
  if (equal(left ?? null, right ?? null) || compareMoments(left, right) === 0) return true;
  return compareDecimals(left, right) === 0 && (typeof left !== typeof right || areNumbers());
}

export const COMPARISONS: Record<string, Operation> = {
  '===': (a, b) => a === b,
  '!==': (a, b) => a !== b,
  '<': (a, b) => order(a, b) < 0,
  '<=': (a, b) => order(a, b) <= 0,
  '>': (a, b) => order(a, b) > 0,
  '>=': (a, b) => order(a, b) >= 0,
};

/** What is no number is passed over. The result may be a `Fraction`. */
export function exactSum(values: readonly unknown[]): unknown {
  return values.reduce((total, value) => add(total, value) ?? total, 0);
}

export const sum = (values: readonly unknown[]): unknown => settled(exactSum(values));
