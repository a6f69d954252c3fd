import type { Draft } from './draft.js';
import { named, UNDEFINED, type Formula } from './formulas/formula.js';
import type { Path, Scope } from './scope.js';

interface PlacedField {
  situation: { scope: Scope };
  keys: Path;
  draft: Draft;
}

/** A field's `$value`, with what is known of it so far. */
export function ownValue({ situation, keys, draft }: PlacedField): Formula {
  return keys.length ? named('$value', situation.scope.declare(keys, draft.sort)) : UNDEFINED;
}
