import type { FieldConfig } from '../../core/index.js';

const limited = (modifier: number): FieldConfig => ({
  type: 'string',
  ...(modifier > 4 && { maxLength: modifier - 4 }),
});

function numeric(modifier: number): FieldConfig {
  const precision = (modifier - 4) >> 16;
  const scale = (modifier - 4) & 0x7ff;
  // A negative scale, which wraps around here, or one above the precision, has no rule to match it.
  return { type: 'decimal', ...(modifier >= 4 && scale <= precision && { precision, scale }) };
}

/** By the name in `pg_type`. The modifier is how PostgreSQL packs a length, or a precision and a scale. */
const TYPES: Record<string, FieldConfig | ((modifier: number) => FieldConfig)> = {
  bool: { type: 'boolean' },
  int2: { type: 'integer', min: -32_768, max: 32_767 },
  int4: { type: 'integer', min: -2_147_483_648, max: 2_147_483_647 },
  int8: { type: 'bigint', min: '-9223372036854775808', max: '9223372036854775807' },
  float4: { type: 'number' },
  float8: { type: 'number' },
  numeric,
  varchar: limited,
  bpchar: limited,
  date: { type: 'date' },
  time: { type: 'time' },
  timetz: { type: 'time', offset: true },
  timestamp: { type: 'datetime' },
  timestamptz: { type: 'datetime', offset: true },
  interval: { type: 'duration' },
  json: { type: 'json', asText: true },
  jsonb: { type: 'json', asText: true },
  bytea: { type: 'binary' },
  xml: { type: 'text' },
  uuid: {
    type: 'string',
    pattern: '^[{]?([0-9a-fA-F]{4}-?){7}[0-9a-fA-F]{4}[}]?$',
    messages: { pattern: '{caption} must be a UUID' },
  },
};

/** The field type for one of PostgreSQL's own types. Any other is edited as its text. */
export function postgresType(name: string, modifier: number): FieldConfig {
  const type = Object.hasOwn(TYPES, name) ? TYPES[name]! : { type: 'string' };
  return typeof type === 'function' ? type(modifier) : type;
}
