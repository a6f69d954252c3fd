/** All that differs between SQLite and PostgreSQL. The rest of the server knows a database through this alone. */
import type { SqlDatabase, SqlTable } from 'dynamic-table-form/sql';
import type { Codec } from './column-format.js';
import type { Sql } from './sql.js';

/** A value exactly as the database gives it. */
export type Cell = null | bigint | number | string | Uint8Array;
export type Cells = ReadonlyMap<string, Cell>;

export interface Database {
  /** What to call it in a message. It never holds a password. */
  readonly label: string;
  readonly readOnly: boolean;
  /** Runs `work` in one transaction, which is rolled back unless `work` commits it. */
  transact<Result>(access: Access, work: (session: Session) => Promise<Result>): Promise<Result>;
  close(): Promise<void>;
}

export type Access = 'read' | 'write';

export interface Session {
  readonly catalogue: SqlDatabase;
  readonly syntax: Syntax;
  /** Arrays, not objects, so that a column may be called `__proto__`. */
  rows(statement: Sql): Promise<Cell[][]>;
  commit(): Promise<void>;
  rollBack(): Promise<void>;
  layoutOf(table: SqlTable): Promise<Layout>;
  /** Each foreign key that starts or ends at `table`, with a part for each of its columns, in order. */
  foreignKeyParts(table: SqlTable): Promise<ForeignKeyPart[]>;
  /** The rule that a rolled-back write broke, if that is why it failed. */
  violationOf(error: unknown, layout: Layout, changes: Cells): Promise<Violation | undefined>;
  /** Whether a statement failed because a bound value is not of its column's type. */
  isUnfitValue(error: unknown): boolean;
}

export interface Syntax {
  readonly insert: Sql;
  readonly update: Sql;
  /** Ends a SELECT so that nobody else can change its rows before the transaction ends. */
  readonly lock: Sql;
  /** Where ascending order puts NULL. Each database keeps its own habit, which its indexes follow. */
  readonly nullsFirst: boolean;
  /** Whether any of the columns is like the pattern, in any case. `!` is the escape character. */
  anyLike(columns: readonly Sql[], pattern: string): Sql;
}

/** How to address a table's rows. Every name in here comes from the catalogue. */
export interface Layout {
  readonly table: SqlTable;
  /** For the FROM clause. */
  readonly source: Sql;
  readonly columns: ReadonlyMap<string, Column>;
  /** The values that tell one row from every other. */
  readonly key: readonly Sql[];
  readonly primaryKey: readonly string[];
}

export interface Column {
  readonly name: string;
  /** The column in a form that can be sorted and compared. */
  readonly comparable: Sql;
  readonly nullable: boolean;
  /** The database supplies a value when an insert leaves the column out. */
  readonly hasDefault: boolean;
  readonly codec: Codec;
}

export interface ForeignKeyPart {
  /** Shared by the parts of one key. */
  id: string;
  childSchema: string;
  childTable: string;
  childColumn: string;
  parentSchema: string;
  parentTable: string;
  parentColumn: string;
}

export type Violation =
  | { kind: 'unique' | 'required'; columns: string[] }
  | { kind: 'check' | 'other'; columns: string[]; detail: string }
  | { kind: 'foreign-key' };
