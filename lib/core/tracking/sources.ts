import { NONE, own, type Bag } from '../data/access.js';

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
    if (old.length === sources.length && old.every((source, index) => source === sources[index])) return;
    // A copy has no spare capacity, which counts with one reader for each field.
    this.#sources = sources.slice();
    for (const source of sources) source.add(this);
    if (!old.length) return;
    const kept = new Set(sources);
    for (const source of old) if (!kept.has(source)) source.remove(this);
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
  drop(name: string | symbol, source: Source): void;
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
    this.#shelf.drop(this.#key, this);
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
    const [before, now] = [this.#entries, entriesOf(this.#holder)];
    let same = before.length === now.length;
    for (let index = 0; same && index < now.length; index++) same = Object.is(before[index], now[index]);
    if (same) return;
    this.#entries = now.slice();
    this.wakeReaders();
  }

  protected override release(): void {
    this.#shelf.drop(ENTRIES, this);
  }
}

/** A result that many readers share, such as the sum of a column. */
export class SharedResult extends Source {
  readonly #reader = new Reader(undefined, { add: () => this.#expire() });
  readonly #shelf: Shelf;
  readonly #name: string;
  #known: { value: unknown } | undefined;

  constructor(shelf: Shelf, name: string) {
    super();
    this.#shelf = shelf;
    this.#name = name;
  }

  /** `work` runs only if something that it read, through the reader that it is given, has changed. */
  get(work: (reader: Reader) => unknown): unknown {
    this.#known ??= { value: work(this.#reader) };
    return this.#known.value;
  }

  protected override release(): void {
    this.#reader.follow(NONE);
    this.#shelf.drop(this.#name, this);
  }

  #expire(): void {
    if (!this.#known) return;
    this.#known = undefined;
    this.wakeReaders();
  }
}
