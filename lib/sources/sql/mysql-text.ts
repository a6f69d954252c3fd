/** MySQL and MariaDB print parts of a table's definition as SQL, each in its own way. */
import { tokenize, type Token } from './tokens.js';

const ESCAPES: Record<string, string> = { '0': '\0', b: '\b', n: '\n', r: '\r', t: '\t', Z: '\x1a' };
const LITERAL = /'(?:[^'\\]|''|\\[^])*'/g;

/** The text of each string literal, such as the labels in `enum('a','b')`. */
export function literalsIn(sql: string): string[] {
  return (sql.match(LITERAL) ?? []).map((literal) =>
    literal
      .slice(1, -1)
      .replace(/''|\\([^])/g, (_, escaped?: string) => (escaped ? (ESCAPES[escaped] ?? escaped) : "'")),
  );
}

export function standardLiteral(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

/** The catalogue has three bytes for a character, and puts a question mark for any that needs four. */
export function mayBeGarbled(text: string): boolean {
  return text.includes('?');
}

/** Rewrites the SQL between the string literals, and the literals, each in its own way. */
function rewrite(
  sql: string,
  ofCode: (code: string) => string,
  ofLiteral = (literal: string) => literal,
): string {
  const parts = sql.split(new RegExp(`(${LITERAL.source})`));
  return parts.map((part, at) => (at % 2 ? ofLiteral(part) : ofCode(part))).join('');
}

/** MySQL escapes an expression once more, names each literal's character set, and brackets a negated number. */
export function plainExpression(printed: string): string {
  return rewrite(printed.replace(/\\([^])/g, '$1'), (code) =>
    code.replace(/(?<=^|[(, ])_(utf|latin|ascii|binary|cp)[a-z\d]*$/, '').replace(/-\(([\d.]+)\)/g, '-$1'),
  );
}

/** In MySQL `length` counts bytes. */
const withStandardNames = (code: string): string => code.replace(/\blength\(/gi, 'octet_length(');

/** One that may be garbled becomes a call, of which no rule is made. */
function toStandardLiteral(literal: string): string {
  const [text = ''] = literalsIn(literal);
  return mayBeGarbled(text) ? 'unknown()' : standardLiteral(text);
}

/** A CHECK as standard SQL. */
export function checkTokens(clause: string, isMariaDb: boolean): Token[] {
  const plain = isMariaDb ? clause : plainExpression(clause);
  return tokenize(rewrite(plain, withStandardNames, toStandardLiteral), true);
}
