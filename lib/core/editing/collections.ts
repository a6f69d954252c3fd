import { isBlank, own, type Bag, type Key } from '../data/access.js';
import { clone, equal } from '../data/compare.js';
import type { FieldNode } from '../fields/node.js';
import type { FormState } from '../form/state.js';
import type { History } from '../record/history.js';
import { startingValue } from '../structure/variants.js';
import type { Transactions } from './transactions.js';
import type { ValueEdits } from './values.js';

type State = Pick<FormState, 'record' | 'writer' | 'changes' | 'derivation'>;

function freeKey(map: unknown, stem: string): string {
  let key = stem;
  for (let count = 2; own(map, key) !== undefined; count++) key = stem + count;
  return key;
}

/** Adds, removes, moves and renames the items of lists and maps. Each gives the item, or nothing if it is refused. */
export class CollectionEdits {
  constructor(
    private readonly state: State,
    private readonly history: History,
    private readonly transactions: Transactions,
    private readonly values: Pick<ValueEdits, 'enterDraft'>,
  ) {}

  add(node: FieldNode, value?: unknown, index?: number): FieldNode | undefined {
    if (!this.#canChange(node)) return undefined;
    const { item, keyPattern, rules } = node.spec;
    const start = value === undefined ? startingValue(item!) : clone(value);
    const child = this.#insert(node, index ?? node.children.length, start, rules.newKey ?? 'key');
    const { key } = child;
    if (typeof key === 'string' && keyPattern?.test(key) === false)
      this.values.enterDraft(child, { rule: 'key', wording: 'badKey', limit: key }, key);
    return child;
  }

  copy(node: FieldNode, key: Key): FieldNode | undefined {
    const child = this.#changeable(node, key);
    if (!child) return undefined;
    const value = clone(this.state.record.valueOf(child));
    return this.#insert(node, node.children.indexOf(child) + 1, value, String(key), child);
  }

  remove(node: FieldNode, key: Key): FieldNode | undefined {
    const { record, writer } = this.state;
    const child = this.#changeable(node, key);
    if (!child) return undefined;
    const list = record.valueOf(node);
    const others = node.children.filter((other) => other !== child);
    this.transactions.run(node, () => {
      if (Array.isArray(list)) {
        this.history.splice(list, Number(child.key), 1, []);
        const rest = list.length ? list : writer.emptyValue(node, list);
        if (!equal(rest, list)) writer.write(node, rest);
      } else writer.write(child, undefined);
      this.#arrange(node, others);
    });
    return child;
  }

  move(node: FieldNode, key: Key, to: number): FieldNode | undefined {
    const child = this.#changeable(node, key);
    const { children } = node;
    const target = Math.max(0, Math.min(to, children.length - 1));
    const neighbour = children[target];
    if (!child || !neighbour || neighbour === child) return undefined;
    const from = children.indexOf(child);
    const list = this.state.record.valueOf(node);
    this.transactions.run(node, () => {
      if (Array.isArray(list)) {
        const item: unknown = list[from];
        this.history.splice(list, from, 1, []);
        this.history.splice(list, target, 0, [item]);
      } else this.#reinsert(child, child.key!, neighbour);
      this.#arrange(node, children.toSpliced(from, 1).toSpliced(target, 0, child));
    });
    return child;
  }

  /** A name that is taken or not allowed is refused with a message on the entry. */
  rename(node: FieldNode, key: Key, name: string): boolean {
    const { record, changes, derivation } = this.state;
    const child = this.#changeable(node, key);
    if (!child || node.shape !== 'map') return false;
    const { keyPattern, rules } = node.spec;
    const isNewName = name !== child.key;
    const isTaken = own(record.valueOf(node), name) !== undefined || rules.omitKeys?.includes(name);
    const isAllowed = name !== '' && name !== '$$hashKey' && keyPattern?.test(name) !== false;
    if (isNewName && (isTaken || !isAllowed)) {
      child.activity.setTouched(true);
      this.values.enterDraft(
        child,
        { rule: 'key', wording: isTaken ? 'duplicateKey' : 'badKey', limit: name },
        name,
      );
      return false;
    }
    this.transactions.run(node, () => {
      if (child.activity.draft?.problem.rule === 'key') changes.discardTyping(child);
      if (isNewName) this.#reinsert(child, name, child);
      derivation.branches.move(child, [name]);
      changes.mark(node);
    });
    return true;
  }

  #canChange(node: FieldNode): boolean {
    this.transactions.catchUpWith(node);
    return !!node.spec.item && node.isEditable && !node.isMisshapen;
  }

  /** The item that the person saw under this key, wherever the page may have moved it. */
  #changeable(node: FieldNode, key: Key): FieldNode | undefined {
    const child = node.childAt(key);
    return this.#canChange(node) && !child?.isRemoved ? child : undefined;
  }

  /** Nodes are rearranged along with the data, so that equal items are never mistaken for each other. */
  #arrange(node: FieldNode, children: readonly FieldNode[]): void {
    const { branches } = this.state.derivation;
    if (node.shape === 'list') children.forEach((child, index) => branches.move(child, [index]));
    branches.setChildren(node, children);
    node.activity.setTouched(true);
    for (const changed of node.lineage) {
      changed.place.noteChange();
      this.state.changes.mark(changed);
    }
  }

  /** `original` is the item that the new one is a copy of. */
  #insert(node: FieldNode, index: number, value: unknown, stem: string, original?: FieldNode): FieldNode {
    const { record, writer, derivation } = this.state;
    const holder = record.valueOf(node);
    const isMap = node.shape === 'map';
    const key = isMap ? freeKey(holder, stem) : index;
    let child!: FieldNode;
    this.transactions.run(node, (cause) => {
      if (isBlank(holder)) writer.write(node, isMap ? { [key]: value } : [value]);
      else if (Array.isArray(holder)) this.history.splice(holder, index, 0, [value]);
      else this.history.set(holder as Bag, key, value, index < node.children.length ? index : -1);
      child = derivation.branches.createItem(node, node.spec.item!, key, cause);
      if (!original || original.activity.isAdded) child.activity.noteAdded();
      this.#arrange(node, node.children.toSpliced(index, 0, child));
      derivation.update(cause);
      if (original) derivation.renewDefaults(original, child, cause);
      else derivation.fillDefaults(child, cause);
    });
    return child;
  }

  /** Takes a key out of a map and puts its value back under `key`, at the place of `neighbour`. */
  #reinsert(child: FieldNode, key: Key, neighbour: FieldNode): void {
    const { record } = this.state;
    const map = record.valueOf(child.parent!) as Bag;
    const value = record.valueOf(child);
    const position = Object.keys(map).indexOf(String(neighbour.key));
    this.history.set(map, child.key!, undefined);
    this.history.set(map, key, value, position);
  }
}
