import { isBlank, own, type Bag, type Key } from '../data/access.js';
import { clone, equal } from '../data/compare.js';
import { createItem, rekey, setChildren } from './children.js';
import { fillDefaults } from './defaults.js';
import { enterDraft, isEditable, transact } from './editor.js';
import type { FieldNode } from './node.js';
import { startingValue } from './variants.js';
import { emptyValue, write } from './writes.js';

/** A child's key as a template has it: an index, a map's key, or the position of a field. */
export function keyOf(child: FieldNode): Key {
  const parent = child.parent!;
  return child.isItem
    ? child.keys[0]!
    : parent.shape === 'variant'
      ? parent.variant
      : parent.children.indexOf(child);
}

export function childAt(node: FieldNode, key: Key): FieldNode | undefined {
  if (node.shape !== 'map') return node.children[Number(key)];
  return node.children.find((child) => child.keys[0] === String(key));
}

function canChange(node: FieldNode): boolean {
  return !!node.spec.item && isEditable(node) && !node.misshapen;
}

/** Nodes are rearranged along with the data, so that equal items are never mistaken for each other. */
function arrange(node: FieldNode, children: FieldNode[]): void {
  if (node.shape === 'list') children.forEach((child, index) => rekey(child, [index]));
  setChildren(node, children);
  node.touched = true;
}

function freeKey(map: unknown, stem: string): string {
  let key = stem;
  for (let count = 2; own(map, key) !== undefined; count++) key = stem + count;
  return key;
}

function insert(
  node: FieldNode,
  index: number,
  value: unknown,
  stem: string,
  withDefaults: boolean,
): FieldNode {
  const { form, current, shape } = node;
  const key = shape === 'map' ? freeKey(current, stem) : index;
  let child!: FieldNode;
  transact(node, () => {
    if (isBlank(current)) write(node, shape === 'map' ? { [key]: value } : [value]);
    else if (Array.isArray(current)) form.history.splice(current, index, 0, [value]);
    else form.history.set(current as Bag, key, value, index < node.children.length ? index : -1);
    child = createItem(node, node.spec.item!, key);
    child.value = value;
    child.added = true;
    arrange(node, node.children.toSpliced(index, 0, child));
    form.pass();
    if (withDefaults) fillDefaults(child);
  });
  return child;
}

export function addChild(node: FieldNode, value?: unknown): FieldNode | undefined {
  if (!canChange(node)) return undefined;
  const item = value === undefined ? startingValue(node.spec.item!) : clone(value);
  const { keyPattern, rules } = node.spec;
  const child = insert(node, node.children.length, item, rules.newKey ?? 'key', true);
  const [key] = child.keys;
  if (typeof key === 'string' && keyPattern?.test(key) === false) {
    enterDraft(child, { rule: 'key', wording: 'badKey', limit: key });
  }
  return child;
}

export function copyChild(node: FieldNode, key: Key): FieldNode | undefined {
  const child = canChange(node) && childAt(node, key);
  if (!child) return undefined;
  return insert(node, node.children.indexOf(child) + 1, clone(child.current), String(key), false);
}

export function removeChild(node: FieldNode, key: Key): FieldNode | undefined {
  const child = canChange(node) && childAt(node, key);
  if (!child) return undefined;
  const { current, form } = node;
  transact(node, () => {
    if (Array.isArray(current)) {
      form.history.splice(current, Number(key), 1, []);
      const empty = current.length ? current : emptyValue(node, current);
      if (!equal(empty, current)) write(node, empty);
    } else write(child, undefined);
    arrange(
      node,
      node.children.filter((other) => other !== child),
    );
  });
  return child;
}

/** Takes a key out of a map and puts its value back under `key`, at the place of `neighbour`. */
function reinsert(child: FieldNode, key: Key, neighbour: FieldNode): void {
  const { history } = child.form;
  const map = child.parent!.current as Bag;
  const value = child.current;
  const position = Object.keys(map).indexOf(String(neighbour.keys[0]));
  history.set(map, child.keys[0]!, undefined);
  history.set(map, key, value, position);
}

export function moveChild(node: FieldNode, key: Key, to: number): FieldNode | undefined {
  const child = canChange(node) && childAt(node, key);
  const { children, current, form } = node;
  const target = Math.max(0, Math.min(to, children.length - 1));
  const neighbour = children[target];
  if (!child || !neighbour || neighbour === child) return undefined;
  const from = children.indexOf(child);
  transact(node, () => {
    if (Array.isArray(current)) {
      const item: unknown = current[from];
      form.history.splice(current, from, 1, []);
      form.history.splice(current, target, 0, [item]);
    } else reinsert(child, child.keys[0]!, neighbour);
    arrange(node, children.toSpliced(from, 1).toSpliced(target, 0, child));
  });
  return child;
}

/** A name that is taken or not allowed is refused with a message on the entry. */
export function renameChild(node: FieldNode, key: Key, name: string): boolean {
  const child = canChange(node) && node.shape === 'map' && childAt(node, key);
  if (!child) return false;
  const { keyPattern, rules } = node.spec;
  const renames = name !== child.keys[0];
  const taken = own(node.current, name) !== undefined || rules.omitKeys?.includes(name);
  if (renames && (taken || !name || name === '$$hashKey' || keyPattern?.test(name) === false)) {
    child.touched = true;
    enterDraft(child, { rule: 'key', wording: taken ? 'duplicateKey' : 'badKey', limit: name });
    return false;
  }
  transact(node, () => {
    if (child.draft?.problem.rule === 'key') child.dropDraft();
    if (renames) reinsert(child, name, child);
    rekey(child, [name]);
  });
  return true;
}
