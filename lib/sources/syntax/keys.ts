import type { Key } from '../../core/data/access.js';

/** A key of angular-schema-form. `''` stands for "each item", written `[]`. */
export type FormKey = readonly Key[];

/** Reads `a.b`, `list[].name`, `list[0]` and `['any key']`, as leniently as angular-schema-form does. */
export function parseKey(key: unknown): FormKey {
  if (Array.isArray(key)) return key.map((part) => (typeof part === 'number' ? part : String(part)));
  const parts = String(key).matchAll(/\[(['"])(.*?)\1\](?=$|[.[])|\[(\d*)\]|[^.[]+/gs);
  return [...parts].map(([whole, , quoted, index]) => {
    if (quoted !== undefined) return quoted.replace(/\\(.)/g, '$1');
    if (index === undefined) return whole;
    return index === '' ? '' : Number(index);
  });
}
