import { type FieldConfig, type OptionsFrom, type FormDefinition, validate } from 'dynamic-table-form/core';
import { fromSqlTable, listTables, type SqlTable } from 'dynamic-table-form/sql';
import type { Row, Values } from '../shared/api.js';
import { columnAt, columnOf, errorKey, type TableForm } from '../shared/columns.js';
import { formSettings } from '../shared/templates.js';
import { type ColumnFormat, formatOf } from './column-format.js';
import type { Cells, Layout, Session } from './database.js';
import { invalidColumns, invalidValues, Refusal } from './refusal.js';
import { foreignKeysOf } from './rows/foreign-keys.js';
import type { StoredRow } from './rows/select.js';
import { applyConfigs, findConfigTable, readConfigs } from './stored-configs.js';

/** A table with its form. It is made for each request, so a changed config or schema shows at once. */
export class TableEditor {
  private constructor(
    readonly session: Session,
    readonly tables: SqlTable[],
    readonly layout: Layout,
    readonly formats: ReadonlyMap<string, ColumnFormat>,
    private readonly form: FormDefinition & { fields: FieldConfig[] },
  ) {}

  static async open(session: Session, name: string): Promise<TableEditor> {
    const tables = await listTables(session.catalogue);
    const table = tables.find((one) => one.name === name);
    if (!table) throw new Refusal(404, `There is no table "${name}".`);

    const layout = await session.layoutOf(table);
    const optionsFrom = (_: unknown, column: string): OptionsFrom => ({
      url: `/api/tables/${encodeURIComponent(name)}/options/${encodeURIComponent(column)}`,
    });
    const generated = await fromSqlTable(session.catalogue, name, { optionsFrom });
    const declared = generated.fields;
    const configTable = await findConfigTable(session, tables);
    const fields = applyConfigs(declared, configTable ? await readConfigs(session, configTable, name) : []);

    const edited = new Map(fields.map((field) => [columnOf(field), field]));
    const formats = declared.flatMap((field) => {
      const column = layout.columns.get(columnOf(field));
      return column
        ? [[column.name, formatOf(column, field, edited.get(column.name) ?? field)] as const]
        : [];
    });
    return new TableEditor(session, tables, layout, new Map(formats), { ...generated, fields });
  }

  async describe(): Promise<TableForm> {
    const { table, primaryKey } = this.layout;
    const referencedBy = (await foreignKeysOf(this.session, table, this.tables))
      .filter(({ parent }) => parent.name === table.name)
      .map(({ child, columns }) => ({ table: child.name, columns: Object.fromEntries(columns) }));
    return { ...this.form, keyColumns: [...primaryKey], referencedBy };
  }

  toRow({ key, cells }: StoredRow): Row {
    const values = [...this.formats].map(([name, format]) => [
      name,
      format.codec.toValue(cells.get(name) ?? null, format),
    ]);
    return { key, values: Object.fromEntries(values) };
  }

  /** Checks a new row with the rules that the page uses, and gives the cells to write. */
  async cellsToInsert(values: Values): Promise<Cells> {
    const given = Object.keys(values).map((name) => this.writableFormat(name));
    const leftToDatabase = (name: string): boolean =>
      !Object.hasOwn(values, name) && Boolean(this.formats.get(name)?.hasDefault);
    // A rule on one column may depend on the default that another will take.
    const defaults = [...this.formats]
      .filter(([name, format]) => leftToDatabase(name) && !format.isDocument)
      .map(([name, { declared }]) => [name, declared.default]);
    await this.check({ ...Object.fromEntries(defaults), ...values }, (name) => !leftToDatabase(name));
    return new Map(given.map((one) => [one.name, one.codec.toCell(values[one.name], one)]));
  }

  /** The same for changes to a stored row. */
  async cellsToUpdate(changes: Values, stored: StoredRow): Promise<Cells> {
    const before = this.toRow(stored).values;
    const changed = Object.keys(changes)
      // A value sent back as it came is not written, since the trip may not keep its storage class.
      .filter(
        (name) =>
          !Object.hasOwn(before, name) || JSON.stringify(before[name]) !== JSON.stringify(changes[name]),
      )
      .map((name) => this.writableFormat(name));
    // What is already wrong in another column must not stand in the way of this change.
    await this.check({ ...before, ...changes }, (name) => changed.some((one) => one.name === name));
    return new Map(
      changed.map((one) => [one.name, one.codec.toCell(changes[one.name], one, stored.cells.get(one.name))]),
    );
  }

  private async check(values: Values, counts: (column: string) => boolean): Promise<void> {
    const messages = new Map<string, string[]>();
    for (const { path, message } of await validate(this.form, values, formSettings)) {
      if (!counts(columnAt(path))) continue;
      const key = path.lastIndexOf('/') === 0 ? errorKey(columnAt(path)) : path;
      messages.set(key, [...(messages.get(key) ?? []), message]);
    }
    if (messages.size > 0) throw invalidValues(Object.fromEntries(messages));
  }

  private writableFormat(column: string): ColumnFormat {
    const format = this.formats.get(column);
    if (!format) throw invalidColumns([column], 'The table has no such column.');
    if (format.readOnly) throw invalidColumns([column], 'This column is read-only.');
    return format;
  }
}
