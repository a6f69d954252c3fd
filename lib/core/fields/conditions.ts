import { NONE } from '../data/access.js';
import { isSameList } from '../data/compare.js';
import type { CompiledCheck } from '../definition/spec.js';

/** What a field's config, its expressions and the fields around it say of it at present. */
export interface Conditions {
  readonly visible: boolean;
  readonly required: boolean | 'present';
  readonly readOnly: boolean;
  /** It is inside an optional object that is absent, where no rule applies yet. */
  readonly inAbsentObject: boolean;
  /** It is hidden, and expressions read it as absent. */
  readonly ignored: boolean;
  /** The result of `validWhen`. */
  readonly valid: boolean;
  /** Those of its `checks` that do not hold. */
  readonly failedChecks?: readonly CompiledCheck[];
  /** The result of its collection's `itemCaption`. */
  readonly itemCaption?: string;
}

export const PLAIN: Conditions = {
  visible: true,
  required: false,
  readOnly: false,
  inAbsentObject: false,
  ignored: false,
  valid: true,
};

/** Whether the fields inside would inherit the same from both. */
export function passOnAlike(a: Conditions, b: Conditions): boolean {
  return (
    a.visible === b.visible &&
    a.required === b.required &&
    a.readOnly === b.readOnly &&
    a.inAbsentObject === b.inAbsentObject &&
    a.ignored === b.ignored
  );
}

/** Whether both say the same of the field itself. */
export function sayAlike(a: Conditions, b: Conditions): boolean {
  return (
    a.valid === b.valid &&
    a.itemCaption === b.itemCaption &&
    isSameList(a.failedChecks ?? NONE, b.failedChecks ?? NONE)
  );
}
