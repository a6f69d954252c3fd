/** Field configs kept in the database itself, one row for each column that they adjust. */
import type { FieldConfig } from 'dynamic-table-form/core';
import type { SqlTable } from 'dynamic-table-form/sql';
import { columnOf } from '../shared/columns.js';
import { plainKey } from '../shared/field-edits.js';
import { type Cell, type Cells, RawText } from './cell.js';
import { isDocumentType, typeOf } from './column-format.js';
import type { Session } from './database.js';
import { readDocument } from './json-document.js';
import type { Layout } from './layout.js';
import { selectRows, type StoredRow } from './rows/select.js';
import { name, sql } from './sql.js';

export const CONFIG_TABLE = 'field_configs';

/** The columns that say where a config applies. Every other one is a property of the field. */
export const PLACEMENT = new Set(['id', 'table_name', 'column_name', 'position', 'settings']);

export interface StoredConfig {
  column: string;
  position?: number;
  properties: Record<string, unknown>;
}

/** A table of the same name may have another purpose, so its columns decide. */
export async function findConfigTable(session: Session, tables: SqlTable[]): Promise<Layout | undefined> {
  const table = tables.find((one) => one.name === CONFIG_TABLE);
  if (!table) return undefined;
  const layout = await session.layoutOf(table);
  return layout.columns.has('table_name') && layout.columns.has('column_name') ? layout : undefined;
}

export async function readConfigRows(
  session: Session,
  configTable: Layout,
  of: string,
): Promise<StoredRow[]> {
  const tableName = session.syntax.asText(name('table_name'));
  const rows = await selectRows(session, configTable, sql`WHERE ${tableName} = ${of}`);
  // MySQL's comparison also finds a table whose name differs in case or accents. PostgreSQL pads a CHAR.
  return rows.filter(({ cells }) => String(cells.get('table_name')).trimEnd() === of.trimEnd());
}

export function configOf({ cells }: { cells: Cells }): StoredConfig {
  return {
    column: String(cells.get('column_name')),
    position: cells.get('position') == null ? undefined : Number(cells.get('position')),
    properties: { ...columnProperties(cells), ...settingsOf(cells) },
  };
}

/** Lays the configs over the generated fields. A field with no `position` keeps its column's number. */
export function applyConfigs(generated: readonly FieldConfig[], configs: StoredConfig[]): FieldConfig[] {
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

export function override(field: FieldConfig, { properties }: StoredConfig): FieldConfig {
  const { asText, optionsFrom, ...rest } = field;
  const type = properties.type ?? (properties.fields === undefined ? field.type : 'object');
  // A config can neither move a field to another column nor unlock one that the database writes.
  const fixed = { model: field.model, ...(field.readOnly && { readOnly: true }) };
  const editedAs = typeOf({ type } as FieldConfig);
  const looksUp = /^(lookup|choice|radio)$/.test(editedAs) && properties.options === undefined;
  const generated = {
    ...rest,
    ...(editedAs === 'json' ? { asText: asText ?? true } : type === field.type && { asText }),
    ...(looksUp && { optionsFrom }),
    ...(isDocumentType(editedAs) &&
      typeof rest.default === 'string' && { default: readDocument(rest.default) }),
  };
  // The library reads `max_length` as `maxLength`, so the generated spelling must make way for any other.
  const overridden = new Set(Object.keys(properties).map(plainKey));
  const kept = Object.entries(generated).filter(([key]) => !overridden.has(plainKey(key)));
  return { ...Object.fromEntries(kept), ...properties, type, ...fixed } as FieldConfig;
}

// Flags stay 1 or 0 and JSON stays text: the library reads a config as a database returns it.
function columnProperties(cells: Cells): Record<string, unknown> {
  return Object.fromEntries(
    [...cells]
      .filter(([column, cell]) => cell !== null && cell !== '' && !PLACEMENT.has(column))
      .map(([column, cell]) => [camelCase(column), propertyOf(cell)]),
  );
}

function propertyOf(cell: Cell): unknown {
  if (cell instanceof RawText) return String(cell);
  return typeof cell === 'bigint' ? Number(cell) : cell;
}

// `trim` also drops a byte-order mark.
function settingsOf(cells: Cells): object {
  try {
    const settings: unknown = JSON.parse(String(cells.get('settings') ?? '').trim() || '{}');
    if (typeof settings === 'object' && !Array.isArray(settings)) return settings ?? {};
  } catch {
    // Said below, in the field's own row, so the rest of the form stays usable.
  }
  return { fault: `The settings of this field in ${CONFIG_TABLE} are not a JSON object.` };
}

function camelCase(column: string): string {
  return column.toLowerCase().replace(/_(.)/g, (_match, letter: string) => letter.toUpperCase());
}
