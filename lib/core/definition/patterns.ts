import { FaultError, quote, reasonOf } from '../faults.js';
import type { Kind } from '../kinds/kind.js';
import type { Settings } from './settings.js';
import type { Matcher } from './spec.js';

export function readPattern(
  pattern: string | RegExp,
  kind: Kind,
  { compilePattern }: Settings,
): Matcher | undefined {
  // With these flags, a RegExp remembers where it stopped.
  if (pattern instanceof RegExp) return new RegExp(pattern, pattern.flags.replace(/[gy]/g, ''));
  let failure: unknown;
  // Unicode mode knows \p{…}, but refuses escapes such as \_ that stored patterns often have.
  for (const flags of ['u', '']) {
    try {
      return compilePattern ? compilePattern(pattern) : new RegExp(pattern, flags);
    } catch (error) {
      failure = error;
    }
  }
  if (!kind.builtIn) return undefined;
  throw new FaultError(
    'bad-property',
    `The pattern ${quote(pattern)} does not compile: ${reasonOf(failure)}`,
  );
}
