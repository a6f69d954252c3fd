import type { FieldNode } from './node.js';

/** Nodes that wait for some work, each once. All of a form's nodes pass through, so this is cheaper than a `Set`. */
export class NodeQueue {
  #nodes: FieldNode[] = [];
  /** By the node's id. */
  #isWaiting = new Uint8Array(64);
  #size = 0;

  get size(): number {
    return this.#size;
  }

  has({ id }: FieldNode): boolean {
    return this.#isWaiting[id] === 1;
  }

  add(node: FieldNode): void {
    if (this.has(node)) return;
    if (node.id >= this.#isWaiting.length) {
      const longer = new Uint8Array(node.id * 2);
      longer.set(this.#isWaiting);
      this.#isWaiting = longer;
    }
    this.#isWaiting[node.id] = 1;
    this.#nodes.push(node);
    this.#size++;
  }

  /** Tells whether it was waiting. */
  delete(node: FieldNode): boolean {
    if (!this.has(node)) return false;
    this.#isWaiting[node.id] = 0;
    this.#size--;
    if (!this.#size) this.#nodes = [];
    return true;
  }

  /** Visits those that wait now, in order. Each stays until it is deleted. */
  forEach(visit: (node: FieldNode) => void): void {
    for (const node of this.#nodes.slice()) if (this.has(node)) visit(node);
  }
}
