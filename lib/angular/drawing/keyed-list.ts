import angular from 'angular';
import type { FieldNode } from '../../core/state/node.js';
import { create } from '../dom.js';

/** What is drawn for one child: one node, or the nodes from `element` to `last`. */
export interface Entry {
  element: ChildNode;
  last?: ChildNode;
  destroy(): void;
}

/** A longer list is drawn in blocks that the browser need not lay out or paint while they are off screen. */
const LONG = 200;
const BLOCK = 25;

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
  private children: readonly FieldNode[] = [];
  private readonly entries = new Map<FieldNode, Entry>();

  constructor(
    /** The entries follow this node. */
    private readonly anchor: ChildNode,
    private readonly draw: (child: FieldNode, parent: ParentNode) => Entry,
    /** Whether the entries may be wrapped in blocks, which is not so for list items or table rows. */
    private readonly groups: () => boolean,
  ) {}

  show(children: readonly FieldNode[]): void {
    if (children === this.children) return;
    const positions = new Map(this.children.map((child, index) => [child, index]));
    const wanted = new Set(positions.size ? children : []);
    for (const [child, entry] of this.entries) if (!wanted.has(child)) this.remove(child, entry);
    this.children = children;

    const focused = document.activeElement as HTMLElement | null;
    let previous = this.anchor;
    let reached = -1;
    for (let index = 0; index < children.length;) {
      const position = positions.get(children[index]!);
      if (position === undefined) {
        let end = index;
        while (end < children.length && !positions.has(children[end]!)) end++;
        this.insert(children.slice(index, end), previous);
        index = end;
      } else {
        const entry = this.entries.get(children[index++]!)!;
        if (position > reached) reached = position;
        else this.detaching(entry, (nodes) => previous.after(...nodes));
      }
      const { element, last } = this.entries.get(children[index - 1]!)!;
      previous = last ?? element;
    }
    // Moving an element takes the focus from it.
    if (focused !== document.activeElement) focused?.focus();
  }

  destroy(): void {
    for (const entry of this.entries.values()) entry.destroy();
  }

  private detaching(entry: Entry, detach: (nodes: ChildNode[]) => void): void {
    const block = blockOf(entry.element);
    detach(nodesOf(entry));
    if (block && !block.firstChild) block.remove();
  }

  private remove(child: FieldNode, entry: Entry): void {
    this.entries.delete(child);
    entry.destroy();
    this.detaching(entry, (nodes) => angular.element(nodes as Element[]).remove());
  }

  /** Links the new entries outside the document, which is far quicker, and inserts them at once. */
  private insert(children: readonly FieldNode[], previous: ChildNode): void {
    // AngularJS looks for `require: '^form'` and the like past a fragment by way of its `host`.
    const fragment = Object.assign(document.createDocumentFragment(), { host: this.anchor.parentNode });
    const block = blockOf(previous);
    const atEnd = !block || !previous.nextSibling;
    const weight = Math.max(1, children[0]!.isItem ? children[0]!.children.length : 1);
    const size = Math.ceil(BLOCK / weight);
    const fits = !!block && block.childElementCount + children.length <= size;
    const grouped = this.children.length * weight > LONG && atEnd && !fits;
    let parent: ParentNode = fragment;
    children.forEach((child, index) => {
      if (grouped && index % size === 0 && this.groups())
        parent = fragment.appendChild(create('div', 'dtf-block'));
      this.entries.set(child, this.draw(child, parent));
    });
    (grouped && block ? block : previous).after(fragment);
  }
}
