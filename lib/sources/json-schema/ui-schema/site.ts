import type { FieldConfig } from '../../../core/index.js';
import type { Merged } from '../merged.js';
import type { Ui } from './ui.js';

/**
 * What a field is to the one that holds it. A `part` edits some of its holder's own value, as the map of an object's
 * other keys does.
 */
type Role = 'record' | 'property' | 'item' | 'entry' | 'shape' | 'part';

/** Where a field is, with what the schema and the uiSchema say there. */
export interface Site {
  role: Role;
  /** Like `lines[].qty`. */
  path: string;
  schema: Merged;
  ui: Ui;
  /** A field around it is read-only. */
  isLocked: boolean;
  /** How many more items a new record may start with here, for each item of the lists around it. */
  roomForItems: number;
}

/** The property that a field edits. A part of its object, and a fault's row, have none. */
export function keyOf({ model }: FieldConfig): string | undefined {
  return typeof model === 'string' ? model : model?.[0]?.toString();
}
