import type { IHttpResponse, IHttpService, IPromise, IRequestConfig } from 'angular';
import { telltaleValues } from '../shared/alike.js';
import {
  type AlikeRows,
  HEADERS,
  type Row,
  type RowPage,
  type TableSummary,
  type UnseenRow,
  type Values,
} from '../shared/api.js';
import type { TableForm } from '../shared/columns.js';
import type { Failure } from './failure.js';
import type { Query } from './routes.js';
import type { RowBody } from './row-body.js';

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

  rows(table: string, { q, sort, where, after }: Query): IPromise<RowPage> {
    const params = { limit: PAGE_SIZE, q, sort, where: where && JSON.stringify(where), after: after?.at(-1) };
    return this.get(`${tableUrl(table)}/rows`, { ...params, preview: true });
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

  create(table: string, body: RowBody, mark?: string): WriteAnswer {
    return this.write(
      { method: 'POST', url: `${tableUrl(table)}/rows`, headers: { [HEADERS.mark]: mark } },
      body,
    );
  }

  update(table: string, { key, etag }: VersionedRow, body: RowBody): WriteAnswer {
    return this.write({ method: 'PATCH', url: rowUrl(table, key), headers: { 'If-Match': etag } }, body);
  }

  /** Gives the row if the database has kept it. */
  remove(table: string, { key, etag }: VersionedRow): WriteAnswer {
    return this.write({ method: 'DELETE', url: rowUrl(table, key), headers: { 'If-Match': etag } });
  }

  private get<Body>(url: string, params?: object): IPromise<Body> {
    return this.$http.get<Body>(url, { params, headers: AS_FORM }).then(({ data }) => data);
  }

  private write(request: IRequestConfig, body?: RowBody): WriteAnswer {
    const exact = body?.exact.map(encodeURIComponent).join(',') || undefined;
    const headers = { ...request.headers, ...AS_FORM, [HEADERS.exact]: exact };
    // $http's own serialiser drops keys that start with "$$".
    const data = body && JSON.stringify(body.values);
    return this.$http<Row | UnseenRow>({ ...request, headers, data }).then((answer) =>
      answer.status === 204 || answer.data.key === null ? undefined : versioned(answer as IHttpResponse<Row>),
    );
  }
}

/** The row as it is now, if the failure was a conflict. */
export function conflictingRow(failure: Failure): VersionedRow | undefined {
  return failure.status === 412
    ? versioned(failure as IHttpResponse<unknown> as IHttpResponse<Row>)
    : undefined;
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
