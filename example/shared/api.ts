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
}
