import type { Settings } from '../definition/settings.js';
import type { Fault } from '../faults.js';
import { DEFINE, type Cause } from '../fields/cause.js';
import type { Changes } from '../fields/changes.js';
import type { FieldNode } from '../fields/node.js';
import type { OptionLoader } from '../options/loader.js';
import type { OpenRecord } from '../record/record.js';
import type { Writer } from '../record/writer.js';
import { Branches } from '../structure/branches.js';
import { Tree } from '../structure/tree.js';
import { Variants } from '../structure/variants.js';
import type { Tracker } from '../tracking/tracker.js';
import { CircleWatch } from './circle-watch.js';
import { Computer } from './computer.js';
import { ConditionRunner } from './condition-runner.js';
import { Consequences } from './consequences.js';
import { Defaults } from './defaults.js';
import { Drops } from './drops.js';
import { DynamicDefaults } from './dynamic-defaults.js';
import { DynamicSpecs } from './dynamic-specs.js';
import { Environments } from './environments.js';

interface Parts {
  root: FieldNode;
  tracker: Tracker;
  record: OpenRecord;
  writer: Writer;
  changes: Changes;
  options: OptionLoader;
  settings(): Settings;
  isLocked(): boolean;
  awaitValue(node: FieldNode, value: PromiseLike<unknown>): void;
  onFault(fault: Fault): void;
}

/** Works out all that follows from the record and the definition: the nodes, their conditions, computed values. */
export class Derivation {
  readonly environments: Environments;
  readonly branches: Branches;
  readonly variants: Variants;
  readonly #tree: Tree;
  readonly #conditions: ConditionRunner;
  readonly #consequences: Consequences;
  readonly #computer: Computer;
  readonly #defaults: Defaults;
  readonly #dynamicDefaults = new DynamicDefaults();
  readonly #circles = new CircleWatch();
  readonly #drops: Drops;
  readonly #parts: Parts;
  #writesSeen = 0;

  constructor(parts: Parts) {
    const { root, tracker, record, writer, changes, settings, isLocked } = parts;
    const isCreating = (): boolean => settings().mode === 'create';
    const isNew = (node: FieldNode): boolean =>
      isCreating() || node.lineage.some((one) => one.activity.isAdded);
    const computer = new Computer(record, writer, changes, this.#circles);
    const environments = new Environments(root, record, tracker, settings);
    this.#parts = parts;
    this.#computer = computer;
    this.environments = environments;
    this.#defaults = new Defaults(record, writer);
    this.#drops = new Drops(record, writer, (node) => computer.noteDropped(node));
    this.variants = new Variants((node) => environments.inside(node));
    this.branches = new Branches(record, {
      placed: (node) => this.markStale(node),
      reused: (node) => this.renew(node),
      removed: (node) => this.#forget(node),
      rearranged: (node) => changes.mark(node),
    });
    this.#consequences = new Consequences({
      ...parts,
      computer,
      defaults: this.#defaults,
      dynamicDefaults: this.#dynamicDefaults,
      circles: this.#circles,
      drops: this.#drops,
      isNew,
      update: (cause) => this.#reachRest(cause),
    });
    const wasLeftOut = (node: FieldNode): boolean => !isNew(node) && record.baseOf(node) === undefined;
    this.#conditions = new ConditionRunner({
      tracker,
      environments,
      dynamicSpecs: new DynamicSpecs(changes, settings),
      changes,
      situation: { isLocked, isCreating, wasLeftOut },
      reactions: this.#consequences,
    });
    this.#tree = new Tree({
      ...parts,
      branches: this.branches,
      variants: this.variants,
      onRead: (node) => this.#conditions.markStale(node),
    });
  }

  get isStale(): boolean {
    return this.#tree.isStale || this.#conditions.isStale;
  }

  /** What to show: a computed field that was never stored shows its result. */
  shownValue(node: FieldNode): unknown {
    const { value } = node.place;
    return value == null && node.spec.expressions?.compute ? (this.#computer.resultOf(node) ?? value) : value;
  }

  /** What a field's `compute` gives, whatever the record holds. */
  resultOf(node: FieldNode): unknown {
    return this.#computer.resultOf(node);
  }

  /** Another record is being opened. */
  forgetDefaults(): void {
    this.#defaults.forget();
    this.#dynamicDefaults.forget();
  }

  markStale(node: FieldNode): void {
    this.#tree.markStale(node);
    this.#consequences.noteArrival(node);
    this.#parts.changes.mark(node);
  }

  /** For a node that stands for another record than before: forgets what the person did, and what was computed. */
  renew(node: FieldNode): void {
    node.activity.forget();
    this.recompute(node);
  }

  recompute(node: FieldNode): void {
    this.#computer.forget(node);
    this.markStale(node);
  }

  verify(node: FieldNode): void {
    this.#tree.verify(node);
  }

  rebase(): void {
    this.#computer.rebase();
    if (this.#parts.settings().mode === 'create') return;
    // An item that has been saved is no longer new.
    this.#parts.root.walk((node) => this.#defaults.isFollowing(node) && node.activity.setEdited(true));
  }

  confirmDrops(): void {
    this.#drops.confirm();
  }

  /** Goes on until nothing more follows. Throws if the data is too deep. */
  update(cause: Cause): void {
    const { place } = this.#parts.root;
    const { version } = place;
    do this.#reachRest(cause);
    while (this.#consequences.act());
    if (place.version !== version) this.#computer.noteCause(cause);
  }

  /** Ends one change, which may have taken several updates. */
  finish(): void {
    this.environments.finish();
    this.#circles.finish();
    this.#computer.finish();
    this.#conditions.finish();
    this.#consequences.finish();
  }

  fillDefaults(node: FieldNode, cause: Cause): void {
    this.#defaults.fill(node, () => this.update(cause));
  }

  /** What follows its dynamic default in an item does so in its copy, where that may give another value. */
  renewDefaults(original: FieldNode, copy: FieldNode, cause: Cause): void {
    if (this.#defaults.isFollowing(original) && !copy.isItem) {
      this.#parts.writer.write(copy, undefined);
      this.update(cause);
      return this.fillDefaults(copy, cause);
    }
    for (const [index, child] of original.children.entries()) {
      const twin = copy.children[index];
      if (twin?.definedSpec === child.definedSpec) this.renewDefaults(child, twin, cause);
    }
  }

  /** The writes that give a new record its defaults and its computed values, if it lacks any. */
  startingWrites(): (() => void) | undefined {
    const { root } = this.#parts;
    const computer = this.#computer;
    if (!root.find((node) => this.#defaults.isLacking(node) || computer.isUnsaved(node))) return undefined;
    return () => {
      this.fillDefaults(root, DEFINE);
      root.walk((node) => computer.isUnsaved(node) && computer.save(node));
      this.update(DEFINE);
    };
  }

  #reachRest(cause: Cause): void {
    const { tracker } = this.#parts;
    for (;;) {
      // A function in code may have read what was just written.
      if (!this.isStale && tracker.writes !== this.#writesSeen) {
        this.#writesSeen = tracker.writes;
        tracker.wakeOutsideReaders();
      }
      if (!this.isStale) return;
      this.#tree.update(cause);
      this.#conditions.update(cause);
    }
  }

  #forget(node: FieldNode): void {
    this.#tree.forget(node);
    this.#conditions.forget(node);
    this.#computer.forget(node);
    this.#parts.options.forget(node);
    this.#parts.changes.forget(node);
  }
}
