import { isEmpty, isRecord, keysOf, own, read, type Key } from '../data/access.js';
import { equal } from '../data/compare.js';
import { toPointer } from '../data/paths.js';
import { enclosingOf } from '../derived/environments.js';
import type { FieldNode } from '../fields/node.js';
import type { FormState } from '../form/state.js';
import type { Issue } from '../kinds/kind.js';
import { Coverage } from './coverage.js';
import { Detours } from './detours.js';
import { FormWrites, isSameValue } from './form-writes.js';
import { judgeItems } from './items.js';
import { Locks } from './locks.js';
import type { Past } from './past.js';

/** Something in a request that no person could have entered through the form. */
export interface Objection {
  node: FieldNode;
  issue: Issue;
  /** The field was locked and is not any more. Whether another change unlocked it is still to be seen. */
  unlocked?: { before: unknown };
}

const READ_ONLY: Issue = { rule: 'readOnly', wording: 'notChangeable' };

const keysIn = (value: unknown): string[] =>
  isRecord(value) ? keysOf(value).sort() : Object.keys(value ?? []);

/** Compares the form over a request with the form over the stored record. */
export class Audit {
  readonly #coverage: Coverage;
  readonly #writes: FormWrites;
  readonly #detours: Detours;
  readonly #locks: Locks;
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
    this.#detours = new Detours(state);
    this.#locks = new Locks(state, this.#detours, this.#pasts);
  }

  run(): Objection[] {
    const { state, stored } = this;
    const isFresh = !stored && state.settings.mode === 'create';
    return this.#judge(state.root, { twin: stored?.root, value: stored?.data, isFresh });
  }

  #judge(node: FieldNode, past: Past): Objection[] {
    if (node.fault || node.spec.unbound || node.place.lacksKey) return [];
    const objections = this.#compare(node, past);
    const hadValue = past.value !== undefined || past.isFresh;
    if (!objections.length || !hadValue || !this.#locks.canStartOver(node)) return objections;
    const restarted = node.shape === 'leaf' || node.isGroup ? past.restarted : node;
    return this.#compare(node, { value: undefined, restarted }).length ? objections : [];
  }

  #compare(node: FieldNode, past: Past): Objection[] {
    this.#pasts.set(node, past);
    if (node.spec.expressions?.compute) return this.#judgeResult(node, past);
    if (node.shape === 'leaf' || node.isMisshapen) return this.#judgeValue(node, past);
    const isOpenCollection = !!node.spec.item && !this.#isLocked(node);
    const ofParts = isOpenCollection ? this.#judgeItems(node, past) : this.#judgeParts(node, past);
    return [...this.#judgeOutline(node, past), ...ofParts, ...this.#strangersIn(node, past)];
  }

  /** A stored result that is off, and that the request has not touched, is not the request's doing. */
  #judgeResult(node: FieldNode, { twin, value, restarted }: Past): Objection[] {
    const result = this.state.derivation.resultOf(node);
    if (isSameValue(node, node.place.value, result)) return [];
    if (node.place.value === undefined && this.#isUnwritten(node, restarted)) return [];
    const isAsStored = twin && isSameValue(node, node.place.value, value);
    if (isAsStored && equal(result, this.stored!.derivation.resultOf(twin))) return [];
    return [{ node, issue: { rule: 'compute', wording: 'notAsComputed' } }];
  }

  /** The form writes a result when it changes, and neither into an absent object nor while it is dropped. */
  #isUnwritten(node: FieldNode, restarted: FieldNode | undefined): boolean {
    if (node.conditions.inAbsentObject || node.isDropped) return true;
    const compute = node.spec.expressions!.compute!;
    const result = this.state.derivation.resultOf(node);
    return !!restarted && isSameValue(node, result, this.#detours.resultWithout(restarted, node, compute));
  }

  #judgeValue(node: FieldNode, past: Past): Objection[] {
    const isAsStored = isSameValue(node, node.place.value, past.value);
    const isDue = this.#hasNewOption(node) || (past.isFresh && this.#writes.givesDefault(node));
    return isAsStored && !isDue ? [] : this.#objectIfLocked(node, past);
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
    return [picker.place.value].flat().some((one) => ![before].flat().some((old) => equal(old, one)));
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
    if (!isUnlocked && !this.#isLocked(node)) return [];
    if (isUnlocked) return [{ node, issue: READ_ONLY, unlocked: { before: past.value } }];
    // A form that stays in `create` mode after a save goes on following its dynamic defaults.
    const isStillNew = this.state.settings.mode === 'create' && !!node.spec.hasDynamicDefault;
    const isExplained =
      this.#coverage.isEditable(node.place.fullKeys) ||
      this.#writes.explains(node, past.value === undefined || isStillNew);
    return isExplained ? [] : [{ node, issue: READ_ONLY }];
  }

  #isLocked(node: FieldNode): boolean {
    return (!!this.stored || this.state.settings.mode === 'create') && this.#locks.isLocked(node);
  }

  #judgeParts(node: FieldNode, past: Past): Objection[] {
    const nameOf = ({ spec, isItem, place }: FieldNode): string =>
      isItem ? toPointer(place.keys) : spec.where;
    const twins = new Map(past.twin?.children.map((twin) => [nameOf(twin), twin]));
    return node.children.flatMap((child) => {
      const twin = twins.get(nameOf(child));
      const value = child.spec.rules.subkey ? twin?.place.value : read(past.value, child.place.keys);
      return this.#judge(child, { ...past, twin, value });
    });
  }

  #judgeItems(list: FieldNode, past: Past): Objection[] {
    return judgeItems(list.children, past.twin?.children ?? [], {
      against: (item, twin) => this.#judge(item, { twin, value: twin.place.value }),
      asNew: (item) => this.#judge(item, { value: undefined, isFresh: true }),
      isTentative: ({ unlocked }) => !!unlocked,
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
