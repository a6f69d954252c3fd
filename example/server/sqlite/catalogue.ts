import type { Database } from 'better-sqlite3';
import type { SqlTable } from 'dynamic-table-form/sql';
import type { ForeignKeyPart } from '../database.js';
import { schemaFault } from './schema-faults.js';

export interface ColumnInfo {
  name: string;
  type: string;
  notnull: bigint;
  dflt_value: string | null;
  pk: bigint;
}

export interface UniqueIndex {
  /** `pk` or `u` for a constraint of the table, `c` for CREATE INDEX. */
  origin: string;
  columns: { name: string; collation: string }[];
}

const COLUMNS = 'SELECT * FROM pragma_table_xinfo(?) WHERE hidden <> 1 ORDER BY cid';
const DEFINITION = 'SELECT sql FROM sqlite_master WHERE type = ? AND name = ?';
const HAS_ROWID = "SELECT NOT wr FROM pragma_table_list(?) WHERE schema = 'main'";

const UNIQUE_INDEXES = `
  SELECT i.origin, json_group_array(json_object('name', c.name, 'collation', c.coll) ORDER BY c.seqno) AS columns
  FROM pragma_index_list(?) AS i JOIN pragma_index_xinfo(i.name) AS c
  WHERE i."unique" AND NOT i.partial AND c.key
  GROUP BY i.name HAVING count(c.name) = count(*)
  ORDER BY i.seq DESC`;

const LEADING_COLUMN = `
  SELECT 1 FROM pragma_index_list(?) AS i JOIN pragma_index_info(i.name) AS c
  WHERE NOT i.partial AND c.seqno = 0 AND c.name = ?`;

// A key may spell the other table's names in any case, or name no column and so mean its primary key.
const PARENT_COLUMN = `
  JOIN sqlite_master AS parent ON parent.type = 'table' AND parent.name = f."table" COLLATE NOCASE
  JOIN pragma_table_xinfo(parent.name) AS c ON coalesce(c.name = f."to" COLLATE NOCASE, c.pk = f.seq + 1)`;

const REFERRED_COLUMN = `
  SELECT parent.name AS parent, c.name AS "column" FROM pragma_foreign_key_list(?) AS f ${PARENT_COLUMN}
  WHERE f."from" = ?`;

const FOREIGN_KEYS = `
  SELECT f.id || ' ' || child.name AS id,
    'main' AS childSchema, child.name AS childTable, f."from" AS childColumn,
    'main' AS parentSchema, parent.name AS parentTable, c.name AS parentColumn, f.on_delete AS onDelete
  FROM sqlite_master AS child
  JOIN pragma_foreign_key_list(child.name) AS f ${PARENT_COLUMN}
  WHERE child.type = 'table' AND ? IN (child.name, parent.name)
  ORDER BY child.name, f.id, f.seq`;

export function columnInfos(db: Database, table: SqlTable): ColumnInfo[] {
  try {
    return db.prepare<[string], ColumnInfo>(COLUMNS).all(table.table);
  } catch (error) {
    // To name a view's columns, SQLite compiles it.
    throw schemaFault(db, error) ?? error;
  }
}

/** Those that cover whole columns of every row, oldest first. */
export function uniqueIndexes(db: Database, table: SqlTable): UniqueIndex[] {
  const rows = db.prepare<[string], { origin: string; columns: string }>(UNIQUE_INDEXES).all(table.table);
  return rows.map(({ origin, columns }) => ({
    origin,
    columns: JSON.parse(columns) as UniqueIndex['columns'],
  }));
}

export function leadsIndex(db: Database, table: SqlTable, column: string): boolean {
  return db.prepare(LEADING_COLUMN).get(table.table, column) !== undefined;
}

export function foreignKeyParts(db: Database, table: SqlTable): ForeignKeyPart[] {
  return db.prepare<[string], ForeignKeyPart>(FOREIGN_KEYS).all(table.table);
}

export function referredColumn(
  db: Database,
  table: SqlTable,
  column: string,
): Record<'parent' | 'column', string> | undefined {
  return db
    .prepare<[string, string], Record<'parent' | 'column', string>>(REFERRED_COLUMN)
    .get(table.table, column);
}

export function definitionOf(db: Database, type: 'table' | 'index', name: string): string {
  return db.prepare<[string, string], string | null>(DEFINITION).pluck().get(type, name) ?? '';
}

export function hasRowid(db: Database, table: SqlTable): boolean {
  return db.prepare<[string], bigint>(HAS_ROWID).pluck().get(table.table) === 1n;
}
