import type { Cell } from '../cell.js';
import type { Column } from '../column.js';
import type { Session } from '../database.js';
import type { Layout } from '../layout.js';
import { Refusal } from '../refusal.js';
import { allEqual, allOf, list, name, type Sql, sql } from '../sql.js';
import { badCursor, type Cursor, MAX_PLACE_LENGTH, readCursor, writeCursor } from './cursor.js';
import { decodeKey, encodeKey } from './key.js';
import { unlessLarger } from './preview.js';
import { selectSlice, type StoredRow } from './select.js';

export interface PageRequest {
  limit: number;
  after?: string;
  /** A column's name, after a minus for descending order. */
  sort?: string;
  conditions: readonly Sql[];
  preview: boolean;
  cellBytes?: bigint;
}

export interface Page {
  rows: StoredRow[];
  next: string | null;
}

interface Order {
  column: Column;
  descending: boolean;
}

interface Listing {
  session: Session;
  layout: Layout;
  order?: Order;
}

/** The rows from a page on, as stretches to read in turn: joined by OR, they could not use an index. */
interface Start {
  stretches: Sql[];
  offset: bigint;
}

/** A page starts after the last row of the one before, not at an offset, so a far page costs no more. */
export async function readPage(session: Session, layout: Layout, request: PageRequest): Promise<Page> {
  const { limit, after, sort, conditions, preview, cellBytes } = request;
  const order = sort ? readOrder(layout, sort) : undefined;
  const listing = { session, layout, order };
  const cursor = readCursor(after);
  const { stretches, offset } = await startOf(listing, cursor);
  const selection = { preview, cellBytes, extras: order ? sortedValue(order.column) : [] };

  const rows: StoredRow[] = [];
  for (const stretch of stretches) {
    // One row more than asked for tells whether another page follows.
    const wanted = BigInt(limit + 1 - rows.length);
    if (wanted === 0n) break;
    const where = allOf([...conditions, stretch]);
    const slice = { where, order: sorting(listing), limit: wanted, offset };
    rows.push(...(await selectSlice(session, layout, slice, selection)));
  }
  const last = rows.splice(limit).length > 0 ? rows.at(-1) : undefined;
  const passed = { ...cursor, skip: cursor.skip + BigInt(rows.length) };
  return { rows, next: last ? await cursorAfter(listing, last, passed) : null };
}

/** Whether any of the columns contains the text, taken literally. */
export function containing(session: Session, columns: readonly string[], text: string): Sql {
  if (columns.length === 0) return sql`1 = 0`;
  return session.syntax.anyContains(
    columns.map((column) => name(column)),
    text,
  );
}

function readOrder({ columns }: Layout, sort: string): Order {
  const descending = !columns.has(sort) && sort.startsWith('-');
  const column = columns.get(descending ? sort.slice(1) : sort);
  if (!column) throw new Refusal(400, `The table has no column "${sort}" to sort by.`);
  return { column, descending };
}

/** The terms of the ORDER BY that a list with this sort has. */
export function orderOf(layout: Layout, sort?: string): Sql {
  return sorting({ layout, order: sort ? readOrder(layout, sort) : undefined });
}

function sorting({ layout, order }: Omit<Listing, 'session'>): Sql {
  if (!order) return list(layout.identity.parts);
  const { comparable } = order.column;
  return list([order.descending ? sql`${comparable} DESC` : comparable, ...layout.identity.parts]);
}

/** The value that a row is sorted by unless it is long, and its size. */
function sortedValue(column: Column): Sql[] {
  return [unlessLarger(column.comparable, column, BigInt(MAX_PLACE_LENGTH)), column.bulk?.size ?? sql`NULL`];
}

async function cursorAfter(listing: Listing, last: StoredRow, passed: Cursor): Promise<string> {
  const [value = null, size = null] = last.extras;
  const place = encodeKey(listing.order ? [value, ...last.parts] : last.parts);
  if (place.length <= MAX_PLACE_LENGTH && Number(size) <= MAX_PLACE_LENGTH) return place;
  const anchor = encodeKey([await sortedDigest(listing, last.parts), ...last.parts]);
  return writeCursor({ ...passed, anchor: anchor.length <= MAX_PLACE_LENGTH ? anchor : '' });
}

async function sortedDigest({ session, layout, order }: Listing, parts: readonly Cell[]): Promise<Cell> {
  if (!order) return null;
  const digest = sql`substr(${session.syntax.digest([order.column.comparable])}, 1, 16)`;
  const [row] = await session.rowsIfFit(ofRow(layout, parts, digest));
  return row?.[0] ?? null;
}

function ofRow({ source, identity }: Layout, parts: readonly Cell[], expression: Sql): Sql {
  return sql`SELECT ${expression} FROM ${source} WHERE ${allEqual(identity.parts, parts)} LIMIT 1`;
}

async function startOf(listing: Listing, { place, skip, anchor }: Cursor): Promise<Start> {
  const { layout, order } = listing;
  const keyLength = layout.identity.parts.length;
  let offset = skip;
  if (anchor && order) {
    const [digest, ...parts] = decode(anchor, 1 + keyLength);
    if (digest !== null && digest === (await sortedDigest(listing, parts))) {
      const value = sql`(${ofRow(layout, parts, order.column.comparable)})`;
      return { stretches: following(listing, value, parts), offset: 0n };
    }
    // That row was one of those counted, and is no longer among them.
    if (offset > 0n) offset -= 1n;
  }
  if (!place) return { stretches: [allOf([])], offset };

  const cells = decode(place, keyLength + (order ? 1 : 0));
  const stretches = following(listing, cells[0] ?? null, cells.slice(-keyLength));
  if (offset === 0n) return { stretches, offset };
  const bracketed = stretches.map((stretch) => sql`(${stretch})`);
  return { stretches: [list(bracketed, ' OR ')], offset };
}

function decode(text: string, length: number): Cell[] {
  const cells = decodeKey(text, length);
  if (!cells) throw badCursor();
  return cells;
}

/** The rows after the one with this sorted value and these parts. */
function following({ session, layout, order }: Listing, last: Sql | Cell, parts: readonly Cell[]): Sql[] {
  const laterKey = sql`(${session.syntax.comesAfter(layout.identity.parts, parts)})`;
  if (!order) return [laterKey];

  const { comparable: column, nullable } = order.column;
  const nullsLead = session.syntax.nullsFirst !== order.descending;
  if (last === null) {
    return [sql`${column} IS NULL AND ${laterKey}`, ...(nullsLead ? [sql`${column} IS NOT NULL`] : [])];
  }
  return [
    sql`${column} = ${last} AND ${laterKey}`,
    order.descending ? sql`${column} < ${last}` : sql`${column} > ${last}`,
    ...(nullable && !nullsLead ? [sql`${column} IS NULL`] : []),
  ];
}
