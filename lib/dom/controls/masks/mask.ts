const SLOTS: Record<string, RegExp> = { 9: /\d/, a: /\p{L}/u, '*': /[\p{L}\d]/u };

/** An `inputMask`. `9`, `a` and `*` each take a character; anything else, or anything after `\`, stands as it is. */
export class Mask {
  readonly parts: readonly (RegExp | string)[];

  constructor(source: string) {
    const tokens = source.match(/\\?./gs) ?? [];
    this.parts = tokens.map((token) => SLOTS[token] ?? token.at(-1)!);
  }

  /** One with no place to type in is written for another library. */
  get isUsable(): boolean {
    return this.#slots.length > 0;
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

  /** Whether a text has more than the mask has room for, as a number with its country's prefix may. */
  isTooShortFor(text: string): boolean {
    const slots = this.#slots;
    const counts = (part: RegExp | string): boolean =>
      typeof part !== 'string' || slots.some((slot) => slot.test(part));
    return [...text].filter(counts).length > this.parts.filter(counts).length;
  }

  /** The fixed characters that come before a typed one. A key that is the next of these is taken for that one instead. */
  fixedBefore(typed: string, position: number): string {
    const end = this.parts.findIndex((part, index) => index >= position && typeof part !== 'string');
    const slot = this.parts[end] as RegExp | undefined;
    const isForSlot = [...typed].length === 1 && typed !== this.parts[position] && slot?.test(typed);
    return isForSlot ? this.parts.slice(position, end).join('') : '';
  }

  /** The characters that a key would delete from a masked text: those selected, or else the nearest typed one. */
  rangeToDelete(start: number, end: number, isBackward: boolean): [start: number, end: number] {
    if (start < end) return [start, end];
    const isNear = (part: RegExp | string, index: number): boolean =>
      typeof part !== 'string' && (isBackward ? index < start : index >= start);
    const at = isBackward ? this.parts.findLastIndex(isNear) : this.parts.findIndex(isNear);
    return at < 0 ? [start, end] : [at, at + 1];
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

  get #slots(): RegExp[] {
    return this.parts.filter((part) => typeof part !== 'string');
  }
}
