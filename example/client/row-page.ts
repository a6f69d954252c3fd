import type { IComponentOptions, IPromise, IQService, ITimeoutService } from 'angular';
import type { DynamicFormController, FieldConfig, FieldError } from 'dynamic-table-form';
import type { AlikeRows, ColumnErrors, RowBody, TableSummary, Values } from '../shared/api.js';
import type { Rights, TableForm } from '../shared/columns.js';
import { type Api, conflictingRow, type VersionedRow, type WriteAnswer } from './api.js';
import type { ChildConflict } from './children/child-conflict.js';
import type { ChildSection } from './children/child-section.js';
import childrenTemplate from './children/children.html';
import { type Culprit, Family, type FamilyChanges } from './children/family.js';
import { compareRows, type Conflict, sharesOnlyItsKey } from './conflict.js';
import { type Failure, mayHaveWritten, NO_MESSAGES, reasonOf } from './failure.js';
import { withFieldTemplates } from './field-templates.js';
import type { Navigation } from './navigation.js';
import type { Notices } from './notices.js';
import { setPageTitle } from './page-title.js';
import { rightsOf } from './rights.js';
import { designUrl, NEW_ROW, type Query, rowUrl } from './routes.js';
import type { Doubt } from './row-doubt.js';
import { RowDraft } from './row-draft.js';
import template from './row-page.html';
import { titleOf } from './row-title.js';
import { RowWriter } from './row-writer.js';
import { areAllStored, findStoredErrors } from './stored-errors.js';

const UNSEEN = 'Saved. The database does not show the row here';

const UNANSWERED = {
  save: 'Could not save, or only the answer was lost: it is not known which. Saving again is safe.',
  delete: 'Could not delete, or only the answer was lost: it is not known which. Deleting again is safe.',
};

class RowPage {
  static readonly $inject = ['api', 'navigation', 'notices', '$q', '$timeout', '$element'];

  declare table: TableSummary;
  declare key: string;
  declare query: Query;
  declare canCustomise: boolean;
  declare editor: DynamicFormController;
  declare form: TableForm;
  declare draft: RowDraft;
  /** The draft's, and then the lists of children. */
  fields: FieldConfig[] = [];
  /** The row as last read or saved; none until a new one is created. */
  stored?: VersionedRow;
  title = '';
  conflict?: Conflict;
  childConflict?: ChildConflict;
  doubt?: Doubt;
  errors?: ColumnErrors;
  problem = '';
  busy?: 'saving' | 'deleting';
  confirmingDelete = false;
  /** The confirmation says by now what else the delete would change. */
  isInformed = false;
  declare private family: Family;
  /** Makes the draft of a new row as it started. */
  declare private startDraft: () => RowDraft;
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
    private readonly $element: JQLite,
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

  get designUrl(): string {
    return designUrl(this.table.name);
  }

  get isGuarded(): boolean {
    return !this.closed && !this.navigation.renaming;
  }

  get canSaveAnyway(): boolean {
    if (!this.editor || (this.stored && !this.editor.changed)) return false;
    const { errors } = this.editor;
    const own = errors.filter((error) => !this.family.isStored(error, this.draft.data));
    return errors.length > 0 && areAllStored(own, this.storedErrors, this.editor.changes());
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
    const key = this.stored?.key ?? this.key;
    const source = key === NEW_ROW ? this.query.copy : key;
    setPageTitle(name);
    this.problem = '';
    this.$q.all([this.api.form(name), this.$q.when(source ? this.api.row(name, source) : undefined)]).then(
      ([form, row]) => {
        this.form = form;
        if (row && key !== NEW_ROW) this.reopen(row);
        else if (!this.can.insert) this.problem = `No row can be added to ${name} from here.`;
        else this.loadFamily().then((family) => this.closed || this.startNew(family, row));
      },
      (failure: Failure) => (this.problem = reasonOf(failure)),
    );
  }

