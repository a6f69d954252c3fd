import type { Expression } from '../definition/config.js';
import { fromDecimal, toDecimal } from '../kinds/decimal.js';
import { NAME, Scanner } from '../scanner.js';
import type { Environment, Evaluator, Scope } from './environment.js';
import { callTerm } from './helpers/index.js';
import {
  always,
  anyNumeric,
  binaryTerm,
  choiceTerm,
  memberTerm,
  placed,
  scopeTerm,
  whole,
  type Term,
} from './terms.js';

/** Binary operators, loosest first. */
const LEVELS = [/\|\||\?\?/y, /&&/y, /[=!]==?/y, /[<>]=?/y, /[+-]/y, /[*/%]/y];

const constant = (value: unknown): Term => ({ value: () => value });
const THIS = scopeTerm(({ scope }) => scope);

const sibling = (name: string): Term => memberTerm(THIS, constant(name));

// Where these two have no meaning of their own, they are keys like any other.
const [ITEM_KEY, OPTION_KEY] = [sibling('$item'), sibling('$option')];
const ITEM = placed(
  (environment) => (environment.turn ? environment.turn.item : ITEM_KEY.value(environment)),
  (environment) => (environment.turn ? environment.turn.keys : ITEM_KEY.place!(environment)),
);

const RESERVED: Record<string, Term> = {
  true: constant(true),
  false: constant(false),
  null: constant(null),
  undefined: constant(undefined),
  $this: THIS,
  $root: { value: ({ record }) => record.root, place: () => [] },
  $value: scopeTerm(({ own }) => own),
  $index: { value: ({ own }) => own.index },
  $item: ITEM,
  $option: { value: (environment) => environment.option ?? OPTION_KEY.value(environment) },
  $context: {
    value({ record, context }) {
      record.readOutside();
      return context;
    },
  },
};

/** Parses straight into closures, so that no text is ever run as code. */
class Parser {
  /** The sibling fields that the expression names. */
  readonly names: string[] = [];
  private itemMentions = 0;

  constructor(private readonly scanner: Scanner) {}

  expression(): Term {
    const { scanner } = this;
    return scanner.nested(() => {
      const test = this.binary(0);
      if (!scanner.take('?')) return test;
      const yes = this.expression();
      scanner.expect(':');
      return choiceTerm(test, yes, this.expression());
    });
  }

  private binary(level: number): Term {
    const operators = LEVELS[level];
    if (!operators) return this.operand();
    let result = this.binary(level + 1);
    for (;;) {
      const operator = this.scanner.take(operators);
      if (!operator) return result;
      result = binaryTerm(operator, result, this.binary(level + 1));
    }
  }

  private operand(): Term {
    const { scanner } = this;
    const sign = scanner.take(/[!+-]/y);
    if (sign) {
      const inner = scanner.nested(() => this.operand());
      if (sign === '!') return { value: (environment) => !inner.value(environment) };
      return binaryTerm('*', inner, constant(`${sign}1`));
    }
    let result = this.primary();
    for (;;) {
      if (scanner.take(/\??\.(?!\d)/y)) {
        result = memberTerm(result, constant(scanner.take(NAME) ?? scanner.fail('Expected a key.')));
      } else if (scanner.take('[')) {
        result = memberTerm(result, this.enclosed(']'));
      } else return result;
    }
  }

  private primary(): Term {
    const { scanner } = this;
    const text = scanner.takeQuoted();
    if (text !== undefined) return { ...constant(text), isText: always };
    const digits = scanner.take(/(\d+\.?\d*|\.\d+)(e[+-]?\d{1,3})?/iy);
    if (digits) return { ...constant(fromDecimal(toDecimal(digits)!)), isNumeric: always };
    if (scanner.take('(')) return this.enclosed(')');
    if (scanner.take('[')) {
      const items = this.list(']');
      return {
        value: (environment) => items.map((item) => item.value(environment)),
        isNumeric: anyNumeric(items),
      };
    }
    const name = scanner.take(NAME) ?? scanner.fail('Expected a value or the name of a field.');
    if (scanner.take('(')) return callTerm(name, this.list(')'));
    if (name === '$parent') return this.parent();
    if (name === '$item') this.itemMentions++;
    if (Object.hasOwn(RESERVED, name)) return RESERVED[name]!;
    this.names.push(name);
    return sibling(name);
  }

  private parent(): Term {
    let levels = 1;
    while (this.scanner.take(/\.\s*\$parent\b/y)) levels++;
    const find = ({ scope }: Environment): Scope | undefined => {
      for (let level = 0; level < levels; level++) scope = scope?.enclosing;
      return scope;
    };
    if (!this.scanner.take(/\.\s*\$index\b/y)) return scopeTerm(find);
    return { value: (environment) => find(environment)?.index };
  }

  private enclosed(close: string): Term {
    const inner = this.expression();
    this.scanner.expect(close);
    return inner;
  }

  private list(close: string): Term[] {
    const items: Term[] = [];
    if (this.scanner.take(close)) return items;
    do {
      const { itemMentions } = this;
      const item = this.expression();
      items.push({ ...item, usesItem: this.itemMentions > itemMentions });
    } while (this.scanner.take(','));
    this.scanner.expect(close);
    return items;
  }
}

function parse(source: string): Evaluator {
  const scanner = new Scanner(source, 'bad-expression');
  const parser = new Parser(scanner);
  const term = parser.expression();
  scanner.finish(
    'Expected an operator. Compare with "==", and call only helpers and actions, as in includes(tags, 1).',
  );
  return Object.assign(whole(term), { names: parser.names, exact: term.exact });
}

/** Anything but text or a function stands for itself. */
export function compile(source: Expression): Evaluator {
  if (typeof source === 'string') return parse(source);
  if (typeof source !== 'function') return () => source;
  return ({ record, scope, own, context }) => {
    record.readOutside();
    return source((scope?.value ?? {}) as Record<string, unknown>, {
      $value: own.value,
      $parent: scope?.enclosing?.value,
      $root: record.root,
      $index: own.index,
      $context: context,
    });
  };
}
