import { LIMITS, pastLimit, quote, syntaxFault, type FaultCode } from './faults.js';

export const NAME = /[\p{L}_$][\p{L}\p{N}\p{M}_$]*/uy;
const QUOTED = /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"/sy;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

/** The cursor that the type, path and expression parsers share. It skips spaces between tokens. */
export class Scanner {
  private at = 0;
  private depth = 0;
  private takenTo = 0;

  constructor(
    private readonly source: string,
    private readonly code: FaultCode,
  ) {
    if (source.length > LIMITS.text) throw pastLimit(quote(source), LIMITS.text, 'characters');
    this.skip(0);
  }

  /** Where the next token starts. */
  get position(): number {
    return this.at;
  }

  /** Where the last token ended. */
  get end(): number {
    return this.takenTo;
  }

  /** Consumes the token, given as text or as a sticky pattern, if it comes next. */
  take(token: string | RegExp): string | undefined {
    let text: string | undefined;
    if (typeof token === 'string') {
      if (this.source.startsWith(token, this.at)) text = token;
    } else {
      token.lastIndex = this.at;
      text = token.exec(this.source)?.[0];
    }
    if (text) this.skip(text.length);
    return text;
  }

  takeQuoted(): string | undefined {
    return this.take(QUOTED)
      ?.slice(1, -1)
      .replace(/\\(u[\da-fA-F]{4}|.)/gs, (_, code: string) =>
        code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code),
      );
  }

  expect(token: string): void {
    if (!this.take(token)) this.fail(`Expected "${token}".`);
  }

  finish(remedy: string): void {
    if (this.at < this.source.length) this.fail(remedy);
  }

  fail(remedy: string): never {
    throw syntaxFault(this.code, this.source, this.at, remedy);
  }

  nested<T>(parse: () => T): T {
    if (this.depth++ > LIMITS.nesting) throw pastLimit(quote(this.source), LIMITS.nesting, 'levels');
    const result = parse();
    this.depth--;
    return result;
  }

  private skip(length: number): void {
    this.at += length;
    this.takenTo = this.at;
    while (this.source[this.at]?.trim() === '') this.at++;
  }
}
