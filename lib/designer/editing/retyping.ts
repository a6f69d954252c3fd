import { isBlank } from '../../core/data/access.js';
import { equal } from '../../core/data/compare.js';
import { readDefault } from '../../core/definition/stored-default.js';
import { KINDS } from '../../core/kinds/built-in.js';
import { changeAt, valueAt } from '../../versions/written/access.js';
import type { Occurrence } from '../../versions/written/occurrences.js';
import type { State } from '../model/state.js';
import { optionsOf } from '../model/stored.js';

/** Nothing is known of what a caller's own type takes, or of what a function gives. */
function canStartAs(field: Occurrence, written: unknown, locale: string): boolean {
  const kind = KINDS.get(field.typeName);
  if (!kind || isBlank(written) || typeof written === 'function') return true;
  const options = optionsOf(field);
  const value = readDefault(written, kind, options);
  if (kind.accepts?.(value, {}) === false || kind.check?.(value, {}, locale)) return false;
  if (!kind.limited || !options.length || kind.arity !== undefined) return true;
  // The keys of a map of options are text, also where the field holds numbers.
  const asKey = typeof value === 'number' ? String(value) : value;
  return options.some((option) => equal(option.value, value) || option.value === asKey);
}

/** The selected field has another type now. A default that this cannot hold would make each new record invalid. */
export function followType(state: State): State {
  const { definition, item, page } = state;
  const address = [...item.address, 'default'];
  if (canStartAs(item.field!, valueAt(definition, address), page.locale)) return state;
  return state.with({ definition: changeAt(definition, address, () => undefined) });
}
