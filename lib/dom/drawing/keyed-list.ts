import { NONE } from '../../core/data/access.js';
import { commonEnds } from '../../core/data/compare.js';
import type { FieldNode } from '../../core/fields/node.js';
import { create, focusedNear, withAttributes } from '../elements.js';
import { LONG } from '../long-lists.js';
import type { DrawingHost, Entry } from './stage.js';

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

  /** How many of the children, from the first, are drawn. */
  get count(): number {
    return this.#entries.size;
  }

  has(child: FieldNode): boolean {
    return this.#entries.has(child);
  }

  /** Draws the first `count` of the children. */
  show(children: readonly FieldNode[], count: number): void {
    // The entries before the first difference stay as they are, which after an append is all of them.
    const drawn = this.#children.slice(0, this.count);
    const [unchanged] = commonEnds(drawn, children, Object.is);
    const positions = new Map(drawn.slice(unchanged).map((child, index) => [child, index]));
    if (positions.size) this.#removeAllBut(new Set(children));
    this.#children = children;

    const focused = positions.size ? focusedNear(this.anchor) : null;
    let reached = -1;
    for (let index = unchanged; index < count;) {
      const position = positions.get(children[index]!);
      const previous = this.#nodeBefore(index);
      let end = index + 1;
      if (position === undefined) {
        while (end < count && !positions.has(children[end]!)) end++;
        this.#insert(children.slice(index, end), previous);
      } else if (position > reached) reached = position;
      else this.#detach(this.#entries.get(children[index]!)!, (nodes) => previous.after(...nodes));
      index = end;
    }
    // Moving an element takes the focus from it.
    if (focused && focused !== focusedNear(this.anchor)) focused.focus();
  }

  /** Draws a few more of the children: about as many fields as a block has. */
  extend(): void {
    const { count } = this;
    const fields = Math.max(1, this.#children[count]!.children.length);
    const previous = this.#nodeBefore(count);
    const room = this.#blockSize(this.#children[count]!) - (blockOf(previous)?.childElementCount ?? 0);
    const few = Math.min(Math.ceil(BLOCK / fields), room > 0 ? room : BLOCK);
    this.#insert(this.#children.slice(count, count + few), previous);
  }

  /** Puts an empty element after the last entry, of a sort that can stand there. */
  placeGap(old: HTMLElement | undefined): HTMLElement {
    const previous = this.#nodeBefore(this.count);
    const neighbour = blockOf(previous) ?? previous;
    const { localName = 'div' } = neighbour as Partial<Element>;
    const tag = /^(tr|tbody|li)$/.test(localName) ? (localName as 'tr' | 'tbody' | 'li') : 'div';
    const gap =
      old?.localName === tag ? old : withAttributes(create(tag, 'dtf-gap'), { 'aria-hidden': true });
    neighbour.after(gap);
    return gap;
  }

  destroy(): void {
    for (const entry of this.#entries.values()) entry.destroy();
  }

  /** The library's own table takes further bodies as its blocks. A caller's would not have the style for that. */
  get #isTableBody(): boolean {
    return !!this.anchor.parentElement?.matches('.dtf-table>table>tbody');
  }

  /** How many rows on the screen a child counts for. */
  #weightOf(child: FieldNode): number {
    return child.isItem && !this.#isTableBody ? Math.max(1, child.children.length) : 1;
  }

  #blockSize(child: FieldNode): number {
    return Math.ceil(BLOCK / this.#weightOf(child));
  }

  #nodeBefore(index: number): ChildNode {
    const entry = index > 0 ? this.#entries.get(this.#children[index - 1]!) : undefined;
    return entry ? (entry.last ?? entry.element) : this.anchor;
  }

  #detach(entry: Entry, detach: (nodes: ChildNode[]) => void): void {
    const block = blockOf(entry.element);
    detach(nodesOf(entry));
    if (block && !block.firstChild) block.remove();
  }

  #removeAllBut(wanted: ReadonlySet<FieldNode>): void {
    for (const [child, entry] of this.#entries) {
      if (wanted.has(child)) continue;
      this.#entries.delete(child);
      entry.destroy();
      this.#detach(entry, this.host.remove);
    }
  }

  /** Draws the new entries outside the document, which is far quicker, and inserts them at once. */
  #insert(children: readonly FieldNode[], previous: ChildNode): void {
    const fragment = document.createDocumentFragment();
    const isTable = this.#isTableBody;
    const block = blockOf(previous);
    const size = this.#blockSize(children[0]!);
    const isLong = this.#children.length * this.#weightOf(children[0]!) > LONG;
    const holder = isTable ? previous.parentElement! : block;
    const isAtEnd = !holder || !previous.nextSibling;
    const fitsLast = !!block && block.childElementCount + children.length <= size;
    let makesBlocks = isLong && isAtEnd && !fitsLast;
    let parent: ParentNode = fragment;
    children.forEach((child, index) => {
      if (makesBlocks && index % size === 0)
        parent = fragment.appendChild(create(isTable ? 'tbody' : 'div', 'dtf-block'));
      const entry = this.draw(child, parent);
      this.#entries.set(child, entry);
      if (makesBlocks && index === 0 && !isTable && !this.fitsBlock(entry)) {
        makesBlocks = false;
        fragment.replaceChildren(...parent.childNodes);
        parent = fragment;
      }
    });
    (makesBlocks && holder ? holder : previous).after(fragment);
  }
}
