import { isEmpty } from '../data/access.js';
import { clone, equal } from '../data/compare.js';
import type { FieldNode } from '../fields/node.js';
import type { OpenRecord } from '../record/record.js';
import type { Writer } from '../record/writer.js';

/** Fills in what a new record, item or shape starts from. */
export class Defaults {
  /** What each `default` that is a function last gave. */
  readonly #results = new WeakMap<FieldNode, unknown>();

  constructor(
    private readonly record: OpenRecord,
    private readonly writer: Writer,
  ) {}

  isLacking(node: FieldNode): boolean {
    const { spec, conditions, activity, place } = node;
    const value = this.#defaultOf(node);
    // A field that the person has emptied stays empty.
    if (value === undefined || activity.isEdited || place.obstacle !== undefined) return false;
    if (this.record.valueOf(node) !== undefined || this.#withholds(node.parent)) return false;
    // Creating a schema's optional object for one default would make the form demand the rest of it.
    const isDemanded = (sibling: FieldNode): boolean =>
      !!sibling.conditions.required && this.#defaultOf(sibling) === undefined;
    if (spec.rules.checkedBy && conditions.inAbsentObject && node.parent!.children.some(isDemanded))
      return false;
    // A type that holds itself by default would never end.
    const recurses = spec.lazy && !isEmpty(value);
    return !recurses && (conditions.visible || spec.rules.whenHidden !== 'drop');
  }

  /** Writes the defaults that `node` and the fields below it lack, from the outside in. */
  fill(node: FieldNode, update: () => void): void {
    // A default may hide its own field, which then drops it, so each field gets one turn.
    const filled = new Set<FieldNode>();
    const isDue = (field: FieldNode): boolean => !filled.has(field) && this.isLacking(field);
    const fillEach = (areLive: boolean): boolean => {
      const before = filled.size;
      node.walk((field) => {
        if (!!field.spec.liveDefault !== areLive || !isDue(field)) return;
        // Writing it would create an object that has a default of its own to come.
        if (field.parent?.lineage.some((outer) => outer.isWithin(node) && isDue(outer))) return;
        filled.add(field);
        this.writer.write(field, clone(this.#defaultOf(field)));
        if (!areLive) field.activity.setEdited(true);
      });
      return filled.size > before;
    };
    // A function is asked only once the fixed defaults are there for it to read.
    while (fillEach(false) || fillEach(true)) update();
  }

  /** Takes what a `default` that is a function gives now. Gives what it gave before, if this is news. */
  noteResult(node: FieldNode, result: unknown): { before: unknown } | undefined {
    const before = this.#results.get(node);
    if (equal(before, result)) return undefined;
    this.#results.set(node, clone(result));
    return { before };
  }

  /** A field that holds its old default, and that the person has not edited, follows the new one. */
  follow(node: FieldNode, before: unknown): void {
    const holdsOld =
      before !== undefined && !node.activity.isEdited && equal(this.record.valueOf(node), before);
    if (holdsOld) this.writer.write(node, clone(this.#defaultOf(node)));
  }

  /** A schema's `null` is a value, and a hidden field with a live default is a branch that does not hold yet. */
  #withholds(node: FieldNode | undefined): boolean {
    if (!node?.parent) return false;
    const { rules, liveDefault } = node.spec;
    const isNull = !!rules.checkedBy && this.record.valueOf(node) === null;
    return isNull || (!!liveDefault && !node.conditions.visible) || this.#withholds(node.parent);
  }

  #defaultOf(node: FieldNode): unknown {
    return node.spec.liveDefault ? this.#results.get(node) : node.spec.rules.default;
  }
}
