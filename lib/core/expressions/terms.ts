import type { Key } from '../data/access.js';
import { asText } from '../definition/options.js';
import { settled } from '../kinds/fraction.js';
import type { Environment, Scope } from './environment.js';
import { alike, ARITHMETIC, COMPARISONS, join } from './operations.js';

type Reading<T = unknown> = (environment: Environment) => T;

/** One part of an expression, as a closure. */
export interface Term {
  value: Reading;
  /** For arithmetic: the value before it is rounded to a number. */
  exact?: Reading;
  /** Where its value is in the record, if it names a place. */
  place?: Reading<readonly Key[] | undefined>;
  /** Its value is a number, even where that is held as text. */
  isNumeric?: Reading<boolean>;
  /** It is text whatever the data is, so that `+` joins it even when it looks like a number. */
  isText?: Reading<boolean>;
  /** It is an argument that names `$item`. */
  usesItem?: boolean;
}

/** Each reads its own arguments, so that it depends on no more than it needs. */
export interface Helper {
  /** May give a `Fraction`. */
  run(environment: Environment, ...args: Term[]): unknown;
  /** What it gives whatever its arguments are. */
  gives?: 'number' | 'text';
  /** It goes through a list, and gives `$item` its meaning in the second argument. */
  hasTurns?: boolean;
}

/** Stands for an argument that was left out. */
export const NOTHING: Term = { value: () => undefined };

export const always = (): boolean => true;

/** The value for a use that looks at all of it. */
export function whole({ value }: Term): Reading {
  return (environment) => environment.record.whole(value(environment));
}

/** The value before it is rounded to a number. */
export const exactOf = (term: Term): Reading => term.exact ?? whole(term);

export function anyNumeric(terms: readonly Term[]): Reading<boolean> {
  return (environment) => terms.some((term) => term.isNumeric?.(environment));
}

export function placed(value: Reading, place: NonNullable<Term['place']>): Term {
  const isNumeric: Term['isNumeric'] = (environment) => {
    const keys = place(environment);
    return !!keys && !!environment.record.kindAt(keys)?.numeric;
  };
  return { value, place, isNumeric };
}

export function scopeTerm(find: Reading<Omit<Scope, 'enclosing'> | undefined>): Term {
  return placed(
    (environment) => find(environment)?.value,
    (environment) => find(environment)?.keys,
  );
}

export function memberTerm(holder: Term, key: Term): Term {
  const keyIn = (environment: Environment): string => asText(key.value(environment));
  let places: WeakMap<Environment, readonly Key[] | undefined> | undefined;
  // Finding the place works out the key again, which would double the work with each key inside a key.
  function place(environment: Environment): readonly Key[] | undefined {
    places ??= new WeakMap();
    if (!places.has(environment))
      places.set(environment, holder.place?.(environment)?.concat(keyIn(environment)));
    return places.get(environment);
  }
  return placed(
    (environment) => environment.record.member(holder.value(environment), keyIn(environment)),
    place,
  );
}

function exactTerm(exact: Reading): Term {
  return { value: (environment) => settled(exact(environment)), exact, isNumeric: always };
}

function arithmetic(operator: string, left: Term, right: Term): Term {
  const operate = ARITHMETIC[operator]!;
  const first = exactOf(left);
  const second = exactOf(right);
  if (operator !== '+' || !(left.isText ?? right.isText))
    return exactTerm((environment) => operate(first(environment), second(environment)));
  const joins: Reading<boolean> = (environment) =>
    !!left.isText?.(environment) || !!right.isText?.(environment);
  const value: Reading = (environment) =>
    settled((joins(environment) ? join : operate)(first(environment), second(environment)));
  return { value, isText: joins };
}

function comparison(operator: string, left: Term, right: Term): Term {
  const first = whole(left);
  const second = whole(right);
  const compare = COMPARISONS[operator];
  if (compare) return { value: (environment) => compare(first(environment), second(environment)) };
  const isNumeric = anyNumeric([left, right]);
  const isAlike: Reading = (environment) =>
    alike(first(environment), second(environment), () => isNumeric(environment));
  return { value: operator === '==' ? isAlike : (environment) => !isAlike(environment) };
}

/** Gives one of two terms, and reads only that one. */
export function choiceTerm(test: Term, yes: Term, no: Term): Term {
  const chosen = (environment: Environment): Term => (test.value(environment) ? yes : no);
  return {
    value: (environment) => chosen(environment).value(environment),
    exact: (environment) => exactOf(chosen(environment))(environment),
    isNumeric: anyNumeric([yes, no]),
  };
}

export function binaryTerm(operator: string, left: Term, right: Term): Term {
  const first = left.value;
  const second = right.value;
  const isNumeric = anyNumeric([left, right]);
  if (operator === '&&')
    return { value: (environment) => first(environment) && second(environment), isNumeric };
  if (operator === '||')
    return { value: (environment) => first(environment) || second(environment), isNumeric };
  if (operator === '??')
    return { value: (environment) => first(environment) ?? second(environment), isNumeric };
  return Object.hasOwn(ARITHMETIC, operator)
    ? arithmetic(operator, left, right)
    : comparison(operator, left, right);
}
