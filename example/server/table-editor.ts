import type { FieldConfig, FormDefinition, OptionsFrom } from 'dynamic-table-form/core';
import { fromSqlTable, listTables, type SqlTable } from 'dynamic-table-form/sql';
import { columnOf, type ColumnTraits } from '../shared/columns.js';
import { formatOf } from './column-format.js';
import type { Column, ColumnFormat } from './column.js';
import type { Session } from './database.js';
import type { Layout } from './layout.js';
import { Refusal } from './refusal.js';
import {
  applyConfigs,
  configOf,
  findConfigTable,
  readConfigRows,
  type StoredConfig,
} from './stored-configs.js';

/** A table with its form. It is made for each request, so a changed config or schema shows at once. */
export interface TableEditor {
  readonly session: Session;
  readonly tables: SqlTable[];
  readonly layout: Layout;
  /** The columns that the connection may read or give to a new row. */
  readonly formats: ReadonlyMap<string, ColumnFormat>;
  /** A field for each column, before any stored config. */
  readonly generated: readonly FieldConfig[];
  readonly form: FormDefinition & { fields: FieldConfig[] };
  readonly traits: Record<string, ColumnTraits>;
}

export async function openTable(session: Session, name: string): Promise<TableEditor> {
  const tables = await listTables(session.catalogue);
  const table = tables.find((one) => one.name === name);
  if (!table) throw new Refusal(404, `There is no table "${name}".`);

  const layout = await session.layoutOf(table);
  const optionsFrom = (_: unknown, column: string): OptionsFrom => ({
    url: `/api/tables/${encodeURIComponent(name)}/options/${encodeURIComponent(column)}`,
  });
  const generated = await fromSqlTable(session.catalogue, name, { optionsFrom });
  const configTable = await findConfigTable(session, tables);
  const configs = configTable ? (await readConfigRows(session, configTable, name)).map(configOf) : [];

  const columnFor = (field: FieldConfig): Column | undefined =>
    layout.columns.get(columnOf(field)) ?? layout.unreadableColumns.get(columnOf(field));
  const fields = applyConfigs(generated.fields, configs).flatMap((field) =>
    withinRights(field, columnFor(field)),
  );

  const edited = new Map(fields.map((field) => [columnOf(field), field]));
  const formats = generated.fields.flatMap((declared) => {
    const column = columnFor(declared);
    const field = edited.get(columnOf(declared));
    return column && field ? formatOf(column, declared, field) : [];
  });
  const traits = formats.map((format) => [format.name, traitsOf(format, configs)] as const);
  return {
    session,
    tables,
    layout,
    formats: new Map(formats.map((format) => [format.name, format])),
    generated: generated.fields,
    form: { ...generated, fields },
    traits: Object.fromEntries(traits),
  };
}

/** A field that offers no more than the connection may do. There is none for a column that it cannot use at all. */
function withinRights(field: FieldConfig, column?: Column): FieldConfig[] {
  if (!column) return [field];
  const { read, insert, update } = column.can;
  if (!read && (!insert || field.readOnly)) return [];
  if (update) return [field];
  return [insert ? { ...field, editOnCreate: true } : { ...field, readOnly: true }];
}

function traitsOf({ name, can, traits }: ColumnFormat, configs: StoredConfig[]): ColumnTraits {
  const hasChosenType = configs.some(({ column, properties }) => column === name && properties.type);
  const all = {
    ...traits,
    multiline: traits.multiline && !hasChosenType,
    writeOnly: !can.read,
    updateOnly: can.update && !can.insert,
  };
  return Object.fromEntries(Object.entries(all).filter(([, trait]) => trait));
}
