import { isBlank, isContainer, own, read, type Key } from '../data/access.js';
import { clone, equal } from '../data/compare.js';
import { cycleError } from '../definition/compute-cycles.js';
import { toFault } from '../faults.js';
import { toStoredNumber } from '../kinds/numbers.js';
import type { FieldNode } from './node.js';
import { emptyValue, write } from './writes.js';

/** Keeps `compute` fields up to date. */
export class Computer {
  /** Opening writes nothing, so results that the data lacks are kept here for other expressions to read. */
  private unwritten = new WeakMap<object, Map<string, unknown>>();
  /** The fields whose result changed in this sync, with their value before it and how often they changed. */
  private readonly moving = new Map<FieldNode, { before: unknown; count: number }>();
  private cyclic = new WeakSet<object>();
  private readonly newcomers = new Set<FieldNode>();
  private readonly written = new Set<FieldNode>();

  readonly member = (holder: unknown, key: Key): unknown => {
    if (typeof holder === 'string') return key === 'length' ? holder.length : undefined;
    const value = own(holder, key);
    return value ?? this.unwritten.get(holder as object)?.get(String(key)) ?? value;
  };

  isCyclic(node: FieldNode): boolean {
    return this.cyclic.has(node);
  }

  /** For a new record or definition. */
  restart(): void {
    this.unwritten = new WeakMap();
    this.cyclic = new WeakSet();
  }

  finishSync(): void {
    this.moving.clear();
    this.newcomers.clear();
    this.written.clear();
  }

  compute(node: FieldNode, outcome: unknown, supplied: boolean): void {
    const { form, spec, keys, computed } = node;
    const { kind, rules } = spec;
    const result = kind.numeric ? toStoredNumber(outcome, kind, rules.scale) : outcome;
    if ((computed && equal(result, computed.last)) || this.isCyclic(node)) return;
    // A value that the page has just supplied is taken as it is, like one in a record that is opened.
    if ((!computed || (supplied && !this.written.has(node))) && !form.editing) this.newcomers.add(node);
    const silent = form.quiet || this.newcomers.has(node);
    const origin = this.newcomers.has(node)
      ? ([clone(result), clone(node.value)] as [unknown, unknown])
      : computed?.origin;
    node.computed = { origin, last: clone(result) };
    form.invalidate(node);
    form.unsettled = true;

    const moves = this.moving.get(node) ?? { before: node.value, count: 0 };
    this.moving.set(node, moves);
    // Without a cycle, a result changes at most once for each computed field that it depends on.
    if (++moves.count > Math.min(this.moving.size, 100) + 2) {
      this.cyclic.add(node);
      write(node, moves.before);
      return form.fail(node, toFault(cycleError(), spec.where, rules.caption));
    }
    if (!silent) {
      // Typing the old value back must leave the record as it was, even if that had no result stored.
      const isBack = origin && equal(result, origin[0]);
      write(node, isBack ? clone(origin[1]) : isBlank(result) ? emptyValue(node, result) : clone(result));
      this.written.add(node);
    }

    const holder = read(node.parent!.value, keys, keys.length - 1);
    if (keys.length && isContainer(holder)) {
      const results = this.unwritten.get(holder) ?? new Map<string, unknown>();
      this.unwritten.set(holder, results.set(String(keys.at(-1)), result));
    }
  }
}
