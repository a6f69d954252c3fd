import type { Key } from '../data/access.js';
import type { Option } from '../definition/config.js';
import { entryOfOption } from '../definition/options.js';
import { enclosingOf, type Environments } from '../derived/environments.js';
import { Locator } from '../fields/locate.js';
import type { FieldNode } from '../fields/node.js';
import { toFieldValue } from '../kinds/field-value.js';
import { settled } from '../kinds/fraction.js';

/** One value that a picked option gives. */
interface Filling {
  /** From the top of the record. */
  keys: readonly Key[];
  field: FieldNode | undefined;
  value: unknown;
}

/** What a field's `fillOnPick` gives for an option. A computed sibling is left to its own expression. */
export function fillingsOf(node: FieldNode, option: Option, environments: Environments): Filling[] {
  const holder = enclosingOf(node)!;
  const locator = new Locator(holder);
  const environment = { ...environments.beside(node), option: entryOfOption(option) };
  return node.spec.fills!.flatMap(({ keys, value: evaluate }) => {
    const field = locator.at(keys);
    if (field?.spec.expressions?.compute) return [];
    const result = (evaluate.exact ?? evaluate)(environment);
    if (!field) return { keys: [...holder.place.fullKeys, ...keys], field, value: settled(result) };
    return {
      keys: field.place.fullKeys,
      field,
      value: toFieldValue(result, field.spec.kind, field.spec.rules),
    };
  });
}
