import { isEmpty, isRecord, own, read, type Bag, type Key } from '../data/access.js';
import { equal } from '../data/compare.js';
import { toPointer } from '../data/paths.js';
import type { Option } from '../definition/config.js';
import { asText } from '../definition/options.js';
import type { Spec } from '../definition/spec.js';
import type { Environment, Scope } from '../expressions/environment.js';
import type { Fault } from '../faults.js';
import type { Issue, Shape } from '../kinds/kind.js';
import type { FieldError } from '../rules/field-error.js';
import type { Check } from '../rules/validators.js';
import type { FormState } from './form-state.js';
import type { RemoteOptions } from './option-loader.js';

export type { FieldError };

/** Something drawn from a node. */
export interface Observer {
  update(): void;
}

/** Reports under this name come from a control that is no longer drawn. They hold until the value changes. */
export const UNDRAWN = 'undrawn';

export const NONE: readonly never[] = Object.freeze([]);

/** The index of the first item that has all of `subkey`, or where such an item would go. */
export function matchSubkey(list: unknown, subkey: Bag): number {
  if (!Array.isArray(list)) return 0;
  const index = list.findIndex((item) =>
    Object.keys(subkey).every((key) => equal(own(item, key), subkey[key])),
  );
  return index < 0 ? list.length : index;
}

/** One field at one place in the data. An item keeps its node as it moves: that is its identity. */
export class FieldNode implements Scope {
  readonly id: number;
  /** As of the last sync. */
  value: unknown;
  /** Its key, if all that it depends on is the primitive value under that key. */
  plainKey: Key | undefined;
  /** What its children inherit from it, as one number to compare. */
  standing = -1;
  /** Replaced, never changed in place, so that a change shows as a new identity. */
  children: readonly FieldNode[] = NONE;
  /** What `children` was built from. */
  layout: unknown;
  /** A copy of a value that can change in place. */
  copy: unknown;
  /** Counts changes to the value and to anything in it. */
  stamp = 0;
  /** Counts the times that controls must drop what they show, even though the value may be the same. */
  revision = 0;
  disposed = false;
  /** `dataKeys`, until this node or one above it moves. */
  knownKeys: readonly Key[] | undefined;
  observers: readonly Observer[] = NONE;

  visible = true;
  required: boolean | 'present' = false;
  readOnly = false;
  /** Inside an optional object that is absent, where no rule applies yet. */
  dormant = false;
  /** Its `model` depends on a key that is missing. */
  adrift = false;
  /** The value of the wrong shape that is in the way of its `model`. */
  obstacle: unknown;
  /** The results of `validWhen`, `itemCaption` and `compute`. */
  verdict: unknown = true;
  title: string | undefined;
  /** `origin` is the result before any edit, with the value that was stored then. */
  computed: { origin?: [result: unknown, stored: unknown]; last: unknown } | undefined;
  failure: Fault | undefined;

  errors: readonly FieldError[] = NONE;
  pending = false;
  /** Issues from elsewhere, by who reports them. `undefined` stands for an answer still to come. */
  reports: Map<unknown, readonly Issue[] | undefined> | undefined;
  checks: Map<string, Check> | undefined;
  remote: RemoteOptions | undefined;
  /** Text in the box that does not parse, or a new key that was refused. */
  draft: { text?: string; problem: Issue } | undefined;

  added = false;
  touched = false;
  edited = false;
  /** A lazy object that shows its fields although it is absent. */
  opened = false;
  /** The page that is shown, and the index of a variant's shape. */
  page: FieldNode | undefined;
  variant = -1;
  /** An item's baseline, which goes with it when it moves. */
  itemBase: unknown;

  constructor(
    readonly form: FormState,
    readonly parent: FieldNode | undefined,
    public spec: Spec,
    /** From the parent's value to this one. */
    public keys: readonly Key[],
    /** It is in a list, a map or a tuple. */
    readonly isItem: boolean,
  ) {
    this.id = form.nextId++;
  }

  get shape(): Shape {
    const { shape } = this.spec.kind;
    return shape !== 'collection' ? shape : isRecord(this.value) ? 'map' : 'list';
  }

  get fault(): Fault | undefined {
    return this.spec.fault ?? this.failure;
  }

  get dataKeys(): readonly Key[] {
    if (this.knownKeys) return this.knownKeys;
    const outer: readonly Key[] = this.parent?.dataKeys ?? NONE;
    return (this.knownKeys = !outer.length ? this.keys : this.keys.length ? outer.concat(this.keys) : outer);
  }

  get path(): string {
    return toPointer(this.dataKeys);
  }

  /** The node whose place in the data this one has: itself, unless it is a group or a shape. */
  get owner(): FieldNode {
    return this.keys.length || !this.parent ? this : this.parent.owner;
  }

  /** The value in the data at this moment, which is ahead of `value` in the middle of an edit. */
  get current(): unknown {
    return this.parent ? read(this.parent.current, this.keys) : this.form.data;
  }

