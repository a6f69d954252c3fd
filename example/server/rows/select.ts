import type { CutCell } from '../../shared/api.js';
import type { Cell, Cells } from '../cell.js';
import { type Column, matchedValue, readCell, selectedCell } from '../column.js';
import type { Session } from '../database.js';
import type { Layout } from '../layout.js';
import { allEqual, anyOf, list, type Sql, sql } from '../sql.js';
import { addressOf, addressParts } from './address.js';
import { previewOf } from './preview.js';

export interface StoredRow {
  /** Its address. */
  key: string;
  /** The values of the identity's parts. */
  parts: Cell[];
  cells: Cells;
  /** In a preview, the cells that are too large. They are NULL in `cells`. */
  cuts: ReadonlyMap<string, CutCell>;
  /** The values of the selection's `extras`. */
  extras: Cell[];
}

export interface Selection {
  preview?: boolean;
  /** The largest cell that a preview has whole, if not the usual. */
  cellBytes?: bigint;
  extras?: readonly Sql[];
  /** The clauses hold values from a client, which may not suit their columns. */
  sought?: boolean;
}

export async function selectRows(
  session: Session,
  layout: Layout,
  clauses: Sql,
  { preview: isPreview = false, cellBytes, extras = [], sought = false }: Selection = {},
): Promise<StoredRow[]> {
  const { identity } = layout;
  const columns = [...layout.columns.values()];
  const preview = isPreview ? previewOf(session.syntax, columns, cellBytes) : undefined;
  const address = addressParts(identity);
  const cells = preview?.cells ?? columns.map(selectedCell);
  const selected = list([...address, ...extras, ...cells, ...(preview?.summaries ?? [])]);
  const query = sql`SELECT ${selected} FROM ${layout.source} ${clauses}`;

  const rows = await (sought ? session.rowsIfFit(query) : session.rows(query));
  return rows.map((rest) => {
    const addressCells = rest.splice(0, address.length);
    const extraCells = rest.splice(0, extras.length);
    const ownCells = rest.splice(0, cells.length);
    return {
      key: addressOf(identity, addressCells),
      parts: addressCells.slice(0, identity.parts.length),
      cells: new Map(
        columns.map((column, index) => [column.name, readCell(column, ownCells[index] ?? null)]),
      ),
      cuts: preview?.readCuts(rest) ?? new Map(),
      extras: extraCells,
    };
  });
}

export interface Slice {
  where: Sql;
  order: Sql;
  limit: bigint;
  offset?: bigint;
}

/**
 * The first rows in an order. They are picked in a subquery, since a database works out what is selected before it
 * sorts, and would preview and fingerprint every row of the table.
 */
export function selectSlice(
  session: Session,
  layout: Layout,
  slice: Slice,
  selection: Selection,
): Promise<StoredRow[]> {
  const { where, order, limit, offset = 0n } = slice;
  const picking = sql`WHERE ${where} ORDER BY ${order} LIMIT ${limit} OFFSET ${offset}`;
  if (session.syntax.sortsFirst) return selectRows(session, layout, picking, selection);
  const picked = sql`FROM ${layout.source} ${picking}`;
  if (layout.identity.kind === 'position') {
    const source = sql`(SELECT * ${picked}) AS picked`;
    return selectRows(session, { ...layout, source }, sql`ORDER BY ${order}`, selection);
  }
  const parts = list(layout.identity.parts);
  const clauses = sql`WHERE (${parts}) IN (SELECT ${parts} ${picked}) ORDER BY ${order} LIMIT ${limit}`;
  return selectRows(session, layout, clauses, selection);
}

/** Whether a column holds one of the cells. */
export function isAmong(column: Sql, cells: readonly Cell[]): Sql {
  const [first, ...others] = cells;
  if (first === undefined) return sql`1 = 0`;
  if (others.length > 0) return sql`${column} IN (${list(cells)})`;
  return first === null ? sql`${column} IS NULL` : sql`${column} = ${first}`;
}

export function holdsCells(columns: readonly Column[], cells: readonly Cell[]): Sql {
  return allEqual(columns.map(matchedValue), cells);
}

/** Whether the columns hold one of the lists of cells. */
export function holdsAny(columns: readonly Column[], tuples: readonly Cell[][]): Sql {
  const [only, ...others] = columns;
  if (only && others.length === 0) return isAmong(matchedValue(only), tuples.flat());
  return anyOf(tuples.map((cells) => holdsCells(columns, cells)));
}
