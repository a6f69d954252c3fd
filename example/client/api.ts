import type { IHttpResponse, IHttpService, IPromise, IRequestConfig } from 'angular';
import type { ColumnErrors, Row, RowPage, TableSummary, Values } from '../shared/api.js';
import type { TableForm } from '../shared/columns.js';
import type { Query } from './routes.js';

export const PAGE_SIZE = 50;

export interface VersionedRow extends Row {
  etag: string;
}

export type Failure = IHttpResponse<{ message?: string; errors?: ColumnErrors } | null>;

export class Api {
  static readonly $inject = ['$http'];

  constructor(private readonly $http: IHttpService) {}

  tables(): IPromise<TableSummary[]> {
    return this.get('api/tables');
  }

  form(table: string): IPromise<TableForm> {
    return this.get(`${tableUrl(table)}/form`);
  }

  rows(table: string, { q, sort, where, after }: Query): IPromise<RowPage> {
    const params = { limit: PAGE_SIZE, q, sort, where: where && JSON.stringify(where), after: after?.at(-1) };
    return this.get(`${tableUrl(table)}/rows`, params);
  }

  row(table: string, key: string): IPromise<VersionedRow> {
    return this.send({ method: 'GET', url: rowUrl(table, key) });
  }

  create(table: string, changes: Values): IPromise<VersionedRow> {
    return this.send({ method: 'POST', url: `${tableUrl(table)}/rows`, data: toBody(changes) });
  }

  update(table: string, { key, etag }: VersionedRow, changes: Values): IPromise<VersionedRow> {
    return this.send({
      method: 'PATCH',
      url: rowUrl(table, key),
      headers: { 'If-Match': etag },
      data: toBody(changes),
    });
  }

  remove(table: string, { key, etag }: VersionedRow): IPromise<unknown> {
    return this.$http.delete(rowUrl(table, key), { headers: { 'If-Match': etag } });
  }

  private get<Body>(url: string, params?: object): IPromise<Body> {
    return this.$http.get<Body>(url, { params }).then(({ data }) => data);
  }

  private send(request: IRequestConfig): IPromise<VersionedRow> {
    return this.$http<Row>(request).then(versioned);
  }
}

/** The row as it is now, if the failure was a conflict. */
export function conflictingRow(failure: Failure): VersionedRow | undefined {
  return failure.status === 412
    ? versioned(failure as IHttpResponse<unknown> as IHttpResponse<Row>)
    : undefined;
}

export function reasonOf(failure: Failure): string {
  if (failure.data?.message) return failure.data.message;
  if (failure.status === 412) return 'Someone else changed the row.';
  if (failure.status > 0) return `The server answered with status ${failure.status}.`;
  return 'The server cannot be reached. Check that it is running, and try again.';
}

function versioned({ data, headers }: IHttpResponse<Row>): VersionedRow {
  return { ...data, etag: headers('ETag') };
}

// $http's own serialiser drops keys that start with "$$". A cleared column has no value, and is sent as NULL.
function toBody(changes: Values): string {
  return JSON.stringify(
    Object.fromEntries(Object.entries(changes).map(([name, value]) => [name, value ?? null])),
  );
}

function tableUrl(table: string): string {
  return `api/tables/${encodeURIComponent(table)}`;
}

function rowUrl(table: string, key: string): string {
  return `${tableUrl(table)}/rows/${encodeURIComponent(key)}`;
}
