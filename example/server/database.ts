/** All that differs between databases. The rest of the server knows one through this alone. */
import type { SqlDatabase, SqlTable } from 'dynamic-table-form/sql';
import type { Cell, Cells } from './cell.js';
import type { Layout } from './layout.js';
import type { Sql } from './sql.js';

export interface Database {
  /** What to call it in a message. It never holds a password. */
  readonly label: string;
  readonly readOnly: boolean;
  /** Runs `work` in one transaction, which is rolled back unless `work` commits it. */
  transact<Result>(access: Access, work: (session: Session) => Promise<Result>): Promise<Result>;
  close(): Promise<void>;
}

/** `scan` is a read that may take long, and must keep no other request waiting. */
export type Access = 'read' | 'write' | 'scan';

export interface Session {
  readonly catalogue: SqlDatabase;
  readonly syntax: Syntax;
  layoutOf(table: SqlTable): Promise<Layout>;
  /** Each foreign key that starts or ends at `table`, with a part for each of its columns, in order. */
  foreignKeyParts(table: SqlTable): Promise<ForeignKeyPart[]>;
  /** At least those that end there, with their `onDelete`, and from every schema. It may take longer. */
  deleteRules(table: SqlTable): Promise<ForeignKeyPart[]>;
  /** Whether an index has all of the table's rows in the order of this column. */
  leadsIndex(table: SqlTable, column: string): Promise<boolean>;

  /** Arrays, not objects, so that a column may be called `__proto__`. */
  rows(query: Sql): Promise<Cell[][]>;
  /** The same for a query with a client's values: no rows, if their columns could not even hold them. */
  rowsIfFit(query: Sql): Promise<Cell[][]>;
  /** Any number of rows, in batches, as they all were at one moment. `clauses` start with FROM. */
  scan(selected: readonly Sql[], clauses: Sql): AsyncIterable<Cell[][]>;
  /** Keeps other programs from changing a row. False if there is none, or the connection may not lock it. */
  lock(layout: Layout, where: Sql): Promise<boolean>;
  /** Waits until no other transaction that named the same subject is open. */
  takeTurn(subject: string): Promise<void>;

  /** Runs the plain INSERT, UPDATE or DELETE of a change, so that it means what it would mean to any program. */
  write(change: Change, statement: Sql): Promise<Effect>;
  /** Runs the checks and triggers that would wait for the commit, so that rows can be read as they will stay. */
  settle(): Promise<void>;
  /** Resolves only if the transaction is known to be committed. */
  commit(): Promise<void>;
  /** Undoes every write. The session can still read. */
  startOver(): Promise<void>;
  /** The rule that an undone change broke, if that is why it failed. */
  violationOf(error: unknown, change: Change): Promise<Violation | undefined>;
}

export interface Syntax {
  /** Where ascending order puts NULL. Each database keeps its own habit, which its indexes follow. */
  readonly nullsFirst: boolean;
  /** A sort comes before what is selected is worked out, so rows need not be picked in a subquery. */
  readonly sortsFirst: boolean;
  /** What follows the table's name in an insert that gives no value. */
  readonly noValues: Sql;
  asText(value: Sql): Sql;
  /** Whether the values, taken in order, sort after the cells. It can use an index on them. */
  comesAfter(values: readonly Sql[], cells: readonly Cell[]): Sql;
  /** Whether any of the columns contains the text, taken literally and in any case. */
  anyContains(columns: readonly Sql[], text: string): Sql;
  /** The text of a JSON array of up to 100 items. */
  jsonArray(items: readonly Sql[]): Sql;
  /** A hash of the values, in hexadecimal digits. */
  digest(values: readonly Sql[]): Sql;
}

/** What is to happen to one row. */
export interface Change {
  readonly action: 'insert' | 'update' | 'delete';
  readonly layout: Layout;
  /** The cells to write; none for a delete. */
  readonly cells: Cells;
  /** Those of them that the person did not give, and so cannot mend. */
  readonly implied?: readonly string[];
  /** The row's cells until now; none for an insert. */
  readonly before: Cells;
  /** The values of its identity's parts until now. */
  readonly parts?: readonly Cell[];
}

export interface Effect {
  /** `diverted`: a rule or a trigger wrote something else in place of the row. */
  readonly reached: 'one' | 'none' | 'several' | 'diverted';
  /** Conditions that single out the written row, best first. Each is worked out only when it is needed. */
  whereabouts(): AsyncIterable<Sql>;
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
  /** Missing where the connection may not see it. */
  onDelete?: DeleteRule;
}

export type DeleteRule = 'CASCADE' | 'SET NULL' | 'SET DEFAULT' | 'RESTRICT' | 'NO ACTION';

/** `columns` are those of the changed table. For a foreign key they are its referring columns, if they are known. */
export type Violation =
  | { kind: 'unique' | 'required' | 'foreign-key'; columns: string[] }
  | { kind: 'check' | 'other'; columns: string[]; detail: string };
