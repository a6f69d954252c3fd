import { isBlank, isEmpty } from '../../core/data/access.js';
import { clone } from '../../core/data/compare.js';
import type { FieldConfig } from '../../core/definition/config.js';
import { decoded, encodedLike } from '../../versions/written/access.js';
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

export const orNothing = (value: unknown): unknown => (isEmpty(value) ? undefined : value);

export function plain(
  config: FieldConfig,
  read: (written: unknown) => unknown = (written) => written,
): Editor {
  return { config, show: (written) => (isBlank(written) ? undefined : read(written)), write: orNothing };
}

/** A list or an object. The form edits a copy, so what it does not show of that stays. */
export function structured(config: FieldConfig, tidy: (value: never) => unknown = (value) => value): Editor {
  return {
    config,
    show: (written) => (isBlank(written) ? undefined : clone(decoded(written))),
    write: (value, written) =>
      encodedLike(written, orNothing(isBlank(value) ? value : clone(tidy(value as never)))),
  };
}
