import { stringify } from 'csv-stringify/sync';

/** How a list of rows is spelled in a file. A row is its values, in the order of the columns. */
export interface FileFormat {
  readonly mediaType: string;
  start(columns: readonly string[]): string;
  rows(rows: unknown[][], columns: readonly string[], areFirst: boolean): string;
  readonly end: string;
}

/** A spreadsheet would run text that starts so. Leading quotes count too, so that the one that is added can be told. */
const FORMULA = /^'*(?:[\t\r]|\s*[=+\-@＝＋－＠])/;
const NEGATIVE_NUMBER = /^-\d+(\.\d+)?(e[+-]?\d+)?$/i;

/** Without it, Excel reads the file in the system's own code page. */
const BYTE_ORDER_MARK = '\uFEFF';

function spellNumber(number: number): string {
  return Object.is(number, -0) ? '-0' : String(number);
}

function csvField(value: unknown): string | null {
  if (value === null) return null;
  if (typeof value === 'number') return spellNumber(value);
  const text = typeof value === 'object' ? JSON.stringify(value) : String(value);
  return FORMULA.test(text) && !NEGATIVE_NUMBER.test(text) ? `'${text}` : text;
}

// Empty text is in quotes, and NULL is not. Where a spreadsheet splits at semicolons or tabs, quotes keep a cell whole.
function csvLines(rows: readonly (readonly unknown[])[]): string {
  return stringify(
    rows.map((row) => row.map(csvField)),
    { record_delimiter: '\r\n', quoted_match: /^$|[;\t\r\n]/ },
  );
}

const csv: FileFormat = {
  mediaType: 'text/csv; charset=utf-8',
  start: (columns) => BYTE_ORDER_MARK + csvLines([columns]),
  rows: csvLines,
  end: '',
};

const json: FileFormat = {
  mediaType: 'application/json',
  start: () => '[',
  rows(rows, columns, areFirst) {
    const keys = columns.map((column) => JSON.stringify(column));
    const spell = (value: unknown): string =>
      typeof value === 'number' ? spellNumber(value) : JSON.stringify(value);
    const lines = rows.map((row) => `\n{${row.map((value, at) => `${keys[at]}:${spell(value)}`).join()}}`);
    return (areFirst ? '' : ',') + lines.join();
  },
  end: '\n]\n',
};

export const FILE_FORMATS: ReadonlyMap<string, FileFormat> = new Map(Object.entries({ csv, json }));
