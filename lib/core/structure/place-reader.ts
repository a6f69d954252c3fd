import { canHold, isBlank, own, type Key } from '../data/access.js';
import type { Step } from '../data/paths.js';
import { asText } from '../definition/options.js';
import type { Spec } from '../definition/spec.js';
import { farIndex, LIMITS } from '../faults.js';
import type { Reading } from '../fields/place.js';
import { matchSubkey } from '../record/record.js';
import type { Tracker } from '../tracking/tracker.js';

/** Works out the keys of a `model` such as `prices[currency]`, or of a `subkey`. */
export function followSteps(
  spec: Spec,
  holder: unknown,
  tracker: Tracker,
): { keys: Key[]; lacksKey: boolean } {
  let lacksKey = false;
  const toKeys = (steps: readonly Step[]): Key[] =>
    steps.map((step) => {
      if (typeof step !== 'object') return step;
      const key = tracker.readPath(holder, toKeys(step));
      lacksKey ||= isBlank(key);
      return asText(key);
    });
  const keys = toKeys(spec.steps!);
  const { subkey } = spec.rules;
  if (subkey) {
    const list = tracker.readPath(holder, keys);
    tracker.readWhole(list);
    keys.push(matchSubkey(list, subkey));
  }
  return { keys, lacksKey };
}

/** Throws for an index that would take a very long array to write. */
export function checkIndexes(holder: unknown, keys: readonly Key[], tracker: Tracker): void {
  for (const key of keys) {
    const isList = Array.isArray(holder);
    const length = isList ? (tracker.read(holder, 'length') as number) : 0;
    if ((isList || typeof key === 'number') && Number(key) > length + LIMITS.indexGap)
      throw farIndex(Number(key));
    holder = own(holder, key);
  }
}

export function readPlace(holder: unknown, keys: readonly Key[], tracker: Tracker): Reading {
  const value = tracker.readPath(holder, keys);
  if (value !== undefined) return { value };
  for (const key of keys) {
    if (isBlank(holder)) break;
    if (!canHold(holder, key)) return { value, obstacle: holder };
    holder = own(holder, key);
  }
  return { value };
}
