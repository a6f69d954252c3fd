import type { FieldConfig } from '../../core/index.js';
import { literalsIn, mayBeGarbled } from './mysql-text.js';

const INTEGER_BITS: Record<string, bigint> = {
  tinyint: 8n,
  smallint: 16n,
  mediumint: 24n,
  int: 32n,
  bigint: 64n,
};
const BINARY = /blob$|binary$|^geom|point$|linestring$|polygon$|^vector$/;

function integer(min: bigint, max: bigint): FieldConfig {
  return Number.isSafeInteger(Number(max))
    ? { type: 'integer', min: Number(min), max: Number(max) }
    : { type: 'bigint', min: String(min), max: String(max) };
}

function listed(type: 'choice' | 'choices', declared: string): FieldConfig {
  const options = literalsIn(declared);
  return { type, options, ...(options.some(mayBeGarbled) && { limitToOptions: false }) };
}

/** The field type for a `COLUMN_TYPE`, such as `int(10) unsigned`. An unknown one is edited as its text. */
export function mysqlType(declared: string): FieldConfig {
  const [, name = '', size, scale] = /^(\w+)(?:\((\d+)(?:,(\d+))?\))?/.exec(declared) ?? [];
  const isUnsigned = / unsigned\b/.test(declared);
  if (/^(tinyint|bit)\(1\)/.test(declared)) return { type: 'boolean' };
  if (Object.hasOwn(INTEGER_BITS, name)) {
    const count = 2n ** INTEGER_BITS[name]!;
    return isUnsigned ? integer(0n, count - 1n) : integer(-count / 2n, count / 2n - 1n);
  }
  switch (name) {
    case 'bit':
      return integer(0n, 2n ** BigInt(size ?? 1) - 1n);
    case 'decimal':
      return {
        type: 'decimal',
        precision: Number(size),
        scale: Number(scale),
        ...(isUnsigned && { min: '0' }),
      };
    case 'float':
    case 'double':
      return { type: 'number', ...(isUnsigned && { min: 0 }) };
    case 'char':
    case 'varchar':
      return { type: 'string', maxLength: Number(size) };
    case 'enum':
      return listed('choice', declared);
    case 'set':
      return listed('choices', declared);
    case 'date':
      return { type: 'date' };
    case 'datetime':
    case 'timestamp':
      return { type: 'datetime' };
    // It is a span as well as a time of day, from -838:59:59 to 838:59:59.
    case 'time':
      return {
        type: 'string',
        pattern: String.raw`^-?\d{1,3}:[0-5]\d(:[0-5]\d(\.\d{1,6})?)?$`,
        messages: { pattern: '{caption} must be a time, such as 14:30:00 or -100:00:00' },
      };
    case 'year':
      return {
        type: 'integer',
        validWhen: '$value == 0 || ($value >= 1901 && $value <= 2155)',
        messages: { validWhen: '{caption} must be a year from 1901 to 2155' },
      };
    case 'json':
      return { type: 'json', asText: true };
    default:
      if (BINARY.test(name)) return { type: 'binary' };
      return { type: name.endsWith('text') ? 'text' : 'string' };
  }
}
