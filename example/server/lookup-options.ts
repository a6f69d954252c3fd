/** The rows that a foreign key may point at, as the options of its look-up. */
import type { OptionPage } from '../shared/api.js';
import { type ColumnFormat, soughtCell } from './column-format.js';
import type { Cell, Layout } from './database.js';
import { Refusal } from './refusal.js';
import { containing, readPage } from './rows/page.js';
import { selectSought, type StoredRow } from './rows/select.js';
import { list, sql } from './sql.js';
import type { TableEditor } from './table-editor.js';

const PAGE_SIZE = 50;
const MAX_WORDS = 8;
const MAX_CAPTION_LENGTH = 200;

export type OptionQuery = Partial<Record<'q' | 'after' | 'value', string>>;

export async function listOptions(
  editor: TableEditor,
  column: string,
  query: OptionQuery,
): Promise<OptionPage> {
  const { session, formats, tables } = editor;
  const format = formats.get(column);
  const lookup = format?.lookup;
  const table = tables.find(({ name }) => name === lookup?.table);
  const whole = table && (await session.layoutOf(table));
  const target = lookup && whole?.columns.get(lookup.column);
  if (!format || !lookup || !whole || !target) throw new Refusal(404, `There is no look-up for "${column}".`);

  // The referenced column is unique and indexed, so its order needs no sort, however large the table.
  const shown = [...new Set([...lookup.caption, target.name])];
  const columns = new Map([...whole.columns].filter(([name]) => shown.includes(name)));
  const layout: Layout = { ...whole, columns, key: [target.comparable] };

  const toOption = ({ cells }: StoredRow, cell: Cell): OptionPage['options'][number] => {
    const value = format.codec.toValue(cell, format);
    const words = lookup.caption
      .map((name) => cells.get(name) ?? '')
      .filter((one) => !(one instanceof Uint8Array));
    const caption = words
      .map((one) => String(one).trim())
      .filter(Boolean)
      .join(' ');
    return { caption: (caption || String(value)).slice(0, MAX_CAPTION_LENGTH), value };
  };

  if (query.value !== undefined) {
    const cell = soughtCell(readValue(query.value, format), format);
    // A padded column may refer to one that is not.
    const spellings = typeof cell === 'string' ? [cell, cell.trimEnd()] : [cell];
    const where = sql`WHERE ${target.comparable} IN (${list(spellings)})`;
    const rows = await selectSought(
      session,
      layout,
      sql`${where} ORDER BY ${target.comparable} DESC LIMIT 1`,
    );
    // As it was asked for: a collation may find "abc" under "ABC", but the page compares exactly.
    return { options: rows.map((row) => toOption(row, cell)), next: null };
  }

  const words = query.q?.match(/\S+/g)?.slice(0, MAX_WORDS) ?? [];
  const conditions = [
    sql`${target.comparable} IS NOT NULL`,
    ...words.map((word) => containing(session, shown, word)),
  ];
  const { rows, next } = await readPage(session, layout, {
    limit: PAGE_SIZE,
    after: query.after,
    conditions,
  });
  const options = rows.map((row) =>
    toOption(row, format.codec.adopt(row.cells.get(target.name) ?? null, format)),
  );
  return { options, next };
}

// A query string has only text.
function readValue(text: string, { declaredAs }: ColumnFormat): unknown {
  if (declaredAs === 'boolean') return text === 'true';
  return /^(any|number)$/.test(declaredAs) && String(Number(text)) === text ? Number(text) : text;
}
