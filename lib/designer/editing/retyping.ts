import { isBlank } from '../../core/data/access.js';
import { equal } from '../../core/data/compare.js';
import { toText } from '../../core/definition/loose-values.js';
import { readDefault } from '../../core/definition/stored-default.js';
import { KINDS } from '../../core/kinds/built-in.js';
import { toDecimal } from '../../core/kinds/decimal.js';
import { changeAt, valueAt } from '../../versions/written/access.js';
import { settingOf, type Occurrence } from '../../versions/written/occurrences.js';
import { captionOf } from '../model/outline.js';
import type { State } from '../model/state.js';
import { optionsOf } from '../model/stored.js';
import { freeName, nameFrom } from './naming.js';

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

/** Such as a date that is left as the limit of a number. */
function suitsAsLimit({ typeName }: Occurrence, written: unknown): boolean {
  return isBlank(written) || !KINDS.get(typeName)?.numeric || !!toDecimal(toText(written));
}

/** A group needs no name, but whatever holds a value does. */
function lacksName(field: Occurrence): boolean {
  const holdsValue = !['object', 'variant', 'none'].includes(field.shape);
  return holdsValue && field.role === 'field' && !settingOf(field, 'model') && !settingOf(field, 'compute');
}

/**
 * The selected field has another type now. It loses a default or a limit that does not suit that, and gets
 * a name if it must.
 */
export function followType(state: State): State {
  const { item, page } = state;
  const field = item.field!;
  let { definition } = state;
  const read = (name: string): unknown => valueAt(definition, [...item.address, name]);
  const write = (name: string, value: unknown): void => {
    definition = changeAt(definition, [...item.address, name], () => value);
  };
  if (!canStartAs(field, read('default'), page.locale)) write('default', undefined);
  for (const name of ['min', 'max']) if (!suitsAsLimit(field, read(name))) write(name, undefined);
  if (lacksName(field)) write('model', freeName(state, field.holder, nameFrom(captionOf(field))));
  return state.with({ definition });
}
