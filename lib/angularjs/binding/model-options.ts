import type { Bag } from '../../core/data/access.js';
import { entryOf } from '../../core/data/grouping.js';
import type { ModelOptions } from '../internals.js';

/** Most controls have the same options, and share one object. */
const shared = new WeakMap<ModelOptions, ModelOptions>();

/** An invalid value is flagged and kept, where AngularJS would write `undefined`. A config sets the timing alone. */
export function modelOptionsFor(inherited: ModelOptions, wanted: Bag | undefined): ModelOptions {
  const create = (timing?: Bag): ModelOptions =>
    inherited.createChild({ ...timing, '*': '$inherit', allowInvalid: true });
  if (!wanted) return entryOf(shared, inherited, create);
  const timing = Object.entries(wanted).filter(([name, value]) =>
    name === 'debounce' ? value !== null : name === 'updateOn' && typeof value === 'string',
  );
  return create(Object.fromEntries(timing));
}
