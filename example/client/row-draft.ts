import type { FieldConfig } from 'dynamic-table-form/core';
import type { ColumnErrors, Holding, Row, RowBody, Values } from '../shared/api.js';
import { columnOf, type TableForm } from '../shared/columns.js';
import { fitFields } from '../shared/fit-form.js';
import { KeyPickers } from './key-pickers.js';
import { copyOf, insertable } from './new-row.js';
import { bodyOf, oversize } from './row-body.js';

/** The values that a page edits, with the fields that suit them and the row that they were taken from. */
export class RowDraft {
  /** With a field for each column. */
  readonly form: TableForm;
  /** What the form is given: there, a composite foreign key is one field. */
  readonly fields: FieldConfig[];
  readonly data: Values;
  private readonly holds: Record<string, Holding>;
  private readonly pickers: KeyPickers;

  private constructor(
    tableForm: TableForm,
    values: Values,
    isNew: boolean,
    private readonly source?: Row,
  ) {
    this.holds = source?.holds ?? tableForm.holds;
    const fields = fitFields(tableForm.fields, tableForm.traits, { values, holds: this.holds, isNew });
    this.form = { ...tableForm, fields };
    this.pickers = new KeyPickers(this.form);
    this.fields = this.pickers.fields(fields);
    this.data = this.pickers.fold(values);
  }

  static of(form: TableForm, row: Row): RowDraft {
    return new RowDraft(form, structuredClone(row.values), false, row);
  }

  static copyOf(form: TableForm, row: Row): RowDraft {
    return new RowDraft(form, copyOf(form, structuredClone(row.values)), true, row);
  }

  static startingWith(form: TableForm, values: Values): RowDraft {
    return new RowDraft(form, insertable(form, values), true);
  }

  /** For the same change to several rows. */
  static blank(form: TableForm): RowDraft {
    return new RowDraft(form, {}, false);
  }

  /** By column. */
  get values(): Values {
    return this.columnsIn(this.data);
  }

  /** The columns' values in some of the form's data, which may hold other things too. */
  columnsIn(data: Values): Values {
    const columns = new Set(this.form.fields.map(columnOf));
    return this.pickers.unfold(Object.fromEntries(Object.entries(data).filter(([key]) => columns.has(key))));
  }

  /** The server's messages, under the fields that show them. */
  placed(errors: ColumnErrors): ColumnErrors {
    return this.pickers.errors(errors);
  }

  insertBody(): RowBody {
    return bodyOf(insertable(this.form, this.values), this.holds, this.source);
  }

  updateBody(changes: Values): RowBody {
    return bodyOf(changes, this.holds);
  }

  oversize(body: RowBody): ColumnErrors | undefined {
    const isBinary = (column: string): boolean =>
      this.form.fields.some(
        (field) => columnOf(field) === column && /^(binary|image)$/.test(String(field.type)),
      );
    return oversize(body, isBinary);
  }
}
