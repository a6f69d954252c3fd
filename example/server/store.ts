import type { SqlDatabase, SqlTable } from 'dynamic-table-form/sql';

/** A value exactly as the database holds it. */
export type Cell = null | bigint | number | string | Uint8Array;
export type Cells = ReadonlyMap<string, Cell>;

export interface StoredRow {
  key: string;
  /** Differs whenever any cell does. */
  version: string;
  cells: Cells;
}

export interface PageRequest {
  limit: number;
  after?: string;
  search?: string;
  /** A column's name, after a minus for descending order. */
  sort?: string;
}

/** The row was changed or deleted after it was read. */
export class StaleRow extends Error {}

/** Reads and writes rows. The routes know a database through this alone. */
export interface Store {
  readonly catalogue: SqlDatabase;
  readonly readOnly: boolean;
  page(table: SqlTable, request: PageRequest): Promise<{ rows: StoredRow[]; next: string | null }>;
  read(table: SqlTable, key: string): Promise<StoredRow | undefined>;
  /** Every row whose `column` holds `value`. */
  matching(table: SqlTable, column: string, value: Cell): Promise<StoredRow[]>;
  insert(table: SqlTable, cells: Cells): Promise<StoredRow>;
  /** Throws `StaleRow` unless the database still holds `row`; so does `remove`. */
  update(table: SqlTable, row: StoredRow, cells: Cells): Promise<StoredRow>;
  remove(table: SqlTable, row: StoredRow): Promise<void>;
  close(): void;
}
