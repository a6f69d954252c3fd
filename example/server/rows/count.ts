import type { RowCount } from '../../shared/api.js';
import type { Cell } from '../cell.js';
import { type Sql, sql } from '../sql.js';
import { type Layout, tableName } from '../layout.js';

/** This many take about as long to count as a page takes to read. */
const MOST_COUNTED = 10_000;

/** `ask` runs the query. Unless `all` are wanted, counting stops early. */
export async function countRows(
  ask: (query: Sql) => Promise<Cell[][]>,
  { table }: Layout,
  where: Sql,
  all = false,
): Promise<RowCount> {
  const matching = sql`FROM ${tableName(table)} WHERE ${where}`;
  const counted = all
    ? matching
    : sql`FROM (SELECT 1 AS one ${matching} LIMIT ${BigInt(MOST_COUNTED + 1)}) AS counted`;
  const [row] = await ask(sql`SELECT count(*) ${counted}`);
  const count = Number(row?.[0] ?? 0);
  return all || count <= MOST_COUNTED ? { count, more: false } : { count: MOST_COUNTED, more: true };
}
