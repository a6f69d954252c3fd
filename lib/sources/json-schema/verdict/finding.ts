import type { OutputUnit } from '@cfworker/json-schema';
import { isRecord, own, read } from '../../../core/data/access.js';
import { toKeys } from '../../../core/data/paths.js';
import type { Documents } from '../documents/documents.js';
import { Merged } from '../merged.js';

/** An error of the validator, with what its two locations lead to. */
export interface Finding {
  /** The keys of the value in the record. */
  path: string[];
  value: unknown;
  /** What the schema has under the keyword that failed. */
  limit: unknown;
  /** The schema that has the keyword. */
  holder: Merged;
}

export type Examine = (error: OutputUnit) => Finding;

export function keysOf(location: string): string[] {
  return toKeys(decodeURIComponent(location.slice(1))) as string[];
}

export function examiner(documents: Documents, data: unknown): Examine {
  function step(schema: unknown, key: string): unknown {
    const isReference =
      /^\$(ref|recursiveRef)$/.test(key) && isRecord(schema) && typeof schema[key] === 'string';
    return isReference ? documents.target(schema) : own(schema, key);
  }

  return ({ instanceLocation, keywordLocation }) => {
    const path = keysOf(instanceLocation);
    const steps = keysOf(keywordLocation);
    const holder = steps.slice(0, -1).reduce(step, documents.root);
    const limit = own(holder, steps.at(-1) ?? '');
    return { path, value: read(data, path), limit, holder: new Merged(documents, [holder]) };
  };
}
