import { NONE } from '../../core/data/access.js';
import type { FieldNode } from '../../core/fields/node.js';
import { LONG } from '../long-lists.js';
import type { KeyedList } from './keyed-list.js';
import type { Backlog, Pacer } from './pacer.js';

/** What is drawn at once: a screen of rows, unless they hold many fields each. */
const FIRST_ROWS = 25;
const FIRST_FIELDS = 150;
/** As the stylesheet reckons for a row that has not been laid out. */
const ROW_PIXELS = 50.4;

export const isDrawing = (value: unknown): boolean => value === 'all' || value === 'progressive';

/** The fields in a node, counted until there are more than `limit`. */
function countFields(node: FieldNode, limit: number): number {
  let count = 0;
  node.find(() => ++count > limit);
  return count;
}

/** The fields that drawing a node draws at once. A long list in it puts off most of its own. */
function costOf(node: FieldNode): number {
  const count = countFields(node, LONG);
  return count > LONG ? FIRST_ROWS : count;
}

/** How many of these, from the first, it takes to pass a cost. */
function countPast(nodes: readonly FieldNode[], limit: number): number {
  let cost = 0;
  for (const [index, node] of nodes.entries()) {
    cost += costOf(node);
    if (cost > limit) return index + 1;
  }
  return nodes.length;
}

/** Draws the start of a long list at once, and leaves the rest to a pacer. */
export class PacedList implements Backlog {
  #children: readonly FieldNode[] = NONE;
  #gap: HTMLElement | undefined;

  constructor(
    private readonly list: KeyedList,
    private readonly pacer: Pacer,
    private readonly isProgressive: () => boolean,
  ) {}

  get gap(): HTMLElement {
    return this.#gap!;
  }

  show(children: readonly FieldNode[]): void {
    if (children === this.#children) return;
    this.#children = children;
    this.#gap?.remove();
    this.list.show(children, this.isProgressive() ? this.#countToDraw() : children.length);
    this.#holdPlace();
  }

  drawMore(): void {
    this.#gap?.remove();
    try {
      this.list.extend();
    } finally {
      this.#holdPlace();
    }
  }

  destroy(): void {
    if (this.#gap) this.pacer.remove(this);
    this.list.destroy();
  }

  /** What is drawn stays so. Only the entries after the last of those can be put off. */
  #countToDraw(): number {
    const children = this.#children;
    const drawn = children.findLastIndex((child) => this.list.has(child)) + 1;
    const rest = children.slice(drawn);
    if (countPast(rest, LONG) === rest.length) return children.length;
    return drawn + Math.min(FIRST_ROWS, countPast(rest, FIRST_FIELDS));
  }

  /** The gap is about as tall as what will fill it, so that the page does not jump. */
  #holdPlace(): void {
    const { list, pacer } = this;
    const missing = this.#children.length - list.count;
    if (!missing) {
      if (this.#gap) pacer.remove(this);
      this.#gap = undefined;
      return;
    }
    const gap = list.placeGap(this.#gap);
    const rowsInEach = gap.matches('tr,tbody') ? 1 : Math.max(1, costOf(this.#children.at(-1)!) - 1);
    gap.style.height = `${missing * rowsInEach * ROW_PIXELS}px`;
    this.#gap = gap;
    pacer.add(this);
  }
}
