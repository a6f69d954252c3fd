import { quote } from '../../core/faults.js';
import { refuse } from './untranslatable.js';

/** Both libraries put a pattern between `^` and `$` as it stands, so `a|b` matches "ax". Ours is not anchored. */
export function anchored(pattern: unknown): string {
  if (pattern instanceof RegExp)
    return /[ims]/.test(pattern.flags) ? refuse(`has the flags "${pattern.flags}"`) : pattern.source;
  if (typeof pattern !== 'string' && typeof pattern !== 'number') return refuse(`is ${quote(pattern)}`);
  const text = String(pattern);
  const source = `${text.startsWith('^') ? '' : '^'}${text}${/(?<!\\)\$$/.test(text) ? '' : '$'}`;
  try {
    new RegExp(source);
  } catch {
    refuse('is no regular expression');
  }
  return source;
}

export const WRITE_A_PATTERN = 'Write "pattern" as the text of a regular expression.';
