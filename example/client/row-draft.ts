import type { ColumnErrors, Holding, Row, Values } from '../shared/api.js';
import { columnOf, type TableForm } from '../shared/columns.js';
import { fitFields } from '../shared/fit-form.js';
import { copyOf, insertable } from './new-row.js';
import { bodyOf, oversize, type RowBody } from './row-body.js';

/** The values that a page edits, with the fields that suit them and the row that they were taken from. */
export class RowDraft {
  readonly form: TableForm;
  private readonly holds: Record<string, Holding>;

  private constructor(
    tableForm: TableForm,
    readonly values: Values,
    isNew: boolean,
    private readonly source?: Row,
  ) {
    this.holds = source?.holds ?? tableForm.holds;
    const fields = fitFields(tableForm.fields, tableForm.traits, { values, holds: this.holds, isNew });
    this.form = { ...tableForm, fields };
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
