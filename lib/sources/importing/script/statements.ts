import type {
  AnyNode,
  Expression,
  ForOfStatement,
  ForStatement,
  Pattern,
  Statement,
  SwitchCase,
  SwitchStatement,
  VariableDeclaration,
} from 'acorn';
import { equality } from '../formulas/comparisons.js';
import { UNDEFINED, ZERO, type Formula } from '../formulas/formula.js';
import { anyOf } from '../formulas/logic.js';
import { refuse } from '../untranslatable.js';
import { chooseValue, formulaOf, type Value } from './values.js';
import type { Variables } from './variables.js';

export function nameOf(pattern: Pattern | Expression): string {
  return pattern.type === 'Identifier' ? pattern.name : refuse('writes to more than a variable');
}

const bodyOf = (statement: Statement | null | undefined): Statement[] => (statement ? [statement] : []);

/** The statements that run as part of this one, at most once. */
function partsOf(statement: Statement): Statement[] {
  if (statement.type === 'BlockStatement') return statement.body;
  if (statement.type === 'SwitchStatement') return statement.cases.flatMap(({ consequent }) => consequent);
  return statement.type === 'IfStatement' ? [statement.consequent, ...bodyOf(statement.alternate)] : [];
}

function mayReturn(statement: Statement): boolean {
  return statement.type === 'ReturnStatement' || partsOf(statement).some(mayReturn);
}

/** The names that these statements declare, each as `undefined`. Those of `var` reach out of their blocks. */
export function declaredIn(statements: readonly Statement[], withVar: boolean): Map<string, Value> {
  const declarations = (statement: Statement): VariableDeclaration[] => {
    if (statement.type === 'VariableDeclaration')
      return withVar || statement.kind !== 'var' ? [statement] : [];
    return withVar ? partsOf(statement).flatMap(declarations) : [];
  };
  const names = statements
    .flatMap(declarations)
    .flatMap((one) => one.declarations.map(({ id }) => nameOf(id)));
  return new Map(names.map((name) => [name, UNDEFINED]));
}

/** What runs when a `switch` enters at the first of these cases. */
function untilBreak(cases: readonly SwitchCase[]): Statement[] {
  const statements = cases
    .flatMap(({ consequent }) => consequent)
    .flatMap((statement) => (statement.type === 'BlockStatement' ? statement.body : statement));
  const end = statements.findIndex(({ type }) => type === 'BreakStatement');
  return end < 0 ? statements : statements.slice(0, end);
}

/** The list that a loop goes through, if it is written `for (…; i < list.length; i++)`. */
function listCountedBy(counter: string, { test, update }: ForStatement): AnyNode | undefined {
  const isCounter = (node: AnyNode): boolean => node.type === 'Identifier' && node.name === counter;
  if (update?.type !== 'UpdateExpression' || update.operator !== '++' || !isCounter(update.argument))
    return undefined;
  if (test?.type !== 'BinaryExpression' || test.operator !== '<' || !isCounter(test.left)) return undefined;
  const { right } = test;
  if (right.type !== 'MemberExpression' || right.computed) return undefined;
  return right.property.type === 'Identifier' && right.property.name === 'length' ? right.object : undefined;
}

/** Follows statements, and leaves what they do in the variables. */
export class StatementReader {
  constructor(
    private readonly variables: Variables,
    private readonly evaluate: (node: AnyNode) => Value,
  ) {}

  /** Gives what the statements return. */
  read(statements: readonly Statement[]): Value {
    for (const [index, statement] of statements.entries()) {
      // What follows a possible return runs on some of the ways through it, so each way takes it along.
      if (mayReturn(statement)) return this.#read(statement, statements.slice(index + 1));
      this.#read(statement, []);
    }
    return UNDEFINED;
  }

  #read(statement: Statement, following: readonly Statement[]): Value {
    const thenRest = (first: readonly Statement[]) => (): Value => this.read([...first, ...following]);
    switch (statement.type) {
      case 'EmptyStatement':
        return UNDEFINED;
      case 'ExpressionStatement':
        return this.evaluate(statement.expression);
      case 'ReturnStatement':
        return statement.argument ? this.evaluate(statement.argument) : UNDEFINED;
      case 'VariableDeclaration':
        return this.#declare(statement);
      case 'BlockStatement':
        return this.variables.withLocals(declaredIn(statement.body, false), thenRest(statement.body));
      case 'IfStatement':
        return this.#either(
          this.#formula(statement.test),
          thenRest([statement.consequent]),
          thenRest(bodyOf(statement.alternate)),
        );
      case 'SwitchStatement':
        return this.#switch(statement, following);
      case 'ForStatement':
        return this.#countedLoop(statement);
      case 'ForOfStatement':
        return this.#loopOver(statement);
      default:
        return refuse(`has a statement of the kind ${statement.type.replace('Statement', '')}`);
    }
  }

  #formula(node: AnyNode): Formula {
    return formulaOf(this.evaluate(node));
  }

  #either(test: Formula, yes: () => Value, no: () => Value): Value {
    const [first, second] = this.variables.branch(test, yes, no);
    if (test.constant) return test.constant.value ? first : second;
    return chooseValue(test, first, second);
  }

  #declare({ declarations }: VariableDeclaration): Value {
    for (const { id, init } of declarations) {
      const name = nameOf(id);
      const value = init ? this.evaluate(init) : (this.variables.get(name) ?? UNDEFINED);
      // It would later see the variables of the place that calls it, and not its own.
      if (value.kind === 'function') refuse('defines a function');
      this.variables.set(name, value);
    }
    return UNDEFINED;
  }

  #switch({ discriminant, cases }: SwitchStatement, following: readonly Statement[]): Value {
    const subject = this.#formula(discriminant);
    const enterAt = (index: number): Value =>
      this.read([...(index < 0 ? [] : untilBreak(cases.slice(index))), ...following]);
    const tryFrom = (start: number): Value => {
      if (start === cases.length) return enterAt(cases.findIndex(({ test }) => !test));
      // Cases with no statements of their own share those of the next.
      const last = cases.findIndex(({ consequent }, index) => index >= start && consequent.length);
      const end = last < 0 ? cases.length : last + 1;
      const labels = cases.slice(start, end).flatMap(({ test }) => (test ? this.#formula(test) : []));
      const matches = anyOf(labels.map((label) => equality(subject, '===', label)));
      return this.#either(
        matches,
        () => enterAt(start),
        () => tryFrom(end),
      );
    };
    return tryFrom(0);
  }

  #countedLoop(loop: ForStatement): Value {
    const [counter, ...others] = loop.init?.type === 'VariableDeclaration' ? loop.init.declarations : [];
    const startsAtZero = !!counter?.init && !others.length && this.#formula(counter.init).text === ZERO.text;
    const counted = startsAtZero && listCountedBy(nameOf(counter.id), loop);
    if (!counted) return refuse('has a loop that does not go once through a list');
    const list = this.#formula(counted);
    return this.#loop(list, loop.body, nameOf(counter.id), () => ({ kind: 'cursor', list }));
  }

  #loopOver({ left, right, body }: ForOfStatement): Value {
    const name = nameOf(left.type === 'VariableDeclaration' ? left.declarations[0]!.id : left);
    return this.#loop(this.#formula(right), body, name, (item) => item);
  }

  #loop(list: Formula, body: Statement, name: string, valueFor: (item: Formula) => Value): Value {
    if (mayReturn(body)) refuse('returns from a loop');
    this.variables.loop(list, (item) =>
      this.variables.withLocals(new Map([[name, valueFor(item)]]), () => this.read([body])),
    );
    return UNDEFINED;
  }
}
