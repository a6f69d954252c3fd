import { structure } from '../../../../core/definition/value-forms.js';

export const aList = structure<readonly unknown[]>('a list', { type: 'array' }, Array.isArray);

/** Sorts by a list of names. What it does not name goes where its `*` is, or else last. What has no name goes after all. */
export function inOrder<T>(
  entries: readonly T[],
  order: readonly string[],
  nameOf: (entry: T) => string | undefined,
): T[] {
  const ranks = new Map(order.map((name, rank) => [name, rank]));
  const rankOfOthers = ranks.get('*') ?? order.length;
  function rankOf(entry: T): number {
    const name = nameOf(entry);
    return name === undefined ? order.length + 1 : (ranks.get(name) ?? rankOfOthers);
  }
  return entries.toSorted((a, b) => rankOf(a) - rankOf(b));
}
