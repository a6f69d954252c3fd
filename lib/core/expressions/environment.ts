import type { Key } from '../data/access.js';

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
  /** The result of `work` on a list, which is worked out once for all who ask under this name. */
  shared(list: object, name: string, work: () => unknown): unknown;
  /** Notes that something was read which can change at any time. */
  readOutside(): void;
  /** Whether the field at this place holds numbers, even if as text. */
  isNumeric(keys: readonly Key[]): boolean;
}

/** All that an expression can reach. */
export interface Environment {
  readonly record: RecordReader;
  /** The field that the expression belongs to. */
  readonly own: Omit<Scope, 'enclosing'>;
  readonly scope: Scope | undefined;
  readonly context: unknown;
  readonly actions: unknown;
}

export interface Evaluator {
  (environment: Environment): unknown;
  /** The sibling fields that it names. */
  names?: string[];
  /** The result before it is rounded to a number, which may be a `Fraction`. */
  exact?: (environment: Environment) => unknown;
}
