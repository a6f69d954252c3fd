import type { IComponentOptions, IQService } from 'angular';
import {
  type Batch,
  MAX_BATCH_ROWS,
  type RowCount,
  type RowPage,
  type SeenRow,
  type TableSummary,
} from '../../shared/api.js';
import type { Rights, TableForm } from '../../shared/columns.js';
import type { Filter } from '../../shared/filters.js';
import { type Api, exportUrl, narrowing, PAGE_SIZE } from '../api.js';
import { countText, describeColumns } from '../cell-text.js';
import { type Failure, reasonOf } from '../failure.js';
import type { Navigation } from '../navigation.js';
import { setPageTitle } from '../page-title.js';
import { rightsOf } from '../rights.js';
import { designUrl, listUrl, NEW_ROW, type Query, readFilters, rowUrl } from '../routes.js';
import { type Column, columnsOf, type Line, lineOf } from './lines.js';
import template from './row-list.html';
import { Selection } from './selection.js';

/** One page of a table. Its state is the address: every control changes that, and the list follows. */
class RowList {
  static readonly $inject = ['api', 'navigation', '$q'];

  declare table: TableSummary;
  declare query: Query;
  declare canCustomise: boolean;
  form?: TableForm;
  allColumns: Column[] = [];
  /** The ticked ones, and those that the lines have so far. */
  columns: Column[] = [];
  headings: Column[] = [];
  lines?: Line[];
  search = '';
  /** The query's `where`, in words. */
  narrowedTo = '';
  filters: Filter[] = [];
  range = '';
  /** None until it is known. */
  total?: RowCount;
  counting = false;
  readonly selection = new Selection();
  /** While its dialog is open. */
  batch?: { action: Batch['action']; rows: SeenRow[] };
  /** The rows that stopped the last batch. */
  stale: string[] = [];
  problem = '';
  /** The problem will not pass by itself. */
  isBadAddress = false;
  loading = false;
  next: string | null = null;
  private latestRequest = 0;
  /** Stands for which rows the list has, whatever their order or page. */
  private narrowing = '';

  constructor(
    private readonly api: Api,
    private readonly navigation: Navigation,
    private readonly $q: IQService,
  ) {}

  get can(): Rights {
    return rightsOf(this.table, this.form);
  }

  get designUrl(): string {
    return designUrl(this.table.name);
  }

  get newRowUrl(): string {
    return rowUrl(this.table.name, NEW_ROW, { where: this.query.where });
  }

  get unfilteredUrl(): string {
    return this.urlWith({ where: undefined });
  }

  get plainUrl(): string {
    return listUrl(this.table.name);
  }

  get canSelect(): boolean {
    return this.can.update || this.can.delete;
  }

  get canSelectAll(): boolean {
    const { count = Infinity } = this.total ?? {};
    return count <= MAX_BATCH_ROWS && count > this.selection.size;
  }

  /** What follows the range, on a list of several pages. */
  get ofTotal(): string {
    const isPaged = this.earlierPages.length > 0 || this.next !== null;
    return isPaged && this.total ? `of ${countText(this.total).replace(/ rows?$/, '')}` : '';
  }

  get earlierPages(): string[] {
    return this.query.after ?? [];
  }

