import { NONE } from '../../core/data/access.js';
import type { FieldNode } from '../../core/fields/node.js';
import { create, focusedNear } from '../elements.js';
import type { DrawingHost, Entry } from './stage.js';

/** A longer list is drawn in blocks that the browser need not lay out or paint while they are off screen. */
const LONG = 200;
const BLOCK = 25;

export type DrawEntry = (child: FieldNode, parent: ParentNode) => Entry;

function nodesOf({ element, last }: Entry): ChildNode[] {
  const nodes = [element];
  while (last && nodes.at(-1) !== last) nodes.push(nodes.at(-1)!.nextSibling!);
  return nodes;
}

function blockOf(node: ChildNode): HTMLElement | undefined {
  return node.parentElement?.className === 'dtf-block' ? node.parentElement : undefined;
}

/** How many rows a child counts for. */
const weightOf = (child: FieldNode): number => (child.isItem ? Math.max(1, child.children.length) : 1);

/** Keeps one entry in the DOM for each child of a node, and touches only those that came, went or moved. */
export class KeyedList {
  #children: readonly FieldNode[] = NONE;
  readonly #entries = new Map<FieldNode, Entry>();

  constructor(
    /** The entries follow this node. */
    private readonly anchor: ChildNode,
    private readonly draw: DrawEntry,
    private readonly host: Pick<DrawingHost, 'remove'>,
    /** Whether an entry may be wrapped in a block, which is not so for a list item or a table row. */
    private readonly fitsBlock: (entry: Entry) => boolean,
  ) {}

  show(children: readonly FieldNode[]): void {
    if (children === this.#children) return;
    const positions = new Map(this.#children.map((child, index) => [child, index]));
    const wanted = new Set(positions.size ? children : NONE);
    for (const [child, entry] of this.#entries) if (!wanted.has(child)) this.#remove(child, entry);
    this.#children = children;

    const focused = positions.size ? focusedNear(this.anchor) : null;
    let previous = this.anchor;
    let reached = -1;
    for (let index = 0; index < children.length;) {
      const position = positions.get(children[index]!);
      let end = index + 1;
      if (position === undefined) {
        while (end < children.length && !positions.has(children[end]!)) end++;
        this.#insert(children.slice(index, end), previous);
      } else if (position > reached) reached = position;
      else this.#detach(this.#entries.get(children[index]!)!, (nodes) => previous.after(...nodes));
      const { element, last } = this.#entries.get(children[end - 1]!)!;
      previous = last ?? element;
      index = end;
    }
    // Moving an element takes the focus from it.
    if (focused && focused !== focusedNear(this.anchor)) focused.focus();
  }

  destroy(): void {
    for (const entry of this.#entries.values()) entry.destroy();
  }

  /** Destroys the entries and takes them off the page. */
  clear(): void {
    this.show(NONE);
  }

  #detach(entry: Entry, detach: (nodes: ChildNode[]) => void): void {
    const block = blockOf(entry.element);
    detach(nodesOf(entry));
    if (block && !block.firstChild) block.remove();
  }

  #remove(child: FieldNode, entry: Entry): void {
    this.#entries.delete(child);
    entry.destroy();
    this.#detach(entry, this.host.remove);
  }

  /** Draws the new entries outside the document, which is far quicker, and inserts them at once. */
  #insert(children: readonly FieldNode[], previous: ChildNode): void {
    const fragment = document.createDocumentFragment();
    const block = blockOf(previous);
    const weight = weightOf(children[0]!);
    const size = Math.ceil(BLOCK / weight);
    const isAtEnd = !block || !previous.nextSibling;
    const fitsLast = !!block && block.childElementCount + children.length <= size;
    let makesBlocks = this.#children.length * weight > LONG && isAtEnd && !fitsLast;
    let parent: ParentNode = fragment;
    children.forEach((child, index) => {
      if (makesBlocks && index % size === 0) parent = fragment.appendChild(create('div', 'dtf-block'));
      const entry = this.draw(child, parent);
      this.#entries.set(child, entry);
      if (makesBlocks && index === 0 && !this.fitsBlock(entry)) {
        makesBlocks = false;
        fragment.replaceChildren(...parent.childNodes);
        parent = fragment;
      }
    });
    (makesBlocks && block ? block : previous).after(fragment);
  }
}
