import { isRawNumber } from '../data/access.js';
import { compareDecimals, fitsNumber, formatDecimal, rescale, toDecimal } from './decimal.js';
import { unparsable, type Kind, type Parsed } from './kind.js';

function marksOf(locale: string): [group: string, point: string] {
  const text = (1234567.5).toLocaleString(locale, { numberingSystem: 'latn' });
  return [text.at(-6)!, text.at(-2)!];
}

/** Plain numeric text for what a person typed or pasted, or nothing if it is not a number. */
function normalize(typed: string, locale: string): string | undefined {
  const text = typed
    .normalize('NFKC')
    .replace(/[\u200e\u200f\u061c]/g, '')
    .replace(/[\u0660-\u0669\u06f0-\u06f9]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replace(/[\u0966-\u096f\u09e6-\u09ef]/g, (digit) => String((digit.charCodeAt(0) - 6) % 16))
    .replace(/[−–]/g, '-')
    .replace(/٫/g, '.')
    .replace(/[٬’']/g, ' ')
    .trim();
  const [, sign, body = '', exponent = ''] = /^([+-]?)([\d., ]+)(e[+-]?\d+)?$/i.exec(text) ?? [];
  const isGrouped = (digits: string): boolean => /^[1-9]\d{0,2}([., ])(\d{2,3}\1)*\d{3}$/.test(digits);
  const at = Math.max(body.lastIndexOf('.'), body.lastIndexOf(','));
  // A mark is a thousands mark only where it can be one: it repeats, or it is the locale's and three digits follow.
  const grouping =
    at < 0 || (isGrouped(body) && (body.indexOf(body[at]!) < at || body[at] === marksOf(locale)[0]));
  const [whole, fraction] = grouping ? [body, ''] : [body.slice(0, at), body.slice(at + 1)];
  if (/\D/.test(whole) && (!isGrouped(whole) || (!grouping && whole.includes(body[at]!)))) return undefined;
  const decimal = toDecimal(`${sign}${whole.replace(/\D/g, '')}.${fraction}${exponent}`);
  return decimal && formatDecimal(decimal);
}

function plainText(value: unknown): string {
  const decimal = toDecimal(isRawNumber(value) ? value.rawJSON : value);
  return decimal ? formatDecimal(decimal) : String(value);
}

const isWhole = (text: string): boolean => /^-?\d+(\.0*)?$/.test(text);

function numeric(
  wording: string,
  accepts: Kind['accepts'],
  convert: (text: string, like: unknown) => Parsed,
): Kind {
  const whole = wording === 'integer';
  return {
    shape: 'leaf',
    numeric: true,
    wording,
    accepts,
    compare: compareDecimals,
    parse(typed, { locale, like }) {
      const text = normalize(typed, locale);
      if (!text || (whole && !isWhole(text))) return unparsable(wording);
      return convert(whole ? text.split('.')[0]! : text, like);
    },
    format(value, { locale }) {
      if (Number.isSafeInteger(value)) return String(value);
      const text = plainText(value);
      return text.includes('.') ? text.replace('.', marksOf(locale)[1]) : text;
    },
    display(value, { locale, config }) {
      const text = plainText(value);
      const digits = Math.max(toDecimal(text)?.[1] ?? 0, config.scale ?? 0);
      if (digits > 20) return text;
      // Given text, Intl formats every digit. Years and short codes read better with no thousands mark.
      const format = { minimumFractionDigits: digits, useGrouping: !whole || text.length > 4 };
      return new Intl.NumberFormat(locale, format).format(text as unknown as number);
    },
  };
}

const toNumber = (text: string): Parsed =>
  fitsNumber(text) ? { value: Number(text) } : unparsable('digits');
const toExactText = (text: string, like: unknown): Parsed => ({
  value: typeof like === 'bigint' ? BigInt(text) : text,
});

export const integer = numeric('integer', Number.isInteger, (text) =>
  Number.isSafeInteger(Number(text)) ? toNumber(text) : unparsable('digits'),
);

export const number = numeric('number', (value) => Number.isFinite(value) || isRawNumber(value), toNumber);

export const bigint = numeric(
  'integer',
  (value) => !!toDecimal(value) && isWhole(plainText(value)),
  toExactText,
);

export const decimal: Kind = {
  ...numeric(
    'number',
    (value) => !!toDecimal(value),
    (text) => ({ value: text }),
  ),
  check(value, { scale, precision }) {
    const exact = toDecimal(value)!;
    if (
      scale !== undefined &&
      exact[1] > scale &&
      compareDecimals(value, formatDecimal(rescale(exact, scale)))
    ) {
      return { rule: 'scale', limit: scale };
    }
    const limit = (precision ?? Infinity) - (scale ?? exact[1]);
    const wholeDigits = /^-?0*(\d*)/.exec(formatDecimal(exact))![1]!.length;
    return wholeDigits > limit ? { rule: 'precision', limit } : undefined;
  },
};

/** A computed result in the form that this kind stores. */
export function toStoredNumber(result: unknown, kind: Kind, scale: number | undefined): unknown {
  let exact = toDecimal(result);
  if (!exact) return typeof result === 'number' ? undefined : result;
  if (kind.wording === 'integer') scale = 0;
  if (scale !== undefined) exact = rescale(exact, scale);
  const text = formatDecimal(exact);
  return kind.accepts!(text, {}) ? text : Number(text);
}
