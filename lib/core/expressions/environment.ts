import type { Key } from '../data/access.js';
import type { Kind } from '../kinds/kind.js';

/** An object in the data whose keys an expression can name. */
export interface Scope {
  readonly value: unknown;
  /** Its place in the record. */
  readonly keys: readonly Key[];
  readonly enclosing: Scope | undefined;
  readonly index: number | undefined;
}

/** How an expression reads the record. Every read goes through here, so that the form learns what it depends on. */
export interface RecordReader {
  readonly root: unknown;
  member(holder: unknown, key: Key): unknown;
  /** Notes that all of a value was read, not one key of it. */
  whole<T>(value: T): T;
  /** The result of `work` on a subject such as a list, which is worked out once for all who ask under this name. */
  shared(subject: object, name: string, work: () => unknown): unknown;
  /** Notes that something was read which can change at any time. */
  readOutside(): void;
  /** The kind of the field at this place, which tells numbers from text and days from instants. */
  kindAt(keys: readonly Key[]): Kind | undefined;
}

/** One turn of a list helper. */
export interface Turn {
  /** `$item`. */
  readonly item: unknown;
  /** The item's place in the record, if the list has one. */
  readonly keys: readonly Key[] | undefined;
  /** How many turns there are, with those of the helpers around this one multiplied in. */
  readonly count: number;
  /** The steps that the outermost helper has left. */
  readonly allowance: { steps: number };
}

/** All that an expression can reach. */
export interface Environment {
  readonly record: RecordReader;
  /** The field that the expression belongs to. */
  readonly own: Omit<Scope, 'enclosing'>;
  readonly scope: Scope | undefined;
  readonly context: unknown;
  readonly actions: unknown;
  /** The time, as ISO text with an offset. */
  now(): string;
  /** Calls the action of this name. */
  call(name: string, values: readonly unknown[]): unknown;
  readonly turn?: Turn;
  /** `$option`, in `fillOnPick`. */
  readonly option?: unknown;
}

/** Gives what `work` gave any field that asked, until something that it read changes. */
export type Share = (environment: Environment, work: () => unknown) => unknown;

export interface Evaluator {
  (environment: Environment): unknown;
  /** The sibling fields that it names. */
  names?: string[];
  /** The result before it is rounded to a number, which may be a `Fraction`. */
  exact?: (environment: Environment) => unknown;
  /** Only if it gives the same for every field. */
  share?: Share;
}
