import { commonEnds } from '../data/compare.js';
import type { Kind } from './kind.js';

export const LINE_END = /\r\n|\r|\n/g;

/** A browser gives every line end back as `\n`. Untouched lines get their own back, and new ones their neighbour's. */
export function withLineEndsOf(like: unknown, text: string): string {
  if (typeof like !== 'string' || !like.includes('\r')) return text;
  const ends = like.match(LINE_END)!;
  const lines = text.split(LINE_END);
  const [head] = commonEnds(like.split(LINE_END), lines, Object.is);
  const added = lines.length - 1 - ends.length;
  const endOf = (index: number): string =>
    ends[index < head ? index : Math.max(head, index - added)] ?? ends.at(-1)!;
  return lines.map((line, index) => (index ? endOf(index - 1) : '') + line).join('');
}

export const string: Kind = {
  shape: 'leaf',
  text: true,
  blank: '',
  accepts: (value) => typeof value === 'string',
};

function formatted(rule: string, test: (text: string) => boolean): Kind {
  return { ...string, check: (value) => (test(value as string) ? undefined : { rule }) };
}

export const email = formatted('email', (text) => /^[^\s@]+@[^\s@.]+(\.[^\s@.]+)*$/.test(text));

export const url = formatted(
  'url',
  (text) => /^(?!javascript:|data:|vbscript:)\S+$/i.test(text) && URL.canParse(text),
);

export const color = formatted('color', (text) => /^#([\da-f]{3,4}|([\da-f]{2}){3,4})$/i.test(text));

/** Base64 text. Clearing it is not typing nothing, so its empty value is not `''`. */
export const binary: Kind = { ...string, text: false };
