import { read, type Key } from '../data/access.js';
import type { Step } from '../data/paths.js';
import { asText } from '../definition/options.js';
import { indexOf } from '../derived/environments.js';
import type { FieldNode } from '../fields/node.js';

/** The places that a field's `copyTo` names in this record. */
export function copyTargetsOf(node: FieldNode, data: unknown): Key[][] {
  const toKey = (step: Step): Key => {
    if (typeof step !== 'object') return step;
    return step[0] === '$index' ? (indexOf(node) ?? 0) : asText(read(data, step.map(toKey)));
  };
  return (node.spec.copyTo ?? []).map((steps) => steps.map(toKey));
}
