import { type FieldConfig, validate } from 'dynamic-table-form/core';
import { fromSqlTable, listTables, type SqlTable } from 'dynamic-table-form/sql';
import type { Row, Values } from '../shared/api.js';
import { columnAt, columnOf, errorKey, type TableForm } from '../shared/columns.js';
import { formSettings } from '../shared/templates.js';
import { type ColumnFormat, toCell, toValue } from './cell-values.js';
import { invalidColumns, invalidValues, Refusal } from './refusal.js';
import type { Cells, Store, StoredRow } from './store.js';
import { applyConfigs, findConfigTable, readConfigs } from './stored-configs.js';

/** A table with its form. It is made for each request, so a changed config or schema shows at once. */
export class TableEditor {
  private constructor(
    readonly table: SqlTable,
    readonly form: TableForm,
    private readonly formats: ReadonlyMap<string, ColumnFormat>,
  ) {}

  static async open(store: Store, name: string): Promise<TableEditor> {
    const tables = await listTables(store.catalogue);
    const table = tables.find((one) => one.name === name);
    if (!table) throw new Refusal(404, `There is no table "${name}".`);

    const generated = (await fromSqlTable(store.catalogue, name)) as TableForm;
    const configTable = await findConfigTable(store, tables);
    const fields = applyConfigs(
      generated.fields,
      configTable ? await readConfigs(store, configTable, name) : [],
    );
    const fieldOf = new Map(fields.map((field) => [columnOf(field), field]));
    const formats = generated.fields.map((one) => formatOf(one, fieldOf.get(columnOf(one)) ?? one));
    return new TableEditor(table, { ...generated, fields }, new Map(formats.map((one) => [one.name, one])));
  }

  toRow({ key, cells }: StoredRow): Row {
    const values = [...this.formats].map(([name, format]) => [
      name,
      toValue(cells.get(name) ?? null, format),
    ]);
    return { key, values: Object.fromEntries(values) };
  }

  /** Checks changed columns with the rules that the page uses, and gives the cells to write. */
  async toCells(changes: Values, stored?: StoredRow): Promise<Cells> {
    const before = stored ? this.toRow(stored).values : {};
    const changed = Object.keys(changes)
      // A value sent back as it came is not written, since the trip may not keep its storage class.
      .filter(
        (name) =>
          !Object.hasOwn(before, name) || JSON.stringify(before[name]) !== JSON.stringify(changes[name]),
      )
      .map((name) => this.writableFormat(name));

    // What is already wrong in another column must not stand in the way of this change.
    const errors = (await validate(this.form, { ...before, ...changes }, formSettings)).filter(
      ({ path }) => !stored || changed.some(({ name }) => name === columnAt(path)),
    );
    if (errors.length > 0) {
      const messages = new Map<string, string[]>();
      for (const { path, message } of errors) {
        const key = path.lastIndexOf('/') === 0 ? errorKey(columnAt(path)) : path;
        messages.set(key, [...(messages.get(key) ?? []), message]);
      }
      throw invalidValues(Object.fromEntries(messages));
    }
    return new Map(
      changed.map((one) => [one.name, toCell(changes[one.name], one, stored?.cells.get(one.name))]),
    );
  }

  private writableFormat(column: string): ColumnFormat {
    const format = this.formats.get(column);
    if (!format) throw invalidColumns([column], 'The table has no such column.');
    if (format.readOnly) throw invalidColumns([column], 'This column is read-only.');
    return format;
  }
}

function formatOf(declared: FieldConfig, edited: FieldConfig): ColumnFormat {
  const editedAs = String(edited.type).trim().toLowerCase();
  return {
    name: columnOf(declared),
    declared,
    editedAs,
    isDocument: /[<[]|^(object|choices|array|map)$/.test(editedAs),
    readOnly: /^(1|t|true|y|yes)$/i.test(String(edited.readOnly)),
  };
}
