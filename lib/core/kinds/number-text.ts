import { entryOf } from '../data/grouping.js';
import { formatDecimal, toDecimal } from './decimal.js';

interface Marks {
  group: string;
  point: string;
}

/** Asking `Intl` takes longer than all else that a computed cell needs. */
const knownMarks = new Map<string, Marks>();

export function marksOf(locale: string): Marks {
  return entryOf(knownMarks, locale, () => {
    const text = (1234567.5).toLocaleString(locale, { numberingSystem: 'latn' });
    return { group: text.at(-6)!, point: text.at(-2)! };
  });
}

/** Austria groups by spaces, and its people also write as the rest of their language does. */
function isGroupMark(mark: string, locale: string): boolean {
  const own = marksOf(locale);
  const usual = marksOf(locale.split('-')[0]!);
  return mark === own.group || (mark === usual.group && own.point === usual.point);
}

/** Other scripts' digits and marks as ASCII, with any thousands mark but a point or a comma as a space. */
function toAscii(typed: string): string {
  return typed
    .normalize('NFKC')
    .replace(/[\u200e\u200f\u061c]/g, '')
    .replace(/[\u0660-\u0669\u06f0-\u06f9]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replace(/[\u0966-\u096f\u09e6-\u09ef]/g, (digit) => String((digit.charCodeAt(0) - 6) % 16))
    .replace(/[−–]/g, '-')
    .replace(/٬|’|'/g, ' ')
    .trim();
}

const isGrouped = (digits: string): boolean => /^[1-9]\d{0,2}([., ])(\d{2,3}\1)*\d{3}$/.test(digits);

/** Plain numeric text for what a person typed or pasted. It is doubtful if its one mark could be either kind. */
export function readNumber(typed: string, locale: string): { text?: string; isDoubtful?: boolean } {
  const ascii = toAscii(typed).replace('٫', '.');
  const [, sign, body = '', exponent = ''] = /^([+-]?)([\d., ]+)(e[+-]?\d+)?$/i.exec(ascii) ?? [];
  const at = Math.max(body.lastIndexOf('.'), body.lastIndexOf(','));
  const mark = body[at];
  let whole = mark ? body.slice(0, at) : body;
  let fraction = mark ? body.slice(at + 1) : '';
  if (mark && isGrouped(body) && !typed.includes('٫')) {
    const repeats = whole.includes(mark);
    if (repeats || isGroupMark(mark, locale)) {
      whole = body;
      fraction = '';
    } else if (mark !== marksOf(locale).point) return { isDoubtful: true };
  } else if (mark && whole.includes(mark)) return {};
  if (/\D/.test(whole) && !isGrouped(whole)) return {};
  const decimal = toDecimal(`${sign}${whole.replace(/\D/g, '')}.${fraction}${exponent}`);
  return { text: decimal && formatDecimal(decimal) };
}
