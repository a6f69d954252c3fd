// What a field has from its named types and the app's defaults, wherever it does not say otherwise.
import { isBlank, isRecord } from '../../core/data/access.js';
import { toFlag } from '../../core/definition/loose-values.js';
import { decoded, propertyOf } from '../../versions/written/access.js';
import { REGISTERED, writtenIn } from '../../versions/written/occurrences.js';
import { writtenConfigOf } from '../model/outline.js';
import type { State } from '../model/state.js';
import { DYNAMIC } from './sections.js';

export function inheritedOf(state: State, name: string): unknown {
  const { item, page } = state;
  if (name === 'model' || name === 'type') return undefined;
  if (name.startsWith(DYNAMIC)) {
    // A `dynamic` of its own takes the place of the whole inherited one.
    const isReplaced = !isBlank(propertyOf(writtenConfigOf(item), 'dynamic'));
    return isReplaced
      ? undefined
      : propertyOf(decoded(inheritedOf(state, 'dynamic')), name.slice(DYNAMIC.length));
  }
  const defaults = { address: [REGISTERED], value: page.registered.settings.defaults };
  return writtenIn([...item.field!.layers.slice(1), defaults], name)?.value;
}

/** What to write for a control that was unticked or emptied, so that the inherited value does not come back. */
export function negationOf(inherited: unknown, shown: unknown): unknown {
  if (shown === false) return toFlag(inherited) === true ? false : undefined;
  if (!Array.isArray(shown) || isBlank(inherited)) return undefined;
  return isRecord(decoded(inherited)) ? {} : [];
}
