import type { FieldConfig } from '../../core/index.js';
import type { Token } from './tokens.js';

/** A connection of the caller's. Every value that is sent through it is a bound parameter. */
export interface SqlDatabase {
  readonly dialect: 'sqlite' | 'postgres' | 'mysql';
  query(sql: string, params: unknown[]): Promise<object[]>;
}

/** Something that has rows. A view's form is read-only. */
export interface SqlTable {
  /** Unique in the database: `schema.table` for one that is not on the search path. */
  readonly name: string;
  readonly kind: 'table' | 'view';
  /** The names in the catalogue, unquoted. */
  readonly schema: string;
  readonly table: string;
}

/** A column, in terms that every database shares. */
export interface Column {
  readonly name: string;
  /** What the column's declared type decides about its field. */
  readonly type: FieldConfig;
  readonly nullable: boolean;
  /** The SQL of what the database supplies when an insert leaves the column out; `''` when it has none to show. */
  readonly fallback?: string;
  /** Only the database writes it: a generated or an identity column. */
  readonly generated: boolean;
  /** Two texts can be one value to it, by padding, a collation or its type, so a CHECK on it is the database's to judge. */
  readonly loose?: boolean;
  /** A trigger may change its value before the table's CHECKs see it. */
  readonly rewritten?: boolean;
  /** The connection has no right to read it. */
  readonly unreadable?: boolean;
  readonly comment?: string;
  /** The CHECKs of its domains, in which it is called `VALUE`. */
  readonly domainChecks?: readonly Token[][];
}

export interface ForeignKey {
  readonly id: string;
  readonly table: SqlTable;
  /** Each of our columns with the one that it points at. */
  readonly columns: readonly (readonly [from: string, to: string])[];
}

interface TableDescription {
  readonly columns: readonly Column[];
  readonly checks: readonly Token[][];
  readonly foreignKeys: readonly ForeignKey[];
}

/** All that differs between databases. */
export interface Dialect {
  /** Its drivers give a 64-bit integer as text even when it is small. */
  readonly bigintsAsText: boolean;
  quoteName(name: string): string;
  tables(db: SqlDatabase): Promise<SqlTable[]>;
  describe(db: SqlDatabase, table: SqlTable, all: readonly SqlTable[]): Promise<TableDescription>;
}

export async function select<Row extends object>(
  db: SqlDatabase,
  sql: string,
  ...params: string[]
): Promise<Row[]> {
  return (await db.query(sql, params)) as Row[];
}
