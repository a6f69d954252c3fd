import { NONE } from '../data/access.js';
import { entryOf } from '../data/grouping.js';
import { asText } from '../definition/options.js';
import type { Environment } from '../expressions/environment.js';
import { FaultError } from '../faults.js';
import type { Cause } from '../fields/cause.js';
import type { Changes } from '../fields/changes.js';
import { passOnAlike, PLAIN, sayAlike, type Conditions } from '../fields/conditions.js';
import type { FieldNode } from '../fields/node.js';
import { NodeQueue } from '../fields/queue.js';
import { Reader, type Cell, type Overlay } from '../tracking/sources.js';
import type { Tracker } from '../tracking/tracker.js';
import type { DynamicSpecs } from './dynamic-specs.js';
import type { Environments } from './environments.js';

/** What conditions depend on, apart from the data. */
interface Situation {
  /** Nothing may be edited: the mode is `view`, or the record is still loading. */
  isLocked(): boolean;
  isCreating(): boolean;
  /** The record had no value for the field when it was opened, and is not a new one. */
  wasLeftOut(node: FieldNode): boolean;
}

/** The expressions of a field that do more than give a condition. They run in the same tracked read. */
export interface Reactions {
  run(node: FieldNode, environment: Environment, conditions: Conditions, cause: Cause): void;
  visibilityChanged(node: FieldNode, cause: Cause): void;
  /** What expressions see where the record has no value for a field. */
  resultOf(node: FieldNode): unknown;
}

interface Parts {
  tracker: Tracker;
  environments: Environments;
  dynamicSpecs: DynamicSpecs;
  changes: Changes;
  situation: Situation;
  reactions: Reactions;
}

/** A field whose visibility changes this often before the form is at rest depends on itself. */
const MOST_FLIPS = 100;

const ABSENT: Overlay = () => undefined;

function hasExpressions({ spec, parent, isItem }: FieldNode): boolean {
  const own =
    spec.expressions ?? spec.params ?? spec.liveDefault ?? spec.derive ?? spec.dynamic ?? spec.checks;
  return !!own || (isItem && !!parent!.spec.expressions?.itemCaption);
}

