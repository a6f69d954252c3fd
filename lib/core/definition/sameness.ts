// Options that are given as a map are shown in the order of its keys, which `equal` does not see.
import { isContainer, isRecord, keysOf, type Bag } from '../data/access.js';
import { equal, isSameList } from '../data/compare.js';

/** Takes two values that are equal. */
function hasReorderedOptions(a: unknown, b: unknown, name: string): boolean {
  if (a === b || !isContainer(a)) return false;
  const other = b as Bag;
  const keys = keysOf(a);
  if (name.toLowerCase() === 'options' && isRecord(a) && !isSameList(keys, keysOf(other))) return true;
  return keys.some((key) => hasReorderedOptions(a[key], other[key], key));
}

/** Whether two definitions give the same form. With `name`, they are two values of that property. */
export function isSameDefinition(a: unknown, b: unknown, name = ''): boolean {
  return equal(a, b) && !hasReorderedOptions(a, b, name);
}
