import type { IPromise, IQService } from 'angular';
import type { FieldConfig } from 'dynamic-table-form/core';
import type { Row, Values } from '../../shared/api.js';
import { entryFor, type NamedRelation, type TableForm } from '../../shared/columns.js';
import type { Api } from '../api.js';
import { countText } from '../cell-text.js';
import { type Failure, reasonOf } from '../failure.js';
import { matching } from '../links.js';
import { shownValues } from '../list/lines.js';
import { listUrl, rowUrl } from '../routes.js';
import { titleOf } from '../row-title.js';
import { ADDRESS } from './child-fields.js';
import { ChildList } from './child-list.js';

const PAGE_SIZE = 20;

export interface Parent {
  table: string;
  form: TableForm;
  /** None until a new row is saved. */
  row?: Row;
}

/** The part of a row's page that is about one foreign key to it. It loads the rows, and says what the page shows. */
export class ChildSection {
  /** None until it has loaded. */
  list?: ChildList;
  problem = '';

  constructor(
    private readonly api: Api,
    private readonly $q: IQService,
    private readonly parent: Parent,
    readonly relation: NamedRelation,
  ) {}

  get caption(): string {
    const { table, columns } = this.relation;
    const isAmbiguous = this.parent.form.children.filter((one) => one.table === table).length > 1;
    return isAmbiguous || table === this.parent.table
      ? `${table} (${Object.keys(columns).join(', ')})`
      : table;
  }

  /** Such as "20 of 57 rows". */
  get summary(): string {
    if (!this.list || !this.parent.row) return '';
    const { size, total, next } = this.list;
    return next === null ? countText({ count: size, more: false }) : `${size} of ${countText(total)}`;
  }

  get listUrl(): string | undefined {
    const where = this.parent.row && matching(this.relation.columns, this.parent.row.values);
    return where && listUrl(this.relation.table, { where });
  }

  /** Each names the template `children`, and tells it where it stands among them. */
  fields(section: number): FieldConfig[] {
    const lists = this.list?.fields ?? [
      { model: [`children-${this.relation.id}-0`], type: 'array<object>', fields: [] },
    ];
    return lists.map((field, index) => ({
      ...field,
      template: 'children',
      caption: index === 0 && this.caption,
      itemCaption: `${JSON.stringify(`${this.caption}, row `)} + ($index + 1)`,
      class: index === 0 ? 'child-section' : 'child-section continued',
      feedback: false,
      section,
      isLast: index === lists.length - 1,
    }));
  }

  urlOf(item: Values): string | undefined {
    const key = item[ADDRESS];
    return typeof key === 'string' ? rowUrl(this.relation.table, key) : undefined;
  }

  titleOf(key: string): string {
    const row = this.list?.rowAt(key);
    return row && this.list ? titleOf(this.list.form, shownValues(row)) : 'A row';
  }

  canRemove(item: Values): boolean {
    return item[ADDRESS] === undefined || Boolean(this.list?.form.can.delete);
  }

  /**
   * Fetches the next rows, and gives the way to take them in, along with the form's data. It never rejects: a failure
   * becomes its `problem`.
   */
  fetch(known?: TableForm, count = PAGE_SIZE): IPromise<(edited?: Values) => void> {
    const { api, parent, relation } = this;
    const form = this.list?.form ?? known ?? api.form(relation.table);
    const query = { limit: Math.max(count, PAGE_SIZE), after: this.list?.next ?? undefined };
    const page = parent.row && api.children(parent.table, parent.row.key, relation.id, query);
    this.problem = '';
    return this.$q.all([this.$q.when(form), this.$q.when(page)]).then(
      ([childForm, rows]) =>
        (edited?: Values) => {
          this.list ??= new ChildList(relation, childForm, this.link());
          if (rows) this.list.append(rows, edited);
        },
      (failure: Failure) => () => void (this.problem = reasonOf(failure)),
    );
  }

  /** Stored children refer to the parent as it is stored, whatever is typed in it meanwhile. */
  private link(): Map<string, string> {
    const { row } = this.parent;
    const expressionFor = (ours: string): string =>
      row ? JSON.stringify(entryFor(row.values, ours) ?? null) : `$root[${JSON.stringify(ours)}]`;
    return new Map(
      Object.entries(this.relation.columns).map(([theirs, ours]) => [theirs, expressionFor(ours)]),
    );
  }
}
