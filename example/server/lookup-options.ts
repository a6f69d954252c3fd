/** The rows that a foreign key may point at, as the options of its look-up. */
import type { OptionPage } from '../shared/api.js';
import { type ColumnFormat, matchedValue } from './column.js';
import type { Session } from './database.js';
import type { Layout } from './layout.js';
import { Refusal } from './refusal.js';
import { namingOf, unpadded } from './row-names.js';
import { containing, type Page, readPage } from './rows/page.js';
import { isAmong, selectRows, type StoredRow } from './rows/select.js';
import { type Sql, sql } from './sql.js';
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
  const naming = lookup && table && (await namingOf(session, table, [lookup.column], lookup.caption));
  const target = lookup && naming?.layout.columns.get(lookup.column);
  if (!format || !naming || !target) throw new Refusal(404, `There is no look-up for "${column}".`);

  // The referenced column is unique and indexed, so its order needs no sort, however large the table.
  const layout: Layout = { ...naming.layout, identity: { kind: 'key', parts: [target.comparable] } };
  const toOption = (row: StoredRow, value: unknown): OptionPage['options'][number] => ({
    caption: naming.nameOf(row) || String(value).slice(0, MAX_CAPTION_LENGTH),
    value,
  });

  if (query.value !== undefined) {
    const spellings = format.codec.spellings(readValue(query.value, format), format);
    const where = isAmong(matchedValue(target), [...new Set([...spellings, ...unpadded(spellings)])]);
    const clauses = sql`WHERE ${where} ORDER BY ${target.comparable} DESC LIMIT 1`;
    const rows = await selectRows(session, layout, clauses, { preview: true, sought: true });
    // As it was asked for: a collation may find "abc" under "ABC", but the page compares exactly.
    const value = format.codec.toValue(spellings[0] ?? null, format);
    return { options: rows.map((row) => toOption(row, value)), next: null };
  }

  const { rows, next } = await readOptionRows(session, layout, query);
  const options = rows.map((row) => {
    const cell = format.codec.adopt(row.parts[0] ?? null, format);
    return toOption(row, format.codec.toValue(cell, format));
  });
  return { options, next };
}

/** A page of the rows that have a whole key, and each of the query's words in one of the layout's columns. */
export function readOptionRows(
  session: Session,
  layout: Layout,
  { q, after }: OptionQuery,
  narrowing: readonly Sql[] = [],
): Promise<Page> {
  const words = q?.match(/\S+/g)?.slice(0, MAX_WORDS) ?? [];
  const conditions = [
    ...narrowing,
    ...layout.identity.parts.map((part) => sql`${part} IS NOT NULL`),
    ...words.map((word) => containing(session, [...layout.columns.keys()], word)),
  ];
  return readPage(session, layout, { limit: PAGE_SIZE, after, conditions, preview: true });
}

// A query string has only text.
export function readValue(text: string, { declaredAs }: ColumnFormat): unknown {
  if (declaredAs === 'boolean') return text === 'true';
  return /^(any|number)$/.test(declaredAs) && String(Number(text)) === text ? Number(text) : text;
}
