import { NONE } from '../data/access.js';
import { toggle } from '../data/grouping.js';
import type { FieldNode } from '../fields/node.js';
import type { FieldError } from './field-error.js';

/** The errors, or the warnings, of a whole form. */
export class Listing {
  readonly #fields = new Set<FieldNode>();
  #all: readonly FieldError[] | undefined = NONE;

  constructor(
    private readonly root: FieldNode,
    private readonly entriesOf: (node: FieldNode) => readonly FieldError[],
  ) {}

  /** The fields that have any. */
  get fields(): ReadonlySet<FieldNode> {
    return this.#fields;
  }

  /** In the order of the form. The same array for as long as nothing changes, so that it can be watched. */
  get all(): readonly FieldError[] {
    if (!this.#all) {
      const all: FieldError[] = [];
      if (this.#fields.size) this.root.walk((node) => this.entriesOf(node).forEach((one) => all.push(one)));
      this.#all = all;
    }
    return this.#all;
  }

  /** A field has others than before. */
  update(node: FieldNode): void {
    toggle(this.#fields, node, this.entriesOf(node).length > 0);
    this.#all = undefined;
  }
}
