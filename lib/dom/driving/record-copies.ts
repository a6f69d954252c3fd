import { isRecord, keysOf, own, put } from '../../core/data/access.js';
import { clone, equal } from '../../core/data/compare.js';
import type { Driver } from './driver.js';
import { unlessTooDeep } from './too-deep.js';

const copyOf = (data: unknown): unknown => unlessTooDeep(() => clone(data), data);
const isSame = (a: unknown, b: unknown): boolean => unlessTooDeep(() => equal(a, b), true);

/**
 * For a page that tells a change by a new object, as signals and stores do. The form edits a copy of its own, and
 * the page gets another after each change, so no object of the page's is ever written to.
 */
export class RecordCopies {
  /** The record as the page has it. */
  #theirs: unknown;
  /** What that held when the form last looked. */
  #agreed: unknown;

  constructor(private readonly driver: Pick<Driver, 'set' | 'record' | 'hasRecord'>) {}

  /** Whether the page is only handing back what it was given last. */
  isEcho(data: unknown): boolean {
    return data === this.#theirs && data != null;
  }

  /** Gives the form a copy to edit. */
  give(data: unknown): void {
    this.#note(data);
    this.driver.set('data', copyOf(data));
  }

  /**
   * Calls `tell` with a new copy if the page's is out of date. Gives the record as the page then has it. It is due at
   * an edit, whose event needs the record, and again at rest, since a listener or an `onChange` may write in place.
   */
  publish(tell: (data: unknown) => void): unknown {
    const { record, hasRecord } = this.driver;
    this.carryOver();
    if (hasRecord && !isSame(record ?? null, this.#theirs ?? null)) {
      this.#note(copyOf(record));
      tell(this.#theirs);
    }
    return this.#theirs;
  }

  /**
   * Carries over what the page has changed in place, which is then an outside change and not another record. Where
   * the person has changed the same key meanwhile, their edit stays.
   */
  carryOver(): void {
    const ours = this.driver.record;
    const theirs = this.#theirs;
    const agreed = this.#agreed;
    if (!this.driver.hasRecord || !isRecord(ours) || !isRecord(theirs) || isSame(theirs, agreed)) return;
    for (const key of new Set([...keysOf(ours), ...keysOf(theirs)])) {
      if (!isSame(own(ours, key), own(agreed, key)) || isSame(own(ours, key), own(theirs, key))) continue;
      if (own(theirs, key) === undefined) delete ours[key];
      else put(ours, key, copyOf(theirs[key]));
    }
    this.#note(theirs);
  }

  #note(data: unknown): void {
    this.#theirs = data;
    this.#agreed = copyOf(data);
  }
}
