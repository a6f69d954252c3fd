const SLOTS: Record<string, RegExp> = { 9: /\d/, a: /\p{L}/u, '*': /[\p{L}\d]/u };

/** An `inputMask`. `9`, `a` and `*` each take a character; anything else, or anything after `\`, stands as it is. */
export class Mask {
  readonly parts: readonly (RegExp | string)[];

  constructor(source: string) {
    const tokens = source.match(/\\?./gs) ?? [];
    this.parts = tokens.map((token) => SLOTS[token] ?? token.at(-1)!);
  }

  get takesDigitsAlone(): boolean {
    return this.parts.every((part) => typeof part === 'string' || part === SLOTS[9]);
  }

  /** Such as `(___) ___`. */
  get outline(): string {
    return this.parts.map((part) => (typeof part === 'string' ? part : '_')).join('');
  }

  /** The characters of a masked text that were typed. */
  typedIn(text: string): string {
    return [...text].filter((_, index) => typeof this.parts[index] !== 'string').join('');
  }

  /** The text that shows these typed characters. Gives nothing if they do not fit. */
  format(typed: string): string | undefined {
    const waiting = [...typed];
    let text = '';
    let fixed = '';
    for (const part of this.parts) {
      if (typeof part === 'string') {
        fixed += part;
        continue;
      }
      const character = waiting.shift();
      if (character === undefined) return text;
      if (!part.test(character)) return undefined;
      text += fixed + character;
      fixed = '';
    }
    return waiting.length ? undefined : text + fixed;
  }
}
