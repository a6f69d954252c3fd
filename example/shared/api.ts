/** The shapes that the server sends and the page reads. */

export type Values = Record<string, unknown>;

export const MAX_BODY_MEGABYTES = 16;
export const MAX_BODY_BYTES = MAX_BODY_MEGABYTES * 2 ** 20;

export const HEADERS = {
  /** With the value `form`, rows come as a form shows them, with their `holds` and `exact`. */
  format: 'Row-Format',
  /** The columns whose values in the body are `ExactCell`s: percent-encoded, between commas. */
  exact: 'Row-Exact',
  /** A mark of the rows that hold the body's values. The insert is refused if another has been added since. */
  mark: 'Row-Mark',
} as const;

export interface TableSummary {
  name: string;
  kind: 'table' | 'view';
  readOnly: boolean;
  /** Its rows are the stored field configs. */
  holdsConfigs: boolean;
}

/** A cell with its storage class. `bytes` and `rawText`, which is text that is not UTF-8, are base64. */
export type ExactCell =
  null | { text: string } | { integer: string } | { real: string } | { bytes: string } | { rawText: string };

/** What a cell is, where that is not what its column's type says. `utf8` is text that is kept as a blob. */
export type Holding = 'text' | 'binary' | 'number' | 'utf8';

/** What a preview has of a large cell. */
export interface CutCell {
  bytes: number;
  /** Missing for binary data. */
  start?: string;
}

export interface Row {
  key: string;
  values: Values;
  holds?: Record<string, Holding>;
  /** The cells that a new row would not get from their values alone. */
  exact?: Record<string, ExactCell>;
  /** In a preview, the cells that are left out of `values`. */
  cut?: Record<string, CutCell>;
  /** In a list with `names`, the row that each foreign key refers to, under one of the key's columns. */
  refers?: Record<string, NamedRow>;
  /** In a list with `etags`. */
  etag?: string;
}

export interface NamedRow {
  table: string;
  key: string;
  /** Empty if the row has none. */
  name: string;
}

/** The answer to a write whose row the connection may not read, or that a trigger put elsewhere. */
export interface UnseenRow {
  key: null;
  values: Values;
}

export interface RowPage {
  rows: Row[];
  next: string | null;
}

/** A few of the rows that hold some values. */
export interface AlikeRows {
  rows: Row[];
  /** Whether one has been added since the mark, if a mark was given. */
  added?: boolean;
}

export interface OptionPage {
  options: { caption: string; value: unknown }[];
  next: string | null;
}

/** Messages by column, or by JSON Pointer for a place inside a column. */
export type ColumnErrors = Record<string, string[]>;

/**
 * `gone`: no row has this key. `untraceable`: the row is not found as it was, but may still be there.
 * `unknown`: the write may have happened.
 */
export type Outcome = 'gone' | 'untraceable' | 'unknown';

export interface Refused {
  message: string;
  errors?: ColumnErrors;
  outcome?: Outcome;
  /** The child that it is about. `errors` and `outcome` are then that child's. */
  child?: ChildPlace;
  /** That child as it is now, if someone else changed it. */
  current?: Row & SeenRow;
  /** The row of a batch that it is about. */
  key?: string;
  /** The rows of a batch that are no longer as the client saw them. */
  stale?: string[];
}

/** The number of rows that match. With `more`, counting stopped there. */
export interface RowCount {
  count: number;
  more: boolean;
}

/** What deleting some rows does to the rows of one table that refer to them, directly or in turn. */
export interface Consequence {
  table: string;
  /** The foreign key's. None for `deleted`, which counts a row once however many keys lead to it. */
  columns: string[];
  /** `unknown`: the connection may not see the key's rule. */
  effect: 'deleted' | 'nulled' | 'defaulted' | 'blocks' | 'unknown';
  /** Null if the connection may not read the table. */
  count: number | null;
  /** There may be more: counting stopped, or a policy may hide some. */
  more: boolean;
  examples: NamedRow[];
}

export const MAX_BATCH_ROWS = 1000;

/** A row as the person saw it. */
export interface SeenRow {
  key: string;
  etag: string;
}

/** Values for a row. `exact` names the columns whose values are `ExactCell`s. */
export interface RowBody {
  values: Values;
  exact: string[];
}

/** One write to each of several rows. */
export type Batch = { rows: SeenRow[] } & ({ action: 'delete' } | ({ action: 'update' } & RowBody));

export interface BatchDone {
  count: number;
  /** Of the rows to delete, those that a rule or a trigger kept. */
  kept: number;
}

/** Some of the rows that refer to one row through one foreign key. */
export interface ChildPage extends RowPage {
  total: RowCount;
}

export type ChildWrite =
  | ({ action: 'insert' } & RowBody)
  | ({ action: 'update' } & SeenRow & RowBody)
  | ({ action: 'delete' } & SeenRow);

export interface ChildWrites {
  /** The `id` of one of the form's `children`. */
  id: string;
  /** Taken before the first try. The save is refused if a child has been added since. */
  mark?: string;
  rows: ChildWrite[];
}

/** A row with its children. With no `key`, the row is new. */
export interface FamilySave extends Partial<SeenRow>, RowBody {
  children: ChildWrites[];
}

/** Where in a `FamilySave` a refusal arose: in which of its `children`, and in which of their `rows`. */
export interface ChildPlace {
  list: number;
  row?: number;
}
