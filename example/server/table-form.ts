import type { FieldConfig } from 'dynamic-table-form/core';
import { columnOf, type TableForm } from '../shared/columns.js';
import { holdingsOf } from './row-output.js';
import { foreignKeysOf } from './rows/foreign-keys.js';
import type { TableEditor } from './table-editor.js';

/** A table's form, with all that the page needs beside its fields. */
export async function describeTable(editor: TableEditor): Promise<TableForm> {
  const { session, layout, tables, form, traits } = editor;
  const { table, primaryKey, can, readOnlyReason } = layout;
  const keys = await foreignKeysOf(session, table, tables);
  const refersTo = keys
    .filter(({ child }) => child.name === table.name)
    .map(({ parent, columns }) => ({
      table: parent.name,
      columns: Object.fromEntries(columns.map(([ours, theirs]) => [theirs, ours])),
    }));
  const referencedBy = keys
    .filter(({ parent }) => parent.name === table.name)
    .map(({ child, columns }) => ({ table: child.name, columns: Object.fromEntries(columns) }));
  return {
    ...form,
    fields: form.fields.map((field) => withNote(editor, field)),
    keyColumns: primaryKey.filter((column) => layout.columns.has(column)),
    refersTo,
    referencedBy,
    can,
    readOnlyReason,
    traits,
    holds: holdingsOf(editor, new Map([...editor.formats.keys()].map((column) => [column, null]))),
  };
}

function withNote({ formats }: TableEditor, field: FieldConfig): FieldConfig {
  const format = formats.get(columnOf(field));
  const note = format?.codec.habit?.note(format);
  return note && field.description === undefined ? { ...field, description: note } : field;
}
