import type { Key } from '../data/access.js';
import type { FieldNode } from './node.js';

/** A node, and how many of the keys lead to it. */
export type Location = [node: FieldNode, depth: number];

/** The deepest node on the way to `keys`. Of several at one place, a visible one wins, then the first. */
export function locate(node: FieldNode, keys: readonly Key[], depth = 0): Location {
  let best: Location = [node, depth];
  const listed = node.shape === 'list' && node.children[Number(keys[depth])];
  for (const child of listed ? [listed] : node.children) {
    if (
      child.spec.unbound ||
      child.keys.some((key, index) => String(key) !== String(keys[depth + index] ?? '\0'))
    )
      continue;
    const found = locate(child, keys, depth + child.keys.length);
    const [inner, reached] = found;
    // A group adds no key, but a field with `model: []` is the better place for what concerns the whole.
    const refines =
      best[0] === node && node.shape === 'object' && inner.shape !== 'object' && reached === keys.length;
    if (reached > best[1] || (reached === best[1] && (refines || (inner.visible && !best[0].visible))))
      best = found;
  }
  return best;
}
