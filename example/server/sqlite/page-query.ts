import { Refusal } from '../refusal.js';
import { decodeKey } from '../row-key.js';
import type { Cell, PageRequest } from '../store.js';
import { type Layout, quote } from './layout.js';

export interface Clause {
  sql: string;
  params: Cell[];
}

interface Order {
  column: string;
  descending: boolean;
}

/**
 * What follows FROM in the query for one page. A page starts after the last row of the one before, not at
 * an offset, so a far page costs no more than the first.
 */
export function pageQuery(layout: Layout, request: PageRequest): Clause & { sortColumn?: string } {
  const order = request.sort ? readOrder(layout, request.sort) : undefined;
  const conditions = [
    ...(request.search ? [containing(layout, request.search)] : []),
    ...(request.after ? [following(layout, order, request.after)] : []),
  ];
  const where = conditions.map(({ sql }) => `(${sql})`).join(' AND ') || '1';
  const sorting = order ? [`${quote(order.column)} ${order.descending ? 'DESC' : 'ASC'}`] : [];
  return {
    sql: `WHERE ${where} ORDER BY ${[...sorting, ...layout.key].join(', ')} LIMIT ?`,
    // One row more than asked for tells whether another page follows.
    params: [...conditions.flatMap(({ params }) => params), BigInt(request.limit + 1)],
    sortColumn: order?.column,
  };
}

function readOrder({ columns }: Layout, sort: string): Order {
  const descending = !columns.includes(sort) && sort.startsWith('-');
  const column = columns.find((name) => name === (descending ? sort.slice(1) : sort));
  if (column === undefined) throw new Refusal(400, `The table has no column "${sort}" to sort by.`);
  return { column, descending };
}

function containing({ columns }: Layout, text: string): Clause {
  const pattern = `%${text.replace(/[!%_]/g, '!$&')}%`;
  return {
    sql: `1 IN (${columns.map((name) => `${quote(name)} LIKE ? ESCAPE '!'`).join(', ')})`,
    params: columns.map(() => pattern),
  };
}

function following({ key }: Layout, order: Order | undefined, after: string): Clause {
  const cells = decodeKey(after, key.length + (order ? 1 : 0));
  if (!cells) throw new Refusal(400, '"after" must be the "next" of a page with the same sort.');
  const laterKey = `(${key.join(', ')}) > (${key.map(() => '?').join(', ')})`;
  if (!order) return { sql: laterKey, params: cells };

  // NULL sorts first but compares with nothing, so it needs terms of its own.
  const [last = null, ...lastKey] = cells;
  const column = quote(order.column);
  const tie = `(${column} IS ? AND ${laterKey})`;
  if (last === null) {
    return { sql: order.descending ? tie : `${tie} OR ${column} IS NOT NULL`, params: [last, ...lastKey] };
  }
  const beyond = order.descending ? `${column} < ? OR ${column} IS NULL` : `${column} > ?`;
  return { sql: `${tie} OR ${beyond}`, params: [last, ...lastKey, last] };
}
