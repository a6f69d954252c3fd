import type { FieldNode } from '../fields/node.js';
import { History } from '../record/history.js';
import { Tracker } from '../tracking/tracker.js';

/** What a form shares with the forms nested in it, since they may edit the same objects. */
export class Workspace {
  readonly tracker = new Tracker();
  readonly history = new History<FieldNode>((holder, key) => this.tracker.wrote(holder, key));
  #depth = 0;
  #batches = 0;

  /** Runs `work`, then `finish` unless it is a part of other work. If finishing starts more, that is finished too. */
  batch(work: () => void, finish: () => void): void {
    this.#depth++;
    this.#batches++;
    try {
      work();
      for (let finished = 0; this.#depth === 1 && finished !== this.#batches;) {
        finished = this.#batches;
        finish();
      }
    } finally {
      this.#depth--;
    }
  }
}
