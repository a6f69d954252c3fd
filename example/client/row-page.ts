import type { IComponentOptions, IPromise, IQService, ITimeoutService } from 'angular';
import type { DynamicFormController, FieldError } from 'dynamic-table-form';
import type { AlikeRows, ColumnErrors, Row, TableSummary } from '../shared/api.js';
import type { Rights, TableForm } from '../shared/columns.js';
import { type Api, conflictingRow, type VersionedRow } from './api.js';
import { compareRows, type Conflict, sharesOnlyItsKey } from './conflict.js';
import { type Failure, mayHaveWritten, reasonOf } from './failure.js';
import type { Navigation } from './navigation.js';
import type { Notices } from './notices.js';
import { setPageTitle } from './page-title.js';
import { rightsOf } from './rights.js';
import { NEW_ROW, type Query, rowUrl } from './routes.js';
import type { RowBody } from './row-body.js';
import type { Doubt } from './row-doubt.js';
import { RowDraft } from './row-draft.js';
import template from './row-page.html';
import { titleOf } from './row-title.js';
import { RowWriter } from './row-writer.js';
import { areAllStored, findStoredErrors } from './stored-errors.js';

/** Fails a submit and gives the form nothing to say, for when the page says it beside the Save button. */
const NO_MESSAGES: ColumnErrors = { '': [] };

const UNANSWERED = {
  save: 'Could not save, or only the answer was lost: it is not known which. Saving again is safe.',
  delete: 'Could not delete, or only the answer was lost: it is not known which. Deleting again is safe.',
};

class RowPage {
  static readonly $inject = ['api', 'navigation', 'notices', '$q', '$timeout'];

  declare table: TableSummary;
  declare key: string;
  declare query: Query;
  declare editor: DynamicFormController;
  declare form: TableForm;
  declare draft: RowDraft;
  /** The row as last read or saved; none until a new one is created. */
  stored?: VersionedRow;
  title = '';
  conflict?: Conflict;
  doubt?: Doubt;
  errors?: ColumnErrors;
  problem = '';
  busy?: 'saving' | 'deleting';
  confirmingDelete = false;
  declare private writer: RowWriter;
  private storedErrors: readonly FieldError[] = [];
  /** The person has seen the doubt, and asked for a new row. */
  private wantsNewRow = false;
  private closed = false;

  constructor(
    private readonly api: Api,
    private readonly navigation: Navigation,
    private readonly notices: Notices,
    private readonly $q: IQService,
    private readonly $timeout: ITimeoutService,
  ) {}

  get can(): Rights {
    return rightsOf(this.table, this.form);
  }

  get mode(): 'view' | 'edit' | 'create' {
    if (!this.stored) return 'create';
    return this.can.update ? 'edit' : 'view';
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
    if (this.storedErrors.length === 0 || !this.editor || (this.stored && !this.editor.changed)) return false;
    const { errors } = this.editor;
    return errors.length > 0 && areAllStored(errors, this.storedErrors, this.editor.changes());
  }

  $onInit(): void {
    this.writer = new RowWriter(this.api, this.$q, this.table.name);
    this.load();
  }

  $onDestroy(): void {
    this.closed = true;
  }

  load(): void {
    const { name } = this.table;
    const source = this.key === NEW_ROW ? this.query.copy : this.key;
    setPageTitle(name);
    this.problem = '';
    this.$q.all([this.api.form(name), this.$q.when(source ? this.api.row(name, source) : undefined)]).then(
      ([form, row]) => {
        if (this.closed) return;
        this.form = form;
        if (row && this.key !== NEW_ROW) this.show(row);
        else this.startNew(row);
      },
      (failure: Failure) => (this.problem = reasonOf(failure)),
    );
  }

