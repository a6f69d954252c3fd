import { constant, type Literal } from '../formulas/formula.js';
import type { Properties } from '../properties.js';
import type { Namespace, Value } from './values.js';

/** The texts, numbers and flags of a config, for script that reads its own field's label or key. */
export function constantsOf(properties: Properties): Namespace {
  function member(name: string): Value | undefined {
    const value = properties.peek(name);
    return /^(string|number|boolean)$/.test(typeof value) ? constant(value as Literal) : undefined;
  }
  return { kind: 'namespace', member };
}
