// The conditions that can be picked from lists: comparisons of fields with values or with each other,
// joined by one of && and ||.
import { parseExpression, type Syntax } from '../../core/expressions/syntax.js';
import { unlessFaulty } from '../../core/faults.js';
import { KINDS } from '../../core/kinds/built-in.js';
import { writeLiteral } from '../../versions/references/spelling.js';
import type { Occurrence } from '../../versions/written/occurrences.js';

/** Each has `F` for the field and `V` for the value. */
export const TESTS = {
  'F == V': 'is',
  'F != V': 'is not',
  'F > V': 'is above',
  'F >= V': 'is at least',
  'F < V': 'is below',
  'F <= V': 'is at most',
  'includes(F, V)': 'includes',
  '!includes(F, V)': 'does not include',
  F: 'is ticked',
  '!F': 'is not ticked',
  '!empty(F)': 'is filled in',
  'empty(F)': 'is empty',
};

export const DATE_TESTS: Partial<typeof TESTS> = {
  'F > V': 'is after',
  'F >= V': 'is on or after',
  'F < V': 'is before',
  'F <= V': 'is on or before',
};

type Test = keyof typeof TESTS;

export interface Clause {
  /** As the expression names it. */
  field: string;
  test: Test;
  value?: unknown;
  /** The expression that stands in the place of a value, such as the name of another field. */
  other?: string;
}

export interface Condition {
  clauses: Clause[];
  join: '&&' | '||';
}

export const takesValue = (test: Test): boolean => test.includes('V');

/** The comparisons that suit a field, the likeliest first. */
export function testsFor({ typeName, shape }: Occurrence): Test[] {
  const kind = KINDS.get(typeName);
  const presence: Test[] = ['!empty(F)', 'empty(F)'];
  if (typeName === 'boolean') return ['F', '!F'];
  if (typeName === 'choices') return ['includes(F, V)', '!includes(F, V)', ...presence];
  if (shape !== 'leaf' || kind?.isFile) return presence;
  if (kind?.numeric ?? kind?.temporal)
    return ['F == V', 'F != V', 'F > V', 'F >= V', 'F < V', 'F <= V', ...presence];
  return ['F == V', 'F != V', ...(kind?.text ? (['includes(F, V)'] as const) : []), ...presence];
}

function literalOf(syntax: Syntax | undefined): { value: unknown } | undefined {
  if (syntax?.kind === 'text' || syntax?.kind === 'number') return syntax;
  if (syntax?.kind === 'word' && typeof syntax.value === 'boolean') return syntax;
  const isNegative = syntax?.kind === 'unary' && syntax.operator === '-' && syntax.operand.kind === 'number';
  return isNegative ? { value: -Number(literalOf(syntax.operand)!.value) } : undefined;
}

/** What is compared with what, and how that is written in the notation of `TESTS`. */
function comparisonIn(syntax: Syntax): { subject?: Syntax; other?: Syntax; form: string } {
  if (syntax.kind === 'binary')
    return { subject: syntax.left, other: syntax.right, form: `F ${syntax.operator} V` };
  if (syntax.kind !== 'call') return { subject: syntax, form: 'F' };
  const [subject, other] = syntax.args;
  const marks = syntax.args.map((_, index) => (index ? 'V' : 'F'));
  return { subject, other, form: `${syntax.name}(${marks.join(', ')})` };
}

function clauseOf(syntax: Syntax, source: string): Clause | undefined {
  const isNegated = syntax.kind === 'unary' && syntax.operator === '!';
  const { subject, other, form } = comparisonIn(isNegated ? syntax.operand : syntax);
  const test = (isNegated ? '!' : '') + form;
  if (!subject || !Object.hasOwn(TESTS, test)) return undefined;
  const textOf = ({ start, end }: Syntax): string => source.slice(start, end);
  const clause = { field: textOf(subject), test: test as Test };
  const literal = literalOf(other);
  return other && !literal ? { ...clause, other: textOf(other) } : { ...clause, value: literal?.value };
}

/** Gives nothing for an expression that is more than that. */
export function readCondition(source: string): Condition | undefined {
  if (!source.trim()) return { clauses: [], join: '&&' };
  const syntax = unlessFaulty(() => parseExpression(source));
  if (!syntax) return undefined;
  const join = syntax.kind === 'binary' && syntax.operator === '||' ? '||' : '&&';
  const partsOf = (part: Syntax): Syntax[] =>
    part.kind === 'binary' && part.operator === join ? [...partsOf(part.left), part.right] : [part];
  const clauses = partsOf(syntax).map((part) => clauseOf(part, source));
  return clauses.every((clause) => !!clause) ? { clauses, join } : undefined;
}

/** A clause that still lacks its value is left out. */
export function writeCondition({ clauses, join }: Condition): string {
  return clauses
    .filter(({ test, value, other }) => !takesValue(test) || (other ?? value) !== undefined)
    .map(({ field, test, value, other }) =>
      test.replace(/[FV]/g, (mark) => (mark === 'F' ? field : (other ?? writeLiteral(value)))),
    )
    .join(` ${join} `);
}
