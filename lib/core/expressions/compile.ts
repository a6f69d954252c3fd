import { own } from '../data/access.js';
import type { Expression } from '../definition/config.js';
import { asText } from '../definition/options.js';
import { FaultError, quote, suggestion } from '../faults.js';
import { fromDecimal, toDecimal } from '../kinds/decimal.js';
import { NAME, Scanner } from '../scanner.js';
import type { Environment, Evaluator, Scope } from './environment.js';
import { HELPERS, join, OPERATIONS } from './operations.js';

/** Binary operators, loosest first. */
const LEVELS = [/\|\||\?\?/y, /&&/y, /[=!]==?/y, /[<>]=?/y, /[+-]/y, /[*/%]/y];
const CONSTANTS: Record<string, unknown> = { true: true, false: false, null: null, undefined };
const SPECIAL: Record<string, Evaluator> = {
  $this: ({ scope }) => scope?.value,
  $root: ({ root }) => root,
  $value: ({ value }) => value,
  $index: ({ index }) => index,
  $context: ({ context }) => context,
};

function call(name: string, args: Evaluator[]): Evaluator {
  return (environment) => {
    const values = args.map((arg) => arg(environment));
    const { actions } = environment;
    const action = own(actions, name);
    if (typeof action === 'function') return action.apply(actions, values) as unknown;
    if (Object.hasOwn(HELPERS, name)) return HELPERS[name]!(values, environment);
    const hint = suggestion(name, Object.keys({ ...HELPERS, ...(actions as object) }));
    throw new FaultError('unknown-action', `${quote(name)} is not a helper, and is not in "actions".${hint}`);
  };
}

/** Parses straight into closures, so that no text is ever run as code. */
function parse(source: string): Evaluator {
  const scanner = new Scanner(source, 'bad-expression');
  const names: string[] = [];
  /** Operands that are text whatever the data is, so that `+` joins them even when they look like numbers. */
  const texts = new Set<Evaluator>();

  function list(close: string): Evaluator[] {
    const items: Evaluator[] = [];
    if (scanner.take(close)) return items;
    do items.push(expression());
    while (scanner.take(','));
    scanner.expect(close);
    return items;
  }

  function parent(): Evaluator {
    let levels = 1;
    while (scanner.take(/\.\s*\$parent\b/y)) levels++;
    const part = scanner.take(/\.\s*\$index\b/y) ? 'index' : 'value';
    return (environment) => {
      let scope: Scope | undefined = environment.scope;
      for (let level = 0; level < levels; level++) scope = scope?.enclosing;
      return scope?.[part];
    };
  }

  function primary(): Evaluator {
    const text = scanner.takeQuoted();
    if (text !== undefined) {
      const literal = (): string => text;
      texts.add(literal);
      return literal;
    }
    const digits = scanner.take(/(\d+\.?\d*|\.\d+)(e[+-]?\d{1,3})?/iy);
    if (digits) {
      const number = fromDecimal(toDecimal(digits)!);
      return () => number;
    }
    if (scanner.take('(')) {
      const inner = expression();
      scanner.expect(')');
      return inner;
    }
    if (scanner.take('[')) {
      const items = list(']');
      return (environment) => items.map((item) => item(environment));
    }
    const name = scanner.take(NAME) ?? scanner.fail('Expected a value or the name of a field.');
    if (scanner.take('(')) return call(name, list(')'));
    if (name === '$parent') return parent();
    if (Object.hasOwn(CONSTANTS, name)) return () => CONSTANTS[name];
    if (Object.hasOwn(SPECIAL, name)) return SPECIAL[name]!;
    names.push(name);
    return (environment) => environment.member(environment.scope?.value, name);
  }

  function operand(): Evaluator {
    const sign = scanner.take(/[!+-]/y);
    if (sign) {
      const inner = scanner.nested(operand);
      return sign === '!' ? (env) => !inner(env) : (env) => OPERATIONS['*']!(inner(env), `${sign}1`);
    }
    let result = primary();
    for (let mark; (mark = scanner.take(/\??\.(?!\d)|\[/y));) {
      const holder = result;
      const name = mark === '[' ? undefined : (scanner.take(NAME) ?? scanner.fail('Expected a key.'));
      const key: Evaluator = name ? () => name : expression();
      if (!name) scanner.expect(']');
      result = (environment) => environment.member(holder(environment), asText(key(environment)));
    }
    return result;
  }

  function binary(level: number): Evaluator {
    const operators = LEVELS[level];
    if (!operators) return operand();
    let result = binary(level + 1);
    for (let operator; (operator = scanner.take(operators));) {
      const [left, right] = [result, binary(level + 1)];
      const joins = operator === '+' && (texts.has(left) || texts.has(right));
      const operate = joins ? join : OPERATIONS[operator];
      if (operate) result = (env) => operate(left(env), right(env));
      else if (operator === '&&') result = (env) => left(env) && right(env);
      else if (operator === '||') result = (env) => left(env) || right(env);
      else result = (env) => left(env) ?? right(env);
      if (joins) texts.add(result);
    }
    return result;
  }

  function expression(): Evaluator {
    return scanner.nested(() => {
      const test = binary(0);
      if (!scanner.take('?')) return test;
      const yes = expression();
      scanner.expect(':');
      const no = expression();
      return (environment) => (test(environment) ? yes : no)(environment);
    });
  }

  const evaluate = expression();
  scanner.finish(
    'Expected an operator. Compare with "==", and call only helpers and actions, as in includes(tags, 1).',
  );
  return Object.assign((environment: Environment) => evaluate(environment), { names });
}

/** Anything but text or a function stands for itself. */
export function compile(source: Expression): Evaluator {
  if (typeof source === 'string') return parse(source);
  if (typeof source !== 'function') return () => source;
  return ({ scope, value, root, index, context }) =>
    source((scope?.value ?? {}) as Record<string, unknown>, {
      $value: value,
      $parent: scope?.enclosing?.value,
      $root: root,
      $index: index,
      $context: context,
    });
}
