/** The names by which a person knows the rows of another table. */
import { namingColumns, type SqlTable } from 'dynamic-table-form/sql';
import type { NamedRow } from '../shared/api.js';
import type { Cell } from './cell.js';
import type { Session } from './database.js';
import type { Layout } from './layout.js';
import { type ForeignKey, foreignKeysOf } from './rows/foreign-keys.js';
import { encodeKey } from './rows/key.js';
import { holdsAny, holdsCells, selectRows, type StoredRow } from './rows/select.js';
import { inRuns, type Sql, sql } from './sql.js';
import type { TableEditor } from './table-editor.js';

const MAX_NAME_LENGTH = 200;
const FLAGS_PER_ARRAY = 100;

/** A table as far as it is needed to name its rows. */
export interface Naming {
  /** It has the naming columns, and those that were asked for beside them. */
  layout: Layout;
  /** Empty text for a row with no name. */
  nameOf(row: StoredRow): string;
}

/** Without `columns`, the library chooses them. */
export async function namingOf(
  session: Session,
  table: SqlTable,
  beside: readonly string[] = [],
  columns?: readonly string[],
): Promise<Naming> {
  const whole = await session.layoutOf(table);
  const naming = columns ?? (await namingColumns(session.catalogue, table));
  const kept = [...whole.columns].filter(([name]) => naming.includes(name) || beside.includes(name));
  return {
    layout: { ...whole, columns: new Map(kept) },
    nameOf: ({ cells, cuts }) =>
      naming
        .map((name) => cells.get(name) ?? cuts.get(name)?.start ?? '')
        .filter((one) => !(one instanceof Uint8Array))
        .map((one) => String(one).trim())
        .filter(Boolean)
        .join(' ')
        .slice(0, MAX_NAME_LENGTH),
  };
}

/** For each row, the rows that it refers to, by column. It takes one query for each foreign key. */
export async function referredRows(
  editor: TableEditor,
  rows: readonly StoredRow[],
): Promise<Map<string, NamedRow>[]> {
  const { session, layout, tables } = editor;
  const referred = rows.map(() => new Map<string, NamedRow>());
  const keys = rows.length > 0 ? await foreignKeysOf(session, layout.table, tables) : [];
  const outgoing = keys.filter(({ child }) => child.name === layout.table.name);
  const taken = new Set<string>();
  for (const key of outgoing.sort((a, b) => a.columns.length - b.columns.length)) {
    // A composite key's name goes in its last column that shows no other.
    const column = key.columns.findLast(([ours]) => !taken.has(ours))?.[0];
    if (column === undefined) continue;
    taken.add(column);
    const tuples = rows.map(({ cells }) => key.columns.map(([ours]) => cells.get(ours) ?? null));
    const found = await findParents(editor, key, tuples);
    for (const [index, tuple] of tuples.entries()) {
      const parent = found.get(encodeKey(tuple)) ?? found.get(encodeKey(unpadded(tuple)));
      if (parent) referred[index]?.set(column, parent);
    }
  }
  return referred;
}

/** By the encoded cells that refer to them. The database says which those are, since its collation decides. */
async function findParents(
  { session, formats }: TableEditor,
  { parent, columns }: ForeignKey,
  tuples: readonly Cell[][],
): Promise<Map<string, NamedRow>> {
  const found = new Map<string, NamedRow>();
  const whole = tuples.filter((tuple) => !tuple.includes(null)).flatMap((tuple) => [tuple, unpadded(tuple)]);
  const sought = [...new Map(whole.map((tuple) => [encodeKey(tuple), tuple])).values()];
  if (sought.length === 0) return found;

  const theirs = columns.map(([, column]) => column);
  const lookup = columns.length === 1 ? formats.get(columns[0]?.[0] ?? '')?.lookup : undefined;
  const caption = lookup?.table === parent.name ? lookup.caption : undefined;
  const { layout, nameOf } = await namingOf(session, parent, theirs, caption);
  const targets = theirs.flatMap((column) => layout.columns.get(column) ?? []);
  if (targets.length < theirs.length) return found;

  const flags = sought.map((tuple): Sql => sql`CASE WHEN ${holdsCells(targets, tuple)} THEN 1 ELSE 0 END`);
  const extras = inRuns(flags, FLAGS_PER_ARRAY).map(session.syntax.jsonArray);
  // MySQL lets a key refer to columns that are not unique.
  const clauses = sql`WHERE ${holdsAny(targets, sought)} LIMIT ${BigInt(2 * sought.length)}`;
  for (const row of await selectRows(session, layout, clauses, { preview: true, sought: true, extras })) {
    const matches = row.extras.flatMap((text) => JSON.parse(String(text)) as number[]);
    const named = { table: parent.name, key: row.key, name: nameOf(row) };
    for (const tuple of sought.filter((_, index) => matches[index] === 1)) found.set(encodeKey(tuple), named);
  }
  return found;
}

/** A padded column may refer to one that is not. */
export function unpadded(cells: readonly Cell[]): Cell[] {
  return cells.map((cell) => (typeof cell === 'string' ? cell.trimEnd() : cell));
}
