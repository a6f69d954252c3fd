import type { Option } from '../definition/config.js';
import type { Settings } from '../definition/settings.js';
import type { FieldNode } from '../fields/node.js';
import type { Language } from '../language/language.js';

/** What rules can ask about a field, beyond what its node holds. */
export interface Surroundings {
  readonly data: unknown;
  readonly settings: Settings;
  readonly language: Language;
  /** Nothing in the form may be edited. */
  readonly isLocked: boolean;
  /** Its value, or the result of its `compute` where the record has none. */
  shownValue(node: FieldNode): unknown;
  optionsOf(node: FieldNode): readonly Option[];
  /** Whether a value that is not among the field's options can be ruled out. */
  knowsAllOptions(node: FieldNode): boolean;
  awaitsOptions(node: FieldNode): boolean;
}
