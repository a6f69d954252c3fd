import { NONE, type Key } from '../data/access.js';
import { addTo } from '../data/grouping.js';
import { toPointer } from '../data/paths.js';
import type { Changes } from '../fields/changes.js';
import type { FieldNode } from '../fields/node.js';
import type { Issue } from '../kinds/kind.js';

export type Placed = readonly [node: FieldNode, issue: Issue];

/** Puts an issue about `keys` on a node that is on the way there, or with `mustShow` on the nearest one in view. */
export function placeOn(node: FieldNode, keys: readonly Key[], issue: Issue, mustShow = false): Placed {
  const isOutOfView = !node.conditions.visible || node.fault;
  if (mustShow && isOutOfView && node.parent) return placeOn(node.parent, keys, issue, true);
  const path = toPointer(keys);
  return [node, path === node.place.path ? issue : { ...issue, path, showsValue: false }];
}

/** What one source says about the record as a whole, as reports on the fields concerned. */
export class PlacedReports {
  #nodes: readonly FieldNode[] = NONE;

  constructor(
    private readonly source: string,
    private readonly changes: Changes,
  ) {}

  show(placed: readonly Placed[]): void {
    if (!placed.length && !this.#nodes.length) return;
    const issues = new Map<FieldNode, Issue[]>();
    for (const [node, issue] of placed) addTo(issues, node, issue);
    for (const node of [...this.#nodes, ...issues.keys()])
      this.changes.report(node, this.source, issues.get(node) ?? NONE);
    this.#nodes = [...issues.keys()];
  }
}
