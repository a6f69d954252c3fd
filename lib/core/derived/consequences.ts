import { isEmpty, isThenable } from '../data/access.js';
import { clone, equal } from '../data/compare.js';
import type { Environment } from '../expressions/environment.js';
import type { Fault } from '../faults.js';
import { hasConsequences, type Cause } from '../fields/cause.js';
import type { Changes } from '../fields/changes.js';
import type { Conditions } from '../fields/conditions.js';
import type { FieldNode } from '../fields/node.js';
import type { OptionLoader } from '../options/loader.js';
import type { Writer } from '../record/writer.js';
import type { CircleWatch } from './circle-watch.js';
import type { Computer } from './computer.js';
import type { Reactions } from './condition-runner.js';
import type { Defaults } from './defaults.js';
import type { Drops } from './drops.js';
import type { DynamicDefaults } from './dynamic-defaults.js';

interface Parts {
  computer: Computer;
  defaults: Defaults;
  dynamicDefaults: DynamicDefaults;
  circles: CircleWatch;
  changes: Changes;
  drops: Drops;
  options: OptionLoader;
  writer: Writer;
  isLocked(): boolean;
  /** It is in a record that is being created, or in an item that the person has added. */
  isNew(node: FieldNode): boolean;
  /** Brings the tree and the conditions up to date. */
  update(cause: Cause): void;
  awaitValue(node: FieldNode, value: PromiseLike<unknown>): void;
  onFault(fault: Fault): void;
}

/** Fields that set each other for ever get this many turns in one edit. */
const MOST_TURNS = 10;

/**
 * What follows from a change: computed values, options, dropped values, defaults and `derive`. All but the first
 * two wait until the conditions are at rest, so that none acts on a state that the form only passes through.
 */
export class Consequences implements Reactions {
  #due: [FieldNode, () => void][] = [];
  readonly #turns = new Map<FieldNode, number>();
  /** What each `derive` last saw in `from`. */
  readonly #inputs = new WeakMap<FieldNode, unknown>();
  /** The fields whose conditions have been worked out before. */
  readonly #known = new WeakSet<FieldNode>();
  readonly #newcomers: FieldNode[] = [];
  readonly #parts: Parts;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  resultOf(node: FieldNode): unknown {
    return this.#parts.computer.resultOf(node);
  }

  run(node: FieldNode, environment: Environment, conditions: Conditions, cause: Cause): void {
    const { visible } = conditions;
    const { computer, options, isNew } = this.#parts;
    const { spec } = node;
    const mayWrite = this.#mayWrite(cause);
    const isEdit = mayWrite && cause.kind === 'edit';
    if (spec.expressions?.compute) {
      computer.compute(node, environment, cause, mayWrite, visible);
      if (mayWrite && isNew(node)) this.#later(node, () => computer.isUnsaved(node) && computer.save(node));
    }
    if (spec.liveDefault && isNew(node)) this.#followDefault(node, environment, conditions, cause);
    if (spec.derive) this.#followInput(node, environment, isEdit);
    if (spec.params && visible) options.follow(node, environment, cause);
  }

  /** A field that may drop its value has come. It does so only when it is hidden later, never on arrival. */
  noteArrival(node: FieldNode): void {
    if (node.spec.rules.whenHidden === 'drop' && !this.#known.has(node)) this.#newcomers.push(node);
  }

  visibilityChanged(node: FieldNode, cause: Cause): void {
    const { drops, defaults, isNew, update } = this.#parts;
    if (node.spec.rules.whenHidden !== 'drop' || !this.#known.has(node) || !this.#mayWrite(cause)) return;
    const { visible } = node.conditions;
    this.#later(node, () => {
      if (node.conditions.visible !== visible) return;
      if (!visible) return drops.drop(node);
      if (cause.kind !== 'edit') return;
      drops.restore(node);
      if (isNew(node)) defaults.fill(node, () => update(cause));
    });
  }

  /** Makes the writes that have been waiting. Tells whether there were any. */
  act(): boolean {
    const due = this.#due;
    this.#due = [];
    for (const [node, action] of due) if (!node.isRemoved) action();
    return due.length > 0;
  }

  /** The form is at rest. */
  finish(): void {
    this.#turns.clear();
    for (const node of this.#newcomers.splice(0)) this.#known.add(node);
  }

  #mayWrite(cause: Cause): boolean {
    return hasConsequences(cause) && !this.#parts.isLocked();
  }

  #later(node: FieldNode, action: () => void): void {
    const turns = (this.#turns.get(node) ?? 0) + 1;
    this.#turns.set(node, turns);
    if (turns <= MOST_TURNS) this.#due.push([node, action]);
  }

  #followDefault(node: FieldNode, environment: Environment, conditions: Conditions, cause: Cause): void {
    const { defaults, dynamicDefaults, circles, changes, update } = this.#parts;
    const { liveDefault, hasDynamicDefault } = node.spec;
    const result = hasDynamicDefault
      ? dynamicDefaults.evaluate(node, environment)
      : liveDefault!(environment);
    const news = defaults.noteResult(node, result);
    const { visible, inAbsentObject } = node.conditions;
    const isOpenedUp = (conditions.visible && !visible) || (inAbsentObject && !conditions.inAbsentObject);
    if (!(news ?? isOpenedUp) || !this.#movesDefault(node, cause)) return;
    const follow = (): void => {
      defaults.follow(node, news?.before);
      if (cause.kind !== 'define') defaults.fill(node, () => update(cause));
    };
    if (!hasDynamicDefault) return this.#later(node, follow);
    const circle = circles.noteMove(node);
    if (circle) changes.fail(node, 'cycle', circle);
    else this.#due.push([node, follow]);
  }

  /** A function may give something else each time that it is asked, so it follows the person's edits alone. */
  #movesDefault(node: FieldNode, cause: Cause): boolean {
    if (!node.spec.hasDynamicDefault) return cause.kind === 'edit' && this.#mayWrite(cause);
    if (node.fault) return false;
    // While a new record is given its defaults, one may read another that comes later.
    return this.#mayWrite(cause) || (cause.kind === 'define' && this.#parts.defaults.wasFilled(node));
  }

  #followInput(node: FieldNode, environment: Environment, isEdit: boolean): void {
    const { writer, awaitValue, onFault } = this.#parts;
    const { derive } = node.spec;
    const input = derive!.from(environment);
    const isNews = this.#inputs.has(node) && !equal(input, this.#inputs.get(node));
    this.#inputs.set(node, clone(input));
    if (!isNews || !isEdit || isEmpty(input)) return;
    this.#later(node, () => {
      try {
        const value = derive!.value(environment);
        if (isThenable(value)) awaitValue(node, value);
        else writer.write(node, clone(value));
      } catch (error) {
        onFault(node.faultFrom(error));
      }
    });
  }
}
