import type { TableSummary } from '../shared/api.js';
import type { Rights, TableForm } from '../shared/columns.js';

/** What the page may offer for a table. Nothing, until its form has come. */
export function rightsOf({ readOnly }: TableSummary, form?: TableForm): Rights {
  return form && !readOnly ? form.can : { insert: false, update: false, delete: false };
}
