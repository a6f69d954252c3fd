import { isRecord, own, type Bag } from '../../core/data/access.js';

/** A schema object. `true` and `false` are schemas too, and so is whatever a file holds in their place. */
export type Schema = Bag;

const ONE =
  'additionalItems unevaluatedItems items contains additionalProperties unevaluatedProperties propertyNames'.split(
    ' ',
  );
const MAPS = ['properties', 'patternProperties'];
const IN_PLACE = ['allOf', 'anyOf', 'oneOf', 'not', 'if', 'then', 'else'];
const IN_PLACE_MAPS = ['dependencies', 'dependentSchemas'];

export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
export const entriesOf = (value: unknown): [string, unknown][] =>
  isRecord(value) ? Object.entries(value) : [];
export const textOf = (value: unknown): string | undefined =>
  value && typeof value === 'string' ? value : undefined;

function under(schema: Schema, keywords: string[], maps: string[]): Schema[] {
  const values = [
    ...keywords.flatMap((keyword) => own(schema, keyword)),
    ...maps.flatMap((map) => entriesOf(own(schema, map)).map(([, one]) => one)),
  ];
  return values.filter(isRecord);
}

/** The subschemas that apply to the same value. */
export const inPlace = (schema: Schema): Schema[] => under(schema, IN_PLACE, IN_PLACE_MAPS);

/** The subschemas that apply to the value's items and properties. */
export const inParts = (schema: Schema): Schema[] => under(schema, [...ONE, 'prefixItems'], MAPS);
