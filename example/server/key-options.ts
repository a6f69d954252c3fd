/**
 * The rows that a composite foreign key may point at. `part0`, `part1` and so on settle the key's columns in those
 * positions. An option's value is a JSON list of the values for the others.
 */
import type { OptionPage } from '../shared/api.js';
import { parseJson } from '../shared/json.js';
import { type Column, type ColumnFormat, matchedValue } from './column.js';
import type { Layout } from './layout.js';
import { readOptionRows, readValue } from './lookup-options.js';
import { Refusal } from './refusal.js';
import { namingOf, unpadded } from './row-names.js';
import { valueOf } from './row-output.js';
import { foreignKeysOf } from './rows/foreign-keys.js';
import { isAmong, selectRows, type StoredRow } from './rows/select.js';
import { allOf, type Sql, sql } from './sql.js';
import type { TableEditor } from './table-editor.js';

/** One of our columns, and the one that it refers to. */
interface Part {
  format: ColumnFormat;
  target: Column;
  settled?: string;
}

export async function listKeyOptions(
  { session, layout: ours, formats, tables }: TableEditor,
  id: string,
  query: Partial<Record<string, string>>,
): Promise<OptionPage> {
  const keys = await foreignKeysOf(session, ours.table, tables);
  const key = keys.find((one) => one.id === id && one.child.name === ours.table.name);
  if (!key) throw new Refusal(404, `"${ours.table.name}" has no foreign key "${id}".`);
  const naming = await namingOf(
    session,
    key.parent,
    key.columns.map(([, theirs]) => theirs),
  );
  const parts = key.columns.map(([column, theirs], at): Part => {
    const format = formats.get(column);
    const target = naming.layout.columns.get(theirs);
    if (!format || !target) throw new Refusal(403, 'This connection may not read all of the key.');
    return { format, target, settled: query[`part${at}`] };
  });
  const open = parts.filter(({ settled }) => settled === undefined);
  if (open.length === 0)
    throw new Refusal(400, 'Every part of the key is settled, so there is nothing to choose.');

  const layout: Layout = {
    ...naming.layout,
    identity: { kind: 'key', parts: parts.map(({ target }) => target.comparable) },
  };
  const narrowing = parts.flatMap((part) =>
    part.settled === undefined ? [] : holding(part, readValue(part.settled, part.format)),
  );
  const optionFor = (row: StoredRow): OptionPage['options'][number] => {
    const values = parts.flatMap(({ format, settled }, at) =>
      settled === undefined
        ? [valueOf(format.codec.adopt(row.parts[at] ?? null, format), format, 'form')]
        : [],
    );
    const spelled = values.map((value) => String(value).trim()).join(', ');
    const name = naming.nameOf(row);
    // Names often repeat among rows that need several columns for a key.
    const caption = name && !values.includes(name) ? `${name} (${spelled})` : spelled;
    return { caption, value: JSON.stringify(values) };
  };

  if (query.value !== undefined) {
    const values = readValues(query.value, open.length);
    const where = allOf([...narrowing, ...open.map((part, at) => holding(part, values[at]))]);
    const rows = await selectRows(session, layout, sql`WHERE ${where} LIMIT 1`, {
      preview: true,
      sought: true,
    });
    // As it was asked for: the page compares exactly.
    return { options: rows.map((row) => ({ ...optionFor(row), value: query.value })), next: null };
  }
  const { rows, next } = await readOptionRows(session, layout, query, narrowing);
  return { options: rows.map(optionFor), next };
}

function holding({ format, target }: Part, value: unknown): Sql {
  const cells = format.codec.spellings(value, format);
  return isAmong(matchedValue(target), [...new Set([...cells, ...unpadded(cells)])]);
}

function readValues(text: string, length: number): unknown[] {
  const values = parseJson(text);
  if (Array.isArray(values) && values.length === length) return values;
  throw new Refusal(400, `"value" must be a JSON list of ${length} values.`);
}
