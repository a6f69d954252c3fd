import type { SqlTable } from 'dynamic-table-form/sql';
import type { Rights } from '../shared/columns.js';
import type { Cell } from './cell.js';
import type { Column } from './column.js';
import { Refusal } from './refusal.js';
import { list, name, type Sql, sql } from './sql.js';

/** How to read and address a table's rows. Every name in here comes from the catalogue. */
export interface Layout {
  readonly table: SqlTable;
  /** For the FROM clause. */
  readonly source: Sql;
  /** The columns that the connection may read. */
  readonly columns: ReadonlyMap<string, Column>;
  readonly unreadableColumns: ReadonlyMap<string, Column>;
  readonly primaryKey: readonly string[];
  readonly identity: Identity;
  readonly can: Rights;
  /** A sentence for the person, if the table is of a kind that cannot be written safely. */
  readonly readOnlyReason?: string;
  /** A policy may keep rows from the connection, so one that is not found may still be there. */
  readonly hidesRows: boolean;
  /** Changes with any cell. A write compares it, where rows can change in the course of a transaction. */
  readonly revision?: Sql;
  /** An indexed value that is higher in a row that is added later. */
  readonly arrival?: Sql;
}

/**
 * What tells one row from every other. Pages are in the order of `parts`.
 *
 * A key is the row's own. A place, such as a rowid, passes to other rows, and a position in a view means even less.
 * So both count only along with a fingerprint of the row's cells.
 */
export type Identity =
  | {
      readonly kind: 'key';
      readonly parts: readonly Sql[];
      /** For a database that would convert cells of another type, and so find a row that they do not name. */
      suits?(cells: readonly Cell[]): boolean;
    }
  | {
      readonly kind: 'place';
      readonly parts: readonly Sql[];
      readonly fingerprint: Sql;
      /** Unique, but perhaps NULL. A row that has all of it is addressed by it. Empty if there is none. */
      readonly looseKey: readonly Sql[];
    }
  | { readonly kind: 'position'; readonly parts: readonly Sql[]; readonly fingerprint: Sql };

export const NO_RIGHTS: Rights = { insert: false, update: false, delete: false };

export function tableName({ schema, table }: SqlTable): Sql {
  return name(schema, table);
}

/** For rows that have neither a key nor a place. They are numbered as they come, and never written. */
export function numberedRows(
  table: SqlTable,
  columns: readonly string[],
  fingerprint: Sql,
): Pick<Layout, 'source' | 'identity'> {
  const position = name(unusedName(table, columns, ['row_position', '_row_position_']));
  const selected = list([sql`row_number() OVER () AS ${position}`, ...columns.map((column) => name(column))]);
  return {
    source: sql`(SELECT ${selected} FROM ${tableName(table)}) AS numbered`,
    identity: { kind: 'position', parts: [position], fingerprint },
  };
}

export function unusedName(table: SqlTable, columns: Iterable<string>, candidates: string[]): string {
  const taken = [...columns].map((column) => column.toLowerCase());
  const free = candidates.find((candidate) => !taken.includes(candidate));
  if (free === undefined) throw new Refusal(409, `The rows of "${table.name}" cannot be told apart.`);
  return free;
}
