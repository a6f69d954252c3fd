import type { FieldConfig } from 'dynamic-table-form/core';
import type { ChildPage, ChildWrite, ColumnErrors, Row, RowCount, Values } from '../../shared/api.js';
import { columnAt, columnOf, entryFor, type NamedRelation, type TableForm } from '../../shared/columns.js';
import { KeyPickers } from '../key-pickers.js';
import { shownValues } from '../list/lines.js';
import { insertable } from '../new-row.js';
import { bodyOf } from '../row-body.js';
import { ADDRESS, fittedFields, itemFields } from './child-fields.js';

/** Rows whose cells take the same fields. Mostly all do, but a date may be `infinity`, or a blob may be text. */
interface Group {
  /** Of its list in the form's data. */
  key: string;
  fields: FieldConfig[];
}

/** A write, with where the page shows its row. */
export interface PlacedWrite {
  write: ChildWrite;
  /** The JSON Pointer of its item, or of the list that it was removed from. */
  path: string;
  /** The row's values, as the page has them. */
  values: Values;
}

/** The loaded rows that refer to the page's row through one foreign key, as lists in the page's form. */
export class ChildList {
  next: string | null = null;
  total: RowCount = { count: 0, more: false };
  private readonly rows = new Map<string, { row: Row; group: Group }>();
  /** The first is also for new rows. */
  private readonly groups: [Group, ...Group[]];
  private readonly pickers: KeyPickers;

  /** `link` has an expression for the value of each column that refers to the parent. */
  constructor(
    private readonly relation: NamedRelation,
    readonly form: TableForm,
    private readonly link: ReadonlyMap<string, string>,
  ) {
    this.pickers = new KeyPickers(form, link);
    this.groups = [{ key: this.keyOf(0), fields: this.fieldsFor() }];
  }

  get size(): number {
    return this.rows.size;
  }

  /** The list for new rows comes last. */
  get fields(): FieldConfig[] {
    const [usual, ...odd] = this.groups;
    return [...odd, usual].map(({ key, fields }) => ({
      model: [key],
      type: 'array<object>',
      fields: itemFields(this.form, fields),
      emptyAs: 'blank',
    }));
  }

  /** The rows as they are stored. */
  get data(): Values {
    return Object.fromEntries(this.groups.map((group) => [group.key, this.itemsOf(group)]));
  }

  rowAt(key: string): Row | undefined {
    return this.rows.get(key)?.row;
  }

  /** Takes in a page of rows. `edited`, the form's data, gains them too. */
  append({ rows, next, total }: ChildPage, edited: Values = {}): void {
    this.next = next;
    this.total = total;
    for (const row of rows.filter(({ key }) => !this.rows.has(key))) this.put(row, edited);
  }

  /** Takes a row as it is now, in place of whatever was made of it in `edited`. */
  put(row: Row, edited: Values): void {
    const fields = this.fieldsFor(row);
    const known = this.groups.find((group) => JSON.stringify(group.fields) === JSON.stringify(fields));
    const group = known ?? { key: this.keyOf(this.groups.length), fields };
    if (!known) this.groups.push(group);
    if (this.rows.has(row.key)) this.removeItem(row.key, edited);
    this.rows.set(row.key, { row, group });
    const order = [...this.rows.keys()];
    const positionOf = (item: Values): number =>
      isStored(item) ? order.indexOf(String(item[ADDRESS])) : order.length;
    edited[group.key] = [...itemsIn(edited, group), this.itemOf(row)].sort(
      (a, b) => positionOf(a) - positionOf(b),
    );
  }

  /** Forgets a row that is no longer there. */
  drop(key: string, edited: Values): void {
    this.removeItem(key, edited);
    this.rows.delete(key);
    this.total = { ...this.total, count: this.total.count - 1 };
  }

  /** Lets the edits of a row go ahead, although it has changed. They are still told from the values that were loaded. */
  overrule(key: string, etag: string): void {
    const entry = this.rows.get(key);
    if (entry) entry.row = { ...entry.row, etag };
  }

