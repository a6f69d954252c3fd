import type { Key } from '../data/access.js';
import { parsePath, type Step } from '../data/paths.js';
import { FaultError, LIMITS, quote } from '../faults.js';
import { fromJson } from './loose-values.js';

export function readModel(model: unknown): Step[] {
  const isKey = (key: unknown): key is Key =>
    typeof key === 'string' || (Number.isInteger(key) && Number(key) >= 0);
  if (typeof model === 'number') return [String(model)];
  // A list of keys that was stored as JSON text. A single quoted key means the same either way.
  const keys = typeof model === 'string' && model.includes('[') ? fromJson(model) : model;
  if (Array.isArray(keys) && keys.every(isKey) && keys.length <= LIMITS.dataDepth) return [...keys];
  if (typeof model === 'string' && model.trim()) return parsePath(model.trim());
  throw new FaultError('bad-model', `"model" must be a path or a list of keys, not ${quote(model)}.`);
}
