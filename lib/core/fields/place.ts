import { NONE, type Key } from '../data/access.js';
import { toPointer } from '../data/paths.js';

/** What was found at a field's place. */
export interface Reading {
  value: unknown;
  /** The value of the wrong shape that is in the way of the field's `model`. */
  obstacle?: unknown;
  /** The `model` depends on a key that is missing. */
  lacksKey?: boolean;
}

/** Where a field's value is in the record, and what was there when the form last looked. */
export class Place {
  readonly #outer: Place | undefined;
  #keys: readonly Key[];
  #fullKeys: readonly Key[] | undefined;
  #value: unknown;
  #obstacle: unknown;
  #lacksKey = false;
  #version = 0;

  constructor(outer: Place | undefined, keys: readonly Key[]) {
    this.#outer = outer;
    this.#keys = keys;
  }

  /** From the enclosing value to this one. A group has none. */
  get keys(): readonly Key[] {
    return this.#keys;
  }

  /** From the top of the record. The same array until the field moves. */
  get fullKeys(): readonly Key[] {
    if (!this.#fullKeys) {
      const outer = this.#outer?.fullKeys ?? NONE;
      this.#fullKeys = outer.length ? outer.concat(this.#keys) : this.#keys;
    }
    return this.#fullKeys;
  }

  get path(): string {
    return toPointer(this.fullKeys);
  }

  get value(): unknown {
    return this.#value;
  }

  get obstacle(): unknown {
    return this.#obstacle;
  }

  get lacksKey(): boolean {
    return this.#lacksKey;
  }

  /** Grows with each change to the value, or to any field in it. It is 0 until the place is first read. */
  get version(): number {
    return this.#version;
  }

  /** Call it for every place below too, with the keys that each has. */
  moveTo(keys: readonly Key[]): void {
    this.#keys = keys;
    this.#fullKeys = undefined;
  }

  hold({ value, obstacle, lacksKey = false }: Reading): void {
    this.#value = value;
    this.#obstacle = obstacle;
    this.#lacksKey = lacksKey;
  }

  noteChange(): void {
    this.#version++;
  }
}
