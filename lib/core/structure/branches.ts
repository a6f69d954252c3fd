import { isRecord, keysOf, NONE, own, type Bag, type Key } from '../data/access.js';
import { isSameList } from '../data/compare.js';
import type { Spec } from '../definition/spec.js';
import { hasConsequences, type Cause } from '../fields/cause.js';
import { FieldNode } from '../fields/node.js';
import type { OpenRecord } from '../record/record.js';
import { pairEntries, pairFields, pairItems, type Pairing } from './pairing.js';

/** What becomes of nodes as the tree changes. */
interface NodeEvents {
  /** It is new, has moved, or has another spec. */
  placed(node: FieldNode): void;
  /** It stands for another object than before. */
  reused(node: FieldNode): void;
  removed(node: FieldNode): void;
  /** Its children have come, gone or moved, or it has become or stopped being the first or last of them. */
  rearranged(node: FieldNode): void;
}

/** Makes, moves and removes nodes, so that each field's children match its spec and its value. */
export class Branches {
  #lastId = 0;
  /** What each node's children were built from. */
  readonly #layouts = new Map<FieldNode, unknown>();
  /** The values of added items. One that an undo or a redo brings back is still a new item. */
  readonly #added = new WeakSet<object>();
  readonly #record: OpenRecord;
  readonly #events: NodeEvents;

  constructor(record: OpenRecord, events: NodeEvents) {
    this.#record = record;
    this.#events = events;
  }

  /** Gives a node that holds fields those of `layout`: all of its spec's, one shape, or none. */
  showFields(node: FieldNode, layout: readonly Spec[] | Spec | undefined, cause: Cause): void {
    if (layout === this.#layouts.get(node)) return;
    this.#layouts.set(node, layout);
    const specs: readonly Spec[] = Array.isArray(layout) ? layout : layout ? [layout] : NONE;
    const old = node.children.length ? pairFields(node.children, specs) : NONE;
    const isTuple = node.shape === 'tuple';
    const build = (spec: Spec, index: number): FieldNode => {
      const child = old[index];
      if (child && (!isTuple || child.key === index)) return this.#redefine(child, spec);
      return isTuple ? this.createItem(node, spec, index, cause) : this.#create(node, spec, spec.keys, false);
    };
    this.setChildren(node, specs.map(build));
  }

  /** Gives a collection a node for each item. Tells whether items came, went or moved. */
  showItems(node: FieldNode, cause: Cause): boolean {
    const { value } = node.place;
    const before = node.children;
    if (node.shape === 'map') this.#followMap(node, isRecord(value) ? value : {}, cause);
    else this.#followList(node, Array.isArray(value) && !node.isMisshapen ? value : NONE, cause);
    this.#layouts.set(node, node.spec.item);
    return node.children !== before;
  }

  createItem(parent: FieldNode, spec: Spec, key: Key, cause: Cause): FieldNode {
    const item = this.#create(parent, spec, [key], true);
    item.place.hold({ value: this.#record.valueOf(item) });
    if (cause.kind === 'travel' && this.#added.has(item.place.value as object)) item.activity.noteAdded();
    this.#record.noteItem(item, !hasConsequences(cause));
    return item;
  }

  move(node: FieldNode, keys: readonly Key[]): void {
    if (isSameList(keys, node.place.keys)) return;
    node.walk((moved) => {
      moved.place.moveTo(moved === node ? keys : moved.place.keys);
      this.#events.placed(moved);
    });
  }

  setChildren(node: FieldNode, children: readonly FieldNode[]): void {
    const old = node.children;
    if (isSameList(old, children)) return;
    const kept = old.length ? new Set(children) : undefined;
    for (const child of old) if (!kept!.has(child)) this.#remove(child);
    node.setChildren(children);
    this.#events.rearranged(node);
    // Children that have only just been made are due anyway.
    if (!old.length) return;
    for (const end of [old[0], old.at(-1), children[0], children.at(-1)])
      if (end) this.#events.rearranged(end);
  }

  #create(parent: FieldNode, spec: Spec, keys: readonly Key[], isItem: boolean): FieldNode {
    const node = new FieldNode(++this.#lastId, parent, spec, keys, isItem);
    this.#events.placed(node);
    return node;
  }

  #redefine(node: FieldNode, spec: Spec): FieldNode {
    if (node.definedSpec === spec) return node;
    node.redefine(spec);
    this.#events.placed(node);
    return node;
  }

  #remove(node: FieldNode): void {
    node.walk((gone) => {
      this.#rememberIfAdded(gone);
      gone.remove();
      this.#layouts.delete(gone);
      this.#events.removed(gone);
    });
  }

  #rememberIfAdded({ activity, place }: FieldNode): void {
    if (activity.isAdded && isRecord(place.value)) this.#added.add(place.value);
  }

  #followList(node: FieldNode, list: readonly unknown[], cause: Cause): void {
    const old = node.children;
    const isPositional = cause.kind === 'open' || cause.kind === 'swap';
    // An edit of the list moves the nodes along with the items, so in an edit of an item only its value differs.
    const isInStep = isPositional || (cause.edited !== node && !!cause.edited?.isWithin(node));
    const fits = old.length === list.length && this.#layouts.get(node) === node.spec.item;
    if (fits && (isInStep || old.every((child, index) => Object.is(child.place.value, list[index])))) return;

    const paired = isPositional ? old : pairItems(old, list);
    const reused = isPositional ? NONE : paired.filter((child, index) => child?.place.value !== list[index]);
    this.#setItems(node, [...list.keys()], paired, cause);
    for (const child of reused) {
      if (!child || child.isRemoved || !isRecord(child.place.value)) continue;
      child.walk((inner) => this.#events.reused(inner));
      if (this.#record.baseline.of(this.#record.valueOf(child))) this.#record.noteItem(child, false);
    }
  }

  #followMap(node: FieldNode, map: Bag, cause: Cause): void {
    const { keyPattern, rules, item } = node.spec;
    const old = node.children;
    // A new entry stays in view while it waits for a name that matches.
    const awaitsName = (key: string): boolean => cause.kind !== 'open' && !!node.childAt(key);
    const isShown = (key: string): boolean =>
      !rules.omitKeys?.includes(key) && (keyPattern?.test(key) !== false || awaitsName(key));
    const keys = keysOf(map).filter(isShown);
    // The same keys keep their order: an object sorts keys such as "15" first, and the form must not.
    const hasSameKeys =
      old.length === keys.length && old.every((child) => own(map, child.key!) !== undefined);
    const reorders = cause.kind === 'open' || cause.kind === 'travel';
    if (hasSameKeys && !reorders && this.#layouts.get(node) === item) return;
    this.#setItems(node, keys, pairEntries(old, keys), cause);
  }

  #setItems(node: FieldNode, keys: readonly Key[], old: Pairing, cause: Cause): void {
    const spec = node.spec.item!;
    // An entry whose name is undone gets another node before its old one goes.
    if (cause.kind === 'travel') for (const child of node.children) this.#rememberIfAdded(child);
    const build = (key: Key, index: number): FieldNode => {
      const child = old[index];
      if (!child || child.spec.kind !== spec.kind) return this.createItem(node, spec, key, cause);
      if (child.key !== key) this.move(child, [key]);
      return this.#redefine(child, spec);
    };
    this.setChildren(node, keys.map(build));
  }
}
