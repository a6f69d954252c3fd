import { isRecord, keysOf, own, type Bag, type Key } from '../data/access.js';
import { clone, commonEnds } from '../data/compare.js';
import type { Spec } from '../definition/spec.js';
import { FieldNode, NONE } from './node.js';
import { addTo } from '../data/grouping.js';

/** A way to tell that an old node and a wanted child are the same. */
type Likeness<T> = [ofNode: (node: FieldNode) => unknown, ofWanted: (wanted: T) => unknown];

/** For each wanted child, the old node that it continues. Each likeness is tried on what the ones before left over. */
function pair<T>(
  old: readonly FieldNode[],
  wanted: readonly T[],
  likenesses: Likeness<T>[],
): (FieldNode | undefined)[] {
  const paired = Array<FieldNode | undefined>(wanted.length).fill(undefined);
  const free = new Set(old.toReversed());
  for (const [ofNode, ofWanted] of likenesses) {
    if (!free.size) break;
    const stacks = new Map<unknown, FieldNode[]>();
    for (const node of free) addTo(stacks, ofNode(node), node);
    wanted.forEach((child, index) => free.delete((paired[index] ??= stacks.get(ofWanted(child))?.pop())!));
  }
  return paired;
}

export function createItem(parent: FieldNode, spec: Spec, key: Key): FieldNode {
  const { form } = parent;
  const node = new FieldNode(form, parent, spec, [key], true);
  const value = own(parent.current, key);
  node.itemBase = form.baseline.of(value) ?? (form.quiet ? own(parent.base, key) : clone(value));
  return node;
}

export function rekey(node: FieldNode, keys: readonly Key[]): void {
  if (keys.length === node.keys.length && keys.every((key, index) => key === node.keys[index])) return;
  node.keys = keys;
  node.plainKey = undefined;
  node.walk((moved) => {
    moved.knownKeys = undefined;
    node.form.invalidate(moved);
  });
}

export function setChildren(node: FieldNode, children: readonly FieldNode[]): void {
  const old = node.children;
  if (old.length === children.length && old.every((child, index) => child === children[index])) return;
  const kept = new Set(old.length ? children : NONE);
  for (const child of old) if (!kept.has(child)) child.walk((gone) => node.form.dispose(gone));
  // The page after a removed one takes its place.
  if (node.page?.disposed) node.page = children[Math.min(old.indexOf(node.page), children.length - 1)];
  node.children = children;
  // Being first or last is part of how an item is drawn.
  for (const end of [old[0], old.at(-1), children[0], children.at(-1)]) if (end) node.form.invalidate(end);
  node.form.invalidate(node);
}

function adopt(node: FieldNode, spec: Spec): FieldNode {
  if (node.spec !== spec) {
    node.spec = spec;
    node.standing = -1;
    node.plainKey = node.failure = node.computed = node.checks = node.title = undefined;
    node.verdict = true;
    if (!spec.params) node.remote = undefined;
    node.form.invalidate(node);
  }
  return node;
}

const placeOf = (spec: Spec): string =>
  JSON.stringify([spec.steps ?? spec.keys, spec.templates, !spec.fault]);
const nameOf = (spec: Spec): string => placeOf(spec) + spec.rules.caption;

function buildFields(node: FieldNode, specs: readonly Spec[]): void {
  const likenesses = [nameOf, placeOf].map((of): Likeness<Spec> => [(child) => of(child.spec), of]);
  const old = pair(node.children, specs, likenesses);
  const isTuple = node.shape === 'tuple';
  const build = (spec: Spec, index: number): FieldNode => {
    const child = old[index];
    if (child && (!isTuple || child.keys[0] === index)) return adopt(child, spec);
    return isTuple ? createItem(node, spec, index) : new FieldNode(node.form, node, spec, spec.keys, false);
  };
  setChildren(node, specs.map(build));
}

function setItems(node: FieldNode, keys: readonly Key[], old: readonly (FieldNode | undefined)[]): void {
  const spec = node.spec.item!;
  const build = (key: Key, index: number): FieldNode => {
    const child = old[index];
    if (!child || child.spec.kind !== spec.kind) return createItem(node, spec, key);
    if (child.keys[0] !== key) rekey(child, [key]);
    return adopt(child, spec);
  };
  setChildren(node, keys.map(build));
}

/** Follows outside changes to a list: an item keeps its node if it is still there, wherever that is. */
function followList(node: FieldNode, list: readonly unknown[]): boolean {
  const old = node.children;
  const { form } = node;
  // An edit moves the nodes along with the items, so all that can differ is the edited value.
  const inStep = form.opening || (form.editor?.isWithin(node) && form.editor !== node);
  let same = old.length === list.length && node.layout === node.spec.item;
  for (let index = 0; same && !inStep && index < old.length; index++)
    same = Object.is(old[index]!.value, list[index]);
  if (same) return false;

  let paired: readonly (FieldNode | undefined)[] = old;
  if (!form.opening) {
    const [head, tail] = commonEnds(old, list, (child, item) => Object.is(child.value, item));
    const middle = pair(old.slice(head, old.length - tail), list.slice(head, list.length - tail), [
      [(child) => child.value, (item) => item],
      [() => 0, () => 0],
    ]);
    paired = [...old.slice(0, head), ...middle, ...old.slice(old.length - tail)];
    paired.forEach((child, index) => {
      if (isRecord(child?.value) && child.value !== list[index]) child.walk((reused) => form.renew(reused));
      if (child && form.baseline.of(list[index])) child.itemBase = form.baseline.of(list[index]);
    });
  }
  setItems(node, [...list.keys()], paired);
  return true;
}

function followMap(node: FieldNode, map: Bag): boolean {
  const { keyPattern, rules, item } = node.spec;
  const old = node.children;
  // A new entry stays in view while it waits for a name that matches.
  const isOwn = (key: string): boolean =>
    keyPattern?.test(key) !== false || (!node.form.opening && old.some((child) => child.keys[0] === key));
  const keys = keysOf(map).filter((key) => !rules.omitKeys?.includes(key) && isOwn(key));
  // A set of keys that is the same keeps its order: an object sorts keys such as "15" first, and the form must not.
  const same = old.length === keys.length && old.every((child) => own(map, child.keys[0]!) !== undefined);
  if (same && node.layout === item && !node.form.opening && !node.form.rewinding) return false;
  setItems(node, keys, pair(old, keys, [[(child) => child.keys[0], (key) => key]]));
  return true;
}

/** Makes a node's children match its spec and its value. Tells whether items came, went or moved. */
export function followValue(node: FieldNode): boolean {
  const { spec, value } = node;
  if (spec.item) {
    const list = Array.isArray(value) && !node.misshapen ? value : NONE;
    const changed =
      node.shape === 'map' ? followMap(node, isRecord(value) ? value : {}) : followList(node, list);
    node.layout = spec.item;
    return changed;
  }
  const closed = node.misshapen || node.collapsed || spec.fault;
  const layout = closed ? undefined : node.shape === 'variant' ? spec.children![node.variant] : spec.children;
  if (layout !== node.layout) {
    node.layout = layout;
    buildFields(node, layout ? [layout].flat() : NONE);
  }
  return false;
}
