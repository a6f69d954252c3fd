import { unparsable, type Kind, type TextContext } from './kind.js';

/** ISO text taken apart. No part of it passes through a `Date`, so no time zone can shift it. */
interface Moment {
  date: string;
  separator: string;
  clock: string;
  seconds: string;
  fraction: string;
  offset: string;
}

type Temporal = 'date' | 'time' | 'datetime';

const ISO =
  /^(\d{4,6}-\d\d-\d\d)?(?:(^|(?!^)[T ])((?:[01]\d|2[0-3]):[0-5]\d|24:00)(?::([0-5]\d|60)(?:\.(\d+))?)?( ?(?:Z|[+-]\d\d(?::?\d\d){0,2}))?)?$/i;

const MOST_FRACTION_DIGITS = 9;

const pad = (part: number): string => String(part).padStart(2, '0');

/** A moment's wall-clock time, as if it were UTC. */
function wallClock({ date, clock, seconds }: Moment): Date {
  const [year = 0, month = 1, day] = (date || '1970-01-01').split('-').map(Number);
  const result = new Date(`1970-01-01T${clock || '00:00'}Z`);
  result.setTime(+result + Number(seconds) * 1000 + new Date(0).setUTCFullYear(year, month - 1, day));
  return result;
}

/** A `Date` at midnight UTC is how `new Date('2024-03-10')` holds a calendar day. */
const isUtcDay = (value: Date, type: Temporal): boolean => type === 'date' && +value % 86_400_000 === 0;

function toMoment(value: unknown, type: Temporal): Moment | undefined {
  if (value instanceof Date) {
    const shift = isUtcDay(value, type) ? 0 : value.getTimezoneOffset() * 60_000;
    value = (new Date(+value - shift).toJSON() as string | null)?.replace(/(:00)?(\.000)?Z/, '');
  } else if (type === 'time' && /^\d+-/.test(String(typeof value === 'string' && value))) return undefined;
  const parts = typeof value === 'string' && ISO.exec(value);
  if (!parts) return undefined;
  const [, date = '', separator = '', clock = '', seconds = '', fraction = '', offset = ''] = parts;
  const moment = { date, separator, clock, seconds, fraction, offset };
  const day = wallClock({ ...moment, clock: '', seconds: '' });
  const exists = !date || date.endsWith(`-${pad(day.getUTCMonth() + 1)}-${pad(day.getUTCDate())}`);
  return exists && (type === 'time' ? clock : date) ? moment : undefined;
}

function write({ date, separator, clock, seconds, fraction, offset }: Moment): string {
  return date + separator + clock + (seconds && `:${seconds}`) + (fraction && `.${fraction}`) + offset;
}

function instant(moment: Moment): number {
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):?(\d\d)?/.exec(moment.offset) ?? [];
  const offset = (Number(hours) * 60 + Number(minutes)) * (sign === '-' ? -60_000 : 60_000);
  return +wallClock(moment) - offset + Number(`0.${moment.fraction}`) * 1000;
}

function localOffset({ date, clock }: Moment): string {
  const minutes = -(date ? new Date(`${date}T${clock}`) : new Date()).getTimezoneOffset();
  const size = Math.abs(minutes);
  return minutes ? `${minutes < 0 ? '-' : '+'}${pad(Math.floor(size / 60))}:${pad(size % 60)}` : 'Z';
}

/** Gives what was typed the precision, separator and offset of the value that it replaces. */
function inStyle(typed: Moment, type: Temporal, { like, config }: TextContext): unknown {
  const old = toMoment(like, type);
  let next = { ...typed };
  if (type === 'date') next = { ...(old ?? typed), date: typed.date };
  else if (old?.clock) {
    const shown = (fraction: string): string => fraction.padEnd(3, '0').slice(0, 3);
    // A box shows milliseconds at most, so finer digits stay as long as those do.
    const same = typed.fraction.length < 4 && shown(typed.fraction) === shown(old.fraction);
    next.fraction = same ? old.fraction : typed.fraction.padEnd(old.fraction.length, '0');
    next.clock ||= '00:00';
    if (old.seconds) next.seconds ||= '00';
    else if (next.seconds === '00' && !next.fraction) next.seconds = '';
    next.separator = old.separator;
    next.date ||= old.date;
    next.offset ||= old.offset;
  } else if (old && next.clock === '00:00' && !Number(next.seconds)) next = { ...old, date: typed.date };
  if (like instanceof Date && old) {
    const zone = isUtcDay(like, type) ? 'Z' : typed.offset;
    return new Date(write({ ...next, separator: 'T', offset: zone }));
  }
  if (config.offset && next.clock && !next.offset) {
    const offset = config.offset === 'utc' ? 'Z' : localOffset(next);
    const fraction = next.fraction.padEnd(Math.min(config.scale ?? 0, MOST_FRACTION_DIGITS), '0');
    next = { ...next, seconds: next.seconds || '00', fraction, offset };
  }
  return write(next);
}

function temporal(type: Temporal): Kind {
  const relevant = (moment: Moment): Moment => {
    if (type === 'time') return { ...moment, date: '', separator: '' };
    const empty = { separator: '', clock: '', seconds: '', fraction: '', offset: '' };
    return type === 'date'
      ? { ...moment, ...empty }
      : { ...moment, separator: 'T', clock: moment.clock || '00:00' };
  };
  const partsOf = (value: unknown): Moment | undefined => {
    const moment = toMoment(value, type);
    return moment && relevant(moment);
  };
  return {
    shape: 'leaf',
    wording: type,
    accepts: (value) => !!toMoment(value, type),
    compare(value, limit) {
      const [a, b] = [partsOf(value), partsOf(limit)];
      if (!a || !b) return NaN;
      // A limit that is a day covers the whole day.
      if (!toMoment(limit, type)!.clock) return Number(a.date > b.date) - Number(a.date < b.date);
      return a.offset && b.offset
        ? instant(a) - instant(b)
        : instant({ ...a, offset: '' }) - instant({ ...b, offset: '' });
    },
    check(value, { step }) {
      const seconds = type === 'time' && step ? +wallClock(partsOf(value)!) / 1000 : 0;
      return seconds % Number(step) >= 1 ? { rule: 'step', limit: `${step} s` } : undefined;
    },
    parse(text, context) {
      const typed = toMoment(text.trim(), type);
      return typed ? { value: inStyle(typed, type, context) } : unparsable(type);
    },
    format(value) {
      const moment = partsOf(value)!;
      return write({ ...moment, fraction: moment.fraction.slice(0, 3), offset: '' });
    },
    display(value, { locale }) {
      const moment = partsOf(value)!;
      const text = wallClock(moment).toLocaleString(locale, {
        timeZone: 'UTC',
        dateStyle: moment.date ? 'medium' : undefined,
        timeStyle: moment.clock ? (Number(moment.seconds) ? 'medium' : 'short') : undefined,
      });
      return `${text} ${zoneOf(value, type)}`.trim();
    },
  };
}

/** The offset that a stored time carries, for a person to read. */
export function zoneOf(value: unknown, type: Temporal): string {
  const offset = type !== 'date' && toMoment(value, type)?.offset.trim();
  return offset ? `UTC${offset.replace(/z|[+-]00(:?00)?$/i, '')}` : '';
}

export const date = temporal('date');
export const time = temporal('time');
export const datetime = temporal('datetime');
