/** The ways of writing a time of day that a schema's `pattern` may ask for, the most welcome first. */
const FRACTIONS = ['', ...[3, 6, 9, 1, 2, 4, 5, 7, 8].map((digits) => `.${'0'.repeat(digits)}`)];
const ZONED = FRACTIONS.flatMap((fraction) => [`14:30:00${fraction}-10:00`, `14:30:00${fraction}Z`]);
const OTHERS = ['14:30:00', '14:30', '14:30:00.000', '14:30Z', '14:30:00+0100', '14:30:00.000+0100'];

interface Spelling {
  example: string;
  /** Whether the schema's `format` allows it: RFC 3339 wants seconds, and a zone with a colon. */
  fitsFormat: boolean;
}

/** How the patterns want a `date-time` or a `time` to be written. A pattern cannot be read, but it can be tried. */
export function spellingOf(format: unknown, patterns: readonly unknown[]): Spelling | undefined {
  if (format !== 'date-time' && format !== 'time') return undefined;
  const expressions = patterns.map((pattern) => new RegExp(String(pattern), 'u'));
  const fits = (example: string): boolean => expressions.every((expression) => expression.test(example));
  const dates = format === 'time' ? [''] : ['2025-03-10T', '2025-03-10 '];
  const examplesOf = (clocks: string[]): string[] =>
    dates.flatMap((date) => clocks.map((clock) => date + clock));
  const zoned = examplesOf(ZONED).find(fits);
  const example = zoned ?? examplesOf(OTHERS).find(fits);
  return example ? { example, fitsFormat: !!zoned } : undefined;
}
