import type { Values } from '../shared/api.js';
import type { Filter } from '../shared/filters.js';
import { isObject, parseJson } from '../shared/json.js';

/** Stands where a row's key would, on the page that creates one. No real key is spelled like it. */
export const NEW_ROW = 'new';

/** What follows the `?` of an address. */
export interface Query {
  q?: string;
  sort?: string;
  /** On a list, the values that its rows have. On a new row, the values that it starts with. */
  where?: Values;
  /** The JSON text of a list's filters. It goes to the server as it is, which says what is wrong with it. */
  filter?: string;
  /** The columns that a list shows, if not all. */
  columns?: string[];
  /** Where each page up to this one starts. The server pages forwards only, so this is the way back. */
  after?: string[];
  /** Go on to the row itself if only one matches. Keys are opaque, so a foreign key cannot spell one. */
  open?: boolean;
  /** The key of the row that a new one is a copy of. */
  copy?: string;
}

export interface Route {
  table?: string;
  key?: string;
  /** The page that customises the table's form. */
  isDesign?: boolean;
  query: Query;
}

// $location decodes the path before we see it, so a table's name may hold slashes here.
export function readRoute(path: string, search: Record<string, unknown>): Route {
  const [, designed] = /^\/forms\/(.+)$/.exec(path) ?? [];
  if (designed !== undefined) return { table: designed, isDesign: true, query: {} };
  const [, table, key] =
    /^\/tables\/(.+)\/rows\/([^/]+)$/.exec(path) ?? /^\/tables\/(.+?)(?:\/rows)?$/.exec(path) ?? [];
  const texts = (name: string): string[] => [search[name]].flat().filter((one) => typeof one === 'string');
  const [[q], [sort], [where], [copy]] = [texts('q'), texts('sort'), texts('where'), texts('copy')];
  const [[filter], [columns]] = [texts('filter'), texts('columns')];
  const query = {
    q,
    sort,
    filter,
    columns: readColumns(columns),
    where: readWhere(where),
    after: texts('after'),
    open: 'open' in search,
    copy,
  };
  return { table, key, query };
}

export function listUrl(table: string, query: Query = {}): string {
  return `/tables/${encodeURIComponent(table)}${searchOf(query)}`;
}

export function rowUrl(table: string, key: string, query: Query = {}): string {
  return `${listUrl(table)}/rows/${encodeURIComponent(key)}${searchOf(query)}`;
}

export function designUrl(table: string): string {
  return `/forms/${encodeURIComponent(table)}`;
}

function searchOf({ q, sort, where, filter, columns, after = [], open, copy }: Query): string {
  const pair = (name: string, text?: string): string[] =>
    text ? [`${name}=${encodeURIComponent(text)}`] : [];
  const pairs = [
    ...pair('where', where && JSON.stringify(where)),
    ...pair('filter', filter),
    ...pair('q', q),
    ...pair('sort', sort),
    ...pair('columns', columns && JSON.stringify(columns)),
    ...after.flatMap((start) => pair('after', start)),
    ...pair('copy', copy),
    ...(open ? ['open'] : []),
  ];
  return pairs.length > 0 ? `?${pairs.join('&')}` : '';
}

export function readFilters(text?: string): Filter[] {
  const filters = parseJson(text);
  return Array.isArray(filters) ? (filters.filter(isObject) as Filter[]) : [];
}

function readWhere(text?: string): Values | undefined {
  const where = parseJson(text);
  return isObject(where) ? where : undefined;
}

function readColumns(text?: string): string[] | undefined {
  const columns = parseJson(text);
  return Array.isArray(columns) ? columns.map(String) : undefined;
}
