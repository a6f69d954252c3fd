import { NONE, own, type Bag } from '../data/access.js';
import { isSameList } from '../data/compare.js';

/** A list of up to so many is quicker to search than a set is to build. */
const FEW = 16;

/** Work that depends on what it read. When any of that changes, its owner joins the queue. */
export class Reader<Owner = unknown> {
  #sources: readonly Source[] = NONE;
  readonly #owner: Owner;
  readonly #queue: { add(owner: Owner): unknown };

  constructor(owner: Owner, queue: { add(owner: Owner): unknown }) {
    this.#owner = owner;
    this.#queue = queue;
  }

  wake(): void {
    this.#queue.add(this.#owner);
  }

  /** Looks again at what it read, which the page may have changed. */
  verify(): void {
    for (const source of this.#sources) source.compare();
  }

  /** Depends on these from now on, and on nothing else. */
  follow(sources: readonly Source[]): void {
    const old = this.#sources;
    if (isSameList(old, sources)) return;
    // A copy has no spare capacity, which counts with one reader for each field.
    this.#sources = sources.slice();
    for (const source of sources) source.add(this);
    const kept = sources.length > FEW && old.length > FEW ? new Set(sources) : undefined;
    for (const source of old) {
      const isKept = kept ? kept.has(source) : sources.includes(source);
      if (!isKept) source.remove(this);
    }
  }
}

/** Something that can be read, with those who did. */
export class Source {
  /** Most have one reader, and then need no set. */
  #readers: Reader | Set<Reader> | undefined;

  add(reader: Reader): void {
    const readers = this.#readers;
    if (readers instanceof Set) readers.add(reader);
    else this.#readers = readers && readers !== reader ? new Set([readers, reader]) : reader;
  }

  remove(reader: Reader): void {
    const readers = this.#readers;
    const wasLast = readers instanceof Set ? readers.delete(reader) && !readers.size : readers === reader;
    if (!wasLast) return;
    this.#readers = undefined;
    this.release();
  }

  wakeReaders(): void {
    const readers = this.#readers;
    if (readers instanceof Set) for (const reader of readers) reader.wake();
    else readers?.wake();
  }

  /** Wakes its readers if it is not what they saw. */
  compare(): void {}

  /** Nobody reads it any more. */
  protected release(): void {}
}

/** Where a source is kept for as long as it has readers. */
export interface Shelf {
  drop(name: string | symbol): void;
}

/** Gives what expressions see in a cell, from what is stored there. */
export type Overlay = (stored: unknown) => unknown;

/** One key of one object or array. */
export class Cell extends Source {
  readonly #shelf: Shelf;
  readonly #holder: Bag;
  readonly #key: string;
  #value: unknown;
  #overlay: Overlay | undefined;

  constructor(shelf: Shelf, holder: Bag, key: string) {
    super();
    this.#shelf = shelf;
    this.#holder = holder;
    this.#key = key;
    this.#value = own(holder, key);
  }

  get value(): unknown {
    return this.#value;
  }

  get visibleValue(): unknown {
    return this.#overlay ? this.#overlay(this.#value) : this.#value;
  }

  cover(overlay: Overlay | undefined): void {
    const before = this.visibleValue;
    this.#overlay = overlay;
    if (!Object.is(before, this.visibleValue)) this.wakeReaders();
  }

  override compare(): void {
    // This runs for every cell in every digest, so the usual case takes one comparison.
    if (this.#holder[this.#key] === this.#value) return;
    const value = own(this.#holder, this.#key);
    if (Object.is(value, this.#value)) return;
    this.#value = value;
    this.wakeReaders();
  }

  protected override release(): void {
    this.#shelf.drop(this.#key);
  }
}

export const ENTRIES = Symbol('entries');

function entriesOf(holder: object): readonly unknown[] {
  if (Array.isArray(holder)) return holder;
  return holder instanceof Date ? [holder.getTime()] : Object.entries(holder).flat();
}

/** All the entries of one object or array, or the time of a `Date`. */
export class Entries extends Source {
  readonly #shelf: Shelf;
  readonly #holder: object;
  #entries: readonly unknown[];

  constructor(shelf: Shelf, holder: object) {
    super();
    this.#shelf = shelf;
    this.#holder = holder;
    this.#entries = entriesOf(holder).slice();
  }

  override compare(): void {
    const now = entriesOf(this.#holder);
    if (isSameList(this.#entries, now)) return;
    this.#entries = now.slice();
    this.wakeReaders();
  }

  protected override release(): void {
    this.#shelf.drop(ENTRIES);
  }
}

/** A result that many readers share, such as the sum of a column. */
export class SharedResult extends Source {
  readonly #reader = new Reader(undefined, { add: () => this.#expire() });
  readonly #shelf: Shelf;
  readonly #name: string;
  #known: { value: unknown } | { error: unknown } | undefined;

  constructor(shelf: Shelf, name: string) {
    super();
    this.#shelf = shelf;
    this.#name = name;
  }

  /** `work` runs only if something that it read, through the reader that it is given, has changed. */
  get(work: (reader: Reader) => unknown): unknown {
    try {
      this.#known ??= { value: work(this.#reader) };
    } catch (error) {
      // Its readers must hear when the cause is mended.
      this.#known = { error };
    }
    if ('error' in this.#known) throw this.#known.error;
    return this.#known.value;
  }

  protected override release(): void {
    this.#reader.follow(NONE);
    this.#shelf.drop(this.#name);
  }

  #expire(): void {
    if (!this.#known) return;
    this.#known = undefined;
    this.wakeReaders();
  }
}
