// Date pickers speak in `Date`s, which they read and make in the person's own zone.
import { unparsable, type Kind, type Parsed, type TextContext } from './kind.js';
import { clockText, instantOf, millisecondsOf, minutesAhead, toMoment, wallClock } from './moment.js';

/** The `Date` that shows a value's day and time on a local clock. A date and time with an offset is its instant. */
export function toLocalDate(value: unknown, { temporal }: Kind): Date | undefined {
  const moment = temporal && toMoment(value, temporal);
  if (!moment) return undefined;
  if (value instanceof Date && temporal !== 'date') return new Date(value);
  const milliseconds = Math.floor(millisecondsOf(moment));
  if (temporal === 'datetime' && moment.offset) return new Date(instantOf(moment) + milliseconds);
  const clock = wallClock(moment);
  const local = new Date(2000, 0, 1);
  local.setFullYear(clock.getUTCFullYear(), clock.getUTCMonth(), clock.getUTCDate());
  if (temporal !== 'date')
    local.setHours(clock.getUTCHours(), clock.getUTCMinutes(), clock.getUTCSeconds(), milliseconds);
  return local;
}

/** The value to store for a picker's `Date`: ISO text, unless the data had a `Date` there. */
export function fromLocalDate(date: Date, kind: Kind, context: TextContext): Parsed {
  const type = kind.temporal!;
  const { like, config } = context;
  if (Number.isNaN(+date)) return unparsable(type);
  if (like instanceof Date && type !== 'date') return { value: new Date(date) };
  const old = toMoment(like, type);
  // A picker that starts from the present time hands back milliseconds that nobody saw.
  const seen = old?.fraction ? date : new Date(+date - date.getMilliseconds());
  const zone = old?.offset || (config.offset === 'utc' ? 'Z' : '');
  if (type !== 'datetime' || !zone || config.offset === 'local')
    return kind.parse!(kind.format!(seen, context), context);
  return kind.parse!(clockText(seen, minutesAhead(zone)) + zone, context);
}

/** Whether two `Date`s show the same day, time or instant, whichever a field of this kind holds. */
export function showAlike(date: Date, wanted: Date, { temporal }: Kind): boolean {
  if (temporal === 'datetime') return +date === +wanted;
  const part = (one: Date): string =>
    temporal === 'date' ? one.toDateString() : one.toTimeString().slice(0, 5);
  return part(date) === part(wanted);
}
