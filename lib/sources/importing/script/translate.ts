// Another library's script is parsed and read here. It is never run.
import { parse, type Statement } from 'acorn';
import { quote, reasonOf } from '../../../core/faults.js';
import { joined } from '../formulas/arithmetic.js';
import { BLANK, constant, type Formula } from '../formulas/formula.js';
import { refuse } from '../untranslatable.js';
import { ScriptReader } from './script-reader.js';
import { formulaOf, type Names, type Value } from './values.js';

/** Longer script holds more than an expression can, and deeper script could overflow the stack. */
const LONGEST = 20_000;

function readScript(source: string, names: Names): Value {
  if (source.length > LONGEST) refuse(`is longer than ${LONGEST} characters`);
  try {
    const { body } = parse(source, { ecmaVersion: 2022, allowReturnOutsideFunction: true });
    return new ScriptReader(source, names).read(body as Statement[]);
  } catch (error) {
    if (error instanceof RangeError) refuse('is nested too deeply');
    if (error instanceof SyntaxError)
      refuse(`is not JavaScript: ${reasonOf(error).replace(/ \(\d+:\d+\)$/, '')}`);
    throw error;
  }
}

function sourceOf(script: unknown): string {
  if (typeof script === 'function') return Function.prototype.toString.call(script);
  return typeof script === 'string' ? script : refuse(`is ${quote(script)}, and no script`);
}

/** An expression; or a function, also as text, which gets `args`. */
export function translateExpression(script: unknown, names: Names, args: readonly Value[] = []): Formula {
  const source = sourceOf(script).replace(/^\s*::|;\s*$/g, '');
  const value = readScript(`return (${source}\n)`, names);
  return formulaOf(value.kind === 'function' ? value.call(args) : value);
}

/** Statements that leave their result in a variable, which is one of `names`. */
export function translateStatements(script: unknown, names: Names, variable: string): Formula {
  return formulaOf(readScript(`${sourceOf(script)}\n;return ${variable}`, names));
}

export const hasPlaceholders = (text: string): boolean => /\{\{[^{}]+\}\}/.test(text);

/** A text with `{{ expressions }}` in it. */
export function translateText(text: string, names: Names): Formula {
  const parts = text.split(/\{\{([^{}]+)\}\}/);
  return parts
    .map((part, at) => (at % 2 ? translateExpression(part, names) : constant(part)))
    .reduce(joined, BLANK);
}
