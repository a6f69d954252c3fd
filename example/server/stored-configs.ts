/** Field configs kept in the database itself, one row for each column that they adjust. */
import type { FieldConfig } from 'dynamic-table-form/core';
import { fromSqlTable, type SqlTable } from 'dynamic-table-form/sql';
import { columnOf, type TableForm } from '../shared/columns.js';
import type { Cells, Store } from './store.js';

const CONFIG_TABLE = 'field_configs';

/** The columns that say where a config applies. Every other one is a property of the field. */
const PLACEMENT = new Set(['id', 'table_name', 'column_name', 'position', 'settings']);

export interface StoredConfig {
  column: string;
  position?: number;
  properties: Record<string, unknown>;
}

/** A table of the same name may have another purpose, so its columns decide. */
export async function findConfigTable(store: Store, tables: SqlTable[]): Promise<SqlTable | undefined> {
  const table = tables.find(({ name }) => name === CONFIG_TABLE);
  if (!table) return undefined;
  const columns = ((await fromSqlTable(store.catalogue, table.name)) as TableForm).fields.map(columnOf);
  return columns.includes('table_name') && columns.includes('column_name') ? table : undefined;
}

export async function readConfigs(store: Store, configTable: SqlTable, of: string): Promise<StoredConfig[]> {
  const rows = await store.matching(configTable, 'table_name', of);
  return rows.map(({ cells }) => ({
    column: String(cells.get('column_name')),
    position: cells.get('position') == null ? undefined : Number(cells.get('position')),
    properties: { ...columnProperties(cells), ...settingsOf(cells) },
  }));
}

/** Lays the configs over the generated fields. A field with no `position` keeps its column's number. */
export function applyConfigs(generated: FieldConfig[], configs: StoredConfig[]): FieldConfig[] {
  const byColumn = new Map(configs.map((config) => [config.column, config]));
  const placed = generated.map((field, index) => {
    const config = byColumn.get(columnOf(field));
    byColumn.delete(columnOf(field));
    return { field: config ? override(field, config) : field, position: config?.position ?? index + 1 };
  });
  const strays = [...byColumn.keys()].map((column) => ({
    model: [column],
    readOnly: true,
    fault: `${CONFIG_TABLE} names this column, but the table does not have it.`,
  }));
  return [...placed.sort((a, b) => a.position - b.position).map(({ field }) => field), ...strays];
}

function override(field: FieldConfig, { properties }: StoredConfig): FieldConfig {
  const { asText, ...rest } = field;
  const type = properties.type ?? (properties.fields === undefined ? field.type : 'object');
  // A config can neither move a field to another column nor unlock one that the database writes.
  const fixed = { model: field.model, ...(field.readOnly && { readOnly: true }) };
  return {
    ...rest,
    ...(type === 'json' && { asText: asText ?? true }),
    ...properties,
    type,
    ...fixed,
  } as FieldConfig;
}

// Flags stay 1 or 0 and JSON stays text: the library reads a config as a database returns it.
function columnProperties(cells: Cells): Record<string, unknown> {
  return Object.fromEntries(
    [...cells]
      .filter(([column, cell]) => cell !== null && cell !== '' && !PLACEMENT.has(column))
      .map(([column, cell]) => [camelCase(column), typeof cell === 'bigint' ? Number(cell) : cell]),
  );
}

function settingsOf(cells: Cells): object {
  try {
    const settings: unknown = JSON.parse(String(cells.get('settings') || '{}'));
    if (typeof settings === 'object' && !Array.isArray(settings)) return settings ?? {};
  } catch {
    // Said below, in the field's own row, so the rest of the form stays usable.
  }
  return { fault: `The settings of this field in ${CONFIG_TABLE} are not a JSON object.` };
}

function camelCase(column: string): string {
  return column.toLowerCase().replace(/_(.)/g, (_match, letter: string) => letter.toUpperCase());
}
