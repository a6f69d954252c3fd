// Decides which of a field's old children each wanted one continues, so that it keeps its state and its DOM.
import type { Key } from '../data/access.js';
import { commonEnds } from '../data/compare.js';
import { addTo } from '../data/grouping.js';
import type { Spec } from '../definition/spec.js';
import type { FieldNode } from '../fields/node.js';

export type Pairing = readonly (FieldNode | undefined)[];

/** A way to tell that an old node and a wanted child are the same. */
type Likeness<T> = [ofNode: (node: FieldNode) => unknown, ofWanted: (wanted: T) => unknown];

/** Each likeness is tried on what the ones before left over. */
function pair<T>(old: readonly FieldNode[], wanted: readonly T[], likenesses: Likeness<T>[]): Pairing {
  const paired = Array<FieldNode | undefined>(wanted.length).fill(undefined);
  const free = new Set(old.toReversed());
  for (const [ofNode, ofWanted] of likenesses) {
    if (!free.size) break;
    const stacks = new Map<unknown, FieldNode[]>();
    for (const node of free) addTo(stacks, ofNode(node), node);
    wanted.forEach((child, index) => {
      const node = paired[index] ?? stacks.get(ofWanted(child))?.pop();
      paired[index] = node;
      if (node) free.delete(node);
    });
  }
  return paired;
}

const placeOf = (spec: Spec): string =>
  JSON.stringify([spec.steps ?? spec.keys, spec.templates, !spec.fault]);
const nameOf = (spec: Spec): string => placeOf(spec) + spec.rules.caption;

export function pairFields(old: readonly FieldNode[], specs: readonly Spec[]): Pairing {
  return pair(old, specs, [
    [(node) => nameOf(node.definedSpec), nameOf],
    [(node) => placeOf(node.spec), placeOf],
  ]);
}

export function pairEntries(old: readonly FieldNode[], keys: readonly Key[]): Pairing {
  return pair(old, keys, [[(node) => node.key, (key) => key]]);
}

/** An item keeps its node if it is still there, wherever that is. Other items take the nodes that are left. */
export function pairItems(old: readonly FieldNode[], list: readonly unknown[]): Pairing {
  const [head, tail] = commonEnds(old, list, (node, item) => Object.is(node.place.value, item));
  const middle = pair(old.slice(head, old.length - tail), list.slice(head, list.length - tail), [
    [(node) => node.place.value, (item) => item],
    [() => 0, () => 0],
  ]);
  return [...old.slice(0, head), ...middle, ...old.slice(old.length - tail)];
}
