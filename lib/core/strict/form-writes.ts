import { isBlank, read, type Key } from '../data/access.js';
import { equal } from '../data/compare.js';
import { addTo } from '../data/grouping.js';
import { toPointer } from '../data/paths.js';
import { dynamicDefaultOf } from '../derived/dynamic-defaults.js';
import { copyTargetsOf } from '../editing/copies.js';
import { fillingsOf } from '../editing/fills.js';
import { alike } from '../expressions/operations.js';
import type { FieldNode } from '../fields/node.js';
import type { FormState } from '../form/state.js';

/** Whether two values of a field mean the same. A request may spell 1.50 as 1.5, and nothing as `null`. */
export function isSameValue({ spec }: FieldNode, a: unknown, b: unknown): boolean {
  return (isBlank(a) && isBlank(b)) || alike(a, b, () => !!spec.kind.numeric);
}

/** What the form itself puts in places that the person cannot edit, or that have no field. */
export class FormWrites {
  readonly #values = new Map<string, unknown[]>();
  /** The field whose option fills each place. */
  readonly #pickers = new Map<string, FieldNode>();

  constructor(private readonly state: FormState) {
    const { root, data } = state;
    root.walk((node) => {
      for (const keys of copyTargetsOf(node, data)) addTo(this.#values, toPointer(keys), node.place.value);
      if (node.spec.fills && !node.fault) this.#addFillings(node);
    });
  }

  pickerOf({ place }: FieldNode): FieldNode | undefined {
    return this.#pickers.get(place.path);
  }

  /** Whether the form fills in a field of a new record or item. */
  givesDefault(node: FieldNode): boolean {
    const { rules, liveDefault, hasDynamicDefault } = node.spec;
    const isUncertain = (!!liveDefault && !hasDynamicDefault) || !!rules.checkedBy;
    return !isUncertain && this.#defaultOf(node) !== undefined;
  }

  /** Whether `copyTo` or `fillOnPick` gives what is at these keys, or all that is under them. */
  explainsPlace(keys: readonly Key[]): boolean {
    const value = read(this.state.data, keys);
    if (this.#values.get(toPointer(keys))?.some((given) => equal(given, value))) return true;
    const inner = typeof value === 'object' && value ? Object.keys(value) : [];
    return inner.length > 0 && inner.every((key) => this.explainsPlace([...keys, key]));
  }

  /** Whether a field holds what a rule would give it. `isNew`: it had no value, so its default counts. */
  explains(node: FieldNode, isNew: boolean): boolean {
    const { spec, place } = node;
    const environment = this.state.derivation.environments.beside(node);
    const candidates = [...(this.#values.get(place.path) ?? [])];
    if (spec.derive) candidates.push(spec.derive.value(environment));
    if (node.isDropped) candidates.push(undefined);
    if (isNew) candidates.push(...this.#defaultsOf(node));
    return candidates.some((candidate) => isSameValue(node, candidate, place.value));
  }

  /** Taking a choice back leaves what it has filled, so that may be any option's. */
  #addFillings(picker: FieldNode): void {
    const { options, derivation } = this.state;
    const { value } = picker.place;
    const picked = isBlank(value) ? [] : [value].flat().flatMap((one) => options.find(picker, one) ?? []);
    const mayBeTakenBack = picker.isEditable && (isBlank(value) || Array.isArray(value));
    for (const option of new Set([...picked, ...(mayBeTakenBack ? this.state.optionsOf(picker) : [])])) {
      for (const { keys, value: filling } of fillingsOf(picker, option, derivation.environments)) {
        addTo(this.#values, toPointer(keys), filling);
        if (picked.length) this.#pickers.set(toPointer(keys), picker);
      }
    }
  }

  #defaultOf(node: FieldNode): unknown {
    const { liveDefault, rules } = node.spec;
    return liveDefault
      ? dynamicDefaultOf(node, this.state.derivation.environments.beside(node))
      : rules.default;
  }

  /** Its own default, and its part of the default of each object or list around it. */
  #defaultsOf(node: FieldNode): unknown[] {
    return node.lineage.flatMap((holder) => {
      const start = this.#defaultOf(holder);
      return start === undefined
        ? []
        : [read(start, node.place.fullKeys.slice(holder.place.fullKeys.length))];
    });
  }
}
