import type {
  AnyNode,
  AssignmentExpression,
  CallExpression,
  Function as FunctionNode,
  Literal as LiteralNode,
  LogicalExpression,
  MemberExpression,
  Statement,
  TemplateLiteral,
} from 'acorn';
import { own } from '../../../core/data/access.js';
import { quote } from '../../../core/faults.js';
import { joined } from '../formulas/arithmetic.js';
import { equality } from '../formulas/comparisons.js';
import { BLANK, constant, listOf, member, NULL, TRUE, UNDEFINED, type Formula } from '../formulas/formula.js';
import { itemOf } from '../formulas/lists.js';
import { and, not, or, orElse } from '../formulas/logic.js';
import { refuse } from '../untranslatable.js';
import { dateOf, JAVASCRIPT, lodashNames } from './globals.js';
import { callMethod } from './methods.js';
import { binary, unary } from './operators.js';
import { declaredIn, nameOf, StatementReader } from './statements.js';
import { callable, chooseValue, formulaOf, namespace, type Names, type Value } from './values.js';
import { Variables } from './variables.js';

/** Loops inside loops and returns inside branches multiply the work of reading. */
const MOST_STEPS = 20_000;

const isNamed = (node: AnyNode, name: string): boolean => node.type === 'Identifier' && node.name === name;

function literal(node: LiteralNode): Formula {
  const { value } = node;
  if (node.regex || value instanceof RegExp) return refuse('uses a regular expression');
  return constant(typeof value === 'bigint' ? Number(value) : value);
}

/** Works out what a script's syntax stands for, node by node. A node that is not listed here refuses the script. */
export class ScriptReader {
  readonly #variables: Variables;
  readonly #statements: StatementReader;
  readonly #globals: Names;
  #steps = 0;

  constructor(
    private readonly source: string,
    names: Names,
  ) {
    this.#variables = new Variables(names);
    this.#statements = new StatementReader(this.#variables, (node) => this.evaluate(node));
    this.#globals = { ...JAVASCRIPT, _: namespace(lodashNames(this.#variables)), moment: dateOf };
  }

  /** Gives what the statements return. */
  read(statements: readonly Statement[]): Value {
    return this.#statements.read(statements);
  }

