import { isContainer, own, type Bag, type Key } from '../data/access.js';
import { deeper } from '../data/compare.js';
import { Cell, Entries, ENTRIES, SharedResult, Source, type Reader, type Shelf } from './sources.js';

type ByHolder = Map<object, Sources>;

/** The sources that concern one object or array, by name. It leaves its table along with the last of them. */
class Sources extends Map<string | symbol, Source> implements Shelf {
  constructor(
    private readonly table: ByHolder,
    private readonly holder: object,
  ) {
    super();
    table.set(holder, this);
  }

  keep<T extends Source>(name: string | symbol, source: T): T {
    this.set(name, source);
    return source;
  }

  drop(name: string | symbol): void {
    this.delete(name);
    if (!this.size) this.table.delete(this.holder);
  }
}

const sourcesIn = (table: ByHolder, holder: object): Sources =>
  table.get(holder) ?? new Sources(table, holder);

/**
 * Records who read which part of plain data. The data is the page's own, so it is neither wrapped nor copied:
 * the form's writes are announced with `wrote`, and the page's are found by `compareAll`.
 */
export class Tracker {
  readonly #byHolder: ByHolder = new Map();
  readonly #results: ByHolder = new Map();
  /** Stands for all that cannot be tracked: a function in code, an action, the context. */
  readonly #outside = new Source();
  /** What the running reader has read so far. */
  #reading: Source[] | undefined;
  #writes = 0;

  /** Counts the form's own writes. */
  get writes(): number {
    return this.#writes;
  }

  /** Runs `work`, and makes the reader depend on what that read, also if it throws. */
  track<T>(reader: Reader, work: () => T): T {
    const outer = this.#reading;
    const sources: Source[] = [];
    this.#reading = sources;
    try {
      return work();
    } finally {
      this.#reading = outer;
      reader.follow(sources);
    }
  }

  /** The cell of a key, which the running reader now depends on. Outside `track` there is none. */
  cell(holder: unknown, key: Key): Cell | undefined {
    if (typeof holder !== 'object' || !holder || !this.#reading) return undefined;
    const sources = sourcesIn(this.#byHolder, holder);
    const name = String(key);
    const cell = (sources.get(name) as Cell) ?? sources.keep(name, new Cell(sources, holder as Bag, name));
    cell.compare();
    this.#reading.push(cell);
    return cell;
  }

  read(holder: unknown, key: Key): unknown {
    const cell = this.cell(holder, key);
    return cell ? cell.value : own(holder, key);
  }

  readPath(holder: unknown, keys: readonly Key[]): unknown {
    for (const key of keys) holder = this.read(holder, key);
    return holder;
  }

  /** Depends on which entries a value has, but not on what is inside those. */
  readEntries(value: unknown): void {
    if (!this.#reading || !(isContainer(value) || value instanceof Date)) return;
    const sources = sourcesIn(this.#byHolder, value);
    const entries = sources.get(ENTRIES) ?? sources.keep(ENTRIES, new Entries(sources, value));
    entries.compare();
    this.#reading.push(entries);
  }

  readWhole(value: unknown, depth = 0): void {
    if (typeof value !== 'object' || !this.#reading) return;
    this.readEntries(value);
    if (isContainer(value)) for (const part of Object.values(value)) this.readWhole(part, deeper(depth));
  }

  readOutside(): void {
    this.#reading?.push(this.#outside);
  }

  /** The result of `work`, which runs again only when something that it read has changed. */
  shared(holder: object, name: string, work: () => unknown): unknown {
    if (!this.#reading) return work();
    const results = sourcesIn(this.#results, holder);
    const result = (results.get(name) as SharedResult) ?? results.keep(name, new SharedResult(results, name));
    this.#reading.push(result);
    return result.get((reader) => this.track(reader, work));
  }

  /** The form has written to a key or, with none, anywhere in the holder. */
  wrote(holder: object, key?: Key): void {
    this.#writes++;
    const sources = this.#byHolder.get(holder);
    if (!sources) return;
    if (key === undefined) sources.forEach((source) => source.compare());
    else for (const name of [String(key), 'length', ENTRIES]) sources.get(name)?.compare();
  }

  compareAll(): void {
    for (const sources of this.#byHolder.values()) for (const source of sources.values()) source.compare();
  }

  wakeOutsideReaders(): void {
    this.#outside.wakeReaders();
  }
}
