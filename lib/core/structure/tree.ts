import { NONE } from '../data/access.js';
import { clone, equal } from '../data/compare.js';
import { LIMITS, pastLimit, type Fault } from '../faults.js';
import type { Cause } from '../fields/cause.js';
import type { Changes } from '../fields/changes.js';
import { UNDRAWN } from '../fields/findings.js';
import type { FieldNode } from '../fields/node.js';
import type { Reading } from '../fields/place.js';
import { NodeQueue } from '../fields/queue.js';
import type { OpenRecord } from '../record/record.js';
import { Reader } from '../tracking/sources.js';
import type { Tracker } from '../tracking/tracker.js';
import type { Branches } from './branches.js';
import { checkIndexes, followSteps, readPlace } from './place-reader.js';
import type { Variants } from './variants.js';

/** Groups and shapes add levels of nodes but none of data, hence the margin. */
const MOST_LEVELS = LIMITS.dataDepth * 3;

interface Parts {
  tracker: Tracker;
  record: OpenRecord;
  branches: Branches;
  variants: Variants;
  changes: Changes;
  /** A node has been read again, so its conditions may be others. */
  onRead(node: FieldNode): void;
}

const holdsFields = ({ spec }: FieldNode): boolean => !!(spec.children ?? spec.item);

/** Its value counts as one, so a change anywhere inside that is a change of the field. */
const isReadWhole = (node: FieldNode): boolean => !holdsFields(node) || node.shape === 'variant';

function faultOf(node: FieldNode, work: () => void): Fault | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    return node.faultFrom(error);
  }
}

/** Keeps the nodes in step with the data. It reads again only those whose place in the data has changed. */
export class Tree {
  readonly #stale = new NodeQueue();
  readonly #readers = new Map<FieldNode, Reader>();
  /** A copy of each value that is read whole, to tell a change in place. */
  readonly #copies = new WeakMap<FieldNode, unknown>();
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

  /** Makes sure that a field is still where the form thinks, in case the page has changed the data unannounced. */
  verify(node: FieldNode): void {
    for (const step of node.lineage) this.#readers.get(step)?.verify();
  }

  forget(node: FieldNode): void {
    this.#readers.get(node)?.follow(NONE);
    this.#readers.delete(node);
    this.#stale.delete(node);
  }

  /** Throws if the data is too deep. */
  update(cause: Cause): void {
    while (this.isStale) this.#stale.forEach((node) => this.#updateFromTop(node, cause));
  }

  /** A field is read from its parent's value, so the parents come first. Gives the node's depth. */
  #updateFromTop(node: FieldNode, cause: Cause): number {
    const depth = node.parent ? this.#updateFromTop(node.parent, cause) + 1 : 0;
    if (depth > MOST_LEVELS) throw pastLimit('The data, which may hold a cycle,', LIMITS.dataDepth, 'levels');
    if (this.#stale.has(node) && !node.isRemoved) this.#update(node, cause);
    this.#stale.delete(node);
    return depth;
  }

  #update(node: FieldNode, cause: Cause): void {
    const { tracker, changes } = this.#parts;
    const { place } = node;
    const { value: before, obstacle } = place;
    let fault = tracker.track(this.#readerOf(node), () => this.#read(node));

    const isReplaced = !Object.is(before, place.value);
    const isFirst = place.version === 0;
    const differsInside = this.#differsInside(node);
    let isChanged =
      isFirst || differsInside || (cause.kind !== 'swap' && (isReplaced || obstacle !== place.obstacle));
    if (node.shape === 'variant' && (isChanged || cause.kind === 'open' || cause.kind === 'define'))
      fault = faultOf(node, () => this.#parts.variants.follow(node, cause)) ?? fault;
    changes.fail(node, 'place', fault);

    if (isReplaced && node.children.length) for (const child of node.children) this.#stale.add(child);
    if (this.#showChildren(node, cause)) isChanged = true;
    if (isChanged) this.#noteChange(node, cause, isFirst);
    else if (isReplaced) changes.announce(node);
    this.#parts.onRead(node);
  }

  /** Gives what is wrong with the place, if anything is. */
  #read(node: FieldNode): Fault | undefined {
    const { tracker, record, branches } = this.#parts;
    const { parent, spec, place } = node;
    const holder = parent ? parent.place.value : record.readData();
    let reading: Reading | undefined = spec.unbound ? { value: undefined } : undefined;
    let fault: Fault | undefined;
    if (spec.steps) {
      const { keys, lacksKey } = followSteps(spec, holder, tracker);
      branches.move(node, keys);
      if (lacksKey) reading = { value: undefined, lacksKey };
      fault = faultOf(node, () => checkIndexes(holder, keys, tracker));
    }
    place.hold(reading ?? readPlace(holder, place.keys, tracker));
    if (isReadWhole(node)) tracker.readWhole(place.value);
    else if (spec.item) tracker.readEntries(place.value);
    return fault;
  }

  #differsInside(node: FieldNode): boolean {
    const { value } = node.place;
    if (typeof value !== 'object' || !value || !isReadWhole(node)) return false;
    if (equal(value, this.#copies.get(node))) return false;
    this.#copies.set(node, clone(value));
    return true;
  }

  /** Tells whether items came, went or moved. */
  #showChildren(node: FieldNode, cause: Cause): boolean {
    const { branches, variants } = this.#parts;
    const { spec, place } = node;
    if (!holdsFields(node) && !node.children.length) return false;
    // An object that the person is filling in stays open when they empty it again.
    if (spec.lazy && place.value != null && cause.edited?.isWithin(node)) node.activity.setOpened(true);
    if (spec.item) return branches.showItems(node, cause);
    const isClosed = node.isMisshapen || node.isCollapsed || spec.fault;
    const layout = node.shape === 'variant' ? spec.children?.[variants.indexOf(node)] : spec.children;
    branches.showFields(node, isClosed ? undefined : layout, cause);
    return false;
  }

  #noteChange(node: FieldNode, cause: Cause, isFirst: boolean): void {
    const { changes } = this.#parts;
    if (node.activity.draft && node !== cause.edited && !holdsFields(node)) changes.discardTyping(node);
    for (let changed: FieldNode | undefined = node; changed; changed = changed.parent) {
      changed.place.noteChange();
      changed.findings.setReport(UNDRAWN, NONE);
      changes.mark(changed);
      // A node that is read for the first time came with a change that its parents know of.
      if (isFirst) break;
    }
  }

  #readerOf(node: FieldNode): Reader {
    let reader = this.#readers.get(node);
    if (!reader) {
      reader = new Reader(node, this.#stale);
      this.#readers.set(node, reader);
    }
    return reader;
  }
}
