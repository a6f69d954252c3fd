/** Reads rows without their large cells, which never leave the database. */
import type { CutCell } from '../../shared/api.js';
import type { Cell } from '../cell.js';
import { type Column, selectedCell } from '../column.js';
import type { Syntax } from '../database.js';
import { inRuns, type Sql, sql } from '../sql.js';

/** The columns that can be large share this many bytes, within the two limits below. */
const ROW_BYTES = 2400;
const MIN_CELL_BYTES = 48;
const MAX_CELL_BYTES = 1000;
const START_LENGTH = 200n;
/** Each column takes two of a function's 100 arguments. */
const COLUMNS_PER_SUMMARY = 50;

export interface Preview {
  /** Each column, or NULL in place of a large cell. */
  readonly cells: Sql[];
  /** The sizes and starts of the large cells. They are packed, since a wide table has no result columns to spare. */
  readonly summaries: Sql[];
  readCuts(summaries: readonly Cell[]): Map<string, CutCell>;
}

export function previewOf(syntax: Syntax, columns: readonly Column[], cellBytes?: bigint): Preview {
  const bulky = columns.flatMap(({ name, bulk }) => (bulk ? { name, ...bulk } : []));
  const share = Math.floor(ROW_BYTES / bulky.length);
  const limit = cellBytes ?? BigInt(Math.min(MAX_CELL_BYTES, Math.max(MIN_CELL_BYTES, share)));
  const summaryOf = ({ size, start }: (typeof bulky)[number]): Sql[] =>
    [size, start(START_LENGTH)].map((item) => sql`CASE WHEN ${size} > ${limit} THEN ${item} END`);

  return {
    cells: columns.map((column) => unlessLarger(selectedCell(column), column, limit)),
    summaries: inRuns(bulky, COLUMNS_PER_SUMMARY).map((run) => syntax.jsonArray(run.flatMap(summaryOf))),
    readCuts(summaries) {
      const items = summaries.flatMap((text) => JSON.parse(String(text)) as unknown[]);
      const cuts = new Map<string, CutCell>();
      for (const [index, column] of bulky.entries()) {
        const [bytes, start] = items.slice(2 * index, 2 * index + 2);
        if (typeof bytes !== 'number') continue;
        cuts.set(column.name, typeof start === 'string' ? { bytes, start } : { bytes });
      }
      return cuts;
    },
  };
}

/** An expression over a column, or NULL where its cell has more than `limit` bytes. */
export function unlessLarger(expression: Sql, { bulk }: Column, limit: bigint): Sql {
  return bulk ? sql`CASE WHEN ${bulk.size} <= ${limit} THEN ${expression} END` : expression;
}
