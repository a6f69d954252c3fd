import { own, type Bag } from '../../core/data/access.js';
import type { Documents } from './documents.js';
import type { Merged } from './merged.js';
import { entriesOf } from './schema.js';

export type Test = (object: Bag) => boolean;

/** A schema that applies to an object only while a test holds. */
export interface Conditional {
  test: Test;
  schema: Merged;
}

/** Every `if`/`then`/`else` and dependency of an object's schema, nested ones included. */
export function conditionalsOf(
  documents: Documents,
  schema: Merged,
  outer: Test = () => true,
): Conditional[] {
  const found: [Test, unknown][] = [];
  for (const part of schema.parts) {
    if (part.if !== undefined) {
      const holds: Test = (object) => documents.accepts(part.if, object);
      found.push([holds, part.then], [(object) => !holds(object), part.else]);
    }
    for (const [key, then] of ['dependencies', 'dependentSchemas', 'dependentRequired'].flatMap((name) =>
      entriesOf(part[name]),
    )) {
      found.push([
        (object) => own(object, key) !== undefined,
        Array.isArray(then) ? { required: then } : then,
      ]);
    }
  }
  return found.flatMap(([inner, then]) => {
    if (then === undefined) return [];
    const test: Test = (object) => outer(object) && inner(object);
    const merged = schema.of(then);
    // Alternatives under a dependency are how many schemas say "for this answer, ask that".
    const branches = (merged.alternatives ?? []).map((branch): Conditional => {
      const { parts } = schema.of(branch);
      const outline = { allOf: parts.map(({ properties }) => ({ properties })) };
      return {
        test: (object) => test(object) && documents.accepts(outline, object),
        schema: schema.of(branch),
      };
    });
    return [{ test, schema: merged }, ...branches, ...conditionalsOf(documents, merged, test)];
  });
}
