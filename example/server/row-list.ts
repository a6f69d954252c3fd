import type { AlikeRows, RowPage, Values } from '../shared/api.js';
import { matchedValue } from './column.js';
import { Refusal } from './refusal.js';
import { listedRow, type RowFormat } from './row-output.js';
import { alikeRows, takeMark, wasAddedSince } from './rows/alike.js';
import { containing, readPage } from './rows/page.js';
import { isAmong } from './rows/select.js';
import { allOf, type Sql } from './sql.js';
import type { TableEditor } from './table-editor.js';

const DEFAULT_LIMIT = 50;
const MAX_LIMIT = 1000;

export type RowQuery = Partial<Record<'limit' | 'after' | 'q' | 'sort' | 'where' | 'preview', string>>;
export type AlikeQuery = Partial<Record<'values' | 'since', string>>;

export async function listRows(editor: TableEditor, query: RowQuery, rowFormat: RowFormat): Promise<RowPage> {
  const { limit, after, q, sort, where, preview } = query;
  const { session, layout, formats } = editor;
  const searched = [...formats.values()]
    .filter(({ declaredAs, can }) => declaredAs !== 'binary' && can.read)
    .map(({ name }) => name);
  const conditions = [
    ...(where ? [holding(editor, parseObject('where', where), rowFormat)] : []),
    ...(q ? [containing(session, searched, q)] : []),
  ];
  const { rows, next } = await readPage(session, layout, {
    limit: readLimit(limit),
    after,
    sort,
    conditions,
    preview: readPreview(preview),
  });
  return { rows: rows.map((row) => listedRow(editor, row, rowFormat)), next };
}

export async function listAlike(
  editor: TableEditor,
  query: AlikeQuery,
  rowFormat: RowFormat,
): Promise<AlikeRows> {
  const { session, layout } = editor;
  const where = isAlike(editor, parseObject('values', query.values ?? ''), rowFormat);
  const rows = (await alikeRows(session, layout, where)).map((row) => listedRow(editor, row, rowFormat));
  if (query.since === undefined) return { rows };
  return { rows, added: await wasAddedSince(session, layout, where, query.since) };
}

export async function markAlike(
  editor: TableEditor,
  query: AlikeQuery,
  rowFormat: RowFormat,
): Promise<string> {
  const { session, layout } = editor;
  const values = parseObject('values', query.values ?? '');
  const hasOwnKey = layout.primaryKey.some((column) => Object.hasOwn(values, column));
  return takeMark(session, layout, isAlike(editor, values, rowFormat), hasOwnKey);
}

/** Whether a row holds those of a client's values that the connection can read. */
export function isAlike(editor: TableEditor, values: Values, rowFormat: RowFormat): Sql {
  const readable = Object.entries(values).filter(([column]) => editor.layout.columns.has(column));
  return holding(editor, Object.fromEntries(readable), rowFormat);
}

function holding({ formats }: TableEditor, values: Values, rowFormat: RowFormat): Sql {
  const conditions = Object.entries(values).map(([column, value]) => {
    const format = formats.get(column);
    if (!format?.can.read) throw new Refusal(400, `The table has no column "${column}" to filter by.`);
    const { codec } = format;
    const cells = codec.spellings(value, format);
    if (rowFormat === 'form' && codec.habit && value !== null) {
      cells.push(...codec.spellings(codec.habit.complete(value, format), format));
    }
    return isAmong(matchedValue(format), cells);
  });
  return allOf(conditions);
}

function readLimit(text: string | undefined): number {
  if (!text) return DEFAULT_LIMIT;
  if (!/^[1-9]\d*$/.test(text)) throw new Refusal(400, `limit is "${text}". Use a whole number above 0.`);
  return Math.min(Number(text), MAX_LIMIT);
}

function readPreview(text = 'false'): boolean {
  if (text !== 'true' && text !== 'false') throw new Refusal(400, `preview is "${text}". Use true or false.`);
  return text === 'true';
}

function parseObject(parameter: string, text: string): Values {
  try {
    const value: unknown = JSON.parse(text);
    if (typeof value === 'object' && value !== null && !Array.isArray(value)) return value as Values;
  } catch {
    // Refused below, like any other text that is no object.
  }
  throw new Refusal(400, `"${parameter}" must be a JSON object of columns and their values.`);
}
