import { isRecord } from '../../../core/data/access.js';
import { FaultError, LIMITS, pastLimit } from '../../../core/faults.js';
import { inPlace, type Schema } from '../schema.js';
import type { Documents } from './documents.js';

/** Refuses `$ref`s that come back to the same value, or multiply, since checking one value would then not end. */
export function checkExpansion(
  documents: Documents,
  schemas: Iterable<Schema>,
  placeOf: (schema: Schema) => string,
): void {
  const sizes = new Map<Schema, number>();

  function measure(schema: Schema, depth: number): number {
    if (depth > LIMITS.dataDepth)
      throw new FaultError('cycle', `The $ref at ${placeOf(schema)} leads back to itself.`);
    const known = sizes.get(schema);
    if (known) return known;
    const parts = [...inPlace(schema), documents.target(schema)].filter(isRecord);
    const size = parts.reduce((sum, part) => sum + measure(part, depth + 1), 1);
    if (size > LIMITS.fields) throw pastLimit('With its $refs expanded, the schema', LIMITS.fields, 'parts');
    sizes.set(schema, size);
    return size;
  }

  for (const schema of schemas) measure(schema, 0);
}
