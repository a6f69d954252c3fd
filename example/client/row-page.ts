import type { IComponentOptions, ILocationService, IPromise, IQService, ITimeoutService } from 'angular';
import type { ColumnErrors, TableSummary, Values } from '../shared/api.js';
import { columnOf, type TableForm } from '../shared/columns.js';
import { type Api, conflictingRow, type Failure, reasonOf, type VersionedRow } from './api.js';
import { cellText } from './cell-text.js';
import { type Conflict, describeConflict } from './conflict.js';
import type { Notices } from './notices.js';
import { NEW_ROW, urlOf } from './routes.js';
import template from './row-page.html';
import { areAllStored, type FieldError, findStoredErrors } from './stored-errors.js';

/** The part of the form's controller that this file uses. */
interface Editor {
  readonly changed: boolean;
  readonly errors: readonly FieldError[];
  changes(): Values;
  markSaved(): void;
  submit(): unknown;
}

class RowPage {
  static readonly $inject = ['api', 'notices', '$location', '$q', '$timeout'];

  declare table: TableSummary;
  declare key: string;
  declare editor: Editor;
  form?: TableForm;
  /** The row as last read or saved; none until a new one is created. */
  stored?: VersionedRow;
  values: Values = {};
  title = '';
  conflict?: Conflict;
  errors?: ColumnErrors;
  problem = '';
  saving = false;
  confirmingDelete = false;
  deleted = false;
  private storedErrors: readonly FieldError[] = [];
  private closed = false;

  constructor(
    private readonly api: Api,
    private readonly notices: Notices,
    private readonly $location: ILocationService,
    private readonly $q: IQService,
    private readonly $timeout: ITimeoutService,
  ) {}

  get mode(): 'view' | 'edit' | 'create' {
    if (this.table.readOnly) return 'view';
    return this.stored ? 'edit' : 'create';
  }

  get listUrl(): string {
    return urlOf(this.table.name);
  }

  get canSaveAnyway(): boolean {
    if (this.storedErrors.length === 0 || !this.editor?.changed) return false;
    const { errors } = this.editor;
    return errors.length > 0 && areAllStored(errors, this.storedErrors, this.editor.changes());
  }

  $onInit(): void {
    const row = this.key === NEW_ROW ? undefined : this.api.row(this.table.name, this.key);
    this.$q.all([this.api.form(this.table.name), this.$q.when(row)]).then(
      ([form, stored]) => {
        this.form = form;
        if (stored) this.show(stored);
        else this.title = 'New row';
      },
      (failure: Failure) => this.report(failure),
    );
  }

  $onDestroy(): void {
    this.closed = true;
  }

  /** The form calls this once it is valid, and puts a rejection's `data.errors` on its fields. */
  save(): IPromise<void> {
    const { name } = this.table;
    const request = this.stored
      ? this.api.update(name, this.stored, this.editor.changes())
      : this.api.create(name, this.values);
    this.saving = true;
    this.problem = '';
    return request
      .then(
        (row) => {
          this.stored = row;
          this.notices.show('Saved');
          // Waits for the form to mark what was sent as saved.
          this.$timeout(() => this.follow(row));
        },
        (failure: Failure) => {
          this.report(failure);
          return this.$q.reject(failure);
        },
      )
      .finally(() => (this.saving = false));
  }

  /** Goes around the form's submit, which would insist that the untouched columns are valid too. */
  saveAnyway(): void {
    if (this.saving) return;
    const sent = JSON.stringify(this.values);
    this.save().then(
      () => JSON.stringify(this.values) === sent && this.editor.markSaved(),
      ({ data }: Failure) => (this.errors = data?.errors),
    );
  }

  saveMine({ current }: Conflict): void {
    this.stored = current;
    this.conflict = undefined;
    if (this.canSaveAnyway) this.saveAnyway();
    else this.editor.submit();
  }

  remove(row: VersionedRow): void {
    this.confirmingDelete = false;
    this.api.remove(this.table.name, row).then(
      () => {
        this.deleted = true;
        this.notices.show('Deleted');
        if (!this.closed) this.$location.url(this.listUrl).replace();
      },
      (failure: Failure) => this.report(failure),
    );
  }

  show(row: VersionedRow): void {
    this.stored = row;
    this.values = structuredClone(row.values);
    this.conflict = undefined;
    this.title = titleOf(row.values, this.form);
    if (!this.form) return;
    this.$q.when(findStoredErrors(this.form, row.values)).then((errors) => (this.storedErrors = errors));
  }

  /** Shows what the database made of a save: defaults, generated columns, a new key. */
  private follow(row: VersionedRow): void {
    // Whatever was typed while the save was under way stays.
    if (this.closed || this.editor.changed) return;
    this.show(row);
    if (row.key !== this.key) this.$location.url(urlOf(this.table.name, row.key)).replace();
    else if (this.table.holdsConfigs) this.refreshForm();
  }

  // The config that was saved may be one of this very form's.
  private refreshForm(): void {
    this.api.form(this.table.name).then(
      (form) => (this.form = form),
      (failure: Failure) => this.report(failure),
    );
  }

  private report(failure: Failure): void {
    const current = conflictingRow(failure);
    if (current && this.form) this.conflict = describeConflict(this.form, this.values, current);
    else this.problem = reasonOf(failure);
  }
}

/** A row goes by its first text, which is usually a name, or else by its first column. */
function titleOf(values: Values, form?: TableForm): string {
  const fields = form?.fields ?? [];
  const named = fields.filter((field) => field.type === 'string' && values[columnOf(field)]);
  const field = named.find((one) => /name|title/i.test(columnOf(one))) ?? named[0];
  if (field) return cellText(values[columnOf(field)]);
  return `Row ${fields[0] ? cellText(values[columnOf(fields[0])], fields[0]) : ''}`;
}

export const rowPage: IComponentOptions = {
  bindings: { table: '<', key: '<' },
  controller: RowPage,
  controllerAs: 'vm',
  template,
};
