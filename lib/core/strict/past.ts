import type { FieldNode } from '../fields/node.js';

/** What a field is compared with. */
export interface Past {
  /** The same field in the form over the baseline, if that has it. */
  twin?: FieldNode | undefined;
  value: unknown;
  /** It is in a new record or item, which the form has given its defaults. */
  isFresh?: boolean;
  /** The object around it that the person has taken away and begun again. */
  restarted?: FieldNode | undefined;
}
