import type { SqlTable } from 'dynamic-table-form/sql';
import type { ForeignKeyPart } from '../database.js';
import type { Connection } from './connection.js';

export interface ColumnInfo {
  name: string;
  /** Such as `decimal`. */
  type: string;
  /** Such as `decimal(8,2) unsigned`. */
  declared: string;
  /** The first number in its brackets: a length, a precision, or the digits of a second's fraction. */
  size?: number;
  scale?: number;
  charset: string | null;
  nullable: 'YES' | 'NO';
  fallback: string | null;
  extra: string;
  rights: string;
}

export interface UniqueIndex {
  name: string;
  /** NULL stands for an expression. */
  columns: (string | null)[];
}

export interface Engine {
  name: string;
  transactions: 'YES' | 'NO' | null;
}

const COLUMNS = `
  SELECT COLUMN_NAME AS name, CAST(DATA_TYPE AS CHAR) AS type, CAST(COLUMN_TYPE AS CHAR) AS declared,
    CHARACTER_SET_NAME AS charset, IS_NULLABLE AS nullable, CAST(COLUMN_DEFAULT AS CHAR) AS fallback, EXTRA AS extra,
    PRIVILEGES AS rights
  FROM information_schema.COLUMNS WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ? ORDER BY ORDINAL_POSITION`;

const UNIQUE_INDEXES = `
  SELECT INDEX_NAME AS name, COLUMN_NAME AS part FROM information_schema.STATISTICS
  WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ? AND NON_UNIQUE = 0
  ORDER BY INDEX_NAME <> 'PRIMARY', INDEX_NAME, SEQ_IN_INDEX`;

const ENGINE = `
  SELECT t.ENGINE AS name, (SELECT TRANSACTIONS FROM information_schema.ENGINES e WHERE e.ENGINE = t.ENGINE) AS transactions
  FROM information_schema.TABLES t WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ?`;

const FOREIGN_KEYS = `
  SELECT CONSTRAINT_NAME AS id, TABLE_SCHEMA AS childSchema, TABLE_NAME AS childTable, COLUMN_NAME AS childColumn,
    REFERENCED_TABLE_SCHEMA AS parentSchema, REFERENCED_TABLE_NAME AS parentTable, REFERENCED_COLUMN_NAME AS parentColumn
  FROM information_schema.KEY_COLUMN_USAGE
  WHERE TABLE_SCHEMA = ? AND REFERENCED_TABLE_NAME IS NOT NULL AND ? IN (TABLE_NAME, REFERENCED_TABLE_NAME)
  ORDER BY TABLE_NAME, CONSTRAINT_NAME, ORDINAL_POSITION`;

export async function columnInfos(
  connection: Connection,
  { schema, table }: SqlTable,
): Promise<ColumnInfo[]> {
  const infos = await connection.catalogue<ColumnInfo>(COLUMNS, [schema, table]);
  return infos.map((info) => {
    const sizes = /^\w+\(([\d,]+)\)/.exec(info.declared)?.[1];
    const [size, scale] = sizes?.split(',').map(Number) ?? [];
    return { ...info, size, scale };
  });
}

/** The primary key comes first. */
export async function uniqueIndexes(
  connection: Connection,
  { schema, table }: SqlTable,
): Promise<UniqueIndex[]> {
  const rows = await connection.catalogue<{ name: string; part: string | null }>(UNIQUE_INDEXES, [
    schema,
    table,
  ]);
  return [...new Set(rows.map(({ name }) => name))].map((name) => ({
    name,
    columns: rows.filter((row) => row.name === name).map(({ part }) => part),
  }));
}

/** The first index that is never NULL, and that the connection may read. */
export function keyOf(
  uniques: UniqueIndex[],
  infos: ColumnInfo[],
): { name: string; columns: ColumnInfo[] } | undefined {
  const usable = infos.filter(({ nullable, rights }) => nullable === 'NO' && rights.includes('select'));
  for (const { name, columns: parts } of uniques) {
    const columns = parts.flatMap((part) => usable.filter((info) => info.name === part));
    if (columns.length === parts.length) return { name, columns };
  }
  return undefined;
}

export async function engineOf(
  connection: Connection,
  { schema, table }: SqlTable,
): Promise<Engine | undefined> {
  const [engine] = await connection.catalogue<Engine>(ENGINE, [schema, table]);
  return engine;
}

export async function foreignKeyParts(
  connection: Connection,
  { schema, table }: SqlTable,
): Promise<ForeignKeyPart[]> {
  const parts = await connection.catalogue<ForeignKeyPart>(FOREIGN_KEYS, [schema, table]);
  // The catalogue may compare names in any case.
  return parts
    .filter(({ childTable, parentTable }) => childTable === table || parentTable === table)
    .map((part) => ({ ...part, id: JSON.stringify([part.childSchema, part.childTable, part.id]) }));
}
