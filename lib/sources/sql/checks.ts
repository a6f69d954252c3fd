import { castsIn, type Cast } from './casts.js';
import { flatten, isWord, type Token } from './tokens.js';

/** What a simple CHECK says about one column. */
export interface Condition {
  column: string;
  ofLength: boolean;
  /** A comparison, or `in`. */
  operator: string;
  values: string[];
  casts: Cast[];
}

const MIRRORED: Record<string, string> = { '<': '>', '<=': '>=', '>': '<', '>=': '<=' };

function split(tokens: readonly Token[], word: 'AND' | 'OR'): Token[][] {
  const parts: Token[][] = [[]];
  let inBetween = false;
  for (const token of tokens) {
    if (isWord(token, word) && !(inBetween && word === 'AND')) parts.push([]);
    else parts.at(-1)!.push(token);
    if (isWord(token, 'BETWEEN') || isWord(token, 'AND')) inBetween = isWord(token, 'BETWEEN');
  }
  return parts;
}

const isValue = ({ kind }: Token): boolean => kind === 'text' || kind === 'number';

/** A column may be called "length" too. */
function isLengthCall({ kind, text }: Token, next: Token | undefined): boolean {
  const isBeforeName = (next?.kind === 'word' || next?.kind === 'name') && !/^(IN|BETWEEN)$/i.test(next.text);
  return kind === 'word' && /^(char_|character_)?length$/i.test(text) && isBeforeName;
}

/** `c` for a column, `v` for a value, and otherwise the mark or the keyword itself. */
function symbolOf(token: Token, next: Token | undefined): string {
  if (isValue(token)) return 'v';
  if (isLengthCall(token, next)) return 'LENGTH';
  const isKeyword = token.kind === 'word' && /^(IN|ANY|ARRAY|BETWEEN|AND)$/i.test(token.text);
  return isKeyword || token.kind === 'mark' ? token.text.toUpperCase() : 'c';
}

/** A comparison is recognised by the outline that its symbols make. */
function readComparison(tokens: readonly Token[]): Condition[] {
  const flat = flatten(tokens);
  const symbols = flat.map((token, at) => symbolOf(token, flat[at + 1]));
  const outline = symbols.join(' ');
  const about = {
    column: flat[symbols.indexOf('c')]?.text ?? '',
    ofLength: outline.includes('LENGTH c'),
    casts: castsIn(tokens),
  };
  const values = flat.filter(isValue).map(({ text }) => text);
  const shape = outline.replace('LENGTH c', 'c');

  if (/^c (IN|= ANY ARRAY) v( , v)*$|^c ==? v$/.test(shape)) return [{ ...about, operator: 'in', values }];
  if (shape === 'c BETWEEN v AND v') {
    return ['>=', '<='].map((operator, index) => ({ ...about, operator, values: [values[index]!] }));
  }
  const [, left, operator = ''] = /^(c|v) ([<>]=?|<>|!=) (?!\1)[cv]$/.exec(shape) ?? [];
  return left
    ? [{ ...about, operator: left === 'v' ? (MIRRORED[operator] ?? operator) : operator, values }]
    : [];
}

/** The conditions that a CHECK certainly imposes. What is not understood is left to the database. */
export function readCheck(tokens: readonly Token[]): Condition[] {
  const [first] = tokens;
  if (tokens.length === 1 && first?.kind === 'group') return readCheck(first.tokens);
  const alternatives = split(tokens, 'OR');
  if (alternatives.length === 1) {
    const parts = split(tokens, 'AND');
    return parts.length > 1 ? parts.flatMap(readCheck) : readComparison(tokens);
  }

  // "a IS NULL OR …" adds nothing to a condition on `a`, since NULL passes every CHECK.
  const nullTested = (part: Token[]): string | undefined => {
    const [column, is, nothing, ...rest] = flatten(part);
    return isWord(is, 'IS') && isWord(nothing, 'NULL') && !rest.length ? column!.text : undefined;
  };
  const others = alternatives.filter((part) => nullTested(part) === undefined).map(readCheck);
  const conditions = others.flat();
  const columns = new Set([
    ...alternatives.flatMap((part) => nullTested(part) ?? []),
    ...conditions.map(({ column }) => column),
  ]);
  if (columns.size > 1) return [];
  if (others.length === 1) return conditions;
  const isList = others.every(([only, ...rest]) => only?.operator === 'in' && !only.ofLength && !rest.length);
  if (!isList || !conditions[0]) return [];
  const values = conditions.flatMap((condition) => condition.values);
  return [{ ...conditions[0], values, casts: conditions.flatMap((condition) => condition.casts) }];
}
