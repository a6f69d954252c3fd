import type { FieldConfig } from 'dynamic-table-form/core';

/** A test of one column. With `not`, it passes every other row, those with NULL included. */
export type Filter = { column: string; not?: boolean } & (
  | { op: 'equals'; value: unknown }
  | { op: 'contains'; value: string }
  /** Both ends count, and either may be left out. */
  | { op: 'range'; from?: unknown; to?: unknown }
  /** NULL, or of no length. */
  | { op: 'empty' }
  | { op: 'oneOf'; values: unknown[] }
);

export const MAX_FILTERS = 20;
export const MAX_FILTER_VALUES = 200;

/** The type of the values that a column is compared with. A limit that its own values have does not apply. */
export function filterTypeOf({ type, references }: FieldConfig): string {
  const own = type === 'lookup' ? (references as { type?: string } | undefined)?.type : type;
  const name = String(own).trim().toLowerCase();
  if (/^(integer|bigint|rating)$/.test(name)) return 'bigint';
  if (/^(decimal|number|range)$/.test(name)) return 'decimal';
  return /^(date|datetime|time|boolean|binary)$/.test(name) ? name : 'string';
}
