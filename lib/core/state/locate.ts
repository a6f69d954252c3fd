import type { Key } from '../data/access.js';
import type { FieldNode } from './node.js';
import { addTo } from '../data/grouping.js';

/** A node, and how many of the keys lead to it. */
export type Location = [node: FieldNode, depth: number];

/** Finds nodes by their keys. It indexes the children that it looks at, so it holds only while the tree stays as it is. */
export class Locator {
  private readonly indexes = new Map<FieldNode, Map<string | undefined, FieldNode[]>>();

  constructor(private readonly root: FieldNode) {}

  /** The deepest node on the way to `keys`. Of several at one place, a visible one wins, then the first. */
  find(keys: readonly Key[], node = this.root, depth = 0): Location {
    let best: Location = [node, depth];
    const index = this.indexOf(node);
    for (const child of [...(index.get(String(keys[depth])) ?? []), ...(index.get(undefined) ?? [])]) {
      if (child.keys.some((key, at) => depth + at >= keys.length || String(key) !== String(keys[depth + at])))
        continue;
      const found = this.find(keys, child, depth + child.keys.length);
      const [inner, reached] = found;
      // A group adds no key, but a field with `model: []` is the better place for what concerns the whole.
      const refines =
        best[0] === node &&
        node.shape === 'object' &&
        inner.shape !== 'object' &&
        !inner.spec.rules.omitKeys?.length &&
        reached === keys.length;
      if (reached > best[1] || (reached === best[1] && (refines || (inner.visible && !best[0].visible))))
        best = found;
    }
    return best;
  }

  /** A node's children by their first key. Groups have none. */
  private indexOf(node: FieldNode): Map<string | undefined, FieldNode[]> {
    let index = this.indexes.get(node);
    if (!index) {
      this.indexes.set(node, (index = new Map()));
      for (const child of node.children) {
        const first = child.keys[0]?.toString();
        if (!child.spec.unbound) addTo(index, first, child);
      }
    }
    return index;
  }
}
