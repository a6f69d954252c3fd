/** Works out the writes that turn the form that was shown into the edited one. It runs none. */
import type { FieldConfig } from 'dynamic-table-form/core';
import { columnOf } from '../../shared/columns.js';
import { type Edit, editsBetween, hasEdit, isSwitch, propertyIn } from '../../shared/field-edits.js';
import { type Cell, type Cells, isSameCell } from '../cell.js';
import type { Layout } from '../layout.js';
import { Refusal } from '../refusal.js';
import type { StoredRow } from '../rows/select.js';
import { CONFIG_TABLE, configOf, override, PLACEMENT } from '../stored-configs.js';
import type { ConfigColumns } from './config-columns.js';
import { ConfigRow } from './config-row.js';
import { editRow } from './edit-row.js';
import { positionsFor } from './positions.js';

/** What is stored for one table's form, and where. */
export interface StoredForm {
  table: string;
  generated: readonly FieldConfig[];
  shown: readonly FieldConfig[];
  rows: readonly StoredRow[];
  configTable: Layout;
  columns: ConfigColumns;
}

export type ConfigWrite = { column: string; edits: Edit[] } & (
  | { action: 'insert'; cells: Cells }
  | { action: 'update'; row: StoredRow; cells: Cells }
  | { action: 'delete'; row: StoredRow }
);

/** One column, with all that is known of its field. */
interface Subject {
  column: string;
  number: number;
  position: number;
  generated: FieldConfig;
  edited: FieldConfig;
  edits: Edit[];
  /** Of several rows for one column, the last counts. */
  rows: StoredRow[];
}

export function planWrites(form: StoredForm, edited: readonly FieldConfig[]): ConfigWrite[] {
  const subjects = edited.map((field) => subjectOf(form, field));
  const positions = newPositions(form, subjects);
  return subjects.flatMap((subject, index) => {
    const position = positions?.[index] ?? subject.position;
    const isUntouched = subject.edits.length === 0 && Object.is(position, subject.position);
    return isUntouched ? [] : writesFor(form, subject, position);
  });
}

function subjectOf(form: StoredForm, edited: FieldConfig): Subject {
  const column = columnOf(edited);
  const isItsField = (field: FieldConfig): boolean => columnOf(field) === column;
  const index = form.generated.findIndex(isItsField);
  const rows = form.rows.filter(({ cells }) => String(cells.get('column_name')) === column);
  const row = rows.at(-1);
  return {
    column,
    number: index + 1,
    position: (row && configOf(row).position) ?? index + 1,
    generated: form.generated[index]!,
    edited,
    edits: editsBetween(form.shown.find(isItsField)!, edited),
    rows,
  };
}

/** Undefined if the order is as it was. */
function newPositions({ shown, columns }: StoredForm, subjects: readonly Subject[]): number[] | undefined {
  if (shown.every((field, index) => columnOf(field) === subjects[index]?.column)) return undefined;
  const column = columns.get('position');
  if (!column) {
    throw new Refusal(
      422,
      `The order cannot be stored. Add an integer column "position" to ${CONFIG_TABLE}.`,
    );
  }
  return positionsFor(subjects, Math.ceil(Number(column.declared.min ?? -Infinity)));
}

function writesFor(form: StoredForm, subject: Subject, position: number): ConfigWrite[] {
  const { column, edits, rows } = subject;
  const row = rows.at(-1);
  const before = row ? new ConfigRow(form.columns, row.cells) : newRow(form, subject);
  let after = editRow(before, subject.generated, edits, propertiesAtRisk(subject, before));
  const positionColumn = form.columns.get('position');
  if (positionColumn && (!row || !Object.is(position, subject.position))) {
    after = after.withCell(
      'position',
      position === subject.number && positionColumn.nullable ? null : position,
    );
  }

  const isEmpty = saysNothing(form, subject, after);
  if (!row) {
    const isNeeded = (name: string, cell: Cell): boolean =>
      cell !== null || form.columns.get(name)!.hasDefault;
    return isEmpty ? [] : [{ column, edits, action: 'insert', cells: cellsWhere(after, isNeeded) }];
  }
  // A delete would bring a duplicate into force, or take along cells that the connection cannot see.
  const { can, unreadableColumns } = form.configTable;
  if (isEmpty && rows.length === 1 && unreadableColumns.size === 0 && can.delete) {
    return [{ column, edits, action: 'delete', row }];
  }
  const cells = cellsWhere(after, (name, cell) => !isSameCell(cell, row.cells.get(name) ?? null));
  return cells.size > 0 ? [{ column, edits, action: 'update', row, cells }] : [];
}

/** A column's default would adjust the field too, so a new row starts from those, and clears what it can. */
function newRow({ table, columns }: StoredForm, { column }: Subject): ConfigRow {
  const cells = new Map<string, Cell>([
    ['table_name', table],
    ['column_name', column],
  ]);
  for (const { name, nullable, declared } of columns.values()) {
    const initial = declared.default;
    if (initial === undefined || (PLACEMENT.has(name) && name !== 'settings')) continue;
    const cell = typeof initial === 'string' ? initial : Number(initial);
    cells.set(name, nullable ? null : cell);
  }
  return new ConfigRow(columns, cells);
}

/** A config with `fields` and no type makes an object, and a new row has the defaults that cannot be cleared. */
function propertiesAtRisk({ generated, edited, rows }: Subject, before: ConfigRow): Edit[] {
  const defaulted = rows.length > 0 ? [] : editsBetween(generated, override(generated, configOf(before)));
  return ['type', ...defaulted.map(({ name }) => name)]
    .map((name) => ({ name, value: propertyIn(edited, name) }))
    .filter(({ name, value }) => value !== undefined || isSwitch(name));
}

/** Whether a row has nothing but its key, and what its columns force it to have. */
function saysNothing({ configTable, columns }: StoredForm, subject: Subject, row: ConfigRow): boolean {
  const { position, properties } = configOf(row);
  const isUnplaced =
    position === undefined || (position === subject.number && !columns.get('position')?.nullable);
  const isIdle = ([name, value]: [string, unknown]): boolean => {
    const own = row.ownColumn(name);
    if (!own) return false;
    if (own.readOnly || configTable.primaryKey.includes(own.name)) return true;
    return !own.nullable && hasEdit(subject.generated, { name, value: value ?? undefined });
  };
  return isUnplaced && Object.entries(properties).every(isIdle);
}

function cellsWhere({ cells }: ConfigRow, test: (column: string, cell: Cell) => boolean): Cells {
  return new Map([...cells].filter(([column, cell]) => test(column, cell)));
}
