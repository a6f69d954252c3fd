import type { IComponentOptions, IPromise, IQService, ITimeoutService } from 'angular';
import type { DynamicFormController, FieldError } from 'dynamic-table-form';
import type { ColumnErrors, TableSummary, Values } from '../shared/api.js';
import type { TableForm } from '../shared/columns.js';
import { type Api, conflictingRow, type Failure, reasonOf, type VersionedRow } from './api.js';
import { compareRows, type Conflict, holds } from './conflict.js';
import type { Navigation } from './navigation.js';
import { copyOf, insertable } from './new-row.js';
import type { Notices } from './notices.js';
import { setPageTitle } from './page-title.js';
import { NEW_ROW, type Query, rowUrl } from './routes.js';
import template from './row-page.html';
import { titleOf } from './row-title.js';
import { areAllStored, findStoredErrors } from './stored-errors.js';

/** Fails a submit and gives the form nothing to say, for when the page says it beside the Save button. */
const NO_MESSAGES: ColumnErrors = { '': [] };

class RowPage {
  static readonly $inject = ['api', 'navigation', 'notices', '$q', '$timeout'];

  declare table: TableSummary;
  declare key: string;
  declare query: Query;
  declare editor: DynamicFormController;
  declare form: TableForm;
  /** The row as last read or saved; none until a new one is created. */
  stored?: VersionedRow;
  values: Values = {};
  title = '';
  conflict?: Conflict;
  /** Someone else has deleted the row, so a save inserts it. */
  gone = false;
  errors?: ColumnErrors;
  problem = '';
  busy?: 'saving' | 'deleting';
  confirmingDelete = false;
  private storedErrors: readonly FieldError[] = [];
  private closed = false;

  constructor(
    private readonly api: Api,
    private readonly navigation: Navigation,
    private readonly notices: Notices,
    private readonly $q: IQService,
    private readonly $timeout: ITimeoutService,
  ) {}

  get mode(): 'view' | 'edit' | 'create' {
    if (this.table.readOnly) return 'view';
    return this.stored ? 'edit' : 'create';
  }

  get listUrl(): string {
    return this.navigation.lastListUrl(this.table.name);
  }

  get copyUrl(): string {
    return rowUrl(this.table.name, NEW_ROW, { copy: this.stored?.key });
  }

  get isGuarded(): boolean {
    return !this.closed && !this.navigation.renaming;
  }

  get canSaveAnyway(): boolean {
    if (this.storedErrors.length === 0 || !this.editor?.changed) return false;
    const { errors } = this.editor;
    return errors.length > 0 && areAllStored(errors, this.storedErrors, this.editor.changes());
  }

  $onInit(): void {
    this.load();
  }

  $onDestroy(): void {
    this.closed = true;
  }

  load(): void {
    const { name, readOnly } = this.table;
    const isNew = this.key === NEW_ROW;
    const source = isNew ? this.query.copy : this.key;
    setPageTitle(name);
    this.problem = isNew && readOnly ? `${name} is read-only, so no row can be added.` : '';
    if (this.problem) return;
    this.$q.all([this.api.form(name), this.$q.when(source ? this.api.row(name, source) : undefined)]).then(
      ([form, row]) => {
        if (this.closed) return;
        this.form = form;
        if (row && !isNew) return this.show(row);
        this.values = row ? copyOf(form, row.values) : insertable(form, this.query.where ?? {});
        this.setTitle(row ? `Copy of ${titleOf(form, row.values)}` : 'New row');
      },
      (failure: Failure) => (this.problem = reasonOf(failure)),
    );
  }

  /** The form calls this once it is valid, and puts a rejection's `errors` on its fields. */
  save(): IPromise<void> {
    this.busy = 'saving';
    this.problem = '';
    return this.write()
      .then(
        (row) => {
          this.stored = row;
          this.conflict = undefined;
          this.gone = false;
          this.notices.show('Saved');
          // Waits for the form to mark what was sent as saved.
          this.$timeout(() => this.follow(row));
        },
        (failure: Failure) => {
          const errors = failure.data?.errors ?? {};
          if (Object.keys(errors).length > 0) return this.$q.reject({ errors });
          this.report(failure, 'save');
          return this.$q.reject({ errors: NO_MESSAGES });
        },
      )
      .finally(() => (this.busy = undefined));
  }

