/** A client's values for one row, checked and written. */
import { telltaleValues } from '../shared/alike.js';
import type { Cells } from './cell.js';
import type { Change } from './database.js';
import type { Layout } from './layout.js';
import { Refusal } from './refusal.js';
import { cellsToInsert, cellsToUpdate, type RowInput } from './row-input.js';
import { isAlike } from './row-list.js';
import { refuseRepeat } from './rows/alike.js';
import type { FoundRow } from './rows/find.js';
import { insertRow, updateRow, type Written } from './rows/write.js';
import type { TableEditor } from './table-editor.js';

export function requireRight({ table, can, readOnlyReason }: Layout, action: Change['action']): void {
  if (table.kind === 'view') throw new Refusal(403, 'A view cannot be edited.');
  if (readOnlyReason) throw new Refusal(403, readOnlyReason);
  if (!can[action]) throw new Refusal(403, `This connection may not ${action} rows of "${table.name}".`);
}

/** `implied` are cells that the client has no say in, such as a child's key to its parent. */
export async function addRow(
  editor: TableEditor,
  input: RowInput,
  { mark, implied = new Map() }: { mark?: string; implied?: Cells },
): Promise<Written> {
  const { session, layout } = editor;
  const cells = await cellsToInsert(editor, input, implied);
  if (mark !== undefined) {
    const plain = Object.entries(input.values).filter(([column]) => !input.exact.has(column));
    const where = isAlike(editor, telltaleValues(Object.fromEntries(plain)), input.rowFormat);
    await refuseRepeat(session, layout, where, mark);
  }
  return insertRow(session, layout, cells, [...implied.keys()]);
}

/** Undefined if the row has these values already. */
export async function changeRow(
  editor: TableEditor,
  input: RowInput,
  row: FoundRow,
): Promise<Written | undefined> {
  const cells = await cellsToUpdate(editor, input, row.cells);
  return cells.size > 0 ? updateRow(editor.session, editor.layout, row, cells) : undefined;
}
