import { own } from '../../core/data/access.js';
import { classMembers, compiles, ESCAPE, escapeMembers, literal, POSIX_CLASS } from './characters.js';
import { otherCases } from './letter-case.js';

const CLASS_MEMBER = String.raw`${POSIX_CLASS}|\\[^]|(?!${POSIX_CLASS})[^\]\\]`;

const TOKENS = {
  quoted: String.raw`\\Q[^]*?(?:\\E|$)`,
  comment: String.raw`\(\?#[^)]*\)`,
  reference: String.raw`\(\?P=\w+\)|\\k<\w+>|\\[1-9](?![0-7]{2})\d*`,
  flags: String.raw`\(\?(?=[imsxuaU-])[imsxuaU]*(?:-[imsxU]+)?[:)]`,
  open: String.raw`\((?:\?(?:P?<\w+>|<?[=!]|:))?`,
  // A `]` that comes first is a member, except in JavaScript's `[^]`, which is any character.
  set: String.raw`\[\^\](?=[*+?{)$]|$)|\[\^?\]?(?:${CLASS_MEMBER})*\]`,
  escape: ESCAPE,
  count: String.raw`\{\d+(?:,\d*)?\}`,
  character: '[^]',
};
const TOKEN = Object.entries(TOKENS)
  .map(([kind, source]) => `(?<${kind}>${source})`)
  .join('|');

const TEXT_START = '^';
const TEXT_END = '$';
const ASSERTIONS: Record<string, string> = {
  '\\A': TEXT_START,
  '\\z': TEXT_END,
  '\\Z': TEXT_END,
  '\\b': '\\b',
  '\\B': '\\B',
};

/** Rewrites one pattern. JavaScript cannot set a flag from inside a pattern, so what a flag does is spelled out. */
class Translation {
  private readonly tokens = new RegExp(TOKEN, 'uy');
  /** The flags in force in each open group, innermost last. */
  private readonly scopes = [new Set<string>()];

  constructor(private readonly pattern: string) {}

  run(): string {
    let result = '';
    while (this.tokens.lastIndex < this.pattern.length) {
      const match = this.tokens.exec(this.pattern)!;
      const kind = Object.keys(TOKENS).find((name) => match.groups![name] !== undefined);
      result += this.token(kind as keyof typeof TOKENS, match[0]);
    }
    return result;
  }

  private get flags(): Set<string> {
    return this.scopes.at(-1)!;
  }

  private token(kind: keyof typeof TOKENS, text: string): string {
    switch (kind) {
      case 'quoted':
        return [...text.replace(/^\\Q|\\E$/g, '')].map((one) => this.single(literal(one))).join('');
      case 'comment':
        return '';
      case 'reference':
        return text.replace(/^\(\?P=(\w+)\)$/, '\\k<$1>');
      case 'flags':
        return this.setFlags(text);
      case 'open':
        this.scopes.push(new Set(this.flags));
        return text.replace('?P<', '?<');
      case 'set':
        return this.characterClass(text);
      case 'escape':
        return own<string>(ASSERTIONS, text) ?? this.escape(text);
      case 'count':
        return text;
      case 'character':
        return this.character(text);
    }
  }

  /** `(?i)` holds to the end of the group that it is in, and `(?i:` opens a group of its own. */
  private setFlags(text: string): string {
    const opensGroup = text.endsWith(':');
    if (opensGroup) this.scopes.push(new Set(this.flags));
    const [on = '', off = ''] = text.slice(2, -1).split('-');
    for (const flag of on) this.flags.add(flag);
    for (const flag of off) this.flags.delete(flag);
    return opensGroup ? '(?:' : '';
  }

  private characterClass(text: string): string {
    const negation = text[1] === '^' ? '^' : '';
    const members = classMembers(text.slice(1 + negation.length, -1));
    return `[${negation}${this.withOtherCases(members)}]`;
  }

  private escape(text: string): string {
    const members = escapeMembers(text);
    const isPosixClass = /^\\p/i.test(text) && !/^\\p/i.test(members);
    return isPosixClass ? `[${this.withOtherCases(members)}]` : this.single(members);
  }

  private character(text: string): string {
    const { flags } = this;
    if (flags.has('x') && /[\s#]/.test(text)) {
      if (text === '#') this.skipLine();
      return '';
    }
    if (text === ')' && this.scopes.length > 1) this.scopes.pop();
    if (text === '.' && flags.has('s')) return '[\\s\\S]';
    if (text === '^' && flags.has('m')) return '(?<=^|\\n)';
    if (text === '$' && flags.has('m')) return '(?=\\n|$)';
    if (/[{}\]]/.test(text)) return literal(text);
    return /\p{L}/u.test(text) ? this.single(text) : text;
  }

  private skipLine(): void {
    const end = this.pattern.indexOf('\n', this.tokens.lastIndex);
    this.tokens.lastIndex = end < 0 ? this.pattern.length : end;
  }

  /** What matches one character. It needs brackets only if it has another case. */
  private single(member: string): string {
    const members = this.withOtherCases(member);
    return members === member ? member : `[${members}]`;
  }

  private withOtherCases(members: string): string {
    const folds = this.flags.has('i') && compiles(`[${members}]`);
    return folds ? members + otherCases(members) : members;
  }
}

/**
 * A pattern in the spelling of Go, Python, Java or lenient JavaScript, as one that needs no flag but `u`.
 * Throws the engine's error if it cannot be read.
 */
export function toUnicodePattern(pattern: string): string {
  if (compiles(pattern)) return pattern;
  const translated = new Translation(pattern).run();
  new RegExp(translated, 'u');
  return translated;
}
