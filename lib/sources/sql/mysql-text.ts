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

/** MySQL escapes an expression once more, names each literal's character set, and brackets a negated number. */
export function plainExpression(printed: string): string {
  return printed
    .replace(/\\([^])/g, '$1')
    .replace(/(?<=^|[(, ])_(utf|latin|ascii|binary|cp)[a-z\d]*(?=')/g, '')
    .replace(/-\(([\d.]+)\)/g, '-$1');
}

/** A CHECK as standard SQL. */
export function checkTokens(clause: string, isMariaDb: boolean): Token[] {
  const plain = isMariaDb ? clause : plainExpression(clause);
  const standard = plain
    .replace(LITERAL, (literal) => {
      const [text = ''] = literalsIn(literal);
      return mayBeGarbled(text) ? 'unknown()' : standardLiteral(text);
    })
    // Here `length` counts bytes.
    .replace(/\blength\(/gi, 'octet_length(');
  return tokenize(standard, true);
}
