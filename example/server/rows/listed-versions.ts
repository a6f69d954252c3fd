/**
 * The version of a row in a list. A preview leaves large cells in the database, so such a row's version is worked out
 * there, from each cell's size and head.
 */
import type { Session } from '../database.js';
import type { Layout } from '../layout.js';
import { allEqual, anyOf, inRuns, list, type Sql, sql } from '../sql.js';
import { encodeKey, versionOf } from './key.js';
import type { StoredRow } from './select.js';

/** No other version has a dot. */
const OF_HEADS = 'heads.';
const VALUES_PER_DIGEST = 200;

export async function listedVersions(
  session: Session,
  layout: Layout,
  rows: readonly StoredRow[],
): Promise<string[]> {
  const ofHeads = await versionsOfHeads(
    session,
    layout,
    rows.filter(({ cuts }) => cuts.size > 0),
  );
  return rows.map(({ cells, cuts, parts }) =>
    cuts.size > 0 ? (ofHeads.get(encodeKey(parts)) ?? OF_HEADS) : versionOf(cells.values()),
  );
}

/** Whether one of the versions is the one that a list would give the row now. */
export async function hasListedVersion(
  session: Session,
  layout: Layout,
  row: StoredRow,
  versions: readonly string[],
): Promise<boolean> {
  if (!versions.some((version) => version.startsWith(OF_HEADS))) return false;
  const [present] = (await versionsOfHeads(session, layout, [row])).values();
  return present !== undefined && versions.includes(present);
}

async function versionsOfHeads(
  { syntax, rows: ask }: Session,
  { columns, identity, source }: Layout,
  rows: readonly StoredRow[],
): Promise<Map<string, string>> {
  if (rows.length === 0 || identity.kind === 'position') return new Map();
  const values = [...columns.values()].flatMap(({ bulk, comparable }): Sql[] =>
    bulk ? [bulk.size, bulk.head] : [comparable],
  );
  const digest = syntax.digest(inRuns(values, VALUES_PER_DIGEST).map(syntax.digest));
  const where = anyOf(rows.map(({ parts }) => allEqual(identity.parts, parts)));
  const found = await ask(sql`SELECT ${digest}, ${list(identity.parts)} FROM ${source} WHERE ${where}`);
  return new Map(found.map(([hash, ...parts]) => [encodeKey(parts), OF_HEADS + String(hash)]));
}
