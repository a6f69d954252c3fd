/**
 * Tells whether an insert has happened already, with nothing kept on the server. The client takes a mark of the rows
 * that hold its values before it inserts, and hands that in with each try.
 */
import type { Cell } from '../cell.js';
import type { Session } from '../database.js';
import type { Layout } from '../layout.js';
import { Refusal } from '../refusal.js';
import { allOf, list, type Sql, sql } from '../sql.js';
import { decodeKey, encodeKey } from './key.js';
import { selectSlice, type StoredRow } from './select.js';

const MOST_ROWS = 5n;

/**
 * A mark is the newest arrival, and the number of rows after it that meet the condition. The arrival spares a large
 * table a scan. It is of no use for a row that brings its own key, nor needed.
 */
export async function takeMark(
  session: Session,
  layout: Layout,
  isAlike: Sql,
  hasOwnKey: boolean,
): Promise<string> {
  const { arrival, source } = layout;
  if (!arrival || hasOwnKey) return encodeKey([null, await count(session, layout, isAlike)]);
  const [row] = await session.rows(sql`SELECT max(${arrival}) FROM ${source}`);
  return encodeKey([row?.[0] ?? null, 0n]);
}

export async function wasAddedSince(
  session: Session,
  layout: Layout,
  isAlike: Sql,
  mark: string,
): Promise<boolean> {
  const { arrival } = layout;
  const [newest, counted] = readMark(mark);
  const where = arrival && newest !== null ? allOf([sql`${arrival} > ${newest}`, isAlike]) : isAlike;
  return (await count(session, layout, where)) > counted;
}

/** A browser sends a request again by itself when a connection that it kept open breaks before the answer. */
export async function refuseRepeat(
  session: Session,
  layout: Layout,
  isAlike: Sql,
  mark: string,
  added = 'A row with these values has just been added',
): Promise<void> {
  // The first try may still be under way.
  await session.takeTurn(`${layout.table.name} ${mark}`);
  if (!(await wasAddedSince(session, layout, isAlike, mark))) return;
  throw new Refusal(409, `${added}, perhaps by an earlier try of this save.`, { outcome: 'unknown' });
}

/** The last few rows that meet the condition. */
export function alikeRows(session: Session, layout: Layout, isAlike: Sql): Promise<StoredRow[]> {
  const newestFirst = list(layout.identity.parts.map((part) => sql`${part} DESC`));
  const slice = { where: isAlike, order: newestFirst, limit: MOST_ROWS };
  return selectSlice(session, layout, slice, { preview: true, sought: true });
}

async function count(session: Session, { source }: Layout, where: Sql): Promise<bigint> {
  const [row] = await session.rowsIfFit(sql`SELECT count(*) FROM ${source} WHERE ${where}`);
  return BigInt(String(row?.[0] ?? 0));
}

function readMark(mark: string): [newest: Cell, counted: bigint] {
  const [newest = null, counted] = decodeKey(mark, 2) ?? [];
  if (typeof counted !== 'bigint') throw new Refusal(400, 'The mark is not one that this server gave.');
  return [newest, counted];
}
