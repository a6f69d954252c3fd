import type { Database } from 'better-sqlite3';
import type { SqlTable } from 'dynamic-table-form/sql';
import { Refusal } from '../refusal.js';

/** How to address a table's rows. Every name in here comes from the catalogue. */
export interface Layout {
  /** SQL for the FROM clause. */
  source: string;
  columns: string[];
  /** SQL for the values that tell one row from every other. */
  key: string[];
}

interface ColumnInfo {
  name: string;
  notnull: bigint;
  pk: bigint;
}

export function quote(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

export function layoutOf(db: Database, table: SqlTable): Layout {
  const infos = db
    .prepare<[string], ColumnInfo>('SELECT * FROM pragma_table_xinfo(?) WHERE hidden <> 1 ORDER BY cid')
    .all(table.name);
  const columns = infos.map(({ name }) => name);
  const source = quote(table.name);
  const unusedName = (...names: string[]): string => {
    const free = names.find((name) => !columns.some((column) => column.toLowerCase() === name));
    if (free === undefined) throw new Refusal(409, `The rows of "${table.name}" cannot be told apart.`);
    return free;
  };

  if (table.kind === 'view') {
    // A view's rows have no identity. Their position will do, since they are never written.
    const position = unusedName('row_position', '_row_position_');
    return {
      source: `(SELECT row_number() OVER () AS ${position}, * FROM ${source})`,
      columns,
      key: [position],
    };
  }

  // A primary key that allows NULL may repeat, so it does not single out a row. The rowid does, and an
  // INTEGER PRIMARY KEY is the rowid under another name.
  const primary = infos.filter(({ pk }) => pk > 0n).sort((a, b) => Number(a.pk - b.pk));
  const isUnique = primary.length > 0 && primary.every(({ notnull }) => notnull > 0n);
  const key = isUnique ? primary.map(({ name }) => quote(name)) : [unusedName('rowid', '_rowid_', 'oid')];
  return { source, columns, key };
}
