import { isBlank } from '../data/access.js';
import { clone, equal } from '../data/compare.js';
import type { Environment } from '../expressions/environment.js';
import type { Fault } from '../faults.js';
import type { Cause } from '../fields/cause.js';
import type { Changes } from '../fields/changes.js';
import type { FieldNode } from '../fields/node.js';
import { toStoredNumber } from '../kinds/numbers.js';
import type { OpenRecord } from '../record/record.js';
import type { Writer } from '../record/writer.js';
import type { CircleWatch } from './circle-watch.js';

interface Computed {
  result: unknown;
  /** What the record held when the result was worked out. Anything else there since is the page's. */
  stored: unknown;
  /** The result before any edit, with the value that was stored then. */
  origin?: { result: unknown; stored: unknown };
  /** Its value was dropped with a field that is hidden. */
  isDropped?: boolean;
}

/** How a field's result has moved since the form was last at rest. */
interface Moves {
  before: unknown;
  /** The value came with the record or from the page, and stays as it is. */
  isGiven: boolean;
}

/** Keeps `compute` fields up to date. */
export class Computer {
  readonly #computed = new Map<FieldNode, Computed>();
  readonly #moves = new Map<FieldNode, Moves>();
  readonly #cyclic = new Set<FieldNode>();
  /** The page has changed the record, so a result that an undo brings back may no longer follow from it. */
  #isHistoryStale = false;

  constructor(
    private readonly record: OpenRecord,
    private readonly writer: Writer,
    private readonly changes: Changes,
    private readonly circles: CircleWatch,
  ) {}

  /** The last result, which shows where the record has none. */
  resultOf(node: FieldNode): unknown {
    const computed = this.#computed.get(node);
    return computed?.isDropped ? undefined : computed?.result;
  }

  forget(node: FieldNode): void {
    this.#computed.delete(node);
    this.#cyclic.delete(node);
    this.changes.fail(node, 'cycle', undefined);
  }

  /** The record has changed for this cause. */
  noteCause({ kind }: Cause): void {
    if (kind === 'open' || kind === 'outside') this.#isHistoryStale = kind === 'outside';
  }

  noteDropped(node: FieldNode): void {
    const computed = this.#computed.get(node);
    if (computed) computed.isDropped = true;
  }

  /** What is stored now is what typing the old inputs back returns to. */
  rebase(): void {
    for (const [node, computed] of this.#computed)
      computed.origin = { result: computed.result, stored: clone(node.place.value) };
  }

  /** The form is at rest. */
  finish(): void {
    this.#moves.clear();
  }

  /** Whether a result is on the screen and missing from the record. */
  isUnsaved(node: FieldNode): boolean {
    const isStorable = !node.spec.unbound && !node.conditions.inAbsentObject;
    return !isBlank(this.resultOf(node)) && isStorable && this.record.valueOf(node) == null;
  }

  /** For a new record, whose results are part of what it starts from. */
  save(node: FieldNode): void {
    const computed = this.#computed.get(node)!;
    this.#write(node, computed, clone(computed.result));
    computed.origin = { result: computed.result, stored: clone(computed.result) };
  }

  compute(
    node: FieldNode,
    environment: Environment,
    cause: Cause,
    mayWrite: boolean,
    isVisible: boolean,
  ): void {
    const last = this.#computed.get(node);
    const drops = node.spec.rules.whenHidden === 'drop' || node.parent?.isDropped;
    const waits = !isVisible && (drops || last?.isDropped);
    // Its result goes as a stored value would, even if the record never had it.
    if (waits) this.noteDropped(node);
    if (waits || this.#cyclic.has(node)) return;
    const result = this.#evaluate(node, environment);
    const stored = node.spec.unbound ? undefined : this.record.valueOf(node);
    const isSameResult = equal(result, last?.result);
    const hasMoved = !Object.is(stored, last?.stored) || !isSameResult;
    const mends = cause.kind === 'travel' && this.#isHistoryStale && stored != null && hasMoved;
    if (last && !last.isDropped && isSameResult && !mends) {
      last.stored = stored;
      return;
    }

    const moves = this.#moves.get(node) ?? { before: stored, isGiven: false };
    this.#moves.set(node, moves);
    // A value that the page has just supplied is taken as it is, like one in a record that is opened.
    const isSupplied = !last || (!last.isDropped && !Object.is(stored, last.stored));
    moves.isGiven ||= isSupplied && cause.kind !== 'edit' && !mends;
    const origin = moves.isGiven ? { result: clone(result), stored: clone(stored) } : last?.origin;
    const computed: Computed = { result: clone(result), stored, origin };
    this.#computed.set(node, computed);
    this.changes.announceLineage(node);

    const circle = this.circles.noteMove(node);
    if (circle) this.#breakCycle(node, moves, circle);
    else if ((mayWrite || mends) && !moves.isGiven)
      this.#write(node, computed, this.#toValue(node, computed));
  }

  #evaluate({ spec }: FieldNode, environment: Environment): unknown {
    const compute = spec.expressions!.compute!;
    if (!spec.kind.numeric) return compute(environment);
    return toStoredNumber((compute.exact ?? compute)(environment), spec.kind, spec.rules.scale);
  }

  #toValue(node: FieldNode, { result, origin }: Computed): unknown {
    // Typing the old value back must leave the record as it was, even if that had no result stored.
    if (origin && equal(result, origin.result)) return clone(origin.stored);
    return isBlank(result) ? this.writer.emptyValue(node, result) : clone(result);
  }

  #write(node: FieldNode, computed: Computed, value: unknown): void {
    this.writer.write(node, value);
    if (!node.spec.unbound) computed.stored = this.record.valueOf(node);
  }

  #breakCycle(node: FieldNode, { before }: Moves, fault: Fault): void {
    this.#cyclic.add(node);
    this.writer.write(node, before);
    this.changes.fail(node, 'cycle', fault);
  }
}
