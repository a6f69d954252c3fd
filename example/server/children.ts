/** The rows that refer to one row through one foreign key. */
import type { ChildPage } from '../shared/api.js';
import type { Cells } from './cell.js';
import { matchedValue } from './column.js';
import { Refusal } from './refusal.js';
import { etagOf } from './requests.js';
import { readLimit } from './row-list.js';
import { holdingsOf, listedRow } from './row-output.js';
import { takeMark } from './rows/alike.js';
import { countRows } from './rows/count.js';
import { type FoundRow, requireRow } from './rows/find.js';
import { foreignKeysOf } from './rows/foreign-keys.js';
import { listedVersions } from './rows/listed-versions.js';
import { readPage } from './rows/page.js';
import { allEqual, allOf, type Sql, sql } from './sql.js';
import { openTable, type TableEditor } from './table-editor.js';

/** A child is edited where it is listed, so only cells that are larger than this are left out. */
const CELL_BYTES = 20_000n;

/** The table at the other end of a foreign key that ends at the parent's. */
export interface ChildTable {
  editor: TableEditor;
  /** The cells that make a row a child of this one. Undefined if it has NULL for any, and so can have no child. */
  linkTo(parent: FoundRow): Cells | undefined;
  isChildOf(parent: FoundRow): Sql;
}

export async function openChildTable(
  { session, layout, tables }: TableEditor,
  id: string,
): Promise<ChildTable> {
  const keys = await foreignKeysOf(session, layout.table, tables);
  const key = keys.find((one) => one.id === id && one.parent.name === layout.table.name);
  if (!key) throw new Refusal(404, `No foreign key "${id}" refers to "${layout.table.name}".`);
  const editor = await openTable(session, key.child.name);
  const parts = key.columns.map(([column, referred]) => {
    const format = editor.formats.get(column);
    if (format?.can.read && layout.columns.has(referred)) return { format, referred };
    throw new Refusal(403, `This connection may not read the key from "${key.child.name}".`);
  });

  function linkTo({ cells }: FoundRow): Cells | undefined {
    if (parts.some(({ referred }) => cells.get(referred) == null)) return undefined;
    return new Map(
      parts.map(({ format, referred }) => [
        format.name,
        format.codec.adopt(cells.get(referred) ?? null, format),
      ]),
    );
  }

  function isChildOf(parent: FoundRow): Sql {
    const link = linkTo(parent);
    if (!link) return sql`1 = 0`;
    const refers = allEqual(
      parts.map(({ format }) => matchedValue(format)),
      [...link.values()],
    );
    // A row that refers to itself is on the page already.
    const isOwnTable = editor.layout.table.name === layout.table.name && layout.identity.kind !== 'position';
    return isOwnTable ? allOf([refers, sql`NOT (${allEqual(layout.identity.parts, parent.parts)})`]) : refers;
  }
  return { editor, linkTo, isChildOf };
}

export async function listChildren(
  parentEditor: TableEditor,
  { key, id }: Record<'key' | 'id', string>,
  { limit, after }: Partial<Record<'limit' | 'after', string>>,
): Promise<ChildPage> {
  const { session } = parentEditor;
  const { editor, isChildOf } = await openChildTable(parentEditor, id);
  const { layout } = editor;
  const isChild = isChildOf(await requireRow(session, parentEditor.layout, key));
  // This finds none if the child's column is too narrow for the parent's key.
  const total = await countRows(session.rowsIfFit, layout, isChild);
  if (total.count === 0) return { rows: [], next: null, total };

  const request = {
    limit: readLimit(limit),
    after,
    conditions: [isChild],
    preview: true,
    cellBytes: CELL_BYTES,
  };
  const page = await readPage(session, layout, request);
  const etags = (await listedVersions(session, layout, page.rows)).map(etagOf);
  const rows = page.rows.map((row, index) => {
    const whole = new Map([...row.cells].filter(([column]) => !row.cuts.has(column)));
    return { ...listedRow(editor, row, 'form'), holds: holdingsOf(editor, whole), etag: etags[index] };
  });
  return { rows, next: page.next, total };
}

export async function markChildren(
  parentEditor: TableEditor,
  { key, id }: Record<'key' | 'id', string>,
): Promise<string> {
  const { session } = parentEditor;
  const { editor, isChildOf } = await openChildTable(parentEditor, id);
  const isChild = isChildOf(await requireRow(session, parentEditor.layout, key));
  return takeMark(session, editor.layout, isChild, false);
}