  $onChanges(): void {
    this.search = this.query.q ?? '';
    this.filters = readFilters(this.query.filter);
    this.stale = [];
    this.batch = undefined;
    const rows = JSON.stringify(narrowing(this.query));
    if (rows !== this.narrowing) {
      // A row that the list no longer has must not be deleted unseen.
      this.selection.clear();
      this.total = undefined;
    }
    this.narrowing = rows;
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

  setFilters(filters: Filter[]): void {
    this.navigation.go(this.urlWith({ filter: filters.length > 0 ? JSON.stringify(filters) : undefined }));
  }

  isChosen({ name }: Column): boolean {
    return this.columns.some((column) => column.name === name);
  }

  toggleColumn(toggled: Column): void {
    const chosen = this.allColumns.filter(
      (column) => this.isChosen(column) !== (column.name === toggled.name),
    );
    const columns = chosen.length < this.allColumns.length ? chosen.map(({ name }) => name) : undefined;
    // At once, so that the next box can be ticked before the rows have come.
    this.columns = chosen;
    this.navigation.replace(this.urlWith({ columns, after: this.query.after }));
  }

  exportUrl(format: string): string {
    const isChosen = this.columns.length < (this.form?.fields.length ?? 0);
    return exportUrl(
      this.table.name,
      this.query,
      format,
      isChosen ? this.columns.map(({ name }) => name) : undefined,
    );
  }

  selectAll(): void {
    const rows = this.narrowing;
    // Those on this page keep the version that the person sees.
    this.selection.add(this.lines ?? []);
    this.api.selectable(this.table.name, this.query).then(
      (page) =>
        rows === this.narrowing && this.selection.add(page.rows.map(({ key, etag = '' }) => ({ key, etag }))),
      (failure: Failure) => (this.problem = reasonOf(failure)),
    );
  }

  startBatch(action: Batch['action']): void {
    this.batch = { action, rows: this.selection.rows };
  }

  afterBatch(settled: string[], areStale: boolean): void {
    this.selection.remove(settled);
    this.stale = areStale ? settled : [];
    this.total = undefined;
    this.load();
  }

  /** It comes after the rows, so that they need not wait for it. */
  count(all: boolean): void {
    const rows = this.narrowing;
    this.counting = all;
    this.api
      .count(this.table.name, this.query, all)
      .then(
        (total) => rows === this.narrowing && (this.total = total),
        // The rows are there, and only their number is missing.
        (failure: Failure) => all && (this.problem = reasonOf(failure)),
      )
      .finally(() => (this.counting = false));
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

  /** The whole line opens its row, unless the click was on a link or a box, or selected some text. */
  open({ url }: Line, { target }: MouseEvent): void {
    if (!(target as Element).closest('a, label') && !getSelection()?.toString()) this.navigation.go(url);
  }

  load(): void {
    const request = ++this.latestRequest;
    const { name } = this.table;
    // A slow answer to an earlier search must not replace a later one.
    const isLatest = (): boolean => request === this.latestRequest;
    this.loading = true;
    // The form comes by itself, so that a filter that the server refuses can still be changed.
    const form = this.$q.when(this.form ?? this.api.form(name)).then((given) => (this.form = given));
    this.$q.all([form, this.api.rows(name, this.query, !this.table.readOnly)]).then(
      ([given, page]) => isLatest() && this.show(given, page),
      (failure: Failure) => isLatest() && this.fail(failure),
    );
  }

  private show(form: TableForm, { rows, next }: RowPage): void {
    const { name } = this.table;
    const { open, where = {} } = this.query;
    if (open && rows[0] && rows.length === 1) return this.navigation.replace(rowUrl(name, rows[0].key));
    this.navigation.rememberList(name, { ...this.query, open: false });
    const skipped = this.earlierPages.length * PAGE_SIZE;
    this.allColumns = columnsOf(form);
    this.columns = columnsOf(form, this.query.columns);
    this.headings = this.columns;
    this.lines = rows.map((row) => lineOf(name, form, row, this.query.columns));
    this.next = next;
    this.narrowedTo = describeColumns(form, Object.keys(where), where);
    this.range =
      skipped > 0 || next !== null
        ? `Rows ${skipped + 1}–${skipped + rows.length}`
        : `${rows.length} ${rows.length === 1 ? 'row' : 'rows'}`;
    if (skipped === 0 && next === null) this.total = { count: rows.length, more: false };
    else if (!this.total) this.count(false);
    this.problem = '';
    this.loading = false;
  }

  // The rows of an earlier address would pass for the answer to this one.
  private fail(failure: Failure): void {
    this.lines = undefined;
    this.problem = reasonOf(failure);
    this.isBadAddress = failure.status === 400;
    this.loading = false;
  }

  private urlWith(change: Query): string {
    return listUrl(this.table.name, { ...this.query, after: [], open: false, ...change });
  }
}

export const rowList: IComponentOptions = {
  bindings: { table: '<', query: '<', canCustomise: '<' },
  controller: RowList,
  controllerAs: 'vm',
  template,
};
