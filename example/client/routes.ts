/** Stands where a row's key would, on the page that creates one. No real key is spelled like it. */
export const NEW_ROW = 'new';

export interface Route {
  table?: string;
  key?: string;
}

// $location decodes the path before we see it, so a table's name may hold slashes here.
export function readRoute(path: string): Route {
  const [, table, key] =
    /^\/tables\/(.+)\/rows\/([^/]+)$/.exec(path) ?? /^\/tables\/(.+?)(?:\/rows)?$/.exec(path) ?? [];
  return { table, key };
}

export function urlOf(table: string, key?: string): string {
  return `/tables/${encodeURIComponent(table)}${key === undefined ? '' : `/rows/${key}`}`;
}
