import { NONE } from '../../core/data/access.js';
import { withItem } from '../../core/data/grouping.js';
import type { FieldNode } from '../../core/fields/node.js';
import type { BoundControl, Site } from './stage.js';

const SITE = Symbol('site');
type Marked = Node & { [SITE]?: Site };

/** The field that is drawn around a node, of whichever form. */
export function siteAround(
  target: EventTarget | null,
  counts: (site: Site) => boolean = () => true,
): Site | undefined {
  for (let node = target as Marked | null; node; node = node.parentNode) {
    const site = node[SITE];
    if (site && counts(site)) return site;
  }
  return undefined;
}

export function markElement(element: Element, site: Site): void {
  (element as Marked)[SITE] = site;
}

/** Knows where each field of one form is drawn. A template may draw one in several places. */
export class Sites {
  readonly #byNode = new Map<FieldNode, readonly Site[]>();

  /** Those of every field. `flatMap` would take many times as long, and this runs for each record. */
  get controls(): BoundControl[] {
    const controls: BoundControl[] = [];
    for (const sites of this.#byNode.values()) for (const site of sites) controls.push(...site.controls);
    return controls;
  }

  of(node: FieldNode): readonly Site[] {
    return this.#byNode.get(node) ?? NONE;
  }

  at(target: EventTarget | null): Site | undefined {
    return siteAround(target, (site) => this.of(site.node).includes(site));
  }

  add(site: Site): void {
    this.#byNode.set(site.node, withItem(this.of(site.node), site));
  }

  remove(site: Site): void {
    const others = this.of(site.node).filter((other) => other !== site);
    if (others.length) this.#byNode.set(site.node, others);
    else this.#byNode.delete(site.node);
  }
}
