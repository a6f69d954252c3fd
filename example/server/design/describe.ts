import { createHash } from 'node:crypto';
import { columnOf } from '../../shared/columns.js';
import type { Design } from '../../shared/design.js';
import { withoutBlanks } from '../../shared/field-edits.js';
import type { Layout } from '../layout.js';
import { versionOf } from '../rows/key.js';
import type { StoredRow } from '../rows/select.js';
import { applyConfigs, CONFIG_TABLE, configOf, findConfigTable, readConfigRows } from '../stored-configs.js';
import type { TableEditor } from '../table-editor.js';
import { CREATE_TABLE } from './create-table.js';

type Hindrance = Pick<Design, 'obstacle' | 'createTable'>;

export async function describeDesign(editor: TableEditor, isReadOnly: boolean): Promise<Design> {
  const { session, tables, layout } = editor;
  const configTable = await findConfigTable(session, tables);
  const rows = configTable ? await readConfigRows(session, configTable, layout.table.name) : [];
  const hindrance = isReadOnly
    ? { obstacle: 'The database was opened with --read-only.' }
    : hindranceOf(editor, configTable);
  return { ...designOf(editor, rows), ...hindrance };
}

/** It leaves out the columns that the connection cannot use, and configs that name no column. */
export function designOf({ generated, formats }: TableEditor, rows: readonly StoredRow[]): Design {
  const fields = applyConfigs(generated, rows.map(configOf))
    .filter((field) => formats.has(columnOf(field)))
    .map(withoutBlanks);
  // Sorted, since rows come in no fixed order.
  const versions = rows.map(({ cells }) => versionOf(cells.values())).sort();
  const etag = createHash('sha256')
    .update(JSON.stringify([generated, fields, versions]))
    .digest('base64url');
  return { fields, etag };
}

export function hindranceOf(editor: TableEditor, configTable?: Layout): Hindrance {
  if (!configTable) return withoutConfigTable(editor);
  const { table, readOnlyReason, can } = configTable;
  if (table.kind === 'view') return { obstacle: `${CONFIG_TABLE} is a view, which cannot be edited.` };
  if (readOnlyReason) return { obstacle: `${CONFIG_TABLE} cannot be written. ${readOnlyReason}` };
  const canWrite = can.insert || can.update || can.delete;
  return canWrite ? {} : { obstacle: `This connection may not write to ${CONFIG_TABLE}.` };
}

function withoutConfigTable({ session, tables }: TableEditor): Hindrance {
  const { dialect } = session.catalogue;
  // To SQLite, a name in another case is the same name.
  const namesake = tables.find(
    ({ name }) => (dialect === 'sqlite' ? name.toLowerCase() : name) === CONFIG_TABLE,
  );
  if (!namesake) {
    return { obstacle: `This database has no table ${CONFIG_TABLE}.`, createTable: CREATE_TABLE[dialect] };
  }
  return {
    obstacle:
      `The table ${namesake.name} is left alone, since it seems to have another purpose. A form is kept in ` +
      `a table ${CONFIG_TABLE} with the columns table_name and column_name, which the connection may read.`,
  };
}
