import type { IComponentOptions, IPromise, IQService } from 'angular';
import type { FieldConfig } from 'dynamic-table-form/core';
import type { Batch, ColumnErrors, SeenRow } from '../../shared/api.js';
import { columnOf, entryFor, errorKey, type TableForm } from '../../shared/columns.js';
import type { Api } from '../api.js';
import { countText, headingOf } from '../cell-text.js';
import { type Failure, mayHaveWritten, NO_MESSAGES, reasonOf } from '../failure.js';
import { withFieldTemplates } from '../field-templates.js';
import { isReadOnly } from '../new-row.js';
import type { Notices } from '../notices.js';
import { rowUrl } from '../routes.js';
import { RowDraft } from '../row-draft.js';
import template from './batch-dialog.html';

/** Where the form's data has the chosen column. No column's name holds a NUL. */
const CHOICE = '\0column';

const UNANSWERED =
  'It is not known whether this went through: for all the rows, or for none. Trying again is safe.';

/** Deletes the selected rows, or sets a column in them. */
class BatchDialog {
  static readonly $inject = ['api', 'notices', '$q'];

  declare table: string;
  declare form: TableForm;
  declare action: Batch['action'];
  declare rows: SeenRow[];
  declare onClose: () => void;
  /** `settled` are the rows that are done with, or are no longer as they were selected. */
  declare onChanged: (locals: { settled: string[]; areStale: boolean }) => void;
  declare draft: RowDraft;
  keys: string[] = [];
  count = '';
  fields: FieldConfig[] = [];
  isInformed = false;
  busy = false;
  problem = '';
  culpritUrl = '';
  stale?: string[];
  private mayHaveWritten = false;
  private closed = false;

  constructor(
    private readonly api: Api,
    private readonly notices: Notices,
    private readonly $q: IQService,
  ) {}

  get setsNull(): boolean {
    const field = this.chosen();
    return Boolean(field?.nullable && entryFor(this.draft.data, columnOf(field)) == null);
  }

  $onInit(): void {
    this.keys = this.rows.map(({ key }) => key);
    this.count = countText({ count: this.rows.length, more: false });
    // With no row to take it from, a column that is shared among keys could not narrow a picker.
    const alone = this.form.compositeKeys.filter(({ columns }) =>
      Object.values(columns).every((one) => this.isInOneKey(one)),
    );
    this.draft = RowDraft.blank({ ...this.form, compositeKeys: alone });
    this.edited(`/${CHOICE}`);
  }

  $onDestroy(): void {
    this.closed = true;
  }

  edited(path: string): void {
    if (path !== `/${CHOICE}`) return;
    const settable = this.draft.fields.filter(
      (field) => !isReadOnly(field) && !field.editOnCreate && !field.hidden,
    );
    const options = settable.map((field) => ({ caption: headingOf(field), value: columnOf(field) }));
    const chosen = this.chosen();
    this.fields = [
      { model: [CHOICE], caption: 'Column', type: 'choice', options, required: true, feedback: false },
    ];
    if (!chosen) return;
    // A condition on other columns is for the server to judge, row by row.
    const unconditional = Object.entries(chosen).filter(
      ([property]) => !/When$|^placeholder$/.test(property),
    );
    const required = chosen.required || (!chosen.nullable && 'present');
    this.fields.push({ ...Object.fromEntries(unconditional), caption: headingOf(chosen), required });
  }

  update(): IPromise<void> {
    const column = String(this.draft.data[CHOICE]);
    const body = this.draft.updateBody(
      this.draft.columnsIn({ [column]: entryFor(this.draft.data, column) ?? null }),
    );
    const tooLarge = this.draft.oversize(body);
    if (tooLarge) return this.$q.reject({ errors: tooLarge });
    return this.send({ action: 'update', rows: this.rows, ...body }).then(
      (errors) => errors && this.$q.reject({ errors }),
    );
  }

  remove(): void {
    if (!this.busy) this.send({ action: 'delete', rows: this.rows });
  }

  close(): void {
    if (this.stale || this.mayHaveWritten) this.onChanged({ settled: this.stale ?? [], areStale: true });
    this.onClose();
  }

  /** Gives the form's messages if it failed. */
  private send(batch: Batch): IPromise<ColumnErrors | undefined> {
    this.busy = true;
    this.problem = '';
    this.culpritUrl = '';
    return this.api
      .batch(this.table, batch)
      .then(
        ({ kept }) => {
          const done = batch.action === 'delete' ? `Deleted ${this.count}` : `Saved ${this.count}`;
          this.notices.show(
            kept ? `The database handled the delete in its own way, and kept ${kept} of ${this.count}` : done,
          );
          this.onChanged({ settled: this.keys, areStale: false });
          if (!this.closed) this.onClose();
          return undefined;
        },
        (failure: Failure) => this.report(failure),
      )
      .finally(() => (this.busy = false));
  }

  private report(failure: Failure): ColumnErrors {
    const { errors = {}, stale, key } = failure.data ?? {};
    const earlier = stale && this.mayHaveWritten ? ' The earlier try may have done that.' : '';
    const messages = [...new Set(Object.values(errors).flat())];
    const isOnField = messages.length > 0 && this.action === 'update';
    this.stale = stale;
    this.mayHaveWritten ||= mayHaveWritten(failure);
    this.culpritUrl = key === undefined ? '' : rowUrl(this.table, key);
    if (mayHaveWritten(failure)) this.problem = UNANSWERED;
    else if (stale) this.problem = reasonOf(failure) + earlier;
    else if (isOnField) this.problem = 'A row refuses this, so none was changed.';
    else
      this.problem = `No row was ${this.action === 'delete' ? 'deleted' : 'changed'}. ${reasonOf(failure)}`;
    if (this.closed) this.notices.show(this.problem);
    return isOnField ? { [errorKey(String(this.draft.data[CHOICE]))]: messages } : NO_MESSAGES;
  }

  private chosen(): FieldConfig | undefined {
    return this.draft.fields.find((field) => columnOf(field) === this.draft.data[CHOICE]);
  }

  private isInOneKey(column: string): boolean {
    return this.form.refersTo.filter(({ columns }) => Object.values(columns).includes(column)).length === 1;
  }
}

export const batchDialog: IComponentOptions = {
  bindings: { table: '<', form: '<', action: '<', rows: '<', onClose: '&', onChanged: '&' },
  controller: BatchDialog,
  controllerAs: 'vm',
  template: withFieldTemplates(template),
};
