import { isEmpty } from '../data/access.js';
import { clone, equal } from '../data/compare.js';
import type { FieldNode } from '../fields/node.js';
import type { OpenRecord } from '../record/record.js';
import type { Writer } from '../record/writer.js';

const blankOf = ({ spec }: FieldNode): unknown => spec.kind.blank ?? null;

/** Fills in what a new record, item or shape starts from. */
export class Defaults {
  /** What each live default last gave. */
  #results = new WeakMap<FieldNode, unknown>();
  /** The fields that were given their default in this record. */
  #filled = new WeakSet<FieldNode>();

  constructor(
    private readonly record: OpenRecord,
    private readonly writer: Writer,
  ) {}

  /** For another record. */
  forget(): void {
    this.#results = new WeakMap();
    this.#filled = new WeakSet();
  }

  wasFilled(node: FieldNode): boolean {
    return this.#filled.has(node);
  }

  /** It holds what its dynamic default gave it, and would follow that. */
  isFollowing(node: FieldNode): boolean {
    return !!node.spec.hasDynamicDefault && !node.activity.isEdited && this.#filled.has(node);
  }

  isLacking(node: FieldNode): boolean {
    const { spec, conditions, activity, place } = node;
    const value = this.#defaultOf(node);
    // A field that the person has emptied stays empty.
    if (value === undefined || activity.isEdited || node.fault || place.obstacle !== undefined) return false;
    if (!this.#holdsNothing(node) || this.#withholds(node.parent)) return false;
    // Creating a schema's optional object for one default would make the form demand the rest of it.
    const isDemanded = (sibling: FieldNode): boolean =>
      !!sibling.conditions.required && this.#defaultOf(sibling) === undefined;
    if (spec.rules.checkedBy && conditions.inAbsentObject && node.parent!.children.some(isDemanded))
      return false;
    // A type that holds itself by default would never end.
    const recurses = spec.lazy && !isEmpty(value);
    return !recurses && !node.isDropped;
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
        this.#filled.add(field);
        this.writer.write(field, clone(this.#defaultOf(field)));
        if (!areLive) field.activity.setEdited(true);
      });
      return filled.size > before;
    };
    // A function is asked only once the fixed defaults are there for it to read.
    while (fillEach(false) || fillEach(true)) update();
  }

  /** Takes what a live default gives now. Gives what it gave before, if this is news. */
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
    if (!holdsOld) return;
    const value = this.#defaultOf(node);
    this.writer.write(node, clone(value === undefined && node.isItem ? blankOf(node) : value));
  }

  /** An item cannot be absent, so a new one waits for its dynamic default with its type's blank value. */
  #holdsNothing(node: FieldNode): boolean {
    const value = this.record.valueOf(node);
    const waitsAsBlank = node.isItem && node.activity.isAdded && node.spec.hasDynamicDefault;
    if (!waitsAsBlank) return value === undefined;
    return equal(value, blankOf(node)) && !equal(value, this.#defaultOf(node));
  }

  /** A schema's `null` is a value, and a hidden field with a live default is a branch that does not hold yet. */
  #withholds(node: FieldNode | undefined): boolean {
    if (!node?.parent) return false;
    const { rules, liveDefault, hasDynamicDefault } = node.spec;
    const isNull = !!rules.checkedBy && this.record.valueOf(node) === null;
    return (
      isNull ||
      (!!liveDefault && !hasDynamicDefault && !node.conditions.visible) ||
      this.#withholds(node.parent)
    );
  }

  #defaultOf(node: FieldNode): unknown {
    return node.spec.liveDefault ? this.#results.get(node) : node.spec.rules.default;
  }
}
