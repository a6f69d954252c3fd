import { isContainer, isRecord, keysOf, own, put, type Bag, type Key } from '../data/access.js';
import { clone, equal } from '../data/compare.js';
import type { History } from './history.js';

/** A copy of a record as it was opened or saved, which knows the object that each of its own was copied from. */
export class Baseline {
  value: unknown;
  private readonly originals = new WeakMap<object, Bag>();
  private readonly copies = new WeakMap<object, unknown>();

  constructor(data?: unknown) {
    this.value = clone(data);
    this.link(data, this.value);
  }

  /** What an array or an object of the record held then, wherever it has moved since. */
  of(original: unknown): unknown {
    return this.copies.get(original as object);
  }

  /** Takes in the keys that `after` has gained over `before`, so that they are no change. */
  absorb(before: unknown, after: unknown): void {
    const merge = (base: unknown, from: unknown, to: unknown): unknown => {
      if (from === undefined) return base ?? clone(to);
      if (!isContainer(from) || !isContainer(to) || equal(from, to)) return base;
      const holder = base ?? (isRecord(to) ? {} : undefined);
      for (const key of isContainer(holder) ? keysOf(to) : []) {
        const part = merge(own(holder, key), own(from, key), to[key]);
        if (part !== undefined) put(holder as Bag, key, part);
      }
      return holder;
    };
    this.value = merge(this.value, before, after);
  }

  /** Makes `holder[key]` what it was. The same arrays and objects go back to their places, since the page may hold them. */
  restore(history: History, holder: Bag, key: Key, wanted: unknown): void {
    const target = this.originals.get(wanted as object);
    if (!target) {
      if (!equal(own(holder, key), wanted)) history.set(holder, key, clone(wanted));
      return;
    }
    history.set(holder, key, target);
    if (Array.isArray(target)) {
      const items = wanted as unknown[];
      const shared = Math.min(target.length, items.length);
      if (target.length !== items.length)
        history.splice(
          target,
          shared,
          Infinity,
          items.slice(shared).map(() => null),
        );
      items.forEach((item, index) => this.restore(history, target, index, item));
      return;
    }
    // From the first key that is out of place on, all are added again, which is the only way to order them.
    const [names, present] = [keysOf(wanted as Bag), keysOf(target)];
    const stray = present.findIndex((name, index) => name !== names[index]);
    if (stray >= 0) for (const name of present.slice(stray).reverse()) history.set(target, name, undefined);
    for (const name of names) this.restore(history, target, name, own(wanted, name));
  }

  private link(original: unknown, copy: unknown): void {
    if (!isContainer(original)) return;
    this.originals.set(copy as object, original);
    this.copies.set(original, copy);
    for (const key of Object.keys(copy as object)) this.link(original[key], own(copy, key));
  }
}
