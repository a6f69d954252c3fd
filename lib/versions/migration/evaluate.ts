import { isRecord, own, type Key } from '../../core/data/access.js';
import { readClock } from '../../core/derived/clock.js';
import type { Evaluator, RecordReader, Scope } from '../../core/expressions/environment.js';
import { valueIn } from './places.js';

const indexIn = (keys: readonly Key[]): number | undefined => keys.findLast((key) => typeof key === 'number');

/** The object around a place, as in a form. Lists do not count. */
function scopeAround(data: unknown, inner: readonly Key[]): Scope | undefined {
  if (!inner.length) return undefined;
  const keys = inner.slice(0, -1);
  const value = valueIn(data, keys);
  if (keys.length && Array.isArray(value)) return scopeAround(data, keys);
  return { value, keys, index: indexIn(keys), enclosing: scopeAround(data, keys) };
}

/** What an expression gives for a place in a plain record, and whether it read the value that is there. */
export function evaluateAt(
  evaluate: Evaluator,
  data: unknown,
  keys: readonly Key[],
): { result: unknown; readsOwn: boolean } {
  const ownHolder = valueIn(data, keys.slice(0, -1));
  let readsOwn = false;
  const record: RecordReader = {
    root: data,
    member(holder, key) {
      if (typeof holder === 'string') return key === 'length' ? holder.length : undefined;
      readsOwn ||= holder === ownHolder && String(key) === String(keys.at(-1));
      return isRecord(holder) || Array.isArray(holder) ? own(holder, key) : undefined;
    },
    whole: (value) => value,
    shared: (_list, _name, work) => work(),
    readOutside() {},
    kindAt: () => undefined,
  };
  const place = {
    keys,
    index: indexIn(keys),
    get value() {
      readsOwn = true;
      return valueIn(data, keys);
    },
  };
  const scope = scopeAround(data, keys);
  const now = (): string => readClock({});
  const result = evaluate({
    record,
    own: place,
    scope,
    context: undefined,
    actions: undefined,
    now,
    call() {},
  });
  return { result, readsOwn };
}
