import { isBlank } from '../data/access.js';
import { unparsable, type Kind, type TextContext } from './kind.js';
import {
  instantOf,
  isUtcDay,
  localOffset,
  orderMoments,
  revived,
  toMoment,
  wallClock,
  writeMoment,
  type Moment,
  type Temporal,
} from './moment.js';

const MOST_FRACTION_DIGITS = 9;
const NO_CLOCK = { separator: '', clock: '', seconds: '', fraction: '', offset: '' };

/** Gives a typed time the precision, separator and offset of the one that it replaces. */
function withClockStyle(typed: Moment, old: Moment): Moment {
  const shown = (fraction: string): string => fraction.padEnd(3, '0').slice(0, 3);
  // A box shows milliseconds at most, so finer digits stay as long as those do.
  const keepsFraction = typed.fraction.length < 4 && shown(typed.fraction) === shown(old.fraction);
  const fraction = keepsFraction ? old.fraction : typed.fraction.padEnd(old.fraction.length, '0');
  let { seconds } = typed;
  if (old.seconds) seconds ||= '00';
  else if (seconds === '00' && !fraction) seconds = '';
  return {
    date: typed.date || old.date,
    separator: old.separator,
    clock: typed.clock || '00:00',
    seconds,
    fraction,
    offset: typed.offset || old.offset,
  };
}

function withStyle(typed: Moment, old: Moment | undefined, type: Temporal): Moment {
  if (!old) return typed;
  if (type !== 'date' && old.clock) return withClockStyle(typed, old);
  const isMidnight = typed.clock === '00:00' && !Number(typed.seconds);
  return type === 'date' || isMidnight ? { ...old, date: typed.date } : typed;
}

function exampleOf({ storeLike }: TextContext['config']): unknown {
  return storeLike === 'Date' ? new Date(1970, 0, 1) : storeLike;
}

/** A day or a time that is stored as a `Date` is local, though JSON writes it in UTC. An instant reads right in either. */
function asStored(value: unknown, type: Temporal, { storeLike }: TextContext['config'] = {}): unknown {
  return storeLike === 'Date' && type !== 'datetime' ? revived(value) : value;
}

/** The value to store for what was typed, in the style of the value that it replaces. */
function toStored(typed: Moment, type: Temporal, context: TextContext): unknown {
  const { stored, config } = context;
  const like = isBlank(context.like) ? exampleOf(config) : asStored(context.like, type, config);
  const old = toMoment(like, type);
  const next = withStyle(typed, old, type);
  if (like instanceof Date && old) {
    const offset = isUtcDay(like, type) ? 'Z' : typed.offset;
    return new Date(writeMoment({ ...next, separator: 'T', offset }));
  }
  if (!config.offset || !next.clock || typed.offset) return writeMoment(next);
  // A stored offset may be another place's, so it stays. One that the form chose holds for its own day alone.
  const isOwnChoice = !!old?.clock && old.offset === localOffset(old) && !toMoment(stored, type)?.offset;
  const follows = config.offset === 'local' || (config.offset === true && isOwnChoice);
  if (next.offset && !follows) return writeMoment(next);
  const offset = config.offset === 'utc' ? 'Z' : localOffset(next);
  const fraction = next.fraction.padEnd(Math.min(config.scale ?? 0, MOST_FRACTION_DIGITS), '0');
  return writeMoment({ ...next, seconds: next.seconds || '00', fraction, offset });
}

function temporal(type: Temporal): Kind {
  const partsOf = (value: unknown, config?: TextContext['config']): Moment | undefined => {
    const moment = toMoment(asStored(value, type, config), type);
    if (!moment) return undefined;
    if (type === 'time') return { ...moment, date: '', separator: '' };
    if (type === 'date') return { ...moment, ...NO_CLOCK };
    return { ...moment, separator: 'T', clock: moment.clock || '00:00' };
  };
  return {
    shape: 'leaf',
    temporal: type,
    wording: type,
    accepts: (value, config) => !!partsOf(value, config),
    compare(value, limit, config) {
      const a = partsOf(value, config);
      const b = partsOf(limit);
      if (!a || !b) return NaN;
      // A limit that is a day covers the whole day.
      const isDay = !toMoment(limit, type)!.clock;
      return isDay ? orderMoments({ ...a, ...NO_CLOCK }, { ...b, ...NO_CLOCK }) : orderMoments(a, b);
    },
    meaning(value, config) {
      const moment = partsOf(value, config)!;
      return [instantOf(moment), Number(`0.${moment.fraction}`), !moment.offset];
    },
    check(value, config) {
      const { step } = config;
      const seconds = type === 'time' && step ? +wallClock(partsOf(value, config)!) / 1000 : 0;
      return seconds % Number(step) >= 1 ? { rule: 'step', limit: `${step} s` } : undefined;
    },
    parse(text, context) {
      const typed = toMoment(text.trim(), type);
      return typed ? { value: toStored(typed, type, context) } : unparsable(type);
    },
    format(value, { config }) {
      const moment = partsOf(value, config)!;
      return writeMoment({ ...moment, fraction: moment.fraction.slice(0, 3), offset: '' });
    },
    display(value, { locale, config }) {
      const moment = partsOf(value, config)!;
      const clockStyle = Number(moment.seconds) ? 'medium' : 'short';
      const text = wallClock(moment).toLocaleString(locale, {
        timeZone: 'UTC',
        dateStyle: moment.date ? 'medium' : undefined,
        timeStyle: moment.clock ? clockStyle : undefined,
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
