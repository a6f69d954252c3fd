import type { Expression } from '../definition/config.js';
import { LIMITS } from '../faults.js';
import type { Environment, Evaluator, Scope, Share } from './environment.js';
import { callTerm, hasTurns } from './helpers/index.js';
import { countValue } from './helpers/turns.js';
import { createShare } from './sharing.js';
import { parseExpression, type Syntax } from './syntax.js';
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

const constant = (value: unknown): Term => ({ value: () => value });
const THIS = scopeTerm(({ scope }) => scope);

const sibling = (name: string): Term => memberTerm(THIS, constant(name));

// Where these two have no meaning of their own, they are keys like any other.
const ITEM_KEY = sibling('$item');
const OPTION_KEY = sibling('$option');
const ITEM = placed(
  (environment) => (environment.turn ? environment.turn.item : ITEM_KEY.value(environment)),
  (environment) => (environment.turn ? environment.turn.keys : ITEM_KEY.place!(environment)),
);

const RESERVED: Record<string, Term> = {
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

function parentTerm(levels: number, givesIndex: boolean): Term {
  const find = ({ scope }: Environment): Scope | undefined => {
    for (let level = 0; level < levels; level++) scope = scope?.enclosing;
    return scope;
  };
  return givesIndex ? { value: (environment) => find(environment)?.index } : scopeTerm(find);
}

function unaryTerm(operator: string, inner: Term): Term {
  if (operator === '!') return { value: (environment) => !inner.value(environment) };
  return binaryTerm('*', inner, constant(`${operator}1`));
}

function listTerm(items: readonly Term[]): Term {
  return {
    value(environment) {
      const list = items.map((item) => item.value(environment));
      // Computed fields that each hold the one before twice would double without end. A turn has its own count.
      if (!environment.turn) countValue({ steps: LIMITS.listSteps }, list);
      return list;
    },
    isNumeric: anyNumeric(items),
  };
}

/** Turns syntax into closures, so that no text is ever run as code. */
class Compiler {
  /** The sibling fields that the expression names. */
  readonly names: string[] = [];
  private readonly called: string[] = [];
  private itemMentions = 0;
  private parentMentions = 0;
  /** Counts the mentions of what may differ from one field to the next. */
  private ownMentions = 0;
  /** How many helpers around the current term give `$item` its meaning. */
  private turnDepth = 0;

  /** Gives what `compile` does, with a way to share its result if it mentions nothing of the field's own. */
  shareable<T>(compile: () => T): [T, Share | undefined] {
    const { ownMentions, parentMentions } = this;
    const firstCall = this.called.length;
    const compiled = compile();
    if (this.ownMentions > ownMentions) return [compiled, undefined];
    return [compiled, createShare(this.called.slice(firstCall), this.parentMentions > parentMentions)];
  }

  term(syntax: Syntax): Term {
    switch (syntax.kind) {
      case 'text':
        return { ...constant(syntax.value), isText: always };
      case 'number':
        return { ...constant(syntax.value), isNumeric: always };
      case 'word':
        return constant(syntax.value);
      case 'name':
        return this.named(syntax.name);
      case 'parent':
        this.parentMentions++;
        return parentTerm(syntax.levels, syntax.givesIndex);
      case 'list':
        return listTerm(syntax.items.map((item) => this.term(item)));
      case 'call':
        return this.call(syntax.name, syntax.args);
      case 'member':
        return memberTerm(this.term(syntax.holder), this.term(syntax.key));
      case 'group':
        return this.term(syntax.inner);
      case 'unary':
        return unaryTerm(syntax.operator, this.term(syntax.operand));
      case 'binary':
        return binaryTerm(syntax.operator, this.term(syntax.left), this.term(syntax.right));
      case 'choice':
        return choiceTerm(this.term(syntax.test), this.term(syntax.yes), this.term(syntax.no));
    }
  }

  private named(name: string): Term {
    const isCommon = name === '$root' || (name === '$item' && this.turnDepth > 0);
    if (!isCommon) this.ownMentions++;
    if (name === '$item') this.itemMentions++;
    if (Object.hasOwn(RESERVED, name)) return RESERVED[name]!;
    this.names.push(name);
    return sibling(name);
  }

  private call(name: string, written: readonly Syntax[]): Term {
    const goesThroughList = hasTurns(name);
    const [args, share] = this.shareable(() =>
      written.map((arg, index) => this.argument(arg, goesThroughList && index === 1)),
    );
    this.called.push(name);
    // Any other helper takes less time than looking its result up would, and one in a turn has that turn's `$item`.
    return callTerm(name, args, goesThroughList && !this.turnDepth ? share : undefined);
  }

  private argument(syntax: Syntax, isForEachItem: boolean): Term {
    const { itemMentions, turnDepth } = this;
    if (isForEachItem) this.turnDepth++;
    const term = this.term(syntax);
    this.turnDepth = turnDepth;
    return { ...term, usesItem: this.itemMentions > itemMentions };
  }
}

function parse(source: string): Evaluator {
  const compiler = new Compiler();
  const [term, share] = compiler.shareable(() => compiler.term(parseExpression(source)));
  return Object.assign(whole(term), { names: compiler.names, exact: term.exact, share });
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
