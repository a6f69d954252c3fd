import { NONE } from '../../core/data/access.js';
import type { FieldNode } from '../../core/fields/node.js';
import type { Site } from './stage.js';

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

  get all(): Site[] {
    return [...this.#byNode.values()].flat();
  }

  of(node: FieldNode): readonly Site[] {
    return this.#byNode.get(node) ?? NONE;
  }

  at(target: EventTarget | null): Site | undefined {
    return siteAround(target, (site) => this.of(site.node).includes(site));
  }

  add(site: Site): void {
    this.#byNode.set(site.node, this.of(site.node).concat(site));
  }

  remove(site: Site): void {
    const others = this.of(site.node).filter((other) => other !== site);
    if (others.length) this.#byNode.set(site.node, others);
    else this.#byNode.delete(site.node);
  }
}
