/** The ways in which programs keep a date or a time in SQLite, which has no type for either. */
import { type Cell, isNumeric } from '../cell.js';

/** A way to count time in a number. Moments are nanoseconds since 1970, in UTC. */
export interface Clock {
  readonly name: string;
  /** Otherwise it says nothing of its zone. */
  readonly isUtc: boolean;
  /** The sizes that its numbers have for the dates that most data is about. */
  readonly range: readonly [number, number];
  toMoment(count: bigint | number): bigint;
  /** Undefined if the count cannot hold so fine a time. */
  toCount(moment: bigint): bigint | number | undefined;
}

const MILLISECOND = 1_000_000n;
const SECOND = 1000n * MILLISECOND;
const DAY_IN_MILLISECONDS = 86_400_000;
const JULIAN_1970 = 2_440_587.5;
/** Too far off to be spelled. */
const NO_MOMENT = 10n ** 30n;
const ISO = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(?:\.(\d+))?)?)? ?(Z|[+-]\d\d(?::?\d\d)?)?$/i;

function unixClock(unitName: string, unit: bigint, range: Clock['range'], hasFractions: boolean): Clock {
  return {
    name: `Unix time in ${unitName}`,
    isUtc: true,
    range,
    toMoment(count) {
      if (typeof count === 'bigint') return count * unit;
      const whole = Math.floor(count);
      // A floating-point number of this size keeps microseconds at best.
      const microseconds = Math.round(((count - whole) * Number(unit)) / 1000);
      return BigInt(whole) * unit + BigInt(microseconds) * 1000n;
    },
    toCount(moment) {
      if (moment % unit === 0n) return moment / unit;
      return hasFractions ? Number(moment / unit) + Number(moment % unit) / Number(unit) : undefined;
    },
  };
}

const julianDays: Clock = {
  name: 'a Julian day',
  isUtc: true,
  range: [1_721_059, 5_373_485],
  toMoment: (count) => BigInt(Math.round((Number(count) - JULIAN_1970) * DAY_IN_MILLISECONDS)) * MILLISECOND,
  toCount: (moment) =>
    (Number(moment / MILLISECOND) + JULIAN_1970 * DAY_IN_MILLISECONDS) / DAY_IN_MILLISECONDS,
};

/** A whole Julian day starts at noon, but stands for its date. */
const julianDates: Clock = {
  ...julianDays,
  isUtc: false,
  toMoment: (count) => julianDays.toMoment(Number(count) - 0.5),
  toCount: (moment) => BigInt(Math.floor(Number(julianDays.toCount(moment)) + 0.5)),
};

function digitsClock(name: string, range: Clock['range']): Clock {
  const { length } = name;
  return {
    name: `a number, ${name}`,
    isUtc: false,
    range,
    toMoment(count) {
      const text = String(count)
        .padEnd(14, '0')
        .replace(/^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)$/, '$1-$2-$3 $4:$5:$6');
      return (String(count).length === length ? readMoment(text) : undefined) ?? NO_MOMENT;
    },
    toCount(moment) {
      const digits = spellMoment(moment, false)?.replace(/\D/g, '') ?? '';
      return /[^0]/.test(digits.slice(length)) || !digits ? undefined : BigInt(digits.slice(0, length));
    },
  };
}

/** The clock that a column's numbers are most likely counted by, if they are mostly numbers and one is likely. */
export function clockOf(cells: readonly Cell[], isDate: boolean): Clock | undefined {
  const counts = cells.filter(isNumeric);
  const hasFractions = counts.some((count) => typeof count === 'number');
  const seconds = unixClock('seconds', SECOND, [1e8, 1e10], hasFractions);
  const clocks = [
    isDate && !hasFractions ? julianDates : julianDays,
    digitsClock('YYYYMMDD', [19_000_101, 29_991_232]),
    digitsClock('YYYYMMDDhhmmss', [19e12, 3e13]),
    seconds,
    unixClock('milliseconds', MILLISECOND, [1e10, 1e13], hasFractions),
    unixClock('microseconds', 1000n, [1e14, 1e16], hasFractions),
    unixClock('nanoseconds', 1n, [1e18, 9e18], hasFractions),
  ];
  // Zero and -1 often stand for "never", and say nothing of the unit.
  const sizes = counts.map((count) => Math.abs(Number(count))).filter((size) => size > 1);
  const median = sizes.sort((a, b) => a - b)[sizes.length >> 1];
  if (median === undefined) return counts.length > 0 ? seconds : undefined;
  return clocks.find(({ range: [least, most] }) => median >= least && median < most);
}

/** ISO text with no offset is taken as UTC, as SQLite's own functions take it. */
export function readMoment(text: string): bigint | undefined {
  const [, date, clock = '00:00', seconds = '00', fraction = '', zone = 'Z'] = ISO.exec(text) ?? [];
  const offset = zone
    .toUpperCase()
    .replace(/^([+-]\d\d):?(\d\d)?$/, (_, hours, minutes = '00') => `${hours}:${minutes}`);
  const milliseconds = Date.parse(`${date}T${clock}:${seconds}${offset}`);
  if (Number.isNaN(milliseconds)) return undefined;
  return BigInt(milliseconds) * MILLISECOND + BigInt(fraction.padEnd(9, '0').slice(0, 9));
}

/** Undefined for a year that does not have four digits. */
export function spellMoment(moment: bigint, isDate: boolean): string | undefined {
  const nanoseconds = ((moment % SECOND) + SECOND) % SECOND;
  const iso = new Date(Number((moment - nanoseconds) / MILLISECOND)).toJSON() as string | null;
  const [, date, clock] = /^(\d{4}-\d\d-\d\d)T(.{8})/.exec(iso ?? '') ?? [];
  if (date === undefined) return undefined;
  const fraction = String(nanoseconds)
    .padStart(9, '0')
    .replace(/(000)+$/, '');
  if (isDate && clock === '00:00:00' && !fraction) return date;
  return `${date} ${clock}${fraction && '.'}${fraction}`;
}

/** Gives typed text the parts that it lacks and the model has: a time of day, seconds, a fraction, UTC's mark. */
export function completeMoment(typed: string, model: string): string {
  const [, date, clock, seconds, fraction = '', zone] = ISO.exec(typed) ?? [];
  const [, , modelClock, modelSeconds, modelFraction = '', modelZone = ''] = ISO.exec(model) ?? [];
  if (date === undefined || modelClock === undefined) return typed;
  const digits = fraction.padEnd(modelFraction.length, '0');
  const wholeSeconds = seconds ?? (modelSeconds === undefined ? undefined : '00');
  const rest = wholeSeconds === undefined ? '' : `:${wholeSeconds}${digits && '.'}${digits}`;
  const gap = /\d [Z+-]/i.test(model) ? ' ' : '';
  const suffix = zone ?? modelZone;
  return `${date}${model[10]}${clock ?? '00:00'}${rest}${suffix && gap}${suffix}`;
}
