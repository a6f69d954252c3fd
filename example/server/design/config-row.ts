import { plainKey } from '../../shared/field-edits.js';
import { isObject } from '../../shared/json.js';
import type { Cell, Cells } from '../cell.js';
import type { ColumnFormat } from '../column.js';
import { readDocument, writeDocument } from '../json-document.js';
import { Refusal } from '../refusal.js';
import { CONFIG_TABLE, PLACEMENT } from '../stored-configs.js';
import { cellFor, type ConfigColumns, holdsText } from './config-columns.js';

/** A row of the table of configs. A change gives another, and leaves all other cells and settings as they are. */
export class ConfigRow {
  constructor(
    private readonly columns: ConfigColumns,
    readonly cells: Cells,
  ) {}

  /** The column that is named after a property. */
  ownColumn(name: string): ColumnFormat | undefined {
    return [...this.columns.values()].find(
      (column) => !PLACEMENT.has(column.name) && plainKey(column.name) === plainKey(name),
    );
  }

  /** A column that must have a value keeps it. */
  without(name: string): ConfigRow {
    const own = this.ownColumn(name);
    const rest = this.withoutSetting(name);
    if (!own || !(own.nullable || holdsText(own))) return rest;
    return rest.withCell(own.name, own.nullable ? null : '');
  }

  /** In its own column if that can hold it, and otherwise in `settings`. There, `null` takes a generated one away. */
  with(name: string, value: unknown): ConfigRow {
    const own = this.ownColumn(name);
    const cell = own && cellFor(own, value);
    if (own && cell !== undefined) return this.withoutSetting(name).withCell(own.name, cell);
    const rest = this.without(name);
    if (!this.columns.has('settings')) return rest;
    const settings = rest.settings();
    return settings ? rest.withSettings([...settings, [name, value]]) : rest;
  }

  /** Why `with` or `without` had no effect on a property. */
  refusalOf(name: string): Refusal {
    const subject = `"${name}" of "${this.cells.get('column_name')}" cannot be stored`;
    if (!this.columns.has('settings')) {
      return new Refusal(
        422,
        `${subject}: ${CONFIG_TABLE} has no column that can say this. Add a text column "settings" to it.`,
      );
    }
    if (!this.settings()) {
      return new Refusal(
        422,
        `${subject}: its settings in ${CONFIG_TABLE} are not a JSON object. Mend that row first.`,
      );
    }
    return new Refusal(422, `${subject}: a stored config cannot change it in this way.`);
  }

  withCell(column: string, cell: Cell): ConfigRow {
    return new ConfigRow(this.columns, new Map([...this.cells, [column, cell]]));
  }

  private withoutSetting(name: string): ConfigRow {
    const settings = this.settings() ?? [];
    const others = settings.filter(([key]) => plainKey(key) !== plainKey(name));
    return others.length === settings.length ? this : this.withSettings(others);
  }

  private withSettings(entries: [string, unknown][]): ConfigRow {
    const isNull = entries.length === 0 && this.columns.get('settings')?.nullable;
    const text = writeDocument(Object.fromEntries(entries), this.settingsText());
    return this.withCell('settings', isNull ? null : text);
  }

  /** Undefined if they cannot be written again without loss. */
  private settings(): [string, unknown][] | undefined {
    const settings = readDocument(this.settingsText()) ?? {};
    return isObject(settings) ? Object.entries(settings) : undefined;
  }

  private settingsText(): string {
    return String(this.cells.get('settings') ?? '').trim() || '{}';
  }
}
