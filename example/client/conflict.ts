import type { Values } from '../shared/api.js';
import { columnOf, type TableForm } from '../shared/columns.js';
import type { VersionedRow } from './api.js';
import { cellText, headingOf } from './cell-text.js';

/** A row that someone else saved while it was open here. */
export interface Conflict {
  current: VersionedRow;
  differences: { heading: string; theirs: string; mine: string }[];
}

export function describeConflict(form: TableForm, mine: Values, current: VersionedRow): Conflict {
  const differences = form.fields.flatMap((field) => {
    const [theirValue, myValue] = [current.values[columnOf(field)], mine[columnOf(field)]];
    if (JSON.stringify(theirValue ?? null) === JSON.stringify(myValue ?? null)) return [];
    return { heading: headingOf(field), theirs: cellText(theirValue, field), mine: cellText(myValue, field) };
  });
  return { current, differences };
}
