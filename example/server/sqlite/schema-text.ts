/** Reads the SQL that SQLite keeps of a schema, for what no pragma reports. */

export interface Token {
  /** A name may be quoted or bare, and a keyword is a bare name. */
  kind: 'name' | 'text' | 'other';
  /** Without its quotes. */
  text: string;
  isQuoted: boolean;
  start: number;
  end: number;
}

export interface Check {
  /** What SQLite calls it in a message. */
  label: string;
  expression: string;
}

const TOKEN =
  /--.*|\/\*[^]*?\*\/|'(?:[^']|'')*'|"(?:[^"]|"")*"|`(?:[^`]|``)*`|\[[^\]]*\]|[\w$\u0080-\uffff]+|\S/g;

export function tokenize(source: string): Token[] {
  return [...source.matchAll(TOKEN)].flatMap(({ 0: text, index: start }): Token | [] => {
    if (/^(--|\/\*)/.test(text)) return [];
    const place = { start, end: start + text.length };
    const quote = /^['"`[](?=.)/s.exec(text)?.[0];
    if (!quote)
      return { kind: /^[a-z_\u0080-\uffff]/i.test(text) ? 'name' : 'other', text, isQuoted: false, ...place };
    const inner = quote === '[' ? text.slice(1, -1) : text.slice(1, -1).replaceAll(quote + quote, quote);
    return { kind: quote === "'" ? 'text' : 'name', text: inner, isQuoted: true, ...place };
  });
}

export function isKeyword(token: Token | undefined, pattern: RegExp): boolean {
  return token !== undefined && !token.isQuoted && pattern.test(token.text);
}

/** The text within the brackets that open at the token `open`. */
function bracketed(source: string, tokens: readonly Token[], open: number): string {
  let depth = 0;
  for (const token of tokens.slice(open)) {
    if (isKeyword(token, /^\($/)) depth += 1;
    if (isKeyword(token, /^\)$/)) depth -= 1;
    if (depth === 0) return source.slice(tokens[open]?.end, token.start).trim();
  }
  return '';
}

/** The text within the first brackets: for an index, its columns and expressions. */
export function firstBracketed(source: string): string {
  const tokens = tokenize(source);
  const open = tokens.findIndex((token) => isKeyword(token, /^\($/));
  return open < 0 ? '' : bracketed(source, tokens, open);
}

/** The arguments of each call to a function whose name matches. */
export function argumentsOf(source: string, functionName: RegExp): string[] {
  const tokens = tokenize(source);
  return tokens.flatMap((token, at) =>
    isKeyword(token, functionName) && isKeyword(tokens[at + 1], /^\($/)
      ? bracketed(source, tokens, at + 1)
      : [],
  );
}

export function checksOf(definition: string): Check[] {
  const body = firstBracketed(definition);
  const tokens = tokenize(body);
  const checks: Check[] = [];
  let constraint: string | undefined;
  let depth = 0;
  for (const [at, token] of tokens.entries()) {
    if (isKeyword(token, /^\($/)) depth += 1;
    if (isKeyword(token, /^\)$/)) depth -= 1;
    // A name applies to every constraint after it, up to the next comma.
    if (depth === 0 && isKeyword(token, /^,$/)) constraint = undefined;
    if (isKeyword(token, /^CONSTRAINT$/i)) constraint = tokens[at + 1]?.text;
    if (!isKeyword(token, /^CHECK$/i)) continue;
    const expression = bracketed(body, tokens, at + 1);
    // An unnamed CHECK goes by its text, which SQLite unquotes as if it were a name.
    const first = tokens[at + 2];
    checks.push({ label: constraint ?? (first?.isQuoted ? first.text : expression), expression });
  }
  return checks;
}

/** The columns that an expression uses. */
export function columnsIn(expression: string, columns: Iterable<string>): string[] {
  const tokens = tokenize(expression);
  const names = tokens
    .filter(({ kind }, at) => kind === 'name' && !isKeyword(tokens[at + 1], /^[(.]$/))
    .map(({ text }) => text.toLowerCase());
  return [...columns].filter((column) => names.includes(column.toLowerCase()));
}