  /** What it takes to make the stored rows like those in the form's data. */
  writes(edited: Values): PlacedWrite[] {
    const kept = new Set<unknown>();
    const writes = this.groups.flatMap((group) =>
      itemsIn(edited, group).flatMap((item, index): PlacedWrite | [] => {
        kept.add(item[ADDRESS]);
        const write = this.writeFor(item, group);
        return write ? { write, path: `/${group.key}/${index}`, values: this.pickers.unfold(item) } : [];
      }),
    );
    const removed = [...this.rows.values()].filter(({ row }) => !kept.has(row.key));
    const deletes = removed.map(({ row: { key, etag = '', values }, group }): PlacedWrite => {
      return { write: { action: 'delete', key, etag }, path: `/${group.key}`, values };
    });
    return [...deletes, ...writes];
  }

  /** The server's messages for a row's columns, by JSON Pointer. One for a column with no field goes on the row. */
  placed(errors: ColumnErrors, path: string): ColumnErrors {
    const shown = this.groups[0].fields.filter(({ hidden }) => !hidden).map(columnOf);
    const entries = Object.entries(this.pickers.errors(errors)).map(([key, messages]) => {
      const pointer = key.startsWith('/') ? key : `/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`;
      return [shown.includes(columnAt(pointer)) ? path + pointer : path, messages];
    });
    return Object.fromEntries(entries);
  }

  /** Whether a JSON Pointer leads into a cell of a stored row that has not been edited. */
  isUntouched(path: string, edited: Values): boolean {
    const [, key, index, ...rest] = path.split('/');
    const group = this.groups.find((one) => one.key === key);
    const item = group && itemsIn(edited, group)[Number(index)];
    const row = item && this.rowAt(String(item[ADDRESS]));
    return Boolean(
      row && rest.length > 0 && !isEdited(item, this.itemOf(row), columnAt(`/${rest.join('/')}`)),
    );
  }

  private writeFor(item: Values, { fields }: Group): ChildWrite | undefined {
    const row = this.rowAt(String(item[ADDRESS]));
    const pick = (columns: string[]): Values =>
      this.pickers.unfold(Object.fromEntries(columns.map((column) => [column, entryFor(item, column)])));
    const columns = fields.map(columnOf);
    if (!row) return { action: 'insert', ...bodyOf(insertable(this.form, pick(columns)), this.form.holds) };
    const stored = this.itemOf(row);
    const changed = columns.filter((column) => isEdited(item, stored, column));
    if (changed.length === 0) return undefined;
    return {
      action: 'update',
      key: row.key,
      etag: row.etag ?? '',
      ...bodyOf(pick(changed), row.holds ?? {}),
    };
  }

  private fieldsFor(row?: Row): FieldConfig[] {
    return this.pickers.fields(fittedFields(this.form, [...this.link.keys()], row));
  }

  private keyOf(group: number): string {
    return `children-${this.relation.id}-${group}`;
  }

  private itemOf(row: Row): Values {
    return { ...this.pickers.fold(structuredClone(shownValues(row))), [ADDRESS]: row.key };
  }

  private itemsOf(group: Group): Values[] {
    return [...this.rows.values()]
      .filter((entry) => entry.group === group)
      .map(({ row }) => this.itemOf(row));
  }

  private removeItem(key: string, edited: Values): void {
    for (const group of this.groups) {
      edited[group.key] = itemsIn(edited, group).filter((item) => item[ADDRESS] !== key);
    }
  }
}

function itemsIn(data: Values, { key }: Group): Values[] {
  return (data[key] as Values[] | undefined) ?? [];
}

function isStored(item: Values): boolean {
  return item[ADDRESS] !== undefined;
}

function isEdited(item: Values, stored: Values, column: string): boolean {
  return JSON.stringify(entryFor(item, column) ?? null) !== JSON.stringify(entryFor(stored, column) ?? null);
}