  evaluate(node: AnyNode): Value {
    if (++this.#steps > MOST_STEPS) refuse('is too intricate to follow');
    switch (node.type) {
      case 'Literal':
        return literal(node);
      case 'TemplateLiteral':
        return this.#template(node);
      case 'ArrayExpression':
        return listOf(node.elements.map((item) => (item ? this.#formula(item) : UNDEFINED)));
      case 'Identifier':
        return (
          this.#variables.get(node.name) ??
          own<Value>(this.#globals, node.name) ??
          this.#unknown('reads', node)
        );
      case 'ChainExpression':
        return this.evaluate(node.expression);
      case 'MemberExpression':
        return this.#member(this.evaluate(node.object), node);
      case 'CallExpression':
        return this.#call(node);
      case 'NewExpression':
        if (!isNamed(node.callee, 'Date')) this.#unknown('makes a new', node.callee);
        return dateOf.call(node.arguments.map((arg) => this.evaluate(arg)));
      case 'UnaryExpression':
        return unary(node.operator, this.#operand(node.argument));
      case 'BinaryExpression':
        return binary(this.evaluate(node.left), node.operator, this.evaluate(node.right));
      case 'LogicalExpression':
        return this.#logical(node);
      case 'ConditionalExpression':
        return this.#conditional(this.#operand(node.test), node.consequent, node.alternate);
      case 'AssignmentExpression':
        return this.#assign(node);
      case 'UpdateExpression':
        this.#variables.set(
          nameOf(node.argument),
          binary(this.evaluate(node.argument), node.operator[0]!, constant(1)),
        );
        return { kind: 'lost', cause: `uses the result of "${node.operator}"` };
      case 'ArrowFunctionExpression':
      case 'FunctionExpression':
        return callable((...args) => this.#enter(node, args));
      default:
        return this.#unknown('has', node);
    }
  }

  #unknown(verb: string, { start, end }: AnyNode): never {
    return refuse(`${verb} ${quote(this.source.slice(start, end), 60)}`);
  }

  #formula(node: AnyNode): Formula {
    return formulaOf(this.evaluate(node));
  }

  /** For where only its truth may count. Scripts ask whether `field.parent` is there before they read it. */
  #operand(node: AnyNode): Formula {
    const value = this.evaluate(node);
    return value.kind === 'namespace' ? TRUE : formulaOf(value);
  }

  #template({ quasis, expressions }: TemplateLiteral): Formula {
    const parts = quasis.flatMap((quasi, index) => {
      const next = expressions[index];
      return [constant(quasi.value.cooked), ...(next ? [this.#formula(next)] : [])];
    });
    return parts.reduce(joined, BLANK);
  }

  #keyOf({ computed, property }: MemberExpression): Value {
    return !computed && property.type === 'Identifier' ? constant(property.name) : this.evaluate(property);
  }

  #member(holder: Value, node: MemberExpression): Value {
    const key = this.#keyOf(node);
    if (holder.kind === 'namespace')
      return holder.member(String(formulaOf(key).constant?.value)) ?? this.#unknown('uses', node);
    const whole = formulaOf(holder);
    return key.kind === 'cursor' && key.list.text === whole.text
      ? itemOf(key.list)
      : member(whole, formulaOf(key));
  }

  #call({ callee, arguments: given }: CallExpression): Value {
    const args = (): Value[] => given.map((arg) => this.evaluate(arg));
    if (callee.type !== 'MemberExpression') return this.#apply(this.evaluate(callee), callee, args);
    // A log changes nothing in the form.
    if (isNamed(callee.object, 'console')) return UNDEFINED;
    const holder = this.evaluate(callee.object);
    if (holder.kind !== 'formula') return this.#apply(this.#member(holder, callee), callee, args);
    const name = formulaOf(this.#keyOf(callee)).constant?.value ?? this.#unknown('calls', callee);
    const changesVariable = callee.object.type === 'Identifier' && (name === 'add' || name === 'subtract');
    if (changesVariable) refuse('changes a date in place');
    return callMethod(holder, String(name), args(), this.#variables);
  }

  #apply(target: Value, callee: AnyNode, args: () => Value[]): Value {
    return target.kind === 'function' ? target.call(args()) : this.#unknown('calls', callee);
  }

  #enter(node: FunctionNode, args: readonly Value[]): Value {
    if (node.async || node.generator) refuse('waits for an answer');
    const { body, params } = node;
    const locals = declaredIn(body.type === 'BlockStatement' ? body.body : [], true);
    for (const [index, param] of params.entries()) locals.set(nameOf(param), args[index] ?? UNDEFINED);
    return this.#variables.withLocals(locals, () =>
      body.type === 'BlockStatement' ? this.read(body.body) : this.evaluate(body),
    );
  }

  #logical({ left: first, operator, right: second }: LogicalExpression): Value {
    const left = operator === '&&' ? this.#operand(first) : this.#formula(first);
    const goesOn = { '&&': left, '||': not(left), '??': equality(left, '==', NULL) }[operator];
    const [right] = this.#variables.branch(
      goesOn,
      () => this.evaluate(second),
      () => UNDEFINED,
    );
    return { '&&': and, '||': or, '??': orElse }[operator](left, formulaOf(right));
  }

  #conditional(test: Formula, yes: AnyNode, no: AnyNode): Value {
    if (test.constant) return this.evaluate(test.constant.value ? yes : no);
    const [first, second] = this.#variables.branch(
      test,
      () => this.evaluate(yes),
      () => this.evaluate(no),
    );
    return chooseValue(test, first, second);
  }

  #assign({ left, operator, right }: AssignmentExpression): Value {
    const name = nameOf(left);
    const given = this.evaluate(right);
    const value = operator === '=' ? given : binary(this.evaluate(left), operator.slice(0, -1), given);
    if (value.kind === 'function') refuse('defines a function');
    this.#variables.set(name, value);
    return value;
  }
}