  /** Goes around the form's submit, which would insist that the untouched columns are valid too. */
  saveAnyway(): void {
    if (this.busy) return;
    const sent = JSON.stringify(this.values);
    this.save().then(
      () => JSON.stringify(this.values) === sent && this.editor.markSaved(),
      ({ errors }: { errors: ColumnErrors }) => (this.errors = errors),
    );
  }

  /** The form can still be edited during a conflict, and the comparison keeps up. */
  compare(): void {
    const { conflict, stored } = this;
    if (!conflict || !stored) return;
    const versions = { opened: stored.values, mine: this.values, theirs: conflict.current.values };
    conflict.differences = compareRows(this.form, versions, this.editor.changes());
  }

  /** Does what the conflict stopped, to the row as it is now. */
  insist({ current, during }: Conflict): void {
    this.stored = current;
    this.conflict = undefined;
    if (during === 'delete') this.remove(current);
    else if (this.canSaveAnyway) this.saveAnyway();
    else void this.editor.submit();
  }

  remove(row: VersionedRow): void {
    this.confirmingDelete = false;
    this.busy = 'deleting';
    this.problem = '';
    this.api
      .remove(this.table.name, row)
      .then(
        () => this.leave('Deleted'),
        (failure: Failure) =>
          failure.status === 404 ? this.leave('Already deleted') : this.report(failure, 'delete'),
      )
      .finally(() => (this.busy = undefined));
  }

  leave(notice?: string): void {
    if (notice) this.notices.show(notice);
    if (!this.closed) this.navigation.replace(this.listUrl);
    this.closed = true;
  }

  show(row: VersionedRow): void {
    this.stored = row;
    this.values = structuredClone(row.values);
    this.conflict = undefined;
    this.problem = '';
    this.setTitle(titleOf(this.form, row.values));
    this.$q.when(findStoredErrors(this.form, row.values)).then(
      (errors) => (this.storedErrors = errors),
      // The form shows what is wrong with its definition.
      () => (this.storedErrors = []),
    );
  }

  private write(): IPromise<VersionedRow> {
    const { name } = this.table;
    if (!this.stored || this.gone) return this.api.create(name, insertable(this.form, this.values));
    const changes = this.editor.changes();
    return this.api.update(name, this.stored, changes).catch((failure: Failure) => {
      const current = conflictingRow(failure);
      return current && holds(current.values, changes) ? current : this.$q.reject(failure);
    });
  }

  /** Shows what the database made of a save: defaults, generated columns, a new key. */
  private follow(row: VersionedRow): void {
    if (this.closed) return;
    this.navigation.rename(rowUrl(this.table.name, row.key));
    // Whatever was typed while the save was under way stays.
    if (this.editor.changed) return;
    this.show(row);
    if (!this.table.holdsConfigs) return;
    // The config that was saved may be one of this very form's.
    this.api.form(this.table.name).then(
      (form) => (this.form = form),
      (failure: Failure) => (this.problem = reasonOf(failure)),
    );
  }

  private report(failure: Failure, during: Conflict['during']): void {
    const current = conflictingRow(failure);
    const reason = `Could not ${during}. ${reasonOf(failure)}`;
    this.conflict = undefined;
    if (this.closed) this.notices.show(reason);
    else if (current && this.stored) {
      this.conflict = { current, during, differences: [] };
      this.compare();
    } else if (failure.status === 404 && this.stored && !this.gone) this.gone = true;
    else this.problem = reason;
  }

  private setTitle(title: string): void {
    this.title = title;
    setPageTitle(title, this.table.name);
  }
}

export const rowPage: IComponentOptions = {
  bindings: { table: '<', key: '<', query: '<' },
  controller: RowPage,
  controllerAs: 'vm',
  template,
};