  /** Shows a row with its children as they are now, in place of whatever was typed. */
  reopen(row: VersionedRow): void {
    this.writer.forget();
    this.loadFamily(row).then((family) => this.closed || this.show(row, family));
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

    const children = this.family.changes(this.draft.data, !stored || doubt !== undefined);
    const added = children.lists.flatMap(({ rows }) => rows).filter(({ action }) => action === 'insert');
    this.busy = 'saving';
    this.problem = '';
    this.childConflict = undefined;
    // What is typed in a new child meanwhile could not be matched with the row that it becomes.
    const thaw = children.lists.length > 0 ? this.freeze() : undefined;
    return this.write(body, children)
      .then((row) =>
        row
          ? this.loadFamily(row, added.length).then((family) => this.saved(row, family, thaw))
          : this.leave(UNSEEN),
      )
      .catch((failure: Failure) => {
        thaw?.();
        return this.$q.reject({ errors: this.refused(failure, children) });
      })
      .finally(() => (this.busy = undefined));
  }

  /** Goes around the form's submit, which would insist that the untouched columns are valid too. */
  saveAnyway(): void {
    if (this.busy) return;
    const sent = JSON.stringify(this.draft.data);
    this.save().then(
      () => JSON.stringify(this.draft.data) === sent && this.editor.markSaved(),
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

  sectionOf({ section }: { section: number }): ChildSection | undefined {
    return this.family.sections[section];
  }

  showMore(section: ChildSection): void {
    section.fetch().then((takeIn) => {
      if (!this.closed && !this.busy && this.family.sections.includes(section)) this.rearrange(takeIn);
    });
  }

  /** Gives up the edit of a child that has changed or is gone, and keeps all others. */
  yieldChild({ list, key = '', current }: ChildConflict): void {
    this.childConflict = undefined;
    this.rearrange((edited) => (current ? list.put(current, edited) : list.drop(key, edited)));
  }

  insistOnChild({ list, key = '', current }: ChildConflict): void {
    this.childConflict = undefined;
    if (current) list.overrule(key, current.etag);
    else this.writer.forget();
    this.submit();
  }

  confirmDelete(): void {
    this.isInformed = false;
    this.confirmingDelete = !this.busy;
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
          this.reopen(kept);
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

  private loadFamily(row?: VersionedRow, added?: number): IPromise<Family> {
    return Family.load(
      this.api,
      this.$q,
      { table: this.table.name, form: this.form, row },
      this.family,
      added,
    );
  }

  private show(row: VersionedRow, family: Family): void {
    this.stored = row;
    this.conflict = undefined;
    this.childConflict = undefined;
    this.problem = '';
    this.edit(RowDraft.of(this.form, row), family, titleOf(this.form, row.values));
    this.noteStoredErrors();
  }

  private startNew(family: Family, original?: VersionedRow): void {
    const { form } = this;
    this.startDraft = () =>
      original ? RowDraft.copyOf(form, original) : RowDraft.startingWith(form, this.query.where ?? {});
    this.edit(this.startDraft(), family, original ? `Copy of ${titleOf(form, original.values)}` : 'New row');
    if (original) this.noteStoredErrors();
  }

  private edit(draft: RowDraft, family: Family, title: string): void {
    Object.assign(draft.data, family.data);
    this.draft = draft;
    this.family = family;
    this.fields = [...draft.fields, ...family.fields];
    this.title = title;
    setPageTitle(title, this.table.name);
  }

  /**
   * Changes which children are loaded, which is no edit. So the form starts anew from the rows as they are stored, and
   * the person's edits are made again. `change` brings a copy of the edited data along.
   */
  private rearrange(change: (edited: Values) => void): void {
    const edited = structuredClone(this.draft.data);
    const changes = this.editor.changes();
    change(edited);
    this.edit(this.stored ? RowDraft.of(this.form, this.stored) : this.startDraft(), this.family, this.title);
    const again = Object.keys(changes).map((key) => [key, edited[key]]);
    if (again.length > 0) this.$timeout(() => this.editor.setValues(Object.fromEntries(again)));
  }

  private noteStoredErrors(): void {
    const { form, fields, data } = this.draft;
    this.$q.when(findStoredErrors({ ...form, fields }, structuredClone(data))).then(
      (errors) => (this.storedErrors = errors),
      // The form shows what is wrong with its definition.
      () => (this.storedErrors = []),
    );
  }

  /** By column. */
  private changes(): Values {
    return this.draft.columnsIn(this.editor.changes());
  }

  private body(): RowBody {
    return this.stored && !this.doubt ? this.draft.updateBody(this.changes()) : this.draft.insertBody();
  }

  private write(body: RowBody, { lists }: FamilyChanges): WriteAnswer {
    const { stored, writer } = this;
    if (!stored || this.doubt) return writer.create(body, lists);
    return lists.length > 0
      ? writer.updateFamily(stored, this.changes(), body, lists)
      : writer.update(stored, this.changes(), body);
  }

  /** Takes no input until what it gives is called. Not a binding, since a refusal moves the focus before the digest ends. */
  private freeze(): () => void {
    const form = this.$element[0]?.querySelector<HTMLElement>('dynamic-table-form');
    form?.toggleAttribute('inert', true);
    return () => form?.toggleAttribute('inert', false);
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
    conflict.differences = compareRows(draft.form, versions, this.changes());
  }

  private saved(row: VersionedRow, family: Family, thaw?: () => void): void {
    this.stored = row;
    this.conflict = undefined;
    this.doubt = undefined;
    this.notices.show('Saved');
    // Waits for the form to mark what was sent as saved.
    this.$timeout(() => {
      this.follow(row, family, thaw !== undefined);
      thaw?.();
    });
  }

  /** Shows what the database made of a save: defaults, generated columns, a new key. */
  private follow(row: VersionedRow, family: Family, wasFrozen: boolean): void {
    if (this.closed) return;
    this.navigation.rename(rowUrl(this.table.name, row.key));
    // Whatever was typed while the save was under way stays.
    if (this.editor.changed && !wasFrozen) return;
    this.show(row, family);
    if (!this.table.holdsConfigs) return;
    // The config that was saved may be one of this very form's.
    this.api.form(this.table.name).then(
      (form) => {
        this.form = form;
        if (!this.editor.changed && this.stored === row) this.show(row, family);
      },
      (failure: Failure) => (this.problem = reasonOf(failure)),
    );
  }

  /** Gives the messages for the form's fields, and says beside the Save button what belongs on none. */
  private refused(failure: Failure, children: FamilyChanges): ColumnErrors {
    const { errors = {}, child } = failure.data ?? {};
    const culprit = child && !this.closed ? children.culprit(child) : undefined;
    if (culprit) return this.childRefused(failure, culprit);
    if (!child && Object.keys(errors).length > 0) return this.draft.placed(errors);
    this.report(failure, 'save');
    return NO_MESSAGES;
  }

  private childRefused(failure: Failure, culprit: Culprit): ColumnErrors {
    const { errors = {}, current, outcome } = failure.data ?? {};
    const { section, list, placed } = culprit;
    const key = placed?.write.action === 'insert' ? undefined : placed?.write.key;
    this.conflict = undefined;
    if (current || outcome) {
      this.childConflict = {
        ...culprit,
        key,
        current,
        outcome,
        afterLostSave: this.writer.hasLostSave && outcome !== 'unknown',
      };
    } else if (placed?.write.action === 'delete') {
      this.problem = `Nothing was saved, since “${section.titleOf(key ?? '')}” cannot be removed from ${section.relation.table}. ${reasonOf(failure)}`;
    } else if (placed && failure.status === 422) {
      const hasColumns = Object.keys(errors).length > 0;
      return hasColumns ? list.placed(errors, placed.path) : { [placed.path]: [reasonOf(failure)] };
    } else this.problem = `Could not save. ${reasonOf(failure)}`;
    return NO_MESSAGES;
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
  bindings: { table: '<', key: '<', query: '<', canCustomise: '<' },
  controller: RowPage,
  controllerAs: 'vm',
  template: withFieldTemplates(template, childrenTemplate),
};
