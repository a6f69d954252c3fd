import { fingerprint } from '../data/compare.js';
import { entryOf } from '../data/grouping.js';
import type { Environment } from '../expressions/environment.js';
import type { FieldNode } from '../fields/node.js';
import { toFieldValue } from '../kinds/field-value.js';

/** The default that `dynamic` gives, or else the written one. */
export function dynamicDefaultOf({ spec }: FieldNode, environment: Environment): unknown {
  const { liveDefault, kind, rules } = spec;
  const written = typeof rules.default === 'function' ? undefined : rules.default;
  const result = (liveDefault!.exact ?? liveDefault!)(environment);
  if (result === '' && rules.emptyAs === 'blank') return written ?? result;
  return toFieldValue(result, kind, rules) ?? written;
}

/**
 * Works out the defaults that `dynamic` gives. Each field asks the clock once, and an action once for the same
 * arguments, so that `now()` and `newId()` stay what they were.
 */
export class DynamicDefaults {
  #answers = new WeakMap<FieldNode, Map<string, unknown>>();

  evaluate(node: FieldNode, environment: Environment): unknown {
    const answers = entryOf(this.#answers, node, () => new Map<string, unknown>());
    const now = (): string => entryOf(answers, '', environment.now) as string;
    const call: Environment['call'] = (name, values) => {
      const question = fingerprint([name, environment.record.whole(values)]);
      return entryOf(answers, question, () => environment.call(name, values));
    };
    return dynamicDefaultOf(node, { ...environment, now, call });
  }

  /** For another record. */
  forget(): void {
    this.#answers = new WeakMap();
  }
}
