import type { FieldConfig } from '../../core/index.js';

/** A connection of the caller's. Only the catalogue is read through it, with every name a bound parameter. */
export interface SqlDatabase {
  readonly dialect: 'sqlite';
  query(sql: string, params: unknown[]): Promise<object[]>;
}

/** Something that has rows. A view's form is read-only. */
export interface SqlTable {
  readonly name: string;
  readonly kind: 'table' | 'view';
}

/** What a column's declared type decides about its field. */
export type ColumnType = Pick<FieldConfig, 'type' | 'maxLength' | 'precision' | 'scale' | 'asText'>;

/** A column, in terms that every database shares. */
export interface Column {
  readonly name: string;
  readonly type: ColumnType;
  readonly nullable: boolean;
  /** The database supplies a value when an insert leaves the column out. */
  readonly hasDefault: boolean;
  /** Only the database writes it: a generated or an identity column. */
  readonly generated: boolean;
  /** The table that a foreign key points at. */
  readonly references?: string;
}

/** All that differs between databases. */
export interface Dialect {
  tables(db: SqlDatabase): Promise<SqlTable[]>;
  columns(db: SqlDatabase, table: SqlTable): Promise<Column[]>;
}
