import type { AlikeRows, RowCount, RowPage, Values } from '../shared/api.js';
import { matchedValue } from './column.js';
import { filterConditions, rangedColumn } from './filters.js';
import { Refusal } from './refusal.js';
import { etagOf, parseObject, readFlag } from './requests.js';
import { referredRows } from './row-names.js';
import { listedRow, type RowFormat } from './row-output.js';
import { alikeRows, takeMark, wasAddedSince } from './rows/alike.js';
import { countRows } from './rows/count.js';
import { listedVersions } from './rows/listed-versions.js';
import { containing, readPage } from './rows/page.js';
import { isAmong } from './rows/select.js';
import { allOf, type Sql } from './sql.js';
import type { TableEditor } from './table-editor.js';

const DEFAULT_LIMIT = 50;
const MAX_LIMIT = 1000;

export type RowQuery = Partial<
  Record<
    'limit' | 'after' | 'q' | 'sort' | 'where' | 'filter' | 'preview' | 'names' | 'etags' | 'all',
    string
  >
>;
export type AlikeQuery = Partial<Record<'values' | 'since', string>>;

export async function listRows(editor: TableEditor, query: RowQuery, rowFormat: RowFormat): Promise<RowPage> {
  const { session, layout } = editor;
  const page = await readPage(session, layout, {
    limit: readLimit(query.limit),
    after: query.after,
    sort: await sortOf(editor, query),
    conditions: await listConditions(editor, query, rowFormat),
    preview: readFlag('preview', query.preview),
  });
  const referred = readFlag('names', query.names) ? await referredRows(editor, page.rows) : undefined;
  const versions = readFlag('etags', query.etags)
    ? await listedVersions(session, layout, page.rows)
    : undefined;
  const rows = page.rows.map((row, index) => ({
    ...listedRow(editor, row, rowFormat),
    refers: referred && Object.fromEntries(referred[index] ?? []),
    etag: versions && etagOf(versions[index] ?? ''),
  }));
  return { rows, next: page.next };
}

export async function countListed(
  editor: TableEditor,
  query: RowQuery,
  rowFormat: RowFormat,
): Promise<RowCount> {
  const where = allOf(await listConditions(editor, query, rowFormat));
  return countRows(editor.session.rows, editor.layout, where, readFlag('all', query.all));
}

export async function sortOf(editor: TableEditor, { sort, filter }: RowQuery): Promise<string | undefined> {
  return sort || (filter ? rangedColumn(editor, filter) : undefined);
}

/** What a row must meet to be in the list. */
export async function listConditions(
  editor: TableEditor,
  { where, filter, q }: RowQuery,
  rowFormat: RowFormat,
): Promise<Sql[]> {
  const searched = [...editor.formats.values()]
    .filter(({ declaredAs, can }) => declaredAs !== 'binary' && can.read)
    .map(({ name }) => name);
  return [
    ...(where ? [holding(editor, parseObject('where', where), rowFormat)] : []),
    ...(filter ? await filterConditions(editor, filter) : []),
    ...(q ? [containing(editor.session, searched, q)] : []),
  ];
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

export function readLimit(text: string | undefined): number {
  if (!text) return DEFAULT_LIMIT;
  if (!/^[1-9]\d*$/.test(text)) throw new Refusal(400, `limit is "${text}". Use a whole number above 0.`);
  return Math.min(Number(text), MAX_LIMIT);
}
