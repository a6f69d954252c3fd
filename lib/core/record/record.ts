import { isContainer, isRecord, keysOf, own, read, type Bag } from '../data/access.js';
import { clone, equal } from '../data/compare.js';
import type { FieldNode } from '../fields/node.js';
import type { Tracker } from '../tracking/tracker.js';
import { Baseline } from './baseline.js';
import type { History, Successor } from './history.js';

/** The index of the first item that has all of `subkey`, or where such an item would go. */
export function matchSubkey(list: unknown, subkey: Bag): number {
  if (!Array.isArray(list)) return 0;
  const matches = (item: unknown): boolean =>
    Object.keys(subkey).every((key) => equal(own(item, key), subkey[key]));
  const index = list.findIndex(matches);
  return index < 0 ? list.length : index;
}

/** Pairs each array and object of one value with that of an equal value. */
function successorsIn(before: unknown, after: unknown): Successor {
  const successors = new Map<unknown, unknown>();
  const pair = (old: unknown, next: unknown): void => {
    if (!isContainer(old) || old === next) return;
    successors.set(old, next);
    for (const key of keysOf(old)) pair(old[key], own(next, key));
  };
  pair(before, after);
  return (object) => (successors.get(object) ?? object) as typeof object;
}

/** The record that a form edits, and what it was when it was opened or last saved. */
export class OpenRecord {
  /** The record is in a box, so that assigning it is a write like any other. */
  readonly #box: Bag = {};
  #baseline = new Baseline();
  /** An item's baseline goes with it when it moves. */
  readonly #itemBases = new WeakMap<FieldNode, unknown>();
  readonly #tracker: Tracker;
  readonly #history: History;

  constructor(tracker: Tracker, history: History) {
    this.#tracker = tracker;
    this.#history = history;
  }

  get data(): unknown {
    return this.#box.data;
  }

  get baseline(): Baseline {
    return this.#baseline;
  }

  get isChanged(): boolean {
    return !equal(this.#baseline.value ?? {}, this.data ?? {});
  }

  /** Takes a record from the page, which is no step to undo. */
  take(data: unknown): void {
    this.#box.data = data;
    this.#tracker.wrote(this.#box, 'data');
  }

  /** Goes on with an equal record, and keeps the history and the baseline. */
  swap(data: unknown): void {
    const successor = successorsIn(this.data, data);
    this.#history.moveTo(successor);
    this.#baseline.moveTo(successor);
    this.take(data);
  }

  /** Writes the record itself. */
  assign(data: unknown): void {
    this.#history.set(this.#box, 'data', data);
  }

  /** Puts back what the baseline has. */
  restore(): void {
    const { data } = this;
    // A record that the first edit created stays, emptied, since the page may hold it by now.
    if (this.#baseline.value == null && isRecord(data)) {
      for (const key of keysOf(data)) this.#history.set(data, key, undefined);
    } else this.#baseline.restore(this.#history, this.#box, 'data');
  }

  rebase(baseline: Baseline, root: FieldNode): void {
    this.#baseline = baseline;
    root.walk((node) => node.isItem && this.noteItem(node, true));
  }

  /** Runs writes that are where a record starts from, and so no change to it. */
  absorbing(write: () => void): void {
    const before = clone(this.data);
    write();
    this.#baseline.absorb(before, this.data);
  }

  /** Finds an item's baseline. One that the baseline does not know is either in its old place, or new. */
  noteItem(item: FieldNode, isInOldPlace: boolean): void {
    const value = this.valueOf(item);
    const otherwise = (): unknown =>
      isInOldPlace ? own(this.baseOf(item.parent!), item.key!) : clone(value);
    this.#itemBases.set(item, this.#baseline.of(value) ?? otherwise());
  }

  /** The record, which a running reader then depends on. */
  readData(): unknown {
    return this.#tracker.read(this.#box, 'data');
  }

  /** The value in the data at this moment, which is ahead of the node in the middle of an edit. */
  valueOf({ place }: FieldNode): unknown {
    return read(this.data, place.fullKeys);
  }

  /** The value when the record was opened or last saved. */
  baseOf(node: FieldNode): unknown {
    const { parent, place, spec } = node;
    if (!parent) return this.#baseline.value;
    if (node.isItem) return this.#itemBases.get(node);
    const outer = this.baseOf(parent);
    if (!spec.rules.subkey) return read(outer, place.keys);
    const list = read(outer, place.keys, place.keys.length - 1);
    return own(list, matchSubkey(list, spec.rules.subkey));
  }

  hasChanged(node: FieldNode): boolean {
    if (node.spec.unbound) return false;
    if (node.isGroup) return node.children.some((child) => this.hasChanged(child));
    return !equal(this.baseOf(node), node.place.value);
  }
}