  /** The form calls this once it is valid, and puts a rejection's `errors` on its fields. */
  save(): IPromise<void> {
    const { stored, doubt, wantsNewRow } = this;
    this.wantsNewRow = false;
    // Enter in a box submits too, and must not add a row that may be there already.
    if (doubt && !wantsNewRow) return this.$q.reject({ errors: NO_MESSAGES });
    const body = this.body();
    const tooLarge = this.draft.oversize(body);
    if (tooLarge) return this.$q.reject({ errors: tooLarge });

    this.busy = 'saving';
    this.problem = '';
    const answer =
      stored && !doubt ? this.writer.update(stored, this.editor.changes(), body) : this.writer.create(body);
    return answer
      .then(
        (row) => this.saved(row),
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
    const sent = JSON.stringify(this.draft.values);
    this.save().then(
      () => JSON.stringify(this.draft.values) === sent && this.editor.markSaved(),
      ({ errors }: { errors: ColumnErrors }) => (this.errors = errors),
    );
  }

  saveAsNew(isAnother: boolean): void {
    if (this.busy) return;
    if (isAnother) this.writer.forget();
    this.wantsNewRow = true;
    this.submit();
  }

  look(): IPromise<AlikeRows> {
    return this.writer.look(this.draft.values);
  }

  edited(): void {
    this.wantsNewRow = false;
    this.errors = this.draft.oversize(this.body()) ?? this.errors;
    this.compare();
  }

  /** Does what the conflict stopped, to the row as it is now. */
  insist({ current, during }: Conflict): void {
    this.stored = current;
    this.conflict = undefined;
    if (during === 'delete') this.remove(current);
    else this.submit();
  }

  remove(row: VersionedRow): void {
    this.confirmingDelete = false;
    this.busy = 'deleting';
    this.problem = '';
    this.api
      .remove(this.table.name, row)
      .then(
        (kept) => {
          if (!kept) return this.leave('Deleted');
          this.notices.show('The database handled the delete in its own way, and kept the row');
          this.navigation.rename(rowUrl(this.table.name, kept.key));
          this.show(kept);
        },
        (failure: Failure) =>
          failure.data?.outcome === 'gone'
            ? this.leave('Already deleted, or its key was changed')
            : this.report(failure, 'delete'),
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
    this.conflict = undefined;
    this.problem = '';
    this.edit(RowDraft.of(this.form, row), titleOf(this.form, row.values));
    this.noteStoredErrors();
  }

  private startNew(original?: Row): void {
    const { form } = this;
    if (!this.can.insert) {
      this.problem = `No row can be added to ${this.table.name} from here.`;
    } else if (original) {
      this.edit(RowDraft.copyOf(form, original), `Copy of ${titleOf(form, original.values)}`);
      this.noteStoredErrors();
    } else this.edit(RowDraft.startingWith(form, this.query.where ?? {}), 'New row');
  }

  private edit(draft: RowDraft, title: string): void {
    this.draft = draft;
    this.title = title;
    setPageTitle(title, this.table.name);
  }

  private noteStoredErrors(): void {
    this.$q.when(findStoredErrors(this.draft.form, structuredClone(this.draft.values))).then(
      (errors) => (this.storedErrors = errors),
      // The form shows what is wrong with its definition.
      () => (this.storedErrors = []),
    );
  }

  private body(): RowBody {
    return this.stored && !this.doubt
      ? this.draft.updateBody(this.editor.changes())
      : this.draft.insertBody();
  }

  private submit(): void {
    if (this.canSaveAnyway) this.saveAnyway();
    else void this.editor.submit();
  }

  /** The form can still be edited during a conflict, and the comparison keeps up. */
  private compare(): void {
    const { conflict, stored, draft } = this;
    if (!conflict || !stored) return;
    const versions = { opened: stored.values, mine: draft.values, theirs: conflict.current.values };
    conflict.differences = compareRows(draft.form, versions, this.editor.changes());
  }

  private saved(row?: VersionedRow): void {
    if (!row) return this.leave('Saved. The database does not show the row here');
    this.stored = row;
    this.conflict = undefined;
    this.doubt = undefined;
    this.notices.show('Saved');
    // Waits for the form to mark what was sent as saved.
    this.$timeout(() => this.follow(row));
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
      (form) => {
        this.form = form;
        if (!this.editor.changed && this.stored === row) this.show(row);
      },
      (failure: Failure) => (this.problem = reasonOf(failure)),
    );
  }

  private report(failure: Failure, during: Conflict['during']): void {
    const current = conflictingRow(failure);
    const outcome = mayHaveWritten(failure) ? 'unknown' : failure.data?.outcome;
    const wasInsert = during === 'save' && (!this.stored || this.doubt !== undefined);
    this.conflict = undefined;
    if (this.closed) {
      const isUnknown = outcome === 'unknown';
      this.notices.show(
        isUnknown
          ? `It is not known whether the ${during} went through`
          : `Could not ${during}. ${reasonOf(failure)}`,
      );
    } else if (current && this.stored) {
      const mayBeAnother = sharesOnlyItsKey(this.form, this.stored.values, current.values);
      this.conflict = { current, during, differences: [], mayBeAnother };
      this.compare();
    } else if (outcome === 'unknown' && !wasInsert) this.problem = UNANSWERED[during];
    else if (outcome) this.doubt = { outcome, during };
    else this.problem = `Could not ${during}. ${reasonOf(failure)}`;
  }
}

export const rowPage: IComponentOptions = {
  bindings: { table: '<', key: '<', query: '<' },
  controller: RowPage,
  controllerAs: 'vm',
  template,
};