/** Works out whether each field is shown, required and editable, again only when something that it read changes. */
export class ConditionRunner {
  readonly #stale = new NodeQueue();
  readonly #readers = new Map<FieldNode, Reader>();
  /** The cells in which expressions see another value than the stored one. */
  readonly #covered = new Map<FieldNode, Cell>();
  readonly #flips = new Map<FieldNode, number>();
  /** The objects that their children last knew to be absent. */
  readonly #absent = new WeakSet<FieldNode>();
  readonly #parts: Parts;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  get isStale(): boolean {
    return this.#stale.size > 0;
  }

  markStale(node: FieldNode): void {
    this.#stale.add(node);
  }

  forget(node: FieldNode): void {
    this.#uncover(node);
    this.#readers.get(node)?.follow(NONE);
    this.#readers.delete(node);
    this.#stale.delete(node);
  }

  /** A field that wakes itself by writing its result waits until the tree has read that, and then runs only once. */
  update(cause: Cause): void {
    this.#stale.forEach((node) => this.#updateFromTop(node, cause));
  }

  /** The form is at rest. */
  finish(): void {
    this.#flips.clear();
  }

  #updateFromTop(node: FieldNode, cause: Cause): void {
    if (node.parent) this.#updateFromTop(node.parent, cause);
    if (this.#stale.delete(node) && !node.isRemoved) this.#update(node, cause);
  }

  #update(node: FieldNode, cause: Cause): void {
    const { tracker, changes } = this.#parts;
    const inherited = this.#inherit(node);
    if (!hasExpressions(node) && !inherited.ignored) {
      if (this.#readers.has(node)) this.forget(node);
      return this.#apply(node, inherited, cause);
    }
    try {
      const reader = entryOf(this.#readers, node, () => new Reader(node, this.#stale));
      const conditions = tracker.track(reader, () => this.#evaluate(node, inherited, cause));
      changes.fail(node, 'conditions', undefined);
      this.#apply(node, conditions, cause);
    } catch (error) {
      changes.fail(node, 'conditions', node.faultFrom(error));
    }
  }

  /** The conditions that take no expression. */
  #inherit(node: FieldNode): Conditions {
    const { situation } = this.#parts;
    const { parent, spec } = node;
    if (!parent) return { ...PLAIN, readOnly: situation.isLocked() };
    const { hidden, required = false, readOnly, editOnCreate, whenHidden } = spec.rules;
    const outer = parent.conditions;
    const isLocked = !!readOnly || (!!editOnCreate && !situation.isCreating());
    return {
      visible: outer.visible && !hidden,
      required: required === 'create' ? !situation.wasLeftOut(node) : required,
      readOnly: outer.readOnly || node.place.lacksKey || isLocked,
      inAbsentObject: outer.inAbsentObject || (this.#absent.has(parent) && !outer.required),
      ignored: outer.ignored || (!outer.visible && whenHidden === 'ignore'),
      valid: true,
    };
  }

  #evaluate(node: FieldNode, inherited: Conditions, cause: Cause): Conditions {
    const { environments, dynamicSpecs, reactions } = this.#parts;
    const { visibleWhen, requiredWhen, readOnlyWhen, validWhen, compute } = node.spec.expressions ?? {};
    const environment = environments.beside(node);
    if (node.spec.dynamic) dynamicSpecs.update(node, environment);
    const isHidden = inherited.visible && !!visibleWhen && !visibleWhen(environment);
    const visible = inherited.visible && !isHidden;
    const conditions: Conditions = {
      visible,
      required: inherited.required || !!requiredWhen?.(environment),
      readOnly: inherited.readOnly || !!compute || !!readOnlyWhen?.(environment),
      inAbsentObject: inherited.inAbsentObject,
      ignored: inherited.ignored || (isHidden && node.spec.rules.whenHidden === 'ignore'),
      valid: !visible || !validWhen || !!validWhen(environment),
      failedChecks: visible ? node.spec.checks?.filter(({ holds }) => !holds(environment)) : undefined,
      itemCaption: this.#itemCaption(node),
    };
    if (visible !== node.conditions.visible) this.#countFlip(node);
    reactions.run(node, environment, conditions, cause);
    this.#cover(node, environment, conditions);
    return conditions;
  }

  #itemCaption(node: FieldNode): string | undefined {
    const { environments } = this.#parts;
    const itemCaption = node.isItem && node.parent!.spec.expressions?.itemCaption;
    if (!itemCaption) return undefined;
    const environment = node.spec.children ? environments.inside(node) : environments.beside(node);
    return asText(itemCaption(environment)).trim();
  }

  #countFlip(node: FieldNode): void {
    const flips = (this.#flips.get(node) ?? 0) + 1;
    this.#flips.set(node, flips);
    if (flips > MOST_FLIPS)
      throw new FaultError('cycle', 'Its "visibleWhen" depends on whether it is shown.');
  }

  /** Opening writes nothing, so other expressions must be shown a result that the record lacks. */
  #cover(node: FieldNode, environment: Environment, { ignored }: Conditions): void {
    const { tracker, reactions } = this.#parts;
    const { keys, fullKeys } = node.place;
    const result = reactions.resultOf(node);
    if (!keys.length || (!ignored && result === undefined)) return this.#uncover(node);
    const holder = tracker.readPath(environment.record.root, fullKeys.slice(0, -1));
    const cell = tracker.cell(holder, keys.at(-1)!);
    if (cell !== this.#covered.get(node)) this.#uncover(node);
    if (!cell) return;
    this.#covered.set(node, cell);
    cell.cover(ignored ? ABSENT : (stored) => stored ?? result);
  }

  #uncover(node: FieldNode): void {
    this.#covered.get(node)?.cover(undefined);
    this.#covered.delete(node);
  }

  #apply(node: FieldNode, next: Conditions, cause: Cause): void {
    const { changes, reactions } = this.#parts;
    const before = node.conditions;
    const isAlike = passOnAlike(before, next);
    const presenceChanged = this.#notePresence(node);
    if (!isAlike || presenceChanged) for (const child of node.children) this.#stale.add(child);
    // Nobody could mend it any more.
    if (next.readOnly && node.activity.draft) changes.discardTyping(node);
    if (isAlike && sayAlike(before, next)) return;

    node.setConditions(next);
    changes.mark(node);
    // A parent shows another page, or is no longer spoken for by its required fields.
    if (node.parent) changes.mark(node.parent);
    if (before.itemCaption !== next.itemCaption) node.walk((named) => changes.mark(named));
    if (before.visible !== next.visible) reactions.visibilityChanged(node, cause);
  }

  /** Tells whether an object has come into being or gone. */
  #notePresence(node: FieldNode): boolean {
    const { spec, place } = node;
    const isAbsent = !!spec.children && place.keys.length > 0 && place.value == null;
    if (!isAbsent) return !!spec.children && this.#absent.delete(node);
    const isNews = !this.#absent.has(node);
    this.#absent.add(node);
    return isNews;
  }
}
