import { isKey } from '../data/access.js';
import { parsePath, type Step } from '../data/paths.js';
import { FaultError, LIMITS, quote } from '../faults.js';
import { fromJson } from './loose-values.js';

export function readModel(model: unknown): Step[] {
  if (typeof model === 'number') return [String(model)];
  // A list of keys that was stored as JSON text. A single quoted key means the same either way.
  const keys = typeof model === 'string' && model.includes('[') ? fromJson(model) : model;
  if (Array.isArray(keys) && keys.every(isKey) && keys.length <= LIMITS.dataDepth) return [...keys];
  if (typeof model === 'string' && model.trim()) return parsePath(model.trim());
  throw new FaultError('bad-model', `"model" must be a path or a list of keys, not ${quote(model)}.`);
}

/** `zipCode`, `ZIP_CODE` and `zip-code` all give "Zip code". */
export function captionFrom(key: string): string {
  if (/\s/.test(key)) return key;
  const words = (/\p{Ll}/u.test(key) || key.length < 4 ? key : key.toLowerCase())
    .replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})|[_-]+/gu, ' ')
    .trim()
    .replace(/ \p{Lu}(?=\p{Ll})/gu, (initial) => initial.toLowerCase());
  return words ? words[0]!.toUpperCase() + words.slice(1) : key;
}
