import { isBlank, isRecord, NONE, type Key } from '../data/access.js';
import type { Spec } from '../definition/spec.js';
import { toFault, type Fault } from '../faults.js';
import type { Shape } from '../kinds/kind.js';
import { Activity } from './activity.js';
import { PLAIN, type Conditions } from './conditions.js';
import { Findings } from './findings.js';
import { Place } from './place.js';

/** One field at one place in the data. An item keeps its node as it moves: that is its identity. */
export class FieldNode {
  readonly place: Place;
  readonly activity = new Activity();
  readonly findings = new Findings();
  #definedSpec: Spec;
  #spec: Spec;
  #conditions = PLAIN;
  #children: readonly FieldNode[] = NONE;
  #page: FieldNode | undefined;
  #isRemoved = false;

  constructor(
    readonly id: number,
    readonly parent: FieldNode | undefined,
    spec: Spec,
    keys: readonly Key[],
    /** It is in a list, a map or a tuple. */
    readonly isItem = false,
  ) {
    this.#definedSpec = spec;
    this.#spec = spec;
    this.place = new Place(parent?.place, keys);
  }

  /** As the definition has it, and as the items of a collection share it. */
  get definedSpec(): Spec {
    return this.#definedSpec;
  }

  /** With the values that `dynamic` gives this field now. */
  get spec(): Spec {
    return this.#spec;
  }

  get conditions(): Conditions {
    return this.#conditions;
  }

  /** Replaced, never changed in place, so that a change shows as a new identity. */
  get children(): readonly FieldNode[] {
    return this.#children;
  }

  get isRemoved(): boolean {
    return this.#isRemoved;
  }

  get shape(): Shape {
    const { shape } = this.#spec.kind;
    if (shape !== 'collection') return shape;
    return isRecord(this.place.value) ? 'map' : 'list';
  }

  get fault(): Fault | undefined {
    return this.#spec.fault ?? this.findings.fault;
  }

  get isEditable(): boolean {
    return !this.#conditions.readOnly && !this.fault && !this.#isRemoved;
  }

  /** It is hidden, along with a field that drops its value then: itself, or one around it. */
  get isDropped(): boolean {
    if (this.#conditions.visible) return false;
    return this.#spec.rules.whenHidden === 'drop' || !!this.parent?.isDropped;
  }

  /** It holds fields, but has no place of its own in the data. */
  get isGroup(): boolean {
    return this.#spec.kind.shape === 'object' && !this.place.keys.length;
  }

  /** It holds fields or items, but its value is not of the shape that could. */
  get isMisshapen(): boolean {
    const { kind, rules } = this.#spec;
    const { value } = this.place;
    return (
      kind.shape !== 'leaf' && !this.isGroup && !isBlank(value) && kind.accepts?.(value, rules) === false
    );
  }

  /** A button stands in for its fields. */
  get isCollapsed(): boolean {
    return !!this.#spec.lazy && !this.activity.isOpened && this.place.value == null;
  }

  /** The node whose place in the data this one has: itself, unless it is a group or a shape. */
  get owner(): FieldNode {
    return this.place.keys.length || !this.parent ? this : this.parent.owner;
  }

  /** This node, then each around it. */
  get lineage(): FieldNode[] {
    return this.parent ? [this, ...this.parent.lineage] : [this];
  }

  /** The child that is shown, where one is shown at a time. */
  get activePage(): FieldNode | undefined {
    return this.#page?.conditions.visible ? this.#page : this.#children.find((one) => one.conditions.visible);
  }

  /** Its key as a template has it: an index, a map's key, or the position of a field or a shape. */
  get key(): Key | undefined {
    const { parent } = this;
    if (this.isItem || !parent) return this.place.keys[0];
    return parent.shape === 'variant'
      ? parent.spec.children!.indexOf(this.#definedSpec)
      : parent.children.indexOf(this);
  }

  /** Whether `dynamic` has given this text, which may then hold a part of the data. */
  isDynamic(name: 'caption' | 'description'): boolean {
    return this.#spec.rules[name] !== this.#definedSpec.rules[name];
  }

  /** Makes what was thrown a fault that names this field. */
  faultFrom(error: unknown): Fault {
    return toFault(error, this.#spec.where, this.#spec.rules.caption);
  }

  childAt(key: Key): FieldNode | undefined {
    if (this.shape !== 'map') return this.#children[Number(key)];
    return this.#children.find((child) => child.key === String(key));
  }

  isWithin(ancestor: FieldNode): boolean {
    return this === ancestor || !!this.parent?.isWithin(ancestor);
  }

  /** Visits this node and all below it, in the order of the form. */
  walk(visit: (node: FieldNode) => void): void {
    visit(this);
    // Most nodes have none, and starting a loop over the frozen empty list is slow.
    if (this.#children.length) for (const child of this.#children) child.walk(visit);
  }

  find(matches: (node: FieldNode) => unknown): FieldNode | undefined {
    if (matches(this)) return this;
    for (const child of this.#children) {
      const found = child.find(matches);
      if (found) return found;
    }
    return undefined;
  }

  redefine(spec: Spec): void {
    this.#definedSpec = spec;
    this.#spec = spec;
    this.findings.clearFaults();
  }

  setDynamicSpec(spec: Spec): void {
    this.#spec = spec;
  }

  setConditions(conditions: Conditions): void {
    this.#conditions = conditions;
  }

  setChildren(children: readonly FieldNode[]): void {
    // The page after a removed one takes its place.
    if (this.#page?.isRemoved) {
      const position = this.#children.indexOf(this.#page);
      this.#page = children[Math.min(position, children.length - 1)];
    }
    this.#children = children;
  }

  /** With no child, the first one shows. */
  showPage(child: FieldNode | undefined): void {
    this.#page = child;
  }

  remove(): void {
    this.#isRemoved = true;
  }
}
