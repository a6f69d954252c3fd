// The methods of JavaScript's texts, numbers and lists, and of Moment's dates, that our helpers can stand for.
import { own } from '../../../core/data/access.js';
import { quote } from '../../../core/faults.js';
import { joined, negated } from '../formulas/arithmetic.js';
import { includes, order } from '../formulas/comparisons.js';
import { BLANK, call, constant, UNDEFINED, ZERO, type Formula } from '../formulas/formula.js';
import { overItems, type ListHelper } from '../formulas/lists.js';
import { not } from '../formulas/logic.js';
import { refuse } from '../untranslatable.js';
import { formulaOf, type Callable, type Probe, type Value } from './values.js';
import { totalOf, type Variables } from './variables.js';

type Method = (holder: Formula, args: readonly Value[], variables: Variables) => Value;

const POSITION: Value = { kind: 'lost', cause: "reads an item's position" };

/** A method whose arguments are all formulas. It refuses fewer than it declares, and more than `most`. */
function plain(most: number, work: (holder: Formula, ...args: Formula[]) => Value): Method {
  return (holder, args) => {
    if (args.length > most || args.length < work.length - 1)
      refuse('calls a method with other arguments than usual');
    return work(holder, ...args.map(formulaOf));
  };
}

function callbackOf(value: Value | undefined): Callable {
  return value?.kind === 'function' ? value : refuse('goes through a list with no function written in place');
}

function listMethod(helper: ListHelper): Method {
  return (list, [callback], variables) => {
    const each = variables.turn(list, (item) => callbackOf(callback).call([item, POSITION, list]));
    return overItems(helper, list, formulaOf(each));
  };
}

const forEach: Method = (list, [callback], variables) => {
  variables.loop(list, (item) => callbackOf(callback).call([item, POSITION, list]));
  return UNDEFINED;
};

const reduce: Method = (list, [callback, start = ZERO], variables) => {
  const total: Value = { kind: 'tally', name: '', added: ZERO };
  const afterTurn = variables.turn(list, (item) => callbackOf(callback).call([total, item, POSITION, list]));
  return totalOf(list, total.name, start, afterTurn);
};

const FOUND = ['!== -1', '!= -1', '> -1', '>= 0'];
const NOT_FOUND = ['=== -1', '== -1', '<= -1', '< 0'];

function indexOf(whole: Formula, part: Formula): Probe {
  function compare(operator: string, value: unknown): Formula | undefined {
    const question = `${operator} ${quote(value)}`;
    if (FOUND.includes(question)) return includes(whole, part);
    return NOT_FOUND.includes(question) ? not(includes(whole, part)) : undefined;
  }
  return { kind: 'probe', compare };
}

function substring(text: Formula, ...positions: Formula[]): Formula {
  const isFromStart = positions.every((position) => Number(position.constant?.value) >= 0);
  if (!isFromStart || text.sort === 'list') refuse('cuts a list, or a text at a place that is not fixed');
  return call('substring', [text, ...positions], 'text');
}

const textHelper = (helper: string): Method =>
  plain(0, (text) => (text.text === BLANK.text ? text : call(helper, [text], 'text')));

const METHODS: Record<string, Method> = {
  filter: listMethod('filter'),
  find: listMethod('find'),
  some: listMethod('some'),
  every: listMethod('every'),
  map: listMethod('map'),
  forEach,
  reduce,
  includes: plain(1, includes),
  indexOf: plain(1, indexOf),
  join: plain(1, (list, separator = constant(',')) => call('join', [list, separator], 'text')),
  trim: textHelper('trim'),
  toUpperCase: textHelper('upper'),
  toLowerCase: textHelper('lower'),
  startsWith: plain(1, (text, part) => call('startsWith', [text, part], 'flag')),
  endsWith: plain(1, (text, part) => call('endsWith', [text, part], 'flag')),
  replaceAll: plain(2, (text, part, other) => call('replace', [text, part, other], 'text')),
  substring: plain(2, substring),
  slice: plain(2, substring),
  toString: plain(0, (value) => joined(BLANK, value)),
  toFixed: plain(1, (number, digits = ZERO) => call('round', [number, digits], 'digits')),
};

const UNITS = new Map(
  Object.entries({ m: 'minutes', h: 'hours', d: 'days', w: 'weeks', M: 'months', y: 'years' }).flatMap(
    ([letter, unit]) => [letter, unit, unit.slice(0, -1)].map((spelling) => [spelling, unit] as const),
  ),
);

function unitOf(given: Formula): Formula {
  const unit = UNITS.get(String(given.constant?.value));
  return unit ? constant(unit) : refuse(`counts time in ${given.text}`);
}

/** To make a date of a time of day, script puts any day before it, often one in the American style. */
const AMERICAN_DAY = /^'(\d\d)\/(\d\d)\/(\d{4})(?=[ '])/;

export function toMoment(given: Formula): Formula {
  const date = { ...given, text: given.text.replace(AMERICAN_DAY, "'$3-$1-$2") };
  const isIso = date.sort === 'date' || date.sort === 'moment' || /^'\d{4}-\d\d-\d\d/.test(date.text);
  if (!isIso && !date.constant && date.sort) refuse('reads a date from text that is not in ISO form');
  if (!isIso && date.constant?.value) refuse(`reads the date ${date.text}`);
  return { ...date, sort: 'moment', constant: undefined, isPlace: false };
}

function format(date: Formula, pattern?: Formula): Formula {
  if (!pattern) return { ...date, sort: 'date' };
  if (pattern.constant?.value !== 'YYYY-MM-DD') refuse(`writes a date as ${pattern.text}`);
  return call('substring', [date, ZERO, constant(10)], 'date');
}

const DATE_METHODS: Record<string, Method> = {
  add: plain(2, (date, count, unit) => call('dateAdd', [date, count, unitOf(unit)], 'moment')),
  subtract: plain(2, (date, count, unit) => call('dateAdd', [date, negated(count), unitOf(unit)], 'moment')),
  diff: plain(2, (date, from, unit) => call('dateDiff', [toMoment(from), date, unitOf(unit)], 'number')),
  isBefore: plain(1, (date, other) => order(date, '<', toMoment(other))),
  isAfter: plain(1, (date, other) => order(date, '>', toMoment(other))),
  isSameOrBefore: plain(1, (date, other) => order(date, '<=', toMoment(other))),
  isSameOrAfter: plain(1, (date, other) => order(date, '>=', toMoment(other))),
  getTime: plain(0, (date) => date),
  valueOf: plain(0, (date: Formula) => date),
  year: plain(0, (date) => call('year', [date], 'number')),
  getFullYear: plain(0, (date) => call('year', [date], 'number')),
  format: plain(1, (date, ...pattern) => format(date, pattern[0])),
};

export function callMethod(
  holder: Formula,
  name: string,
  args: readonly Value[],
  variables: Variables,
): Value {
  const method = own<Method>(holder.sort === 'moment' ? DATE_METHODS : METHODS, name);
  return method ? method(holder, args, variables) : refuse(`calls ${quote(name)}`);
}
