/** ISO text taken apart. No part of it passes through a `Date`, so no time zone can shift it. */
export interface Moment {
  date: string;
  separator: string;
  clock: string;
  seconds: string;
  fraction: string;
  offset: string;
}

export type Temporal = 'date' | 'time' | 'datetime';

const ISO =
  /^(\d{4,6}-\d\d-\d\d)?(?:(^|(?!^)[T ])((?:[01]\d|2[0-3]):[0-5]\d|24:00)(?::([0-5]\d|60)(?:\.(\d+))?)?( ?(?:Z|[+-]\d\d(?::?\d\d){0,2}))?)?$/i;
export const MINUTE = 60_000;

const pad = (part: number): string => String(part).padStart(2, '0');

export const millisecondsOf = ({ fraction }: Moment): number => Number(`0.${fraction}`) * 1000;

/** A moment's wall-clock time, as if it were UTC. */
export function wallClock({ date, clock, seconds }: Moment): Date {
  const [year = 0, month = 1, day] = (date || '1970-01-01').split('-').map(Number);
  const midnight = new Date(0).setUTCFullYear(year, month - 1, day);
  return new Date(midnight + Date.parse(`1970-01-01T${clock || '00:00'}Z`) + Number(seconds) * 1000);
}

/** A `Date` at midnight UTC is how `new Date('2024-03-10')` holds a calendar day. */
export const isUtcDay = (value: Date, type: Temporal): boolean =>
  type === 'date' && +value % 86_400_000 === 0;

/** What a clock shows at that instant, `minutes` ahead of UTC. */
export function clockText(value: Date, minutes: number): string | undefined {
  const text = new Date(+value + minutes * MINUTE).toJSON() as string | null;
  return text?.replace(/(:00)?(\.000)?Z/, '').replace(/^\+0*/, '');
}

/** The `Date` that JSON has made this text of. Any other value stays. */
export function revived(value: unknown): unknown {
  const date = typeof value === 'string' && value.endsWith('Z') && new Date(value);
  return date && date.toJSON() === value ? date : value;
}

export function toMoment(value: unknown, type: Temporal): Moment | undefined {
  const isDate = value instanceof Date;
  const text = isDate ? clockText(value, isUtcDay(value, type) ? 0 : -value.getTimezoneOffset()) : value;
  const parts = typeof text === 'string' && ISO.exec(text);
  if (!parts) return undefined;
  const [, date = '', separator = '', clock = '', seconds = '', fraction = '', offset = ''] = parts;
  const moment = { date, separator, clock, seconds, fraction, offset };
  if (type === 'time') return clock && (isDate || !date) ? moment : undefined;
  const day = wallClock({ ...moment, clock: '', seconds: '' });
  return date.endsWith(`-${pad(day.getUTCMonth() + 1)}-${pad(day.getUTCDate())}`) ? moment : undefined;
}

export function writeMoment({ date, separator, clock, seconds, fraction, offset }: Moment): string {
  return date + separator + clock + (seconds && `:${seconds}`) + (fraction && `.${fraction}`) + offset;
}

export function minutesAhead(offset: string): number {
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):?(\d\d)?/.exec(offset) ?? [];
  return (Number(hours) * 60 + Number(minutes)) * (sign === '-' ? -1 : 1);
}

export function offsetText(minutes: number): string {
  const size = Math.abs(minutes);
  return minutes ? `${minutes < 0 ? '-' : '+'}${pad(Math.floor(size / 60))}:${pad(size % 60)}` : 'Z';
}

/** The offset that the person's zone has at that time of that day. */
export function localOffset({ date, clock }: Moment): string {
  return offsetText(-(date ? new Date(`${date}T${clock}`) : new Date()).getTimezoneOffset());
}

/** Milliseconds since 1970, without the fraction of a second. */
export function instantOf(moment: Moment): number {
  return +wallClock(moment) - minutesAhead(moment.offset) * MINUTE;
}

/** Two moments that both have an offset compare as instants, and any others by what the clock shows. */
export function orderMoments(a: Moment, b: Moment): number {
  const seconds = a.offset && b.offset ? instantOf(a) - instantOf(b) : +wallClock(a) - +wallClock(b);
  return seconds || Number(`0.${a.fraction}`) - Number(`0.${b.fraction}`);
}

/** Reads a value in the way that suits the one it is compared with. A `Date` is both an instant and a local time. */
function toComparable(value: unknown, other: unknown): Moment | undefined {
  if (!(value instanceof Date)) return toMoment(value, 'datetime') ?? toMoment(value, 'time');
  const partner = other instanceof Date ? undefined : toMoment(other, 'datetime');
  if (!partner || partner.offset) return toMoment(value.toJSON(), 'datetime');
  return toMoment(value, partner.clock ? 'datetime' : 'date');
}

/** Orders two dates or times by what they mean. NaN unless both have a day, or both are a time of day. */
export function compareMoments(left: unknown, right: unknown): number {
  const a = toComparable(left, right);
  const b = a && toComparable(right, left);
  return a && b && !a.date === !b.date ? orderMoments(a, b) : NaN;
}
