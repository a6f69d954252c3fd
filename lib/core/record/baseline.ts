import { isContainer, isRecord, keysOf, own, put, type Bag, type Key } from '../data/access.js';
import { clone, equal } from '../data/compare.js';
import type { History, Successor } from './history.js';

type Writer = Pick<History, 'set' | 'splice'>;

/** Adds to `base` the keys that `to` has gained over `from`. */
function withGains(base: unknown, from: unknown, to: unknown): unknown {
  if (from === undefined) return base ?? clone(to);
  if (from === null && base === null) return clone(to);
  if (!isContainer(from) || !isContainer(to) || equal(from, to)) return base;
  const holder = base ?? (isRecord(to) ? {} : undefined);
  if (!isContainer(holder)) return holder;
  for (const key of keysOf(to)) {
    const part = withGains(own(holder, key), own(from, key), to[key]);
    if (part !== undefined) put(holder, key, part);
  }
  return holder;
}

/** A copy of a value as it was at one time, which knows the object that each of its own was copied from. */
export class Baseline {
  #value: unknown;
  readonly #originals = new Map<object, Bag>();
  readonly #copies = new Map<object, unknown>();

  constructor(data?: unknown) {
    this.#value = clone(data);
    this.#link(data, this.#value);
  }

  get value(): unknown {
    return this.#value;
  }

  /** What an array or an object of the record held then, wherever it has moved since. */
  of(original: unknown): unknown {
    return this.#copies.get(original as object);
  }

  /** Takes an object for one that has been edited from this part of the baseline. */
  adopt(object: object, copy: unknown): void {
    this.#copies.set(object, copy);
  }

  /** Takes in the keys that `after` has gained over `before`, so that they are no change. */
  absorb(before: unknown, after: unknown): void {
    this.#value = withGains(this.#value, before, after);
  }

  moveTo(successor: Successor): void {
    const copies = [...this.#copies];
    this.#copies.clear();
    for (const [object, copy] of copies) this.#copies.set(successor(object as Bag), copy);
    for (const [copy, original] of this.#originals) this.#originals.set(copy, successor(original));
  }

  /** Makes `holder[key]` what it was. The same arrays and objects go back to their places, since the page may hold them. */
  restore(writer: Writer, holder: Bag, key: Key): void {
    this.#restore(writer, holder, key, this.#value);
  }

  #restore(writer: Writer, holder: Bag, key: Key, wanted: unknown): void {
    const target = this.#originals.get(wanted as object);
    if (!target) {
      if (!equal(own(holder, key), wanted)) writer.set(holder, key, clone(wanted));
      return;
    }
    writer.set(holder, key, target);
    if (Array.isArray(target)) this.#restoreItems(writer, target, wanted as unknown[]);
    else this.#restoreKeys(writer, target, wanted as Bag);
  }

  #restoreItems(writer: Writer, list: Bag & unknown[], items: readonly unknown[]): void {
    const shared = Math.min(list.length, items.length);
    const gaps = Array<null>(items.length - shared).fill(null);
    if (list.length !== items.length) writer.splice(list, shared, Infinity, gaps);
    items.forEach((item, index) => this.#restore(writer, list, index, item));
  }

  #restoreKeys(writer: Writer, record: Bag, wanted: Bag): void {
    // From the first key that is out of place on, all are added again, which is the only way to order them.
    const [names, present] = [keysOf(wanted), keysOf(record)];
    const stray = present.findIndex((name, index) => name !== names[index]);
    if (stray >= 0) for (const name of present.slice(stray).reverse()) writer.set(record, name, undefined);
    for (const name of names) this.#restore(writer, record, name, own(wanted, name));
  }

  #link(original: unknown, copy: unknown): void {
    if (!isContainer(original)) return;
    this.#originals.set(copy as object, original);
    this.#copies.set(original, copy);
    for (const key of Object.keys(copy as object)) this.#link(original[key], own(copy, key));
  }
}
