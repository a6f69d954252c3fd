import { isEmpty, NONE } from '../data/access.js';
import { equal } from '../data/compare.js';
import type { Changes } from '../fields/changes.js';
import { SERVER } from '../fields/findings.js';
import type { FieldNode } from '../fields/node.js';
import type { FieldError } from './field-error.js';

/** Whether a field's errors show now. `control` is the field whose control the person edits it through. */
function shows({ findings, place }: FieldNode, { activity }: FieldNode): boolean {
  if (activity.isTouched || findings.reportOf(SERVER)) return true;
  // A stored value that is wrong is flagged at once.
  const hasValue = !isEmpty(place.value) || place.obstacle !== undefined;
  return !activity.isEdited && hasValue && place.keys.length > 0;
}

/** Decides which errors the person should see now, and in whose row. */
export class ShownErrors {
  /** The fields whose one control edits all that is in them, each with the errors that it last showed. */
  readonly #covering = new WeakMap<FieldNode, readonly FieldError[]>();
  readonly #coveredWarnings = new WeakMap<FieldNode, readonly FieldError[]>();

  constructor(private readonly changes: Changes) {}

  /** The same array for as long as it holds the same, so that it can be watched. */
  of(node: FieldNode): readonly FieldError[] {
    const { errors } = node.findings;
    const last = node.children.length ? this.#covering.get(node) : undefined;
    if (!last) return errors.length && shows(node, node) ? errors : NONE;
    const all: FieldError[] = [];
    node.walk((part) => {
      if (part.findings.errors.length && shows(part, node)) all.push(...part.findings.errors);
    });
    if (equal(all, last)) return last;
    this.#covering.set(node, all);
    return all;
  }

  /** A warning shows as soon as it holds. */
  warningsOf(node: FieldNode): readonly FieldError[] {
    if (!node.children.length || !this.#covering.has(node)) return node.findings.warnings;
    const all: FieldError[] = [];
    node.walk((part) => all.push(...part.findings.warnings));
    if (!equal(all, this.#coveredWarnings.get(node))) this.#coveredWarnings.set(node, all);
    return this.#coveredWarnings.get(node)!;
  }

  /** Says whether the parts of a field have no rows of their own, so that their errors belong in its row. */
  setCovering(node: FieldNode, covers: boolean): void {
    if (covers === this.#covering.has(node)) return;
    if (covers) this.#covering.set(node, NONE);
    else this.#covering.delete(node);
    this.changes.announce(node);
  }
}
