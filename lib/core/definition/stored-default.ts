import type { Kind } from '../kinds/kind.js';
import type { Option } from './config.js';
import { fromJson, toFlag } from './loose-values.js';

/** A default that a database stored as text, in the field's own kind. */
export function readDefault(value: unknown, kind: Kind, options: readonly Option[] = []): unknown {
  if (value === '' && !kind.text) return undefined;
  if (kind.blank === false) return toFlag(value) ?? value;
  if (typeof value !== 'string' || options.some((option) => option.value === value)) return value;
  const parsed = fromJson(value);
  const fits = kind.accepts
    ? !kind.accepts(value, {}) && kind.accepts(parsed, {})
    : options.some((option) => option.value === parsed);
  return fits ? parsed : value;
}
