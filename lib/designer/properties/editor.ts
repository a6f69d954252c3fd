import type { FieldConfig } from '../../core/definition/config.js';
import type { State } from '../model/state.js';

/** How one property is edited in the property form. */
export interface Editor {
  config: FieldConfig;
  /** The value for the form, from the one that is written. */
  show(written: unknown): unknown;
  /** The value to write, or `undefined` for none. May throw a `Refusal`. */
  write(value: unknown, written: unknown): unknown;
  /** Whatever else must change with it. */
  follow?(state: State): State;
}

/** The designer's own templates. */
export const TEMPLATES = { formula: 'dtf-formula', condition: 'dtf-condition', paste: 'dtf-paste' } as const;

/** An edit that has lasting effects waits until the person has finished typing. */
export const WHEN_FINISHED = { updateOn: 'change blur' };
