import { Temporal } from '@js-temporal/polyfill';
import { expect } from 'chai';
import fc from 'fast-check';
import { evaluate } from '../support/evaluate.js';

const ZONES = [
  'UTC',
  'America/New_York',
  'Europe/London',
  'America/Sao_Paulo',
  'Australia/Lord_Howe',
  'Asia/Kathmandu',
  'Pacific/Auckland',
];
const CALENDAR_UNITS = ['days', 'weeks', 'months', 'years'];
const MINUTE = 60_000;

const holds = (...parts) => fc.assert(fc.asyncProperty(...parts), { seed: 20261224, numRuns: 400 });
const anyUnit = fc.constantFrom('minutes', 'hours', ...CALENDAR_UNITS);
const amount = fc.oneof(fc.integer({ min: -3, max: 3 }), fc.integer({ min: -500, max: 500 }));

/** Half of them are at the end of a month, and many in February or in a year that ends a century. */
const day = fc
  .record({
    year: fc.oneof(fc.integer({ min: 1990, max: 2040 }), fc.constantFrom(1900, 2000, 2023, 2024, 2100)),
    month: fc.oneof(fc.integer({ min: 1, max: 12 }), fc.constantFrom(1, 2, 3)),
    day: fc.oneof(fc.integer({ min: 1, max: 31 }), fc.integer({ min: 28, max: 31 })),
  })
  .map((parts) => Temporal.PlainDate.from(parts));
const time = fc.record({
  hour: fc.nat(23),
  minute: fc.constantFrom(0, 30, 59),
  second: fc.constantFrom(0, 59),
  microsecond: fc.constantFrom(0, 1),
});
const dayAndTime = fc.tuple(day, time).map(([date, clock]) => date.toPlainDateTime(clock));
const offset = fc.constantFrom('+00:00', '-08:00', '+05:45', '+14:00');
const withOffset = fc.tuple(dayAndTime, offset).map(([local, zone]) => local.toZonedDateTime(zone));

const textOf = (value) => value.toString({ timeZoneName: 'never', fractionalSecondDigits: 6 });
const until = (from, to, unit) => from.until(to, { largestUnit: unit })[unit];
const PARTS = '[year(a), month(a), day(a), weekday(a)]';

/** Instants around a zone's clock changes, and whole days or months away from those. */
function nearClockChanges(zone) {
  const changes = [];
  let at = Temporal.ZonedDateTime.from(`2016-01-01T00:00[${zone}]`);
  while (changes.length < 8) {
    at = at.getTimeZoneTransition('next') ?? at.add({ months: 5 });
    changes.push(at);
  }
  const away = fc.constantFrom(
    { days: 0 },
    { days: -1 },
    { days: 1 },
    { days: -7 },
    { months: -1 },
    { years: 1 },
  );
  return fc
    .tuple(fc.constantFrom(...changes), away, fc.integer({ min: -9, max: 9 }))
    .map(([change, distance, quarters]) => change.add(distance).epochMilliseconds + quarters * 15 * MINUTE);
}

describe('the date helpers agree with Temporal', () => {
  for (const zone of ZONES) {
    describe(`in ${zone}`, () => {
      const { TZ } = process.env;
      before(() => (process.env.TZ = zone));
      after(() => (TZ ? (process.env.TZ = TZ) : delete process.env.TZ));

      for (const [sort, values, units] of [
        ['days', day, fc.constantFrom(...CALENDAR_UNITS)],
        ['times with no zone', dayAndTime, anyUnit],
        ['times with an offset', withOffset, anyUnit],
      ]) {
        it(`on ${sort}`, () =>
          holds(values, values, amount, units, async (a, b, n, unit) => {
            const data = { a: textOf(a), b: textOf(b), n, unit };
            const end = a.timeZoneId ? b.withTimeZone(a.timeZoneId) : b;
            expect(
              await evaluate(`[dateAdd(a, n, unit), dateDiff(a, b, unit), ${PARTS}]`, data),
            ).to.deep.equal([
              textOf(a.add({ [unit]: n })),
              until(a, end, unit),
              [a.year, a.month, a.day, a.dayOfWeek],
            ]);
          }));
      }

      it('on Dates around clock changes', () => {
        const instant = nearClockChanges(zone);
        const zoned = (ms) => Temporal.Instant.fromEpochMilliseconds(ms).toZonedDateTimeISO(zone);
        return holds(instant, instant, amount, anyUnit, async (from, to, n, unit) => {
          const [a, b] = [zoned(from), zoned(to)];
          const data = { a: new Date(from), b: new Date(to), n, unit };
          const expression = `[dateAdd(a, n, unit), dateDiff(a, b, unit), ${PARTS}, today(), now()]`;
          expect(await evaluate(expression, data, { now: data.a })).to.deep.equal([
            new Date(a.add({ [unit]: n }).epochMilliseconds),
            until(a, b, unit),
            [a.year, a.month, a.day, a.dayOfWeek],
            a.toPlainDate().toString(),
            a.toString({ timeZoneName: 'never' }).replace('+00:00', 'Z'),
          ]);
        });
      });
    });
  }
});
