import type { IHttpResponse, IHttpService, IPromise, IRequestConfig } from 'angular';
import { telltaleValues } from '../shared/alike.js';
import {
  type AlikeRows,
  type Batch,
  type BatchDone,
  type ChildPage,
  type ChildWrites,
  type Consequence,
  type FamilySave,
  HEADERS,
  MAX_BATCH_ROWS,
  type OptionPage,
  type Row,
  type RowBody,
  type RowCount,
  type RowPage,
  type TableSummary,
  type UnseenRow,
  type Values,
} from '../shared/api.js';
import type { TableForm } from '../shared/columns.js';
import type { Design, DesignSave } from '../shared/design.js';
import type { Failure } from './failure.js';
import type { Query } from './routes.js';

export const PAGE_SIZE = 50;

export interface VersionedRow extends Row {
  etag: string;
}

/** A write gives no row if it has left none that the connection can see. */
export type WriteAnswer = IPromise<VersionedRow | undefined>;

const AS_FORM = { [HEADERS.format]: 'form' };

export class Api {
  static readonly $inject = ['$http'];

  constructor(private readonly $http: IHttpService) {}

  tables(): IPromise<TableSummary[]> {
    return this.get('api/tables');
  }

  form(table: string): IPromise<TableForm> {
    return this.get(`${tableUrl(table)}/form`);
  }

  design(table: string): IPromise<Design> {
    return this.get(`${tableUrl(table)}/design`);
  }

  saveDesign(table: string, save: DesignSave): IPromise<Design> {
    return this.$http.put<Design>(`${tableUrl(table)}/design`, JSON.stringify(save)).then(({ data }) => data);
  }

  /** Without its large cells. Undefined if the table has no rows. */
  firstRow(table: string): IPromise<Row | undefined> {
    const page = this.get<RowPage>(`${tableUrl(table)}/rows`, { limit: 1, preview: true });
    return page.then(({ rows }) => rows[0]);
  }

  rows(table: string, query: Query, etags: boolean): IPromise<RowPage> {
    const page = { limit: PAGE_SIZE, sort: query.sort, after: query.after?.at(-1) };
    return this.get(`${tableUrl(table)}/rows`, {
      ...narrowing(query),
      ...page,
      preview: true,
      names: true,
      etags,
    });
  }

  /** As many of a list's rows as can be selected. */
  selectable(table: string, query: Query): IPromise<RowPage> {
    return this.get(`${tableUrl(table)}/rows`, {
      ...narrowing(query),
      limit: MAX_BATCH_ROWS,
      preview: true,
      etags: true,
    });
  }

  count(table: string, query: Query, all: boolean): IPromise<RowCount> {
    return this.get(`${tableUrl(table)}/count`, { ...narrowing(query), all });
  }

  /** The option of a look-up that has this value. */
  option(table: string, column: string, value: unknown): IPromise<OptionPage['options'][number] | undefined> {
    const url = `${tableUrl(table)}/options/${encodeURIComponent(column)}`;
    return this.get<OptionPage>(url, { value: String(value) }).then(({ options }) => options[0]);
  }

  children(
    table: string,
    key: string,
    id: string,
    page: { limit: number; after?: string },
  ): IPromise<ChildPage> {
    return this.get(`${rowUrl(table, key)}/children/${id}`, page);
  }

  /** Notes which children a row has now, so that one that is added later can be told from them. */
  markChildren(table: string, key: string, id: string): IPromise<string> {
    return this.get<{ mark: string }>(`${rowUrl(table, key)}/children/${id}/mark`).then(({ mark }) => mark);
  }

  consequences(table: string, keys: string[]): IPromise<Consequence[]> {
    return this.post(`${tableUrl(table)}/consequences`, { keys });
  }

  batch(table: string, batch: Batch): IPromise<BatchDone> {
    return this.post(`${tableUrl(table)}/batch`, batch);
  }

  row(table: string, key: string): IPromise<VersionedRow> {
    return this.$http.get<Row>(rowUrl(table, key), { headers: AS_FORM }).then(versioned);
  }

