import type { Values } from '../shared/api.js';
import { columnOf, type TableForm } from '../shared/columns.js';
import type { VersionedRow } from './api.js';
import { headingOf, valueText } from './cell-text.js';

/** A column that the database and the page disagree on. */
export interface Difference {
  heading: string;
  theirs: string;
  mine: string;
  changedBy: 'them' | 'you' | 'both';
}

/** A row that someone else saved while it was open here. */
export interface Conflict {
  current: VersionedRow;
  /** What the person was doing when it came to light. */
  during: 'save' | 'delete';
  differences: Difference[];
  /** Nothing but its key is as it was, so that may have been given to another row. */
  mayBeAnother: boolean;
}

export function compareRows(
  { fields }: TableForm,
  { opened, mine, theirs }: Record<'opened' | 'mine' | 'theirs', Values>,
  changes: Values,
): Difference[] {
  return fields.flatMap((field): Difference | [] => {
    const column = columnOf(field);
    if (isSame(theirs[column], mine[column])) return [];
    const byThem = !isSame(theirs[column], opened[column]);
    const byMe = Object.hasOwn(changes, column);
    return {
      heading: headingOf(field),
      theirs: valueText(theirs[column], field),
      mine: valueText(mine[column], field),
      changedBy: byThem && byMe ? 'both' : byMe ? 'you' : 'them',
    };
  });
}

export function sharesOnlyItsKey({ keyColumns }: TableForm, opened: Values, theirs: Values): boolean {
  const others = Object.keys(opened).filter(
    (column) => !keyColumns.includes(column) && opened[column] !== null,
  );
  return others.length > 0 && others.every((column) => !isSame(opened[column], theirs[column]));
}

/** Whether a row already holds these changes, as it does when only the answer to a save was lost. */
export function holds(values: Values, changes: Values): boolean {
  return Object.entries(changes).every(([column, value]) => isSame(values[column], value));
}

// A 64-bit integer is typed as text, and comes back as a number if it fits one.
function isSame(a: unknown, b: unknown): boolean {
  const spell = (value: unknown): string =>
    JSON.stringify(typeof value === 'number' ? String(value) : (value ?? null));
  return spell(a) === spell(b);
}
