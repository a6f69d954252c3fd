import type { Session } from '../database.js';
import type { Layout } from '../layout.js';
import { Refusal } from '../refusal.js';
import { allOf, type Sql, sql } from '../sql.js';
import { readAddress } from './address.js';
import { versionOf } from './key.js';
import { hasListedVersion } from './listed-versions.js';
import { selectRows, type StoredRow } from './select.js';

/** A whole row, and what a write needs to reach it and no other. */
export interface FoundRow extends StoredRow {
  version: string;
  /** Holds for this row for as long as it is unchanged. */
  isUnchanged: Sql;
}

/** The row has changed since the client read it. */
export class StaleRow extends Error {
  constructor(readonly current: FoundRow) {
    super('Someone else changed the row.');
  }
}

/** The one row that meets a condition. Rows that are equal in every cell count as one. */
export async function findWhere(session: Session, layout: Layout, where: Sql): Promise<FoundRow | undefined> {
  const [row, other] = await candidates(session, layout, where);
  return other && other.version !== row?.version ? undefined : row;
}

/** The row at an address, or a refusal that says as much as is known of it. */
export async function requireRow(
  session: Session,
  layout: Layout,
  key: string,
  versions: readonly string[] = [],
): Promise<FoundRow> {
  const address = readAddress(layout.identity, key);
  if (!address)
    throw new Refusal(404, 'There is no such row. Open it from the list.', { outcome: 'untraceable' });
  if (address.kind === 'key') return rowWithKey(session, layout, address.where);

  const { isAtPlace, isTheRow } = address;
  let row = await findWhere(session, layout, allOf([isAtPlace, isTheRow]));
  if (!row && address.kind === 'position') row = await findWhere(session, layout, isTheRow);
  if (!row && versions.length > 0) {
    // An ETag proves as much as a fingerprint does.
    const occupant = await findWhere(session, layout, isAtPlace);
    if (occupant && versions.includes(occupant.version)) row = occupant;
  }
  if (row) return row;
  throw new Refusal(
    404,
    'There is no such row. It was deleted, or it is still there but was changed or moved: it has no key to follow it by.',
    { outcome: 'untraceable' },
  );
}

/** The same, if the row still has one of the versions that the client has seen. */
export async function requireCurrent(
  session: Session,
  layout: Layout,
  key: string,
  versions: readonly string[],
): Promise<FoundRow> {
  const row = await requireRow(session, layout, key, versions);
  if (versions.includes(row.version) || (await hasListedVersion(session, layout, row, versions))) return row;
  throw new StaleRow(row);
}

async function rowWithKey(session: Session, layout: Layout, where: Sql): Promise<FoundRow> {
  const [row, other] = await candidates(session, layout, where);
  // A key does not hold in a table that inherits it.
  if (other && other.version !== row?.version) {
    throw new Refusal(409, 'Several rows have this key, so they cannot be told apart.');
  }
  if (row) return row;
  if (layout.hidesRows) {
    const message = 'There is no such row. It was deleted, its key was changed, or a policy now hides it.';
    throw new Refusal(404, message, { outcome: 'untraceable' });
  }
  throw new Refusal(404, 'There is no such row. It was deleted, or its key was changed.', {
    outcome: 'gone',
  });
}

async function candidates(session: Session, layout: Layout, where: Sql): Promise<FoundRow[]> {
  const { revision } = layout;
  const selection = { sought: true, extras: revision ? [revision] : [] };
  const rows = await selectRows(session, layout, sql`WHERE ${where} LIMIT 2`, selection);
  return rows.map((row) => ({
    ...row,
    version: versionOf(row.cells.values()),
    isUnchanged: revision ? allOf([where, sql`${revision} = ${row.extras[0] ?? null}`]) : where,
  }));
}
