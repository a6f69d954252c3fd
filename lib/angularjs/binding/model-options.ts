import type { Bag } from '../../core/data/access.js';
import type { ModelOptions } from '../internals.js';

/** Most controls have the same options, and share one object. */
const shared = new WeakMap<ModelOptions, ModelOptions>();

/** An invalid value is flagged and kept, where AngularJS would write `undefined`. A config sets the timing alone. */
export function modelOptionsFor(inherited: ModelOptions, wanted: Bag = {}): ModelOptions {
  const timing = Object.entries(wanted).filter(([name, value]) =>
    name === 'debounce' ? value !== null : name === 'updateOn' && typeof value === 'string',
  );
  const create = (): ModelOptions =>
    inherited.createChild({ ...Object.fromEntries(timing), '*': '$inherit', allowInvalid: true });
  if (timing.length) return create();
  if (!shared.has(inherited)) shared.set(inherited, create());
  return shared.get(inherited)!;
}
