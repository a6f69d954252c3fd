// Arithmetic on dates and times. Text is counted on its own clock, where every day has 24 hours. A `Date` is
// counted in the person's zone, where a day may have 23 or 25.
import {
  clockText,
  instantOf,
  millisecondsOf,
  MINUTE,
  minutesAhead,
  toMoment,
  wallClock,
  writeMoment,
  type Moment,
} from './moment.js';

type BaseUnit = 'minutes' | 'days' | 'months';

export interface Unit {
  base: BaseUnit;
  size: number;
}

export const UNITS: Record<string, Unit> = {
  minutes: { base: 'minutes', size: 1 },
  hours: { base: 'minutes', size: 60 },
  days: { base: 'days', size: 1 },
  weeks: { base: 'days', size: 7 },
  months: { base: 'months', size: 1 },
  years: { base: 'months', size: 12 },
};

const DAY = 24 * 60 * MINUTE;

const momentOf = (value: unknown): Moment | undefined =>
  toMoment(value, 'datetime') ?? toMoment(value, 'time');

/** The calendar day of a value, at midnight UTC. */
export function dayOf(value: unknown): Date | undefined {
  const moment = toMoment(value, 'datetime');
  return moment && wallClock({ ...moment, clock: '', seconds: '' });
}

/** A day that the month lacks becomes its last. */
function shiftDay(day: Date, steps: number, unit: 'days' | 'months'): Date {
  if (unit === 'days') return new Date(+day + steps * DAY);
  const shifted = new Date(day);
  shifted.setUTCMonth(day.getUTCMonth() + steps + 1, 0);
  shifted.setUTCDate(Math.min(day.getUTCDate(), shifted.getUTCDate()));
  return shifted;
}

/** The same local time on another day. */
function onDay(instant: Date, day: Date): Date {
  const moved = new Date(instant);
  moved.setFullYear(day.getUTCFullYear(), day.getUTCMonth(), day.getUTCDate());
  return moved;
}

function addToInstant(instant: Date, steps: number, unit: BaseUnit): Date {
  // Nothing is added to a time in the hour that a clock shows twice, which would otherwise become the first.
  if (unit === 'minutes' || !steps) return new Date(+instant + steps * MINUTE);
  return onDay(instant, shiftDay(dayOf(instant)!, steps, unit));
}

function addToMoment(moment: Moment, steps: number, unit: BaseUnit): Moment | undefined {
  if (unit !== 'minutes') {
    const day = moment.date && toMoment(clockText(shiftDay(dayOf(moment.date)!, steps, unit), 0), 'date');
    return day ? { ...moment, date: day.date } : undefined;
  }
  const moved = toMoment(clockText(wallClock({ ...moment, seconds: '' }), steps), 'datetime');
  if (!moved || !moment.date) return moved && { ...moment, clock: moved.clock };
  return { ...moment, date: moved.date, separator: moment.separator || 'T', clock: moved.clock };
}

/** A later or earlier value in the same style: a `Date` for a `Date`, and text with the same precision and offset. */
export function addToDate(value: unknown, steps: number, unit: BaseUnit): unknown {
  const moment = momentOf(value);
  if (!moment) return undefined;
  if (value instanceof Date) {
    const instant = addToInstant(value, steps, unit);
    return Number.isNaN(+instant) ? undefined : instant;
  }
  const moved = addToMoment(moment, steps, unit);
  return moved && writeMoment(moved);
}

/** A value as a count of milliseconds on its own clock and, unless it names no zone, in the world. */
interface Position {
  onClock: number;
  instant: number | undefined;
}

function positionOf(value: unknown, moment: Moment): Position {
  const onClock = +wallClock(moment) + millisecondsOf(moment);
  if (value instanceof Date) return { onClock, instant: +value };
  return { onClock, instant: moment.offset ? instantOf(moment) + millisecondsOf(moment) : undefined };
}

/** What the clock of `from` shows at an instant. */
function clockOf(from: unknown, moment: Moment, instant: number): number {
  const ahead = from instanceof Date ? -new Date(instant).getTimezoneOffset() : minutesAhead(moment.offset);
  return instant + ahead * MINUTE;
}

function wholeMonths(from: Date, to: Date): number {
  const months = (to.getUTCFullYear() - from.getUTCFullYear()) * 12 + to.getUTCMonth() - from.getUTCMonth();
  const direction = Math.sign(months);
  const fallsShort = (to.getUTCDate() - from.getUTCDate()) * direction < 0;
  return fallsShort ? months - direction : months;
}

/** The whole units from one value to another, as Temporal's `until` counts them. */
export function distance(from: unknown, to: unknown, unit: BaseUnit): number | undefined {
  const first = momentOf(from);
  const second = momentOf(to);
  if (!first || !second || !first.date !== !second.date) return undefined;
  const start = positionOf(from, first);
  const end = positionOf(to, second);
  const areInstants = start.instant !== undefined && end.instant !== undefined;
  const elapsed = areInstants ? end.instant! - start.instant! : end.onClock - start.onClock;
  if (unit === 'minutes') return Math.trunc(elapsed / MINUTE);

  const endOnClock = areInstants ? clockOf(from, first, end.instant!) : end.onClock;
  const firstDay = new Date(Math.floor(start.onClock / DAY) * DAY);
  let days = Math.trunc((endOnClock - start.onClock) / DAY);
  if (days && areInstants && from instanceof Date) {
    // A clock change can put the same time on the last day past the end.
    const overshoot = +onDay(from, shiftDay(firstDay, days, 'days')) - end.instant!;
    if (overshoot * days > 0) days -= Math.sign(days);
  }
  return unit === 'days' ? days : wholeMonths(firstDay, shiftDay(firstDay, days, 'days'));
}
