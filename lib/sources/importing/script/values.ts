// What a part of a script stands for, while the script is read. Only a formula can be its result.
import { own } from '../../../core/data/access.js';
import { arithmetic, negated, plus } from '../formulas/arithmetic.js';
import { ZERO, type Formula } from '../formulas/formula.js';
import { choice } from '../formulas/logic.js';
import { refuse } from '../untranslatable.js';

/** Something with members that is no data, such as `Math` or a field's config. */
export interface Namespace {
  kind: 'namespace';
  member(name: string): Value | undefined;
}

export interface Callable {
  kind: 'function';
  call(args: readonly Value[]): Value;
}

/** A variable that a loop adds to, with what one turn has added so far. */
export interface Tally {
  kind: 'tally';
  name: string;
  added: Formula;
}

/** The counter of a loop over a list. It can only pick that list's item. */
interface Cursor {
  kind: 'cursor';
  list: Formula;
}

/** The result of `typeof` or `indexOf`, which can only be compared with certain constants. */
export interface Probe {
  kind: 'probe';
  compare(operator: string, value: unknown): Formula | undefined;
}

/** What stands in for a value that cannot be had. Using it refuses the script. */
export interface Lost {
  kind: 'lost';
  cause: string;
}

export type Value = Formula | Namespace | Callable | Tally | Cursor | Probe | Lost;

export type Names = Readonly<Record<string, Value | undefined>>;

const MISUSES = {
  namespace: 'reads the form itself, and not its data',
  function: 'uses a function as a value',
  tally: 'does more in a loop than add up',
  cursor: "uses a loop's counter for more than picking the item",
  probe: 'uses typeof or indexOf for more than asking whether something is there',
};

export function formulaOf(value: Value | undefined): Formula {
  if (!value) return refuse('calls a function with too few arguments');
  if (value.kind === 'formula') return value;
  return refuse(value.kind === 'lost' ? value.cause : MISUSES[value.kind]);
}

export function namespace(names: Names): Namespace {
  return { kind: 'namespace', member: (name) => own<Value>(names, name) };
}

export function callable(call: (...args: Value[]) => Value): Callable {
  return { kind: 'function', call: (args) => call(...args) };
}

/** A function whose arguments are all formulas. It refuses fewer than it declares. */
export function ofFormulas(work: (...args: Formula[]) => Value): Callable {
  return callable((...args) => {
    if (args.length < work.length) formulaOf(undefined);
    return work(...args.map(formulaOf));
  });
}

export function add(left: Value, right: Value): Value {
  if (right.kind === 'tally' && left.kind !== 'tally') return add(right, left);
  if (left.kind !== 'tally') return plus(formulaOf(left), formulaOf(right));
  const addend = formulaOf(right);
  return { ...left, added: left.added === ZERO ? addend : plus(left.added, addend) };
}

export function subtract(left: Value, right: Value): Value {
  if (left.kind === 'tally') return add(left, negated(formulaOf(right)));
  return arithmetic(formulaOf(left), '-', formulaOf(right));
}

export function chooseValue(test: Formula, yes: Value, no: Value): Value {
  if (yes === no) return yes;
  if (yes.kind === 'tally' && no.kind === 'tally' && yes.name === no.name)
    return { ...yes, added: choice(test, yes.added, no.added) };
  return choice(test, formulaOf(yes), formulaOf(no));
}
