import { type FieldError, validate } from 'dynamic-table-form/core';
import type { Values } from '../shared/api.js';
import { columnAt, type TableForm } from '../shared/columns.js';
import { formSettings } from '../shared/templates.js';

/** The rules that a row breaks as it is stored. SQLite enforces neither types nor lengths. */
export function findStoredErrors(form: TableForm, values: Values): Promise<readonly FieldError[]> {
  return validate(form, values, formSettings);
}

/** Whether the form is invalid only through stored values that a save would not write. */
export function areAllStored(
  errors: readonly FieldError[],
  stored: readonly FieldError[],
  changes: Values,
): boolean {
  return errors.every(
    ({ path, rule }) =>
      !Object.hasOwn(changes, columnAt(path)) && stored.some((one) => one.path === path && one.rule === rule),
  );
}
