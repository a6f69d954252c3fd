import type { SqlTable } from 'dynamic-table-form/sql';
import type { Cell, Cells, Layout, Session } from '../database.js';
import { Refusal } from '../refusal.js';
import { allOf, list, name, type Sql, sql } from '../sql.js';
import { decodeKey, encodeKey, versionOf } from './key.js';

export interface StoredRow {
  key: string;
  /** Differs whenever any cell does. */
  version: string;
  cells: Cells;
}

export function tableName({ schema, table }: SqlTable): Sql {
  return name(schema, table);
}

/** A view's rows have no identity. Their position will do, since they are never written. */
export function viewAddress(view: SqlTable, columns: Iterable<string>): Pick<Layout, 'source' | 'key'> {
  const position = name(unusedName(view, columns, ['row_position', '_row_position_']));
  return {
    source: sql`(SELECT row_number() OVER () AS ${position}, * FROM ${tableName(view)}) AS numbered`,
    key: [position],
  };
}

export function unusedName(table: SqlTable, columns: Iterable<string>, candidates: string[]): string {
  const taken = [...columns].map((column) => column.toLowerCase());
  const free = candidates.find((candidate) => !taken.includes(candidate));
  if (free === undefined) throw new Refusal(409, `The rows of "${table.name}" cannot be told apart.`);
  return free;
}

export async function selectRows(session: Session, layout: Layout, clauses: Sql): Promise<StoredRow[]> {
  const { source, key } = layout;
  const columns = [...layout.columns.keys()];
  const selected = list([...key, ...columns.map((column) => name(column))]);
  return (await session.rows(sql`SELECT ${selected} FROM ${source} ${clauses}`)).map((all) => {
    const cells = all.slice(key.length);
    return {
      key: encodeKey(all.slice(0, key.length)),
      // On demand, so that a list does not hash its blobs.
      get version() {
        return versionOf(cells);
      },
      cells: new Map(columns.map((column, index) => [column, cells[index] ?? null])),
    };
  });
}

/** The rows that a client's value singles out: none, if the column could not even hold that value. */
export async function selectSought(session: Session, layout: Layout, clauses: Sql): Promise<StoredRow[]> {
  try {
    return await selectRows(session, layout, clauses);
  } catch (error) {
    if (session.isUnfitValue(error)) return [];
    throw error;
  }
}

export async function findRow(
  session: Session,
  layout: Layout,
  key: string,
  { locked = false } = {},
): Promise<StoredRow | undefined> {
  const lock = locked ? session.syntax.lock : sql``;
  return (await selectSought(session, layout, sql`WHERE ${hasKey(layout, key)} ${lock}`))[0];
}

export function hasKey(layout: Layout, key: string): Sql {
  const cells = decodeKey(key, layout.key.length);
  return cells ? allOf(layout.key.map((part, index) => sql`${part} = ${cells[index] ?? null}`)) : sql`1 = 0`;
}

export function equals(column: Sql, cell: Cell): Sql {
  return cell === null ? sql`${column} IS NULL` : sql`${column} = ${cell}`;
}
