import { LIMITS, pastLimit } from '../faults.js';
import { isRawNumber, isRecord, keysOf, own, put, type Bag } from './access.js';

export function deeper(depth: number): number {
  if (depth >= LIMITS.dataDepth)
    throw pastLimit('The data, which may hold a cycle,', LIMITS.dataDepth, 'levels');
  return depth + 1;
}

/** A deep copy of arrays, records and dates. Anything else is shared. */
export function clone<T>(value: T, depth = 0): T {
  if (typeof value !== 'object') return value;
  if (value instanceof Date) return new Date(value) as T;
  if (Array.isArray(value)) return value.map((item: unknown) => clone(item, deeper(depth))) as T;
  if (!isRecord(value)) return value;
  const copy: Bag = {};
  for (const key of keysOf(value)) put(copy, key, clone(value[key], deeper(depth)));
  return copy as T;
}

/** Deep equality. Unlike `angular.equals`, it sees keys that start with `$`. */
export function equal(a: unknown, b: unknown, depth = 0): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object') return false;
  if (a instanceof Date) return b instanceof Date && Object.is(+a, +b);
  if (Array.isArray(a)) {
    if (!Array.isArray(b) || a.length !== b.length) return false;
    return a.findIndex((item, index) => !equal(item, b[index], deeper(depth))) < 0;
  }
  if (isRawNumber(a)) return isRawNumber(b) && a.rawJSON === b.rawJSON;
  if (!isRecord(a) || !isRecord(b)) return false;
  const keys = keysOf(a);
  return keys.every((key) => equal(a[key], own(b, key), deeper(depth))) && keys.length === keysOf(b).length;
}

/** Whether two lists hold the very same items. */
export function isSameList(a: readonly unknown[], b: readonly unknown[]): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (!Object.is(a[index], b[index])) return false;
  return true;
}

/** Text that is the same for equal values, so that they can be found in a `Set` in linear time. */
export function fingerprint(value: unknown, depth = 0): string {
  if (Array.isArray(value)) return `[${value.map((item) => fingerprint(item, deeper(depth)))}]`;
  if (!isRecord(value)) return typeof value === 'bigint' ? `${value}n` : String(JSON.stringify(value));
  const entry = (key: string): string => JSON.stringify(key) + fingerprint(value[key], deeper(depth));
  return `{${keysOf(value).sort().map(entry)}}`;
}

/** How many leading items, and then how many trailing ones, two lists have in common. */
export function commonEnds<A, B>(
  a: readonly A[],
  b: readonly B[],
  same: (a: A, b: B) => boolean,
): [number, number] {
  const shortest = Math.min(a.length, b.length);
  let head = 0;
  let tail = 0;
  while (head < shortest && same(a[head]!, b[head]!)) head++;
  while (head + tail < shortest && same(a.at(-1 - tail)!, b.at(-1 - tail)!)) tail++;
  return [head, tail];
}
