// Reads and writes the places of a plain record. Only own keys count, so no path reaches a prototype.
import {
  canHold,
  isContainer,
  isRecord,
  own,
  put,
  read,
  type Bag,
  type Key,
} from '../../core/data/access.js';
import { LIMITS } from '../../core/faults.js';
import { EACH, type Path } from '../paths.js';

/** The places that a path stands for in this record. Only lists and maps have to exist. */
export function placesOf(data: unknown, path: Path): Key[][] {
  return path.reduce<Key[][]>(
    (places, step) => {
      if (step !== EACH) return places.map((keys) => [...keys, step]);
      return places.flatMap((keys) => {
        const holder = read(data, keys);
        const inner: Key[] = Array.isArray(holder)
          ? [...holder.keys()]
          : Object.keys(isRecord(holder) ? holder : {});
        return inner.map((key) => [...keys, key]);
      });
    },
    [[]],
  );
}

/** The `length` of a list is no value of the record. */
export function valueIn(data: unknown, keys: readonly Key[]): unknown {
  return keys.reduce<unknown>((holder, key) => (canHold(holder, key) ? own(holder, key) : undefined), data);
}

/** The place of the value that a write at `keys` would destroy, if there is one. */
export function occupant(data: unknown, keys: readonly Key[]): readonly Key[] | undefined {
  let holder = data;
  for (const [index, key] of keys.entries()) {
    const isFar =
      typeof key === 'number' && key > LIMITS.indexGap + (Array.isArray(holder) ? holder.length : 0);
    if (isFar || (holder !== undefined && !canHold(holder, key))) return keys.slice(0, index);
    holder = own(holder, key);
  }
  return holder === undefined ? undefined : keys;
}

/** Creates the objects on the way. */
export function writeAt(data: unknown, keys: readonly Key[], value: unknown): void {
  let holder = data as Bag;
  keys.forEach((key, index) => {
    const next = keys[index + 1];
    // JSON has no holes.
    while (Array.isArray(holder) && holder.length < Number(key)) holder.push(null);
    if (next === undefined) put(holder, key, value);
    else if (own(holder, key) === undefined) put(holder, key, typeof next === 'number' ? [] : {});
    holder = own(holder, key) as Bag;
  });
}

/** An item in the middle of a list leaves `null`, so that the others keep their places. */
export function takeOut(data: unknown, keys: readonly Key[]): void {
  const holder = valueIn(data, keys.slice(0, -1)) as Bag;
  const key = keys.at(-1)!;
  if (!Array.isArray(holder)) delete holder[key];
  else if (Number(key) === holder.length - 1) holder.pop();
  else holder[Number(key)] = null;
}

/** Takes out the objects on the way to `keys` that hold nothing any more, down to `depth`. */
export function prune(data: unknown, keys: readonly Key[], depth: number): void {
  for (let length = keys.length - 1; length > depth; length--) {
    const holder = valueIn(data, keys.slice(0, length));
    if (!isContainer(holder) || Object.keys(holder).length) return;
    takeOut(data, keys.slice(0, length));
  }
}

/** The key keeps its place among the others. */
export function renameIn(holder: Bag, from: Key, to: Key): void {
  for (const [key, value] of Object.entries(holder)) {
    delete holder[key];
    put(holder, key === String(from) ? to : key, value);
  }
}
