/** Appends an item to the list under its key, which it starts if there is none. */
export function addTo<K, T>(groups: Map<K, T[]>, key: K, item: T): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

/** A copy with one more item and no spare capacity. Most such lists have one item, for which `concat` is slow. */
export function withItem<T extends object>(list: readonly T[], item: T): readonly T[] {
  return list.length ? list.concat([item]) : [item];
}

interface Table<K, V> {
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

/** The entry under a key, which is made on first use. */
export function entryOf<K, V>(table: Table<K, V>, key: K, make: () => NoInfer<V>): V {
  let entry = table.get(key);
  if (entry === undefined) {
    entry = make();
    table.set(key, entry);
  }
  return entry;
}

export function toggle<T>(set: Set<T>, item: T, isMember: boolean): void {
  if (isMember) set.add(item);
  else if (set.size) set.delete(item);
}
