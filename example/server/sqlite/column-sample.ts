import type { Database } from 'better-sqlite3';
import type { SqlTable } from 'dynamic-table-form/sql';
import type { Cell } from '../cell.js';
import { tableName } from '../layout.js';
import { name, type Sql, sql } from '../sql.js';
import { type ColumnInfo, definitionOf, referredColumn } from './catalogue.js';
import { checksOf, columnsIn, tokenize } from './schema-text.js';
import { run } from './statements.js';

const SAMPLE_SIZE = 25n;
const ROWS_GLANCED_AT = 1000n;
const EVERY_ROW = -1n;
const LONGEST_SAMPLE = 40n;

/** A default that makes a cell of some form, with a cell of that form. */
const TELLING_DEFAULTS: [RegExp, Cell][] = [
  [/julianday/i, 2_460_000.5],
  [/(unixepoch|%s).*\b1000\b/is, 1_700_000_000_000n],
  [/unixepoch\s*\(|%s/i, 1_700_000_000n],
  [/^x'|(?<!hex\()randomblob/i, new Uint8Array(16)],
  [/%dT%H:%M:%fZ/, '2024-01-02T03:04:05.000Z'],
  [/%dT%H:%M:%SZ/, '2024-01-02T03:04:05Z'],
  [/^current_timestamp$|^datetime\(/i, '2024-01-02 03:04:05'],
];

/** A few of a column's cells, to tell the form that its program gives them. Nothing is read until it is asked for. */
export class ColumnSample {
  private glanced?: Cell[];
  private searched?: Cell[];

  constructor(
    private readonly db: Database,
    private readonly table: SqlTable,
    private readonly info: ColumnInfo,
  ) {}

  /** From the first rows only, so that its cost does not grow with the table. */
  glance(): Cell[] {
    this.glanced ??= this.gather(ROWS_GLANCED_AT);
    return this.glanced;
  }

  /** For a write, which has to be right even if the column is NULL in most rows. */
  search(): Cell[] {
    this.searched ??= this.gather(EVERY_ROW);
    return this.searched;
  }

  private gather(rows: bigint): Cell[] {
    if (this.table.kind === 'view') return [];
    const cells = this.read(tableName(this.table), this.info.name, rows);
    return cells.length > 0 ? cells : this.fromSchema();
  }

  // Of a large cell, only the storage class is of interest.
  private read(source: Sql, columnName: string, rows: bigint): Cell[] {
    const column = name(columnName);
    const cell = sql`CASE WHEN octet_length(${column}) <= ${LONGEST_SAMPLE} THEN ${column}
      WHEN typeof(${column}) = 'blob' THEN x'00' WHEN typeof(${column}) = 'text' THEN '' END`;
    const query = sql`SELECT cell FROM (SELECT ${cell} AS cell FROM ${source} NOT INDEXED LIMIT ${rows})
      WHERE cell IS NOT NULL LIMIT ${SAMPLE_SIZE}`;
    return run(this.db, query).flat();
  }

  /** With no cell to go by, the column's default and CHECKs may tell, or the column that it refers to. */
  private fromSchema(): Cell[] {
    const { db, table, info } = this;
    const fallback = info.dflt_value ?? '';
    const telling = TELLING_DEFAULTS.find(([pattern]) => pattern.test(fallback));
    if (telling) return [telling[1]];

    if (/^BOOL/i.test(info.type)) {
      const checks = checksOf(definitionOf(db, 'table', table.table))
        .map(({ expression }) => expression)
        .filter((expression) => columnsIn(expression, [info.name]).length > 0);
      return [fallback, ...checks]
        .flatMap(tokenize)
        .flatMap(({ kind, text }) => (kind === 'text' ? text : []));
    }
    const referred = referredColumn(db, table, info.name);
    return referred ? this.read(name(table.schema, referred.parent), referred.column, ROWS_GLANCED_AT) : [];
  }
}
