import { isEmpty, isRecord, keysOf, own, read, type Key } from '../data/access.js';
import { equal } from '../data/compare.js';
import { toPointer } from '../data/paths.js';
import { enclosingOf } from '../derived/environments.js';
import type { FieldNode } from '../fields/node.js';
import type { FormState } from '../form/state.js';
import type { Issue } from '../kinds/kind.js';
import { Coverage } from './coverage.js';
import { FormWrites, isSameValue } from './form-writes.js';
import { judgeItems } from './items.js';

/** Something in a request that no person could have entered through the form. */
export interface Objection {
  node: FieldNode;
  issue: Issue;
  /** The field was locked and is not any more. Whether another change unlocked it is still to be seen. */
  unlocked?: { before: unknown };
}

/** What a field is compared with. */
interface Past {
  /** The same field in the form over the baseline, if that has it. */
  twin?: FieldNode | undefined;
  value: unknown;
  /** With no twin: a `readOnlyWhen` counts as having held all along. */
  wasLocked?: boolean;
}

const READ_ONLY: Issue = { rule: 'readOnly', wording: 'notChangeable' };

const keysIn = (value: unknown): string[] =>
  isRecord(value) ? keysOf(value).sort() : Object.keys(value ?? []);

/** Compares the form over a request with the form over the stored record. */
export class Audit {
  readonly #coverage: Coverage;
  readonly #writes: FormWrites;
  /** What each field on the way to the present one is compared with. */
  readonly #pasts = new Map<FieldNode, Past>();

  /** Without `stored`, read-only fields are judged only in a record that is being created. */
  constructor(
    private readonly state: FormState,
    private readonly stored: FormState | undefined,
    private readonly data: unknown,
  ) {
    this.#coverage = new Coverage(state.root);
    this.#writes = new FormWrites(state);
  }

  run(): Objection[] {
    return this.#judge(this.state.root, { twin: this.stored?.root, value: this.stored?.data });
  }

  #judge(node: FieldNode, past: Past): Objection[] {
    if (node.fault || node.spec.unbound || node.place.lacksKey) return [];
    this.#pasts.set(node, past);
    if (node.spec.expressions?.compute) return this.#judgeResult(node, past);
    if (node.shape === 'leaf' || node.isMisshapen) return this.#judgeValue(node, past);
    const isLocked = this.#isLocked(node, past);
    const ofParts =
      node.shape === 'list' && !isLocked ? this.#judgeItems(node, past) : this.#judgeParts(node, past);
    return [...this.#judgeOutline(node, past), ...ofParts, ...this.#strangersIn(node, past)];
  }

  /** A stored result that is off, and that the request has not touched, is not the request's doing. */
  #judgeResult(node: FieldNode, { twin, value }: Past): Objection[] {
    const result = this.state.derivation.resultOf(node);
    if (isSameValue(node, node.place.value, result)) return [];
    if (node.conditions.inAbsentObject && node.place.value === undefined) return [];
    const isAsStored = twin && isSameValue(node, node.place.value, value);
    if (isAsStored && equal(result, this.stored!.derivation.resultOf(twin))) return [];
    return [{ node, issue: { rule: 'compute', wording: 'notAsComputed' } }];
  }

  #judgeValue(node: FieldNode, past: Past): Objection[] {
    const isAsStored = isSameValue(node, node.place.value, past.value);
    return isAsStored && !this.#hasNewOption(node) ? [] : this.#objectIfLocked(node, past);
  }

  /** The option that fills a field is another than before, so the field must have followed. */
  #hasNewOption(node: FieldNode): boolean {
    const picker = this.#writes.pickerOf(node);
    const holder = picker && enclosingOf(picker)!;
    if (!holder || !node.isWithin(holder)) return false;
    const before = read(
      this.#pasts.get(holder)?.value,
      picker.place.fullKeys.slice(holder.place.fullKeys.length),
    );
    return !equal(before, picker.place.value);
  }

  /** The items that a collection has, the shape of a variant, or an object whose fields are not shown. */
  #judgeOutline(node: FieldNode, past: Past): Objection[] {
    const { value } = node.place;
    const { discriminator } = node.spec.rules;
    let isSame =
      node.children.length > 0 ||
      node.isGroup ||
      (isEmpty(value) && isEmpty(past.value)) ||
      equal(value, past.value);
    if (node.spec.item && node.place.keys.length) isSame = equal(keysIn(value), keysIn(past.value));
    else if (discriminator) isSame = equal(own(value, discriminator), own(past.value, discriminator));
    return isSame ? [] : this.#objectIfLocked(node, past);
  }

  #objectIfLocked(node: FieldNode, past: Past): Objection[] {
    const isUnlocked = !!past.twin?.conditions.readOnly && !node.conditions.readOnly;
    if (!isUnlocked && !this.#isLocked(node, past)) return [];
    if (isUnlocked) return [{ node, issue: READ_ONLY, unlocked: { before: past.value } }];
    const isExplained =
      this.#coverage.isEditable(node.place.fullKeys) || this.#writes.explains(node, past.value === undefined);
    return isExplained ? [] : [{ node, issue: READ_ONLY }];
  }

  /** A field that was open in the baseline may have been edited before another change locked it. */
  #isLocked(node: FieldNode, { twin, wasLocked }: Past): boolean {
    const { mode } = this.state.settings;
    if (!node.conditions.readOnly || (!this.stored && mode !== 'create')) return false;
    if (twin) return twin.conditions.readOnly;
    const { parent, spec } = node;
    if (wasLocked || mode === 'view' || spec.rules.readOnly || (spec.rules.editOnCreate && mode !== 'create'))
      return true;
    return !!parent && this.#isLocked(parent, this.#pasts.get(parent)!);
  }

  #judgeParts(node: FieldNode, past: Past): Objection[] {
    const nameOf = ({ spec, isItem, place }: FieldNode): string =>
      isItem ? toPointer(place.keys) : spec.where;
    const twins = new Map(past.twin?.children.map((twin) => [nameOf(twin), twin]));
    // The person can take an object away whole where it may be null.
    const isTakenAway = node.place.value === null && !!node.spec.rules.nullable && !node.conditions.readOnly;
    return (isTakenAway ? [] : node.children).flatMap((child) => {
      const twin = twins.get(nameOf(child));
      const value = child.spec.rules.subkey ? twin?.place.value : read(past.value, child.place.keys);
      return this.#judge(child, { twin, value, wasLocked: past.wasLocked });
    });
  }

  #judgeItems(list: FieldNode, past: Past): Objection[] {
    return judgeItems(list.children, past.twin?.children ?? [], {
      against: (item, twin) => this.#judge(item, { twin, value: twin.place.value }),
      asNew: (item, wasLocked) => this.#judge(item, { value: undefined, wasLocked }),
    });
  }

  #strangersIn(node: FieldNode, past: Past): Objection[] {
    if (node.parent && !node.place.keys.length) return [];
    const strangers: Key[][] = this.#coverage.strangersIn(node, this.data, past.value);
    return strangers
      .filter((keys) => !this.#writes.explainsPlace(keys))
      .map((keys) => ({ node, issue: { rule: 'unknown', wording: 'notAField', path: toPointer(keys) } }));
  }
}
