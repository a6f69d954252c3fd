import { canHold, isEmpty, isRecord, own, put, read, type Bag, type Key } from '../data/access.js';
import { clone, equal } from '../data/compare.js';
import { FieldNode } from '../fields/node.js';
import type { History } from './history.js';
import type { OpenRecord } from './record.js';

const gap = (length: number): unknown[] => Array<unknown>(length).fill(null);

/** Writes a field's value into the record. Missing parents are created, and dropped again once they are empty. */
export class Writer {
  readonly #record: OpenRecord;
  readonly #history: History;

  constructor(record: OpenRecord, history: History) {
    this.#record = record;
    this.#history = history;
  }

  /** `position` is where a new key goes among those of its object. */
  write(node: FieldNode, value: unknown, position = -1): void {
    if (!node.spec.unbound && !node.place.lacksKey)
      this.#writeAt(node, node.place.keys.length, value, position);
  }

  /** Writes a copy at a place that may have no field. */
  copyTo(root: FieldNode, keys: readonly Key[], value: unknown): void {
    this.putAt(root, keys, clone(value));
  }

  /** The same, with the very object. */
  putAt(root: FieldNode, keys: readonly Key[], value: unknown): void {
    const node = new FieldNode(0, root, root.spec, keys);
    if (!equal(this.#record.valueOf(node), value)) this.write(node, value);
  }

  /** What clearing a field stores. `cleared` is the empty value that its control gave. */
  emptyValue(node: FieldNode, cleared: unknown): unknown {
    const { kind, rules } = node.spec;
    const { owner } = node;
    const base = this.#record.baseOf(node);
    // An entry of a list or a map cannot be absent: it would be gone.
    const isEntry = owner.isItem && owner.parent!.shape !== 'tuple';
    const absent = isEntry ? null : undefined;
    const blank = Array.isArray(cleared) ? [] : '';
    if (rules.emptyAs) return { absent, null: null, blank }[rules.emptyAs];
    if (base === undefined) return isEntry && kind.text ? '' : absent;
    if (isEmpty(base)) return clone(base);
    const holdsText = kind.text || (!kind.builtIn && cleared === '' && typeof base === 'string');
    if (Array.isArray(cleared) || holdsText) return blank;
    return rules.nullable ? null : absent;
  }

  /** Writes at the first `depth` of a node's keys. */
  #writeAt(node: FieldNode, depth: number, given: unknown, position = -1): void {
    const { parent, spec } = node;
    const { keys } = node.place;
    if (!parent) return this.#record.assign(given);
    if (!depth) return this.write(parent, given);
    const key = keys[depth - 1]!;
    const holder = read(this.#record.valueOf(parent), keys, depth - 1);
    const subkey = depth === keys.length && spec.rules.subkey;
    const startsItem = subkey && isRecord(given) && own(holder, key) === undefined;
    const value = startsItem ? { ...clone(subkey), ...given } : given;

    if (!canHold(holder, key)) {
      if (value === undefined) return;
      const created = (typeof key === 'number' ? gap(key) : {}) as Bag;
      put(created, key, value);
      return this.#writeAt(node, depth - 1, created);
    }

    const base = read(this.#record.baseOf(parent), keys, depth - 1);
    if (!Array.isArray(holder)) this.#history.set(holder, key, value, position);
    else if (subkey && value === undefined) this.#history.splice(holder, Number(key), 1, []);
    else this.#writeItem(holder, Number(key), value, Array.isArray(base) ? base.length : 0);

    if (value !== undefined || canHold(base, key)) return;
    const implied = (depth === 1 && parent.owner.spec.rules.subkey) || {};
    const isEmptied = Array.isArray(holder) ? !holder.length : equal(holder, implied);
    if (isEmptied) this.#writeAt(node, depth - 1, clone(base));
  }

  /** JSON has no holes: a gap is `null`, and only what was added past the stored end can go again. */
  #writeItem(list: unknown[], index: number, value: unknown, storedLength: number): void {
    if (index >= list.length) {
      if (value !== undefined)
        this.#history.splice(list, list.length, 0, [...gap(index - list.length), value]);
      return;
    }
    this.#history.set(list as unknown as Bag, index, value ?? null);
    if (value !== undefined) return;
    let end = list.length;
    while (end > storedLength && list[end - 1] === null) end--;
    if (end < list.length) this.#history.splice(list, end, Infinity, []);
  }
}
