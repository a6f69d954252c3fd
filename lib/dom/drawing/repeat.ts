import { NONE } from '../../core/data/access.js';
import type { FieldNode } from '../../core/fields/node.js';
import { setAttribute } from '../elements.js';
import { KeyedList, type DrawEntry } from './keyed-list.js';
import { PacedList } from './paced-list.js';
import type { Entry, Stage } from './stage.js';

/** Marks the element that stands for an item as a whole, which then has the item's `data-path` in place of its slot. */
export const ITEM = 'dtf-item';

const isDiv = ({ element }: Entry): boolean => element instanceof HTMLDivElement;

interface Repeat {
  node: FieldNode;
  /** The entries follow this. */
  anchor: ChildNode;
  draw: DrawEntry;
  which?: (() => readonly FieldNode[]) | undefined;
  fitsBlock?: (entry: Entry) => boolean;
}

/** Draws a node's children, and keeps up with them. Gives the way to stop, which can also take them off the page. */
export function repeatChildren(stage: Stage, repeat: Repeat): (removes?: boolean) => void {
  const { node, anchor, draw, which, fitsBlock = isDiv } = repeat;
  const entries = new KeyedList(anchor, draw, stage.host, fitsBlock);
  const list = new PacedList(entries, stage.pacer, () => stage.isProgressive);
  const show = (): void => list.show(which ? which() : node.children);
  const unsubscribe = stage.form.state.changes.subscribe(node, show);
  show();
  return (removes) => {
    unsubscribe();
    if (removes) list.show(NONE);
    else list.destroy();
  };
}

/** Draws each child of a node as a row. */
export function repeatRows(
  stage: Stage,
  node: FieldNode,
  anchor: ChildNode,
  context: unknown,
): (removes?: boolean) => void {
  const draw: DrawEntry = (child, parent) => stage.drawField(child, parent, true, context);
  return repeatChildren(stage, { node, anchor, draw, fitsBlock: () => true });
}

/** Draws a child in a slot: a field as a labelled row, and an item or a shape as its control alone. */
export function drawInSlot(stage: Stage, child: FieldNode, slot: HTMLElement, context: unknown): Entry {
  const isRow = !child.isItem && child.parent!.shape !== 'variant';
  return stage.drawField(child, slot, isRow, context);
}

/** Keeps an element that is repeated for a child hidden along with it, and at its path. Gives the way to stop. */
export function followChild(stage: Stage, child: FieldNode, element: Element): () => void {
  const isItem = child.isItem && element.hasAttribute(ITEM);
  let keys: unknown;
  const update = (): void => {
    const { place, conditions } = child;
    element.toggleAttribute('hidden', !conditions.visible);
    if (isItem && keys !== place.fullKeys) setAttribute(element, 'data-path', place.path);
    keys = place.fullKeys;
  };
  update();
  return stage.form.state.changes.subscribe(child, update);
}
