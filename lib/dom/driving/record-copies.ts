import { isRecord, keysOf, own, put } from '../../core/data/access.js';
import { clone, equal } from '../../core/data/compare.js';
import { Snapshot } from '../../core/data/snapshot.js';
import type { Driver } from './driver.js';

/** Data that is too deep to copy goes on as it is, and the form says what is wrong with it. */
function attempt<T>(work: () => T, otherwise: T): T {
  try {
    return work();
  } catch {
    return otherwise;
  }
}

/**
 * For a page that tells a change by a new object, as signals and stores do. The form edits a copy of its own, and
 * the page gets another after each change, so no object of the page's is ever written to.
 */
export class RecordCopies {
  /** The record as the page has it. */
  #theirs: unknown;
  #snapshot = new Snapshot(undefined);

  constructor(private readonly driver: Pick<Driver, 'set' | 'record' | 'hasRecord'>) {}

  /** Whether the page is only handing back what it was given last. */
  isEcho(data: unknown): boolean {
    return data === this.#theirs && data != null;
  }

  /** Gives the form a copy to edit. */
  give(data: unknown): void {
    this.#note(data);
    this.driver.set(
      'data',
      attempt(() => clone(data), data),
    );
  }

  /** Calls `tell` with a new copy if the page's is out of date. Gives the record as the page then has it. */
  publish(tell: (data: unknown) => void): unknown {
    const { record, hasRecord } = this.driver;
    const isKnown = (): boolean => equal(record ?? null, this.#theirs ?? null);
    if (hasRecord && !this.#snapshot.outdated && !attempt(isKnown, true)) {
      this.#note(clone(record));
      tell(this.#theirs);
    }
    return this.#theirs;
  }

  /** Carries over what the page has changed in place, which is then an outside change and not another record. */
  carryOver(): void {
    const [ours, theirs] = [this.driver.record, this.#theirs];
    if (!this.#snapshot.outdated || !isRecord(theirs) || !isRecord(ours)) return;
    for (const key of keysOf(ours)) if (own(theirs, key) === undefined) delete ours[key];
    for (const key of keysOf(theirs))
      if (!equal(own(ours, key), theirs[key])) put(ours, key, clone(theirs[key]));
    this.#note(theirs);
  }

  #note(data: unknown): void {
    this.#theirs = data;
    this.#snapshot = new Snapshot(data);
  }
}
