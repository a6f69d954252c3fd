import type { Key } from '../data/access.js';

/** An object in the data whose keys an expression can name. */
export interface Scope {
  readonly value: unknown;
  readonly enclosing: Scope | undefined;
  readonly index: number | undefined;
}

/** All that an expression can reach. */
export interface Environment {
  scope: Scope | undefined;
  value: unknown;
  index: number | undefined;
  root: unknown;
  context: unknown;
  actions: unknown;
  member(holder: unknown, key: Key): unknown;
}

export interface Evaluator {
  (environment: Environment): unknown;
  /** The sibling fields that it names. */
  names?: string[];
}
