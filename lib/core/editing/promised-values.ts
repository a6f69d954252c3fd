import { NONE } from '../data/access.js';
import { reasonOf } from '../faults.js';
import type { Changes } from '../fields/changes.js';
import type { FieldNode } from '../fields/node.js';

const PROMISED = 'promised';

/** Values that are still to come. Their fields are pending, so a submit waits for them. */
export class PromisedValues {
  readonly #promises = new Map<FieldNode, PromiseLike<unknown>>();

  constructor(
    private readonly changes: Changes,
    private readonly act: (work: () => void) => void,
  ) {}

  /** `undefined` for an answer leaves the field as it is. A rejection shows on it until the next edit. */
  await(node: FieldNode, promise: PromiseLike<unknown>, store: (value: unknown) => void): void {
    this.#promises.set(node, promise);
    this.changes.report(node, PROMISED, 'pending');
    const finish = (work: () => void): void => {
      if (this.#promises.get(node) !== promise) return;
      this.act(() => {
        this.cancel(node);
        if (!node.isRemoved) work();
      });
    };
    const refuse = (error: unknown): void => {
      this.#promises.set(node, promise);
      this.changes.report(node, PROMISED, [{ rule: 'checkFailed', message: reasonOf(error) }]);
      this.changes.setTouched(node, true);
    };
    promise.then(
      (value) => finish(() => value !== undefined && store(value)),
      (error) => finish(() => refuse(error)),
    );
  }

  cancel(node: FieldNode): void {
    if (this.#promises.delete(node)) this.changes.report(node, PROMISED, NONE);
  }

  cancelAll(): void {
    for (const node of this.#promises.keys()) this.cancel(node);
  }

  /** Lets the person save as things stand, once they have seen that a value did not come. */
  forgetFailures(): void {
    for (const node of this.#promises.keys())
      if (node.findings.reportOf(PROMISED) !== 'pending') this.cancel(node);
  }
}
