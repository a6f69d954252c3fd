import type { FieldConfig } from '../../core/index.js';

type Mapping = readonly [name: RegExp, toType: (size?: number, scale?: number) => FieldConfig];

// SQLite accepts any words as a type, so these match by habit. The first match wins.
const mappings: readonly Mapping[] = [
  [/^$|^ANY$/, () => ({ type: 'any' })],
  [/^BOOL(EAN)?$/, () => ({ type: 'boolean' })],
  [/^JSON\b/, () => ({ type: 'json', asText: true })],
  [/^(DATETIME|TIMESTAMP)/, () => ({ type: 'datetime' })],
  [/^DATE$/, () => ({ type: 'date' })],
  [/^TIME$/, () => ({ type: 'time' })],
  [/\b((TINY|SMALL|MEDIUM)INT|INT2)\b/, () => ({ type: 'integer' })],
  // INT and INTEGER hold 64 bits here, more than a JavaScript number keeps.
  [/\b(INT|INTEGER|BIGINT|INT4|INT8)\b/, () => ({ type: 'bigint' })],
  [/CHAR/, (maxLength) => ({ type: 'string', ...(maxLength !== undefined && { maxLength }) })],
  [/CLOB|(MEDIUM|LONG)TEXT/, () => ({ type: 'text' })],
  [/BLOB|BINARY/, () => ({ type: 'binary' })],
  [/REAL|FLOA|DOUB/, () => ({ type: 'number' })],
  [
    /^(NUMERIC|DECIMAL|NUMBER|MONEY)$/,
    (precision, scale = 0) => ({ type: 'decimal', ...(precision !== undefined && { precision, scale }) }),
  ],
];

/** The field type for a declared type such as `NVARCHAR(40)`. An unknown one is edited as its text. */
export function sqliteType(declared: string): FieldConfig {
  const name = declared.replace(/\(.*/s, '').trim().toUpperCase();
  const sizes = /\(\s*(\d+)\s*(?:,\s*(\d+)\s*)?\)/.exec(declared)?.slice(1) ?? [];
  const toType = mappings.find(([pattern]) => pattern.test(name))?.[1];
  return toType?.(...sizes.map((size) => (size ? Number(size) : undefined))) ?? { type: 'string' };
}