  /** Notes which rows hold these values now, so that one that is added later can be told from them. */
  mark(table: string, values: Values): IPromise<string> {
    const params = { values: JSON.stringify(telltaleValues(values)) };
    return this.get<{ mark: string }>(`${tableUrl(table)}/mark`, params).then(({ mark }) => mark);
  }

  alike(table: string, values: Values, since?: string): IPromise<AlikeRows> {
    const params = { values: JSON.stringify(telltaleValues(values)), since };
    return this.get(`${tableUrl(table)}/alike`, params);
  }

  create(table: string, body: RowBody, children: ChildWrites[], mark?: string): WriteAnswer {
    const headers = { [HEADERS.mark]: mark };
    if (children.length > 0) return this.writeFamily(table, { ...body, children }, headers);
    return this.write({ method: 'POST', url: `${tableUrl(table)}/rows`, headers }, body);
  }

  update(
    table: string,
    { key, etag }: VersionedRow,
    body: RowBody,
    children: ChildWrites[] = [],
  ): WriteAnswer {
    if (children.length > 0) return this.writeFamily(table, { key, etag, ...body, children });
    return this.write({ method: 'PATCH', url: rowUrl(table, key), headers: { 'If-Match': etag } }, body);
  }

  /** Gives the row if the database has kept it. */
  remove(table: string, { key, etag }: VersionedRow): WriteAnswer {
    return this.write({ method: 'DELETE', url: rowUrl(table, key), headers: { 'If-Match': etag } });
  }

  private get<Body>(url: string, params?: object): IPromise<Body> {
    return this.$http.get<Body>(url, { params, headers: AS_FORM }).then(({ data }) => data);
  }

  private post<Body>(url: string, body: object): IPromise<Body> {
    return this.$http.post<Body>(url, JSON.stringify(body), { headers: AS_FORM }).then(({ data }) => data);
  }

  private writeFamily(table: string, family: FamilySave, headers?: IRequestConfig['headers']): WriteAnswer {
    return this.write({
      method: 'POST',
      url: `${tableUrl(table)}/family`,
      headers,
      data: JSON.stringify(family),
    });
  }

  private write(request: IRequestConfig, body?: RowBody): WriteAnswer {
    const exact = body?.exact.map(encodeURIComponent).join(',') || undefined;
    const headers = { ...request.headers, ...AS_FORM, [HEADERS.exact]: exact };
    // $http's own serialiser drops keys that start with "$$".
    const data = body ? JSON.stringify(body.values) : request.data;
    return this.$http<Row | UnseenRow>({ ...request, headers, data }).then((answer) =>
      answer.status === 204 || answer.data.key === null ? undefined : versioned(answer as IHttpResponse<Row>),
    );
  }
}

/** The row as it is now, if the failure was a conflict. */
export function conflictingRow(failure: Failure): VersionedRow | undefined {
  return failure.status === 412 && !failure.data?.child
    ? versioned(failure as IHttpResponse<unknown> as IHttpResponse<Row>)
    : undefined;
}

/** The address of a file with all of a list's rows, in its order and with these columns. */
export function exportUrl(table: string, query: Query, format: string, columns?: string[]): string {
  const params = {
    format,
    ...narrowing(query),
    sort: query.sort,
    columns: columns && JSON.stringify(columns),
  };
  const given = Object.entries(params).filter((pair): pair is [string, string] => Boolean(pair[1]));
  return `${tableUrl(table)}/export?${new URLSearchParams(given)}`;
}

/** The parameters that say which rows a list has. */
export function narrowing({ q, where, filter }: Query): Record<string, string | undefined> {
  return { q, where: where && JSON.stringify(where), filter };
}

function versioned({ data, headers }: IHttpResponse<Row>): VersionedRow {
  return { ...data, etag: headers('ETag') };
}

function tableUrl(table: string): string {
  return `api/tables/${encodeURIComponent(table)}`;
}

function rowUrl(table: string, key: string): string {
  return `${tableUrl(table)}/rows/${encodeURIComponent(key)}`;
}
