import type { IComponentOptions, IQService } from 'angular';
import type { RowPage, TableSummary } from '../shared/api.js';
import type { Rights, TableForm } from '../shared/columns.js';
import { type Api, PAGE_SIZE } from './api.js';
import { describeColumns } from './cell-text.js';
import { type Failure, reasonOf } from './failure.js';
import { type Column, columnsOf, type Line, lineOf } from './list-lines.js';
import type { Navigation } from './navigation.js';
import { setPageTitle } from './page-title.js';
import { rightsOf } from './rights.js';
import { listUrl, NEW_ROW, type Query, rowUrl } from './routes.js';
import template from './row-list.html';

/** One page of a table. Its state is the address: every control changes that, and the list follows. */
class RowList {
  static readonly $inject = ['api', 'navigation', '$q'];

  declare table: TableSummary;
  declare query: Query;
  form?: TableForm;
  columns: Column[] = [];
  lines?: Line[];
  search = '';
  /** The query's `where`, in words. */
  filter = '';
  range = '';
  problem = '';
  loading = false;
  next: string | null = null;
  private latestRequest = 0;

  constructor(
    private readonly api: Api,
    private readonly navigation: Navigation,
    private readonly $q: IQService,
  ) {}

  get can(): Rights {
    return rightsOf(this.table, this.form);
  }

  get newRowUrl(): string {
    return rowUrl(this.table.name, NEW_ROW, { where: this.query.where });
  }

  get unfilteredUrl(): string {
    return this.urlWith({ where: undefined });
  }

  get earlierPages(): string[] {
    return this.query.after ?? [];
  }

  $onChanges(): void {
    this.search = this.query.q ?? '';
    setPageTitle(this.table.name);
    this.load();
  }

  $onDestroy(): void {
    this.latestRequest++;
  }

  applySearch(): void {
    const url = this.urlWith({ q: this.search });
    // One search is one step for the back button, however many pauses it was typed with.
    if (this.query.q && this.search) this.navigation.replace(url);
    else this.navigation.go(url);
  }

  sortBy(column: string): void {
    const following = { none: column, ascending: `-${column}`, descending: undefined };
    this.navigation.go(this.urlWith({ sort: following[this.orderOf(column) ?? 'none'] }));
  }

  orderOf(column: string): 'ascending' | 'descending' | undefined {
    if (this.query.sort === column) return 'ascending';
    return this.query.sort === `-${column}` ? 'descending' : undefined;
  }

  turnTo(page: 'first' | 'previous' | 'next'): void {
    const { earlierPages, next, loading } = this;
    if (page === 'next' && (loading || next === null)) return;
    const after = { first: [], previous: earlierPages.slice(0, -1), next: [...earlierPages, next ?? ''] };
    this.navigation.go(this.urlWith({ after: after[page] }));
  }

  /** The whole line opens its row, unless the click was on a link or selected some text. */
  open({ url }: Line, { target }: MouseEvent): void {
    if (!(target as Element).closest('a') && !getSelection()?.toString()) this.navigation.go(url);
  }

  load(): void {
    const request = ++this.latestRequest;
    const { name } = this.table;
    // A slow answer to an earlier search must not replace a later one.
    const isLatest = (): boolean => request === this.latestRequest;
    this.loading = true;
    this.$q.all([this.$q.when(this.form ?? this.api.form(name)), this.api.rows(name, this.query)]).then(
      ([form, page]) => isLatest() && this.show(form, page),
      (failure: Failure) => isLatest() && this.fail(failure),
    );
  }

  private show(form: TableForm, { rows, next }: RowPage): void {
    const { name } = this.table;
    const { open, where = {} } = this.query;
    if (open && rows[0] && rows.length === 1) return this.navigation.replace(rowUrl(name, rows[0].key));
    this.navigation.rememberList(name, { ...this.query, open: false });
    const skipped = this.earlierPages.length * PAGE_SIZE;
    this.form = form;
    this.columns = columnsOf(form);
    this.lines = rows.map((row) => lineOf(name, form, row));
    this.next = next;
    this.filter = describeColumns(form, Object.keys(where), where);
    this.range =
      skipped > 0 || next !== null
        ? `Rows ${skipped + 1}–${skipped + rows.length}`
        : `${rows.length} ${rows.length === 1 ? 'row' : 'rows'}`;
    this.problem = '';
    this.loading = false;
  }

  // The rows of an earlier address would pass for the answer to this one.
  private fail(failure: Failure): void {
    this.lines = undefined;
    this.problem = reasonOf(failure);
    this.loading = false;
  }

  private urlWith(change: Query): string {
    return listUrl(this.table.name, { ...this.query, after: [], open: false, ...change });
  }
}

export const rowList: IComponentOptions = {
  bindings: { table: '<', query: '<' },
  controller: RowList,
  controllerAs: 'vm',
  template,
};
