import type { FieldConfig } from 'dynamic-table-form/core';
import { columnOf, type NamedRelation, type TableForm } from '../shared/columns.js';
import { holdingsOf } from './row-output.js';
import { foreignKeysOf } from './rows/foreign-keys.js';
import type { TableEditor } from './table-editor.js';

/** A table's form, with all that the page needs beside its fields. */
export async function describeTable(editor: TableEditor): Promise<TableForm> {
  const { session, layout, tables, form, traits } = editor;
  const { table, primaryKey, can, readOnlyReason } = layout;
  const keys = await foreignKeysOf(session, table, tables);
  const outgoing = keys
    .filter(({ child }) => child.name === table.name)
    .map(({ id, parent, columns }) => ({
      id,
      table: parent.name,
      order: columns.map(([, theirs]) => theirs),
      columns: Object.fromEntries(columns.map(([ours, theirs]) => [theirs, ours])),
    }));
  const children = keys
    .filter(({ parent }) => parent.name === table.name)
    .map(({ id, child, columns }) => ({
      id,
      table: child.name,
      order: columns.map(([theirs]) => theirs),
      columns: Object.fromEntries(columns),
    }));
  const compositeKeys: NamedRelation[] = [];
  for (const key of outgoing) {
    if (await canPick(editor, key)) compositeKeys.push(key);
  }
  return {
    ...form,
    fields: form.fields.map((field) => withNote(editor, field)),
    keyColumns: primaryKey.filter((column) => layout.columns.has(column)),
    refersTo: outgoing.map(({ id, order, ...relation }) => relation),
    referencedBy: children.map(({ id, order, ...relation }) => relation),
    compositeKeys,
    children,
    can,
    readOnlyReason,
    traits,
    holds: holdingsOf(editor, new Map([...editor.formats.keys()].map((column) => [column, null]))),
  };
}

/** Whether a key has several columns, and the connection may read them all at both ends. */
async function canPick(
  { session, layout, tables }: TableEditor,
  { table, columns }: NamedRelation,
): Promise<boolean> {
  const pairs = Object.entries(columns);
  const parent = tables.find(({ name }) => name === table);
  if (pairs.length < 2 || !parent) return false;
  const { columns: readable } = await session.layoutOf(parent);
  return pairs.every(([theirs, ours]) => readable.has(theirs) && layout.columns.has(ours));
}

function withNote({ formats }: TableEditor, field: FieldConfig): FieldConfig {
  const format = formats.get(columnOf(field));
  const note = format?.codec.habit?.note(format);
  return note && field.description === undefined ? { ...field, description: note } : field;
}
