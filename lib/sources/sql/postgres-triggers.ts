import { isWord, tokenize, type Token } from './tokens.js';

/** A trigger that sees a row before its constraints do. */
export interface RowTrigger {
  onInsert: boolean;
  language: string;
  source: string;
  /** The CREATE TRIGGER statement, which has the function's arguments. */
  definition: string;
}

const STATEMENT_START = /^(;|BEGIN|THEN|ELSE|LOOP)$/i;

function inOneLine(tokens: readonly Token[]): Token[] {
  return tokens.flatMap((token) => (token.kind === 'group' ? inOneLine(token.tokens) : token));
}

/** Whether the reference to `NEW` at `start`, which ends before `end`, is given a value. */
function isAssigned(tokens: readonly Token[], start: number, end: number): boolean {
  if (STATEMENT_START.test(tokens[start - 1]?.text ?? '')) return true;
  if (tokens[end]?.text === ':') return true;
  for (let at = start - 1; at >= 0; at--) {
    if (isWord(tokens[at], 'INTO')) return true;
    if (/^(;|FROM|VALUES|SELECT|WHERE|USING)$/i.test(tokens[at]!.text)) return false;
  }
  return false;
}

function assigns(source: string, column: string): boolean {
  const tokens = inOneLine(tokenize(source));
  return tokens.some((token, at) => {
    // A function that returns anything but NEW stores another row, or stores this one elsewhere.
    if (isWord(token, 'RETURN')) return !/^(NEW|OLD)$/i.test(tokens[at + 1]?.text ?? '');
    if (isWord(token, 'ALIAS')) return true;
    if (!isWord(token, 'NEW')) return false;
    if (tokens[at + 1]?.text !== '.') return isAssigned(tokens, at, at + 1);
    return tokens[at + 2]?.text.toLowerCase() === column.toLowerCase() && isAssigned(tokens, at, at + 3);
  });
}

/** Whether a trigger may put a value of its own in a column. One that cannot be read is taken to. */
export function mayRewrite({ language, source, definition }: RowTrigger, column: string): boolean {
  if (language === 'plpgsql') return assigns(source, column);
  if (language !== 'c' && language !== 'internal') return true;
  // The compiled triggers that come with PostgreSQL are told their columns in their arguments.
  return inOneLine(tokenize(definition)).some(({ kind, text }) => kind === 'text' && text === column);
}
