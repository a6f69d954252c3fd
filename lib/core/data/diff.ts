import { isRecord, keysOf, own } from './access.js';
import { clone, commonEnds, deeper, equal } from './compare.js';
import { toPointer } from './paths.js';

/** One RFC 6902 operation. */
export type PatchOperation =
  { op: 'add' | 'replace'; path: string; value: unknown } | { op: 'remove'; path: string };

/** The RFC 6902 operations that turn `before` into `after`. Their values are copies. */
export function diff(before: unknown, after: unknown): PatchOperation[] {
  const patch: PatchOperation[] = [];

  function compare(from: unknown, to: unknown, path: string, depth: number): void {
    if (isRecord(from) && isRecord(to)) {
      for (const key of new Set([...keysOf(from), ...keysOf(to)])) {
        compare(own(from, key), own(to, key), path + toPointer([key]), deeper(depth));
      }
    } else if (Array.isArray(from) && Array.isArray(to)) {
      const [head, tail] = commonEnds(from, to, equal);
      const fromEnd = from.length - tail;
      const toEnd = to.length - tail;
      const shared = Math.min(fromEnd, toEnd);
      for (let i = head; i < shared; i++)
        compare(from[i] ?? null, to[i] ?? null, `${path}/${i}`, deeper(depth));
      for (let i = fromEnd - 1; i >= shared; i--) patch.push({ op: 'remove', path: `${path}/${i}` });
      for (let i = shared; i < toEnd; i++) compare(undefined, to[i] ?? null, `${path}/${i}`, depth);
    } else if (!equal(from, to)) {
      const op = from === undefined ? 'add' : 'replace';
      patch.push(to === undefined ? { op: 'remove', path } : { op, path, value: clone(to) });
    }
  }

  compare(before, after, '', 0);
  return patch;
}
