import type { Column, Layout, Session } from '../database.js';
import { Refusal } from '../refusal.js';
import { allOf, list, name, type Sql, sql } from '../sql.js';
import { decodeKey } from './key.js';
import { selectRows, type StoredRow } from './select.js';

export interface PageRequest {
  limit: number;
  after?: string;
  /** A column's name, after a minus for descending order. */
  sort?: string;
  conditions: readonly Sql[];
}

export interface Page {
  rows: StoredRow[];
  next: string | null;
}

interface Order {
  column: Column;
  descending: boolean;
}

/** A page starts after the last row of the one before, not at an offset, so a far page costs no more. */
export async function readPage(session: Session, layout: Layout, request: PageRequest): Promise<Page> {
  const { limit, after, sort, conditions } = request;
  const order = sort ? readOrder(layout, sort) : undefined;
  const sorted = order ? [order.column.comparable] : [];
  const sorting = list([...sorted.map((one) => (order?.descending ? sql`${one} DESC` : one)), ...layout.key]);
  // With the sorted value in front, a row's key is also its place in the order.
  const placed = { ...layout, key: [...sorted, ...layout.key] };

  const rows: StoredRow[] = [];
  for (const stretch of after ? following(session, layout, order, after) : [allOf([])]) {
    // One row more than asked for tells whether another page follows.
    const wanted = BigInt(limit + 1 - rows.length);
    if (wanted === 0n) break;
    const where = allOf([...conditions, stretch]);
    rows.push(
      ...(await selectRows(session, placed, sql`WHERE ${where} ORDER BY ${sorting} LIMIT ${wanted}`)),
    );
  }
  const next = rows.splice(limit).length > 0 ? (rows.at(-1)?.key ?? null) : null;
  if (order) for (const row of rows) row.key = row.key.slice(row.key.indexOf('~') + 1);
  return { rows, next };
}

/** Whether any of the columns contains the text, taken literally. */
export function containing(session: Session, columns: readonly string[], text: string): Sql {
  if (columns.length === 0) return sql`1 = 0`;
  const pattern = `%${text.replace(/[!%_]/g, '!$&')}%`;
  return session.syntax.anyLike(
    columns.map((column) => name(column)),
    pattern,
  );
}

function readOrder({ columns }: Layout, sort: string): Order {
  const descending = !columns.has(sort) && sort.startsWith('-');
  const column = columns.get(descending ? sort.slice(1) : sort);
  if (!column) throw new Refusal(400, `The table has no column "${sort}" to sort by.`);
  return { column, descending };
}

/** The rows after a place, as stretches to read in turn: joined by OR, they could not use an index. */
function following({ syntax }: Session, { key }: Layout, order: Order | undefined, after: string): Sql[] {
  const cells = decodeKey(after, key.length + (order ? 1 : 0));
  if (!cells) throw new Refusal(400, '"after" must be the "next" of a page with the same sort.');
  const laterKey = sql`(${list(key)}) > (${list(cells.slice(-key.length))})`;
  if (!order) return [laterKey];

  const [last = null] = cells;
  const { comparable: column, nullable } = order.column;
  const nullsLead = syntax.nullsFirst !== order.descending;
  if (last === null) {
    return [sql`${column} IS NULL AND ${laterKey}`, ...(nullsLead ? [sql`${column} IS NOT NULL`] : [])];
  }
  return [
    sql`${column} = ${last} AND ${laterKey}`,
    order.descending ? sql`${column} < ${last}` : sql`${column} > ${last}`,
    ...(nullable && !nullsLead ? [sql`${column} IS NULL`] : []),
  ];
}
