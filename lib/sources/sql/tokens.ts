/** A piece of SQL. A `word` may be a keyword or a name; a `name` was quoted. Brackets nest as a `group`. */
export type Token =
  | { kind: 'word' | 'name' | 'text' | 'number' | 'mark'; text: string }
  | { kind: 'group'; text: ''; tokens: Token[] };

const COMMON = String.raw`--.*|/\*[^]*?\*/|'(?:[^']|'')*'|"(?:[^"]|"")*"|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[\p{L}_][\p{L}\p{N}_$]*|::|[<>!=]=|<>|\S`;
const STANDARD = new RegExp(COMMON, 'giu');
const WITH_BRACKETS = new RegExp(String.raw`\[[^\]]*\]|\x60(?:[^\x60]|\x60\x60)*\x60|${COMMON}`, 'giu');

/** Splits SQL from the catalogue. With `bracketNames`, `[a b]` is a name, as in SQLite. */
export function tokenize(sql: string, bracketNames = false): Token[] {
  const stack: Token[][] = [[]];
  for (const [text] of sql.matchAll(bracketNames ? WITH_BRACKETS : STANDARD)) {
    const first = text[0]!;
    const tokens = stack.at(-1)!;
    if (/^(--|\/\*)/.test(text)) continue;
    if (text === '(' || text === '[') {
      stack.push([]);
      tokens.push({ kind: 'group', text: '', tokens: stack.at(-1)! });
    } else if (text === ')' || text === ']') {
      if (stack.length > 1) stack.pop();
    } else if (/^['"`[]./s.test(text)) {
      const inner = text.slice(1, -1);
      tokens.push({
        kind: first === "'" ? 'text' : 'name',
        text: first === '[' ? inner : inner.replaceAll(first + first, first),
      });
    } else if (/^\.?\d/.test(text)) tokens.push({ kind: 'number', text });
    else tokens.push({ kind: /^[\p{L}_]/u.test(text) ? 'word' : 'mark', text });
  }
  return stack[0]!;
}

export function isWord(token: Token | undefined, word: string): boolean {
  return token?.kind === 'word' && token.text.toUpperCase() === word;
}

const TYPE_WORDS = /^(varying|precision|with|without|time|zone)$/i;

/** The tokens that name the type of the cast whose `::` is at `mark`. */
export function castType(tokens: readonly Token[], mark: number): Token[] {
  let last = mark + 1;
  while (tokens[last + 1]?.text === '.') last += 2;
  while (tokens[last + 1]?.kind === 'group' || TYPE_WORDS.test(tokens[last + 1]?.text ?? '')) last++;
  return tokens.slice(mark + 1, last + 1);
}

/** The tokens in one line, with no brackets and no casts, and with each sign joined to its number. */
export function flatten(tokens: readonly Token[]): Token[] {
  const flat: Token[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at]!;
    const next = tokens[at + 1];
    if (token.kind === 'group') flat.push(...flatten(token.tokens));
    else if (token.kind === 'mark' && token.text === '::') at += castType(tokens, at).length;
    else if (token.kind === 'mark' && token.text === '-' && next?.kind === 'number') {
      flat.push({ kind: 'number', text: `-${next.text}` });
      at++;
    } else flat.push(token);
  }
  return flat;
}

export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}
