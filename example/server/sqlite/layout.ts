import type { Database } from 'better-sqlite3';
import type { SqlTable } from 'dynamic-table-form/sql';
import type { Column, ForeignKeyPart, Layout } from '../database.js';
import { tableName, unusedName, viewAddress } from '../rows/select.js';
import { name } from '../sql.js';
import { sqliteCodec } from './codec.js';

interface ColumnInfo {
  name: string;
  notnull: bigint;
  dflt_value: string | null;
  pk: bigint;
}

const COLUMNS = 'SELECT * FROM pragma_table_xinfo(?) WHERE hidden <> 1 ORDER BY cid';

// A key may spell the other table's names in any case, or name no column and so mean its primary key.
const FOREIGN_KEYS = `
  SELECT f.id || ' ' || child.name AS id,
    'main' AS childSchema, child.name AS childTable, f."from" AS childColumn,
    'main' AS parentSchema, parent.name AS parentTable, c.name AS parentColumn
  FROM sqlite_master AS child
  JOIN pragma_foreign_key_list(child.name) AS f
  JOIN sqlite_master AS parent ON parent.type = 'table' AND parent.name = f."table" COLLATE NOCASE
  JOIN pragma_table_xinfo(parent.name) AS c ON coalesce(c.name = f."to" COLLATE NOCASE, c.pk = f.seq + 1)
  WHERE child.type = 'table' AND ? IN (child.name, parent.name)
  ORDER BY child.name, f.id, f.seq`;

export function layoutOf(db: Database, table: SqlTable): Layout {
  const infos = db.prepare<[string], ColumnInfo>(COLUMNS).all(table.table);
  const columns = new Map(infos.map((info) => [info.name, toColumn(info)]));
  if (table.kind === 'view') return { table, columns, primaryKey: [], ...viewAddress(table, columns.keys()) };

  // A primary key that allows NULL may repeat, so it does not single out a row. The rowid does, and an
  // INTEGER PRIMARY KEY is the rowid under another name.
  const primary = infos.filter(({ pk }) => pk > 0n).sort((a, b) => Number(a.pk - b.pk));
  const primaryKey = primary.map((info) => info.name);
  const isUnique = primary.length > 0 && primary.every(({ notnull }) => notnull > 0n);
  const key = isUnique ? primaryKey : [unusedName(table, columns.keys(), ['rowid', '_rowid_', 'oid'])];
  return { table, columns, primaryKey, source: tableName(table), key: key.map((part) => name(part)) };
}

export function foreignKeyParts(db: Database, table: SqlTable): ForeignKeyPart[] {
  return db.prepare<[string], ForeignKeyPart>(FOREIGN_KEYS).all(table.table);
}

function toColumn(info: ColumnInfo): Column {
  return {
    name: info.name,
    comparable: name(info.name),
    nullable: info.notnull === 0n,
    hasDefault: info.dflt_value !== null,
    codec: sqliteCodec,
  };
}
