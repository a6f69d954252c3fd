import { compareDecimals } from './decimal.js';
import { unparsable, type Kind } from './kind.js';

const UNITS = ['y', 'mo', 'w', 'd', 'h', 'm', 's'];
/** Years and months have no fixed length. */
const SECONDS = [NaN, NaN, 604_800, 86_400, 3600, 60, 1];

const amounts = (units: string[], gap: string): string =>
  units.map((unit) => `(?:(-?\\d+(?:[.,]\\d+)?)${gap}${unit}${gap})?`).join('');
const ISO = new RegExp(`^P(?=.)${amounts([...'YMWD'], '')}(?:T(?=.)${amounts([...'HMS'], '')})?$`, 'i');
const WORDS = new RegExp(`^${amounts(UNITS.with(5, 'm(?:in)?'), ' ?')}$`, 'i');

/** The amount of each unit, as text. */
type Parts = (string | undefined)[];

function toParts(value: unknown): Parts | undefined {
  if (typeof value === 'string') return ISO.exec(value)?.slice(1);
  if (typeof value !== 'number' || !Number.isFinite(value)) return undefined;
  const clock = [Math.trunc(value / 3600), Math.trunc((value % 3600) / 60), Number((value % 60).toFixed(6))];
  return ['', '', '', '', ...clock.map((amount) => String(amount || ''))];
}

function toSeconds(parts: Parts | undefined): number {
  return (
    parts?.reduce((sum, amount, index) => sum + (amount ? Number(amount) * SECONDS[index]! : 0), 0) ?? NaN
  );
}

function format(value: unknown): string {
  return (
    toParts(value)!
      .flatMap((amount, index) => (amount ? amount + UNITS[index] : []))
      .join(' ') || '0s'
  );
}

/** ISO 8601 text or a number of seconds, typed as `1h 30m` or `1:30`. */
export const duration: Kind = {
  shape: 'leaf',
  wording: 'duration',
  accepts: (value) => !!toParts(value),
  compare: (value, limit) => compareDecimals(toSeconds(toParts(value)), limit),
  meaning: (value) => toSeconds(toParts(value)) || format(value),
  format,
  display: format,
  parse(typed, { config, like }) {
    const text = typed
      .trim()
      .replace(/\s+/g, ' ')
      .replace(
        /^(\d+):([0-5]\d)(:[0-5]\d)?$/,
        (_, h: string, m: string, s = '') => `${+h}h${+m}m${s && `${+s.slice(1)}s`}`,
      );
    const parts = (ISO.exec(text) ?? WORDS.exec(text))?.slice(1).map((amount) => amount?.replace(',', '.'));
    if (!parts?.some(Boolean)) return unparsable('duration');
    if (config.asSeconds || typeof like === 'number') {
      const value = toSeconds(parts);
      return Number.isNaN(value) ? unparsable('duration') : { value };
    }
    const written = parts.map((amount, index) => (amount ? amount + 'YMWDHMS'[index] : ''));
    const clock = written.slice(4).join('');
    return { value: `P${written.slice(0, 4).join('')}${clock && `T${clock}`}` };
  },
};
