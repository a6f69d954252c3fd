import type { IComponentOptions, IPromise, IQService, IScope } from 'angular';
import type { FieldConfig } from 'dynamic-table-form/core';
import type { TableSummary, Values } from '../../shared/api.js';
import type { Design } from '../../shared/design.js';
import type { Api } from '../api.js';
import { type Failure, mayHaveWritten, reasonOf } from '../failure.js';
import type { Navigation } from '../navigation.js';
import type { Notices } from '../notices.js';
import { setPageTitle } from '../page-title.js';
import template from './design-page.html';
import { differs, merge } from './draft.js';
import { guardLeaving } from './leave-guard.js';
import { loadDesigner } from './load-designer.js';

const UNANSWERED =
  'Could not save, or only the answer was lost: it is not known which. Saving again is safe.';

/** Customises a table's form in the designer, and saves it as stored configs. */
class DesignPage {
  static readonly $inject = ['api', 'navigation', 'notices', '$q', '$scope', '$element'];

  declare table: TableSummary;
  declare onTableMade: () => void;
  /** As last read or saved. */
  declare design: Design;
  /** What the designer was last given. Its edits do not come back through this. */
  given?: FieldConfig[];
  sample?: Values;
  changed = false;
  saving = false;
  problem = '';
  conflict?: { theirs: Design; clashes: string[] };
  private draft: unknown;

  constructor(
    private readonly api: Api,
    private readonly navigation: Navigation,
    private readonly notices: Notices,
    private readonly $q: IQService,
    private readonly $scope: IScope,
    private readonly $element: JQLite,
  ) {}

  get listUrl(): string {
    return this.navigation.lastListUrl(this.table.name);
  }

  $onInit(): void {
    setPageTitle(`Customise ${this.table.name}`);
    guardLeaving(this.$scope, () => this.changed);
    this.load();
  }

  load(): void {
    const { name } = this.table;
    // The preview can do without a row.
    const firstRow = this.api.firstRow(name).catch(() => undefined);
    this.problem = '';
    this.$q.all([this.api.design(name), firstRow, this.$q.when(loadDesigner())]).then(
      ([design, row]) => {
        this.sample = row?.values;
        this.show(design);
      },
      (failure: Failure) => (this.problem = reasonOf(failure)),
    );
  }

  edited({ target, detail }: CustomEvent<{ definition: unknown }>): void {
    // The forms inside the designer fire an event of the same name.
    if ((target as Element).localName !== 'dtf-designer') return;
    this.draft = detail.definition;
    this.changed = differs(this.design.fields, this.draft);
    this.problem = '';
    if (this.conflict) this.showConflict(this.conflict.theirs);
  }

  /** In place of whatever was edited, unless `fields` carry that over. */
  show(design: Design, fields = design.fields): void {
    // Another definition would cost the designer its selection and its history.
    if (differs(fields, this.draft)) {
      this.given = [...fields];
      this.draft = this.given;
    }
    this.design = design;
    this.changed = differs(design.fields, fields);
    this.conflict = undefined;
    this.problem = '';
  }

  save(): void {
    if (this.saving) return;
    const sent = this.draft;
    this.saving = true;
    this.problem = '';
    this.api
      .saveDesign(this.table.name, { definition: sent, etag: this.design.etag })
      .then((stored) => this.saved(stored, sent))
      .catch((failure: Failure) => (failure.status === 412 ? this.compare() : this.$q.reject(failure)))
      .catch((failure: Failure) => {
        this.problem = mayHaveWritten(failure) ? UNANSWERED : `Could not save. ${reasonOf(failure)}`;
      })
      .finally(() => (this.saving = false));
  }

  saveOver(theirs: Design): void {
    this.carryOver(theirs);
    this.save();
  }

  /** After the person has made the table of configs. */
  checkAgain(): void {
    this.api.design(this.table.name).then(
      (design) => {
        this.carryOver(design);
        if (design.createTable) this.notices.show('The table is not there yet');
        else this.onTableMade();
      },
      (failure: Failure) => (this.problem = reasonOf(failure)),
    );
  }

  copySql(): void {
    this.$q.when(navigator.clipboard.writeText(this.design.createTable ?? '')).then(
      () => this.notices.show('Copied'),
      () => {
        getSelection()?.selectAllChildren(this.$element[0]!.querySelector('.set-up pre')!);
        this.notices.show('Selected, for you to copy');
      },
    );
  }

  /** What was edited while the save was on its way stays as an unsaved change. */
  private saved(stored: Design, sent: unknown): void {
    this.show(stored, merge(sent, this.draft, stored.fields).fields);
    this.notices.show('Saved');
  }

  private compare(): IPromise<void> {
    return this.api.design(this.table.name).then((theirs) => {
      const { fields } = merge(this.design.fields, this.draft, theirs.fields);
      if (differs(theirs.fields, fields)) return this.showConflict(theirs);
      // The edits are there already, as they are after a save whose answer was lost.
      this.show(theirs);
      this.notices.show('Saved');
    });
  }

  private showConflict(theirs: Design): void {
    this.conflict = { theirs, clashes: merge(this.design.fields, this.draft, theirs.fields).clashes };
  }

  private carryOver(newer: Design): void {
    this.show(newer, merge(this.design.fields, this.draft, newer.fields).fields);
  }
}

export const designPage: IComponentOptions = {
  bindings: { table: '<', onTableMade: '&' },
  controller: DesignPage,
  controllerAs: 'vm',
  template,
};
