import { toName } from '../data/paths.js';
import { circleError } from '../definition/circles.js';
import type { Fault } from '../faults.js';
import type { FieldNode } from '../fields/node.js';

const LONGEST_CHAIN = 100;

/** Finds fields that get their values from each other, by how often their results move before the form is at rest. */
export class CircleWatch {
  readonly #moves = new Map<FieldNode, number>();

  /** Gives a fault once a field has moved more often than the fields that it could depend on would explain. */
  noteMove(node: FieldNode): Fault | undefined {
    const moves = (this.#moves.get(node) ?? 0) + 1;
    this.#moves.set(node, moves);
    const most = Math.min(this.#moves.size, LONGEST_CHAIN) + 2;
    if (moves <= most) return undefined;
    const others = [...this.#moves].filter(([other, count]) => other !== node && count * 2 >= most);
    const names = [node, ...others.map(([other]) => other)].map(({ place }) => toName(place.fullKeys));
    return node.faultFrom(circleError(node.spec, names));
  }

  /** The form is at rest. */
  finish(): void {
    this.#moves.clear();
  }
}
