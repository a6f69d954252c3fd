import { isContainer, own, read, type Key } from '../data/access.js';
import { equal } from '../data/compare.js';
import { toPointer } from '../data/paths.js';
import type { FieldNode } from '../fields/node.js';

const pathsTo = (keys: readonly Key[]): string[] => keys.map((_, count) => toPointer(keys.slice(0, count)));

const isWhole = ({ shape, fault }: FieldNode): boolean => shape === 'leaf' || !!fault;

/** Knows which places of a record a form has fields for. */
export class Coverage {
  /** Where a field is, or a key that a field implies. */
  readonly #claimed = new Set<string>();
  /** The objects on the way to those. */
  readonly #passed = new Set<string>();
  /** Where a field takes a value with all that is in it. */
  readonly #whole = new Set<string>();
  /** The same, for the fields that the person can edit. */
  readonly #editable = new Set<string>();

  constructor(root: FieldNode) {
    root.walk((node) => {
      const { spec, place, conditions } = node;
      if (spec.unbound || place.lacksKey) return;
      const { discriminator, subkey = {} } = spec.rules;
      if (place.keys.length) this.claim(place.fullKeys);
      for (const key of Object.keys(subkey).concat(discriminator ?? [])) this.claim([...place.fullKeys, key]);
      if (!isWhole(node) || !node.parent) return;
      this.#whole.add(place.path);
      if (conditions.visible && !conditions.readOnly) this.#editable.add(place.path);
    });
  }

  claim(keys: readonly Key[]): void {
    this.#claimed.add(toPointer(keys));
    for (const path of pathsTo(keys)) this.#passed.add(path);
  }

  /** Whether another field lets the person change what a read-only one shows. */
  isEditable(keys: readonly Key[]): boolean {
    return [...pathsTo(keys), toPointer(keys)].some((path) => this.#editable.has(path));
  }

  /** The keys in a field's value that no field stands for, and that are not as they were `before`. */
  strangersIn(node: FieldNode, data: unknown, before: unknown): Key[][] {
    const { fullKeys, path } = node.place;
    if ([...pathsTo(fullKeys), path].some((one) => this.#whole.has(one))) return [];
    return this.#search(read(data, fullKeys), before, fullKeys);
  }

  #search(value: unknown, before: unknown, keys: readonly Key[]): Key[][] {
    if (!isContainer(value)) return [];
    return Object.keys(value).flatMap((key) => {
      const inner = [...keys, key];
      const path = toPointer(inner);
      const isStamp = key === '$$hashKey' && /^object:\d+$/.test(String(value[key]));
      if (this.#claimed.has(path) || isStamp || equal(value[key], own(before, key))) return [];
      // JSON fills the gap before an index that a `model` names with nulls.
      if (Array.isArray(value) && value[key] === null && own(before, key) === undefined) return [];
      return this.#passed.has(path) ? this.#search(value[key], own(before, key), inner) : [inner];
    });
  }
}
