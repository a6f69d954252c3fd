import { fromDecimal, toDecimal } from '../kinds/decimal.js';
import { NAME, Scanner } from '../scanner.js';

type Construct =
  | { kind: 'text'; value: string }
  | { kind: 'number'; value: number | string }
  | { kind: 'word'; value: boolean | null | undefined }
  | { kind: 'name'; name: string }
  | { kind: 'parent'; levels: number; givesIndex: boolean }
  | { kind: 'list'; items: Syntax[] }
  | { kind: 'call'; name: string; args: Syntax[] }
  /** `accessAt` is where its dot or bracket is. */
  | { kind: 'member'; holder: Syntax; key: Syntax; accessAt: number }
  | { kind: 'group'; inner: Syntax }
  | { kind: 'unary'; operator: string; operand: Syntax }
  | { kind: 'binary'; operator: string; left: Syntax; right: Syntax }
  | { kind: 'choice'; test: Syntax; yes: Syntax; no: Syntax };

/** A part of an expression, with its place in the text. */
export type Syntax = Construct & { start: number; end: number };

/** Binary operators, loosest first. */
const LEVELS = [/\|\||\?\?/y, /&&/y, /[=!]==?/y, /[<>]=?/y, /[+-]/y, /[*/%]/y];

export const WORDS = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
  ['undefined', undefined],
]);

class Parser {
  constructor(private readonly scanner: Scanner) {}

  expression(): Syntax {
    const { scanner } = this;
    return scanner.nested(() => {
      const test = this.binary(0);
      if (!scanner.take('?')) return test;
      const yes = this.expression();
      scanner.expect(':');
      return this.from(test.start, { kind: 'choice', test, yes, no: this.expression() });
    });
  }

  /** For a part that has just been read. */
  private from(start: number, construct: Construct): Syntax {
    return Object.assign(construct, { start, end: this.scanner.end });
  }

  private binary(level: number): Syntax {
    const operators = LEVELS[level];
    if (!operators) return this.operand();
    let left = this.binary(level + 1);
    for (;;) {
      const operator = this.scanner.take(operators);
      if (!operator) return left;
      left = this.from(left.start, { kind: 'binary', operator, left, right: this.binary(level + 1) });
    }
  }

  private operand(): Syntax {
    const { scanner } = this;
    const start = scanner.position;
    const operator = scanner.take(/[!+-]/y);
    if (operator)
      return this.from(start, { kind: 'unary', operator, operand: scanner.nested(() => this.operand()) });
    let holder = this.from(start, this.primary());
    for (;;) {
      const accessAt = scanner.position;
      const key = this.key();
      if (!key) return holder;
      holder = this.from(start, { kind: 'member', holder, key, accessAt });
    }
  }

  private key(): Syntax | undefined {
    const { scanner } = this;
    if (!scanner.take(/\??\.(?!\d)/y)) return scanner.take('[') ? this.enclosed(']') : undefined;
    const start = scanner.position;
    return this.from(start, { kind: 'text', value: scanner.take(NAME) ?? scanner.fail('Expected a key.') });
  }

  private primary(): Construct {
    const { scanner } = this;
    const text = scanner.takeQuoted();
    if (text !== undefined) return { kind: 'text', value: text };
    const digits = scanner.take(/(\d+\.?\d*|\.\d+)(e[+-]?\d{1,3})?/iy);
    if (digits) return { kind: 'number', value: fromDecimal(toDecimal(digits)!) };
    if (scanner.take('(')) return { kind: 'group', inner: this.enclosed(')') };
    if (scanner.take('[')) return { kind: 'list', items: this.list(']') };
    const name = scanner.take(NAME) ?? scanner.fail('Expected a value or the name of a field.');
    if (scanner.take('(')) return { kind: 'call', name, args: this.list(')') };
    if (name === '$parent') return this.parent();
    return WORDS.has(name) ? { kind: 'word', value: WORDS.get(name) } : { kind: 'name', name };
  }

  private parent(): Construct {
    let levels = 1;
    while (this.scanner.take(/\.\s*\$parent\b/y)) levels++;
    return { kind: 'parent', levels, givesIndex: !!this.scanner.take(/\.\s*\$index\b/y) };
  }

  private enclosed(close: string): Syntax {
    const inner = this.expression();
    this.scanner.expect(close);
    return inner;
  }

  private list(close: string): Syntax[] {
    const items: Syntax[] = [];
    if (this.scanner.take(close)) return items;
    do items.push(this.expression());
    while (this.scanner.take(','));
    this.scanner.expect(close);
    return items;
  }
}

/** Throws a fault with the position of a mistake. */
export function parseExpression(source: string): Syntax {
  const scanner = new Scanner(source, 'bad-expression');
  const syntax = new Parser(scanner).expression();
  scanner.finish(
    'Expected an operator. Compare with "==", and call only helpers and actions, as in includes(tags, 1).',
  );
  return syntax;
}
