import { isRawNumber } from '../data/access.js';
import { compareDecimals, fitsNumber, formatDecimal, rescale, toDecimal } from './decimal.js';
import { Fraction, settled } from './fraction.js';
import { marksOf, readNumber } from './number-text.js';
import { unparsable, type Kind, type Parsed } from './kind.js';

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
    meaning: (value) => plainText(value).replace(/\.0*$|(?<=\.\d*[1-9])0+$/, ''),
    parse(typed, { locale, like }) {
      const { text, isDoubtful } = readNumber(typed, locale);
      if (isDoubtful) return unparsable('doubtful');
      if (!text || (whole && !isWhole(text))) return unparsable(wording);
      return convert(whole ? text.split('.')[0]! : text, like);
    },
    format(value, { locale }) {
      if (Number.isSafeInteger(value)) return String(value);
      const text = plainText(value);
      return text.includes('.') ? text.replace('.', marksOf(locale).point) : text;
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
  const number = Fraction.from(result);
  if (!number) return typeof result === 'number' ? undefined : result;
  const digits = kind.wording === 'integer' ? 0 : scale;
  const text = digits === undefined ? plainText(settled(result)) : formatDecimal(number.round(digits));
  return kind.accepts!(text, {}) ? text : Number(text);
}
