import { isRecord } from '../../core/data/access.js';
import { equal } from '../../core/data/compare.js';

/** Whether two maps differ only in the order of their keys. `equal` does not see that, but options are shown in it. */
export function isReordered(a: unknown, b: unknown): boolean {
  return a !== b && isRecord(a) && isRecord(b) && equal(a, b) && !equal(Object.keys(a), Object.keys(b));
}
