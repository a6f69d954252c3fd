import { isRecord, own } from '../../core/data/access.js';
import { quote } from '../../core/faults.js';
import { arithmetic, isText, joined, negated, toNumber } from '../importing/formulas/arithmetic.js';
import {
  equality,
  includes,
  isEmpty,
  looselyEqual,
  orDefault,
  order,
  type Order,
} from '../importing/formulas/comparisons.js';
import {
  BLANK,
  call,
  constant,
  listOf,
  member,
  NULL,
  ZERO,
  type Formula,
  type Literal,
} from '../importing/formulas/formula.js';
import { itemOf, overItems, sumOver } from '../importing/formulas/lists.js';
import { allOf, and, choice, not, or, truthOf } from '../importing/formulas/logic.js';
import { keysOfPath } from '../importing/scope.js';
import { lodashNames } from '../importing/script/globals.js';
import { formulaOf, namespace, ofFormulas, type Names, type Value } from '../importing/script/values.js';
import { Variables } from '../importing/script/variables.js';
import { refuse } from '../importing/untranslatable.js';

/** To JSON Logic, an empty list is false. */
const truth = (value: Formula): Formula => (value.sort === 'list' ? not(isEmpty(value)) : value);

/** A missing value is `null` there, which counts as 0. So does empty text. */
function asNumber(value: Formula): Formula {
  if (value.constant) return value.constant.value ? value : ZERO;
  return value.isPlace ? or(value, ZERO) : value;
}

function inOrder(operator: Order): (...operands: Formula[]) => Formula {
  return (...operands) => {
    const areTexts = operands.every(isText);
    const sides = areTexts ? operands : operands.map(asNumber);
    return allOf(sides.slice(1).map((side, index) => order(sides[index]!, operator, side)));
  };
}

function strictlyEqual(left: Formula, right: Formula): Formula {
  const asksForNull = left.text === NULL.text || right.text === NULL.text;
  return equality(left, asksForNull ? '==' : '===', right);
}

function ifThenElse(...[test, yes, ...rest]: Formula[]): Formula {
  return yes ? choice(truth(test!), yes, ifThenElse(...rest)) : (test ?? NULL);
}

function substring(text: Formula, start: Formula, length?: Formula): Formula {
  const [from, count] = [start, length ?? ZERO].map((number) => Number(number.constant?.value)) as [
    number,
    number,
  ];
  if (!(from >= 0 && count >= 0)) refuse('cuts a text from its end, or at a place that is not fixed');
  return call('substring', [text, start, ...(length ? [constant(from + count)] : [])], 'text');
}

const folding =
  (operate: (left: Formula, right: Formula) => Formula) =>
  (first: Formula, ...others: Formula[]): Formula =>
    others.reduce((left, right) => operate(left, right), first);

const OPERATIONS: Record<string, (...operands: Formula[]) => Formula> = {
  '==': looselyEqual,
  '!=': (left, right) => not(looselyEqual(left, right)),
  '===': strictlyEqual,
  '!==': (left, right) => not(strictlyEqual(left, right)),
  '<': inOrder('<'),
  '<=': inOrder('<='),
  '>': inOrder('>'),
  '>=': inOrder('>='),
  '!': (value) => not(truth(value)),
  '!!': (value) => truthOf(truth(value)),
  and: folding((left, right) => and(truth(left), right)),
  or: folding((left, right) => (left.sort === 'list' ? choice(truth(left), left, right) : or(left, right))),
  if: ifThenElse,
  '?:': ifThenElse,
  '+': (first, ...others) =>
    others.length ? others.reduce((sum, next) => arithmetic(sum, '+', next), first) : toNumber(first),
  '*': folding((left, right) => arithmetic(left, '*', right)),
  '-': (first, ...[second]) =>
    second ? arithmetic(asNumber(first), '-', asNumber(second)) : negated(asNumber(first)),
  '/': (left, right) => arithmetic(asNumber(left), '/', right),
  '%': (left, right) => arithmetic(asNumber(left), '%', right),
  min: (...numbers) => call('min', numbers.map(asNumber), 'number'),
  max: (...numbers) => call('max', numbers.map(asNumber), 'number'),
  in: (part, whole) => includes(whole, part),
  cat: (...parts) => parts.reduce((text, part) => joined(text, part), BLANK),
  substr: (text, start, ...[length]) => substring(text, start, length),
};

/** Reads a rule, whose `var`s start at `subject`. */
class LogicReader {
  constructor(private readonly subject: Value) {}

  read(rule: unknown): Formula {
    if (Array.isArray(rule)) return listOf(rule.map((item) => this.read(item)));
    if (!isRecord(rule)) return constant(rule as Literal);
    const [entry, ...others] = Object.entries(rule);
    if (!entry || others.length) return refuse(`has ${quote(rule, 60)}, which is no operation`);
    const [name, given] = entry;
    const args: unknown[] = Array.isArray(given) ? given : [given];
    return this.#special(name, args) ?? this.#operation(name, args);
  }

  #operation(name: string, args: readonly unknown[]): Formula {
    const operation = own<(typeof OPERATIONS)[string]>(OPERATIONS, name);
    const lodash = name.startsWith('_')
      ? own<Value>(lodashNames(new Variables({})), name.slice(1))
      : undefined;
    const target = operation ? ofFormulas(operation) : lodash;
    if (target?.kind !== 'function') return refuse(`uses the operation ${quote(name)}`);
    return formulaOf(target.call(args.map((arg) => this.read(arg))));
  }

  /** The operations that do not simply work out their arguments first. */
  #special(name: string, [first, second, third]: readonly unknown[]): Formula | undefined {
    switch (name) {
      case 'var':
        return second === undefined
          ? this.#variable(first)
          : orDefault(this.#variable(first), this.read(second));
      case 'some':
      case 'filter':
      case 'map':
        return this.#overItems(name, first, second);
      case 'none':
        return not(this.#overItems('some', first, second));
      case 'all':
        return and(not(isEmpty(this.read(first))), this.#overItems('every', first, second));
      case 'reduce':
        return this.#sum(first, second, third);
      default:
        return undefined;
    }
  }

  #variable(path: unknown): Formula {
    if (typeof path === 'object' && path) refuse('reads a path that is not fixed');
    const step = (holder: Value, key: string | number): Value =>
      holder.kind === 'namespace'
        ? (holder.member(String(key)) ?? refuse(`reads ${quote(path)}`))
        : member(formulaOf(holder), constant(key));
    return formulaOf(keysOfPath(String(path ?? '')).reduce(step, this.subject));
  }

  #overItems(helper: 'some' | 'every' | 'filter' | 'map', items: unknown, rule: unknown): Formula {
    const list = this.read(items);
    const each = new LogicReader(itemOf(list)).read(rule);
    return overItems(helper, list, helper === 'map' ? each : truth(each));
  }

  #sum(items: unknown, rule: unknown, start: unknown): Formula {
    const terms = own(rule, '+');
    const isTotal = (term: unknown): boolean => String(own(term, 'var')) === 'accumulator';
    if (!Array.isArray(terms) || terms.filter(isTotal).length !== 1)
      return refuse('does more in a loop than add up');
    const list = this.read(items);
    const addend = new LogicReader(namespace({ current: itemOf(list) })).read({
      '+': terms.filter((term) => !isTotal(term)),
    });
    return start ? arithmetic(this.read(start), '+', sumOver(list, addend)) : sumOver(list, addend);
  }
}

export function translateLogic(rule: unknown, names: Names): Formula {
  return new LogicReader(namespace(names)).read(rule);
}
