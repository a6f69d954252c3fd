import type { IComponentOptions, IQService } from 'angular';
import type { FieldConfig } from 'dynamic-table-form/core';
import type { Row, TableSummary } from '../shared/api.js';
import { columnOf } from '../shared/columns.js';
import { type Api, type Failure, reasonOf } from './api.js';
import { cellText, headingOf } from './cell-text.js';
import { NEW_ROW, urlOf } from './routes.js';
import template from './row-list.html';

interface Line {
  url: string;
  cells: { text: string; isNull: boolean }[];
}

class RowList {
  static readonly $inject = ['api', '$q'];

  declare table: TableSummary;
  columns: { name: string; heading: string }[] = [];
  lines?: Line[];
  next: string | null = null;
  search = '';
  sort?: { column: string; descending: boolean };
  problem = '';
  private latestRequest = 0;

  constructor(
    private readonly api: Api,
    private readonly $q: IQService,
  ) {}

  get newRowUrl(): string {
    return urlOf(this.table.name, NEW_ROW);
  }

  $onInit(): void {
    this.load();
  }

  sortBy(column: string): void {
    this.sort = { column, descending: this.sort?.column === column && !this.sort.descending };
    this.load();
  }

  orderOf(column: string): 'ascending' | 'descending' | undefined {
    if (this.sort?.column !== column) return undefined;
    return this.sort.descending ? 'descending' : 'ascending';
  }

  load(after?: string): void {
    const request = ++this.latestRequest;
    const sort = this.sort && `${this.sort.descending ? '-' : ''}${this.sort.column}`;
    const { name } = this.table;
    this.$q.all([this.api.form(name), this.api.rows(name, { after, q: this.search, sort })]).then(
      ([{ fields }, { rows, next }]) => {
        // A slow answer to an earlier search must not replace a later one.
        if (request !== this.latestRequest) return;
        const shown = fields.filter((field) => !field.hidden);
        this.columns = shown.map((field) => ({ name: columnOf(field), heading: headingOf(field) }));
        this.lines = [...(after ? (this.lines ?? []) : []), ...rows.map((row) => this.lineOf(row, shown))];
        this.next = next;
        this.problem = '';
      },
      (failure: Failure) => (this.problem = reasonOf(failure)),
    );
  }

  private lineOf({ key, values }: Row, fields: FieldConfig[]): Line {
    const cells = fields.map((field) => {
      const value = values[columnOf(field)];
      return { text: cellText(value, field), isNull: value == null };
    });
    return { url: urlOf(this.table.name, key), cells };
  }
}

export const rowList: IComponentOptions = {
  bindings: { table: '<' },
  controller: RowList,
  controllerAs: 'vm',
  template,
};
