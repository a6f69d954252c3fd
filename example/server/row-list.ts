import type { RowPage } from '../shared/api.js';
import { soughtCell } from './column-format.js';
import { Refusal } from './refusal.js';
import { containing, readPage } from './rows/page.js';
import { equals } from './rows/select.js';
import type { Sql } from './sql.js';
import type { TableEditor } from './table-editor.js';

const DEFAULT_LIMIT = 50;
const MAX_LIMIT = 1000;

export type RowQuery = Partial<Record<'limit' | 'after' | 'q' | 'sort' | 'where', string>>;

export async function listRows(
  editor: TableEditor,
  { limit, after, q, sort, where }: RowQuery,
): Promise<RowPage> {
  const { session, layout, formats } = editor;
  const searched = [...formats.values()]
    .filter(({ declaredAs }) => declaredAs !== 'binary')
    .map(({ name }) => name);
  const conditions = [
    ...(where ? readWhere(editor, where) : []),
    ...(q ? [containing(session, searched, q)] : []),
  ];
  const { rows, next } = await readPage(session, layout, {
    limit: readLimit(limit),
    after,
    sort,
    conditions,
  });
  return { rows: rows.map((row) => editor.toRow(row)), next };
}

function readLimit(text: string | undefined): number {
  if (!text) return DEFAULT_LIMIT;
  if (!/^[1-9]\d*$/.test(text)) throw new Refusal(400, `limit is "${text}". Use a whole number above 0.`);
  return Math.min(Number(text), MAX_LIMIT);
}

function readWhere({ formats }: TableEditor, text: string): Sql[] {
  return Object.entries(parseObject(text)).map(([column, value]) => {
    const format = formats.get(column);
    if (!format) throw new Refusal(400, `The table has no column "${column}" to filter by.`);
    return equals(format.comparable, soughtCell(value, format));
  });
}

function parseObject(text: string): object {
  try {
    const value: unknown = JSON.parse(text);
    if (typeof value === 'object' && value !== null && !Array.isArray(value)) return value;
  } catch {
    // Refused below, like any other text that is no object.
  }
  throw new Refusal(400, '"where" must be a JSON object of columns and their values.');
}
