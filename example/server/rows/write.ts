/** Each of these commits a change to exactly one row, or rolls back and says why. */
import type { Cell, Cells, Layout, Session } from '../database.js';
import { Refusal } from '../refusal.js';
import { list, name, type Sql, sql } from '../sql.js';
import { encodeKey } from './key.js';
import { findRow, hasKey, type StoredRow } from './select.js';
import { type AttemptedWrite, explainFailure } from './violations.js';

export function insertRow(session: Session, layout: Layout, changes: Cells): Promise<StoredRow> {
  const columns = list([...changes.keys()].map((column) => name(column)));
  const values =
    changes.size > 0 ? sql`(${columns}) VALUES (${list([...changes.values()])})` : sql`DEFAULT VALUES`;
  const statement = sql`${session.syntax.insert} INTO ${layout.source} ${values}`;
  return commit(session, { layout, changes }, () => writeAndRead(session, layout, statement));
}

export function updateRow(
  session: Session,
  layout: Layout,
  row: StoredRow,
  changes: Cells,
): Promise<StoredRow> {
  const assignments = list([...changes].map(([column, cell]) => sql`${name(column)} = ${cell}`));
  const statement = sql`${session.syntax.update} ${layout.source} SET ${assignments} WHERE ${hasKey(layout, row.key)}`;
  return commit(session, { layout, changes, before: row.cells }, () =>
    writeAndRead(session, layout, statement),
  );
}

export async function deleteRow(session: Session, layout: Layout, row: StoredRow): Promise<void> {
  const statement = sql`DELETE FROM ${layout.source} WHERE ${hasKey(layout, row.key)}`;
  await commit(session, { layout, changes: new Map() }, () => writeOne(session, layout, statement));
}

async function commit<Result>(
  session: Session,
  attempt: AttemptedWrite,
  write: () => Promise<Result>,
): Promise<Result> {
  try {
    const result = await write();
    // A deferred constraint fails only here.
    await session.commit();
    return result;
  } catch (error) {
    await session.rollBack();
    throw await explainFailure(session, error, attempt);
  }
}

// Read again, because RETURNING does not see all that triggers did.
async function writeAndRead(session: Session, layout: Layout, statement: Sql): Promise<StoredRow> {
  const row = await findRow(session, layout, encodeKey(await writeOne(session, layout, statement)));
  if (!row) throw notExactlyOneRow();
  return row;
}

async function writeOne(session: Session, layout: Layout, statement: Sql): Promise<Cell[]> {
  const [key, ...others] = await session.rows(sql`${statement} RETURNING ${list(layout.key)}`);
  if (!key || others.length > 0) throw notExactlyOneRow();
  return key;
}

function notExactlyOneRow(): Refusal {
  return new Refusal(
    409,
    'The write did not affect exactly one row, so it was undone. A trigger may prevent it.',
  );
}
