import { own } from '../../core/data/access.js';
import { fromJson } from '../../core/definition/loose-values.js';
import type { Field } from '../../core/form/api.js';

/** The classes that a field's `partClasses` gives one part of its control. */
export function partClass({ config }: Field, part: 'add' | 'remove' | 'selected' | 'unselected'): string {
  const classes = own(fromJson(config.partClasses ?? config.part_classes ?? config.PART_CLASSES), part);
  return typeof classes === 'string' ? classes : '';
}
