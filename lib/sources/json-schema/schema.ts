import { isRecord, own, type Bag } from '../../core/data/access.js';

/** A schema object. `true` and `false` are schemas too, and so is whatever a file holds in their place. */
export type Schema = Bag;

/** Keywords that hold a schema, or a list of schemas, for the value's items and properties. */
const FOR_PARTS = [
  'additionalItems',
  'unevaluatedItems',
  'items',
  'contains',
  'additionalProperties',
  'unevaluatedProperties',
  'propertyNames',
  'prefixItems',
];
const FOR_PARTS_BY_NAME = ['properties', 'patternProperties'];
const IN_PLACE = ['allOf', 'anyOf', 'oneOf', 'not', 'if', 'then', 'else'];
const IN_PLACE_BY_NAME = ['dependencies', 'dependentSchemas'];

/** Keywords that hold a schema or a list of schemas, and those that hold schemas by name. */
export const SCHEMA_KEYWORDS = new Set([...FOR_PARTS, ...IN_PLACE]);
export const SCHEMA_MAP_KEYWORDS = new Set([
  ...FOR_PARTS_BY_NAME,
  ...IN_PLACE_BY_NAME,
  '$defs',
  'definitions',
]);

export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
export const entriesOf = (value: unknown): [string, unknown][] =>
  isRecord(value) ? Object.entries(value) : [];
export const textOf = (value: unknown): string | undefined =>
  value && typeof value === 'string' ? value : undefined;

/** The last part of a `$ref`, which is the name of the definition. */
export const nameInRef = (ref: string): string => ref.split(/[/#]/).at(-1)!;

/** A copy without the properties that are `undefined`, so that it overrides nothing by them. */
export function definedOnly<T extends object>(record: T): T {
  const entries = Object.entries(record).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries) as T;
}

function under(schema: Schema, keywords: string[], mapKeywords: string[]): Schema[] {
  const direct = keywords.flatMap((keyword) => own(schema, keyword));
  const named = mapKeywords.flatMap((keyword) => entriesOf(own(schema, keyword)));
  return [...direct, ...named.map(([, part]) => part)].filter(isRecord);
}

/** The subschemas that apply to the same value. */
export const inPlace = (schema: Schema): Schema[] => under(schema, IN_PLACE, IN_PLACE_BY_NAME);

/** The subschemas that apply to the value's items and properties. */
export const inParts = (schema: Schema): Schema[] => under(schema, FOR_PARTS, FOR_PARTS_BY_NAME);