  /** The value when the record was opened or last saved. */
  get base(): unknown {
    const { parent, keys, spec } = this;
    if (!parent) return this.form.baseline.value;
    if (this.isItem) return this.itemBase;
    if (!spec.rules.subkey) return read(parent.base, keys);
    const list = read(parent.base, keys, keys.length - 1);
    return own(list, matchSubkey(list, spec.rules.subkey));
  }

  /** What to show: a computed field that was never stored shows its result. */
  get shown(): unknown {
    return this.computed ? (this.value ?? this.computed.last) : this.value;
  }

  get changed(): boolean {
    if (this.spec.unbound) return false;
    const isGroup = !this.keys.length && this.shape === 'object';
    return isGroup ? this.children.some((child) => child.changed) : !equal(this.base, this.value);
  }

  /** It holds fields or items, but its value is not of the shape that could. */
  get misshapen(): boolean {
    const { kind, rules } = this.spec;
    const { value } = this;
    if (kind.shape === 'object' && !this.keys.length) return false;
    return kind.shape !== 'leaf' && value != null && value !== '' && kind.accepts?.(value, rules) === false;
  }

  /** It is in a record that is being created, or in an item that the person has added. */
  get isNew(): boolean {
    return this.added || (this.parent ? this.parent.isNew : this.form.settings.mode === 'create');
  }

  get collapsed(): boolean {
    return !!this.spec.lazy && !this.opened && this.value == null;
  }

  get options(): readonly Option[] {
    const { options = NONE, numberOptions, kind } = this.spec;
    const counts =
      numberOptions && (kind.accepts?.(0, {}) || [this.value, this.base].flat().some(Number.isFinite));
    return this.remote?.options ?? (counts ? numberOptions : options);
  }

  get caption(): string {
    const { form, parent, keys, spec } = this;
    if (this.title) return this.title;
    const { caption } = spec.rules;
    const text = caption ? form.language.translate(caption) : '';
    if (!parent) return text;
    if (parent.shape === 'variant') return parent.caption || text;
    if (!this.isItem) return text || (spec.name ?? '');
    if (typeof keys[0] === 'string') return keys[0];
    return (parent.shape === 'tuple' && text) || `${text || parent.caption} ${keys[0]! + 1}`.trim();
  }

  /** The errors that the person should see now. A stored value that is wrong is flagged at once. */
  get shownErrors(): readonly FieldError[] {
    if (!this.errors.length || this.touched || this.reports?.has('server')) return this.errors;
    return !this.edited && (!isEmpty(this.value) || this.obstacle !== undefined) && this.keys.length
      ? this.errors
      : NONE;
  }

  /** The object that this field is a key of. */
  get enclosing(): FieldNode | undefined {
    let node = this.parent;
    while (node?.parent && !(node.keys.length && /^(object|variant)/.test(node.shape))) node = node.parent;
    return node;
  }

  /** The position of the nearest list item. */
  get index(): number | undefined {
    return this.isItem && typeof this.keys[0] === 'number' ? this.keys[0] : this.parent?.index;
  }

  environment(scope: Scope | undefined = this.enclosing, value = this.value): Environment {
    const { form } = this;
    const { context, actions } = form.settings;
    return {
      scope,
      value,
      index: this.index,
      root: form.data,
      context,
      actions,
      member: form.computer.member,
    };
  }

  /** The text to read for a value of this field. */
  display(value: unknown = this.shown): string {
    const { kind, rules } = this.spec;
    const { language } = this.form;
    const option = this.options.find((candidate) => equal(candidate.value, value));
    if (option) return language.translate(option.caption);
    if (value == null) return '';
    if (kind.display && kind.accepts?.(value, rules) !== false) {
      return kind.display(value, { locale: language.locale, config: rules, like: value });
    }
    if (kind.limited && Array.isArray(value))
      return value.map((item) => this.display(item ?? null)).join(', ');
    return typeof value === 'boolean' ? language.say(value ? 'yes' : 'no') : asText(value);
  }

  observe(observer: Observer): void {
    this.observers = this.observers.concat(observer);
  }

  unobserve(observer: Observer): void {
    this.observers = this.observers.filter((other) => other !== observer);
  }

  isWithin(ancestor: FieldNode): boolean {
    return this === ancestor || !!this.parent?.isWithin(ancestor);
  }

  /** Visits this node and all below it, in the order of the form. */
  walk(visit: (node: FieldNode) => void): void {
    visit(this);
    for (const child of this.children) child.walk(visit);
  }

  find(matches: (node: FieldNode) => unknown): FieldNode | undefined {
    if (matches(this)) return this;
    for (const child of this.children) {
      const found = child.find(matches);
      if (found) return found;
    }
    return undefined;
  }

  /** Replaces what `source` has to say. An empty list withdraws it. */
  report(source: unknown, issues: readonly Issue[] | undefined): void {
    if (issues?.length === 0) {
      if (!this.reports?.delete(source)) return;
    } else (this.reports ??= new Map()).set(source, issues);
    this.form.invalidate(this);
  }

  dropDraft(): void {
    this.draft = undefined;
    this.revision++;
    this.form.invalidate(this);
  }
}
