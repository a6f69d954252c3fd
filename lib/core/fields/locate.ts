import { NONE, type Key } from '../data/access.js';
import { addTo, entryOf } from '../data/grouping.js';
import type { FieldNode } from './node.js';

/** A node, and how many of the keys lead to it. */
export type Location = [node: FieldNode, depth: number];

/** A group adds no key, but a field with `model: []` is the better place for what concerns the whole. */
function editsWhole(inner: FieldNode, outer: FieldNode): boolean {
  return outer.shape === 'object' && inner.shape !== 'object' && !inner.spec.rules.omitKeys?.length;
}

/** Finds nodes by their keys. It indexes the children that it looks at, so it holds only while the tree stays as it is. */
export class Locator {
  readonly #indexes = new Map<FieldNode, Map<string | undefined, FieldNode[]>>();
  readonly #root: FieldNode;
  readonly #spell: (key: Key) => string;

  /** Keys that `spell` makes the same text of are the same key. */
  constructor(root: FieldNode, spell: (key: Key) => string = String) {
    this.#root = root;
    this.#spell = spell;
  }

  /** The deepest node on the way to `keys`. Of several at one place, a visible one wins, then the first. */
  find(keys: readonly Key[]): Location {
    return this.#search(keys.map(this.#spell), this.#root, 0);
  }

  /** The node at exactly these keys. */
  at(keys: readonly Key[]): FieldNode | undefined {
    const [node, depth] = this.find(keys);
    return depth === keys.length ? node : undefined;
  }

  #search(keys: readonly string[], node: FieldNode, depth: number): Location {
    let best: Location = [node, depth];
    const index = this.#indexOf(node);
    const named = depth < keys.length ? index.get(keys[depth]) : undefined;
    for (const child of [...(named ?? NONE), ...(index.get(undefined) ?? NONE)]) {
      const own = child.place.keys;
      if (own.some((key, at) => this.#spell(key) !== keys[depth + at])) continue;
      const found = this.#search(keys, child, depth + own.length);
      const [inner, reached] = found;
      const holdsRest = reached === keys.length || inner.shape === 'leaf';
      const refines = best[0] === node && holdsRest && editsWhole(inner, node);
      const isInView = inner.conditions.visible && !best[0].conditions.visible;
      if (reached > best[1] || (reached === best[1] && (refines || isInView))) best = found;
    }
    return best;
  }

  /** A node's children by their first key. Groups have none. */
  #indexOf(node: FieldNode): Map<string | undefined, FieldNode[]> {
    return entryOf(this.#indexes, node, () => {
      const index = new Map<string | undefined, FieldNode[]>();
      for (const child of node.children) {
        const [first] = child.place.keys;
        if (!child.spec.unbound) addTo(index, first === undefined ? first : this.#spell(first), child);
      }
      return index;
    });
  }
}
