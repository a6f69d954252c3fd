/** The shapes that the server sends and the page reads. */

export type Values = Record<string, unknown>;

export interface TableSummary {
  name: string;
  kind: 'table' | 'view';
  readOnly: boolean;
  /** Its rows are the stored field configs. */
  holdsConfigs: boolean;
}

export interface Row {
  key: string;
  values: Values;
}

export interface RowPage {
  rows: Row[];
  next: string | null;
}

export interface OptionPage {
  options: { caption: string; value: unknown }[];
  next: string | null;
}

/** Messages by column, or by JSON Pointer for a place inside a column. */
export type ColumnErrors = Record<string, string[]>;
