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

/** RFC 5322's own form, with the letters of any script: dotted words or a quoted text, then a host. */
function isEmail(text: string): boolean {
  const at = text.lastIndexOf('@');
  const name = text.slice(0, Math.max(at, 0));
  const host = text.slice(at + 1);
  const isWord = (word: string): boolean => /^[^\s"(),:;<>@[\\\]]+$/.test(word);
  const isLabel = (label: string): boolean => /^[\p{L}\p{N}\p{M}_-]+$/u.test(label);
  return (
    (name.split('.').every(isWord) || /^"[^\s"@]+"$/.test(name)) &&
    (host.split('.').every(isLabel) || /^\[[\w.:]+\]$/.test(host))
  );
}

function isUrl(text: string): boolean {
  if (!/^(?!javascript:|data:|vbscript:)\S+$/i.test(text) || !URL.canParse(text)) return false;
  // The parser mends "https:/a" and takes "a,org" for a host, but the text is stored as it was typed.
  const { protocol, hostname } = new URL(text);
  return !/^https?:$/.test(protocol) || (/^\w+:\/\/[^/]/.test(text) && !/[,;()"]|\.\./.test(hostname));
}

export const email = formatted('email', isEmail);
export const url = formatted('url', isUrl);

export const color = formatted('color', (text) => /^#([\da-f]{3,4}|([\da-f]{2}){3,4})$/i.test(text));

/** Base64 text. Clearing it is not typing nothing, so its empty value is not `''`. */
export const binary: Kind = { ...string, text: false };
