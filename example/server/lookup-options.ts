/** The rows that a foreign key may point at, as the options of its look-up. */
import type { OptionPage } from '../shared/api.js';
import type { Cell } from './cell.js';
import { type ColumnFormat, matchedValue } from './column.js';
import type { Layout } from './layout.js';
import { Refusal } from './refusal.js';
import { containing, readPage } from './rows/page.js';
import { isAmong, selectRows, type StoredRow } from './rows/select.js';
import { sql } from './sql.js';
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
  const layout: Layout = { ...whole, columns, identity: { kind: 'key', parts: [target.comparable] } };

  const toOption = ({ cells, cuts }: StoredRow, value: unknown): OptionPage['options'][number] => {
    const words = lookup.caption
      .map((name) => cells.get(name) ?? cuts.get(name)?.start ?? '')
      .filter((one) => !(one instanceof Uint8Array));
    const caption = words
      .map((one) => String(one).trim())
      .filter(Boolean)
      .join(' ');
    return { caption: (caption || String(value)).slice(0, MAX_CAPTION_LENGTH), value };
  };

  if (query.value !== undefined) {
    const spellings = format.codec.spellings(readValue(query.value, format), format);
    const where = isAmong(matchedValue(target), spellings.flatMap(withAndWithoutPadding));
    const clauses = sql`WHERE ${where} ORDER BY ${target.comparable} DESC LIMIT 1`;
    const rows = await selectRows(session, layout, clauses, { preview: true, sought: true });
    // As it was asked for: a collation may find "abc" under "ABC", but the page compares exactly.
    const value = format.codec.toValue(spellings[0] ?? null, format);
    return { options: rows.map((row) => toOption(row, value)), next: null };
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
    preview: true,
  });
  const options = rows.map((row) => {
    const cell = format.codec.adopt(row.parts[0] ?? null, format);
    return toOption(row, format.codec.toValue(cell, format));
  });
  return { options, next };
}

// A padded column may refer to one that is not.
function withAndWithoutPadding(cell: Cell): Cell[] {
  return typeof cell === 'string' ? [cell, cell.trimEnd()] : [cell];
}

// A query string has only text.
function readValue(text: string, { declaredAs }: ColumnFormat): unknown {
  if (declaredAs === 'boolean') return text === 'true';
  return /^(any|number)$/.test(declaredAs) && String(Number(text)) === text ? Number(text) : text;
}
