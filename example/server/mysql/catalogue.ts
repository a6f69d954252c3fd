import type { SqlTable } from 'dynamic-table-form/sql';
import type { DeleteRule, ForeignKeyPart } from '../database.js';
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

const LEADING_COLUMN = `
  SELECT 1 AS found FROM information_schema.STATISTICS
  WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ? AND COLUMN_NAME = ? AND SEQ_IN_INDEX = 1 AND INDEX_TYPE = 'BTREE'
    AND SUB_PART IS NULL`;

const ENGINE = `
  SELECT t.ENGINE AS name, (SELECT TRANSACTIONS FROM information_schema.ENGINES e WHERE e.ENGINE = t.ENGINE) AS transactions
  FROM information_schema.TABLES t WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ?`;

const KEY_PARTS = `
  SELECT CONSTRAINT_NAME AS id, TABLE_SCHEMA AS childSchema, TABLE_NAME AS childTable, COLUMN_NAME AS childColumn,
    REFERENCED_TABLE_SCHEMA AS parentSchema, REFERENCED_TABLE_NAME AS parentTable, REFERENCED_COLUMN_NAME AS parentColumn
  FROM information_schema.KEY_COLUMN_USAGE`;
const IN_ORDER = 'ORDER BY TABLE_SCHEMA, TABLE_NAME, CONSTRAINT_NAME, ORDINAL_POSITION';

// MariaDB opens each table that these may be about, so they are asked once for all of a schema's tables.
const KEYS_FROM_SCHEMA = `${KEY_PARTS} WHERE TABLE_SCHEMA = ? AND REFERENCED_TABLE_NAME IS NOT NULL ${IN_ORDER}`;
const KEYS_TO_SCHEMA = `${KEY_PARTS}
  WHERE REFERENCED_TABLE_SCHEMA = ? AND TABLE_SCHEMA NOT IN ('information_schema', 'performance_schema', 'sys') ${IN_ORDER}`;

const DELETE_RULES = `
  SELECT CONSTRAINT_NAME AS name, DELETE_RULE AS rule FROM information_schema.REFERENTIAL_CONSTRAINTS
  WHERE CONSTRAINT_SCHEMA = ? AND TABLE_NAME = ?`;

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

export async function leadsIndex(
  connection: Connection,
  { schema, table }: SqlTable,
  column: string,
): Promise<boolean> {
  return (await connection.catalogue(LEADING_COLUMN, [schema, table, column])).length > 0;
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
  const parts = await connection.catalogue<ForeignKeyPart>(KEYS_FROM_SCHEMA, [schema]);
  return parts
    .filter(({ childTable, parentTable }) => childTable === table || parentTable === table)
    .map(withOwnId);
}

export async function deleteRules(
  connection: Connection,
  { schema, table }: SqlTable,
): Promise<ForeignKeyPart[]> {
  const all = await connection.catalogue<ForeignKeyPart>(KEYS_TO_SCHEMA, [schema]);
  const parts: ForeignKeyPart[] = [];
  for (const part of all.filter(({ parentTable }) => parentTable === table)) {
    const rules = await connection.catalogue<{ name: string; rule: DeleteRule }>(DELETE_RULES, [
      part.childSchema,
      part.childTable,
    ]);
    parts.push({ ...withOwnId(part), onDelete: rules.find(({ name }) => name === part.id)?.rule });
  }
  return parts;
}

function withOwnId(part: ForeignKeyPart): ForeignKeyPart {
  return { ...part, id: JSON.stringify([part.childSchema, part.childTable, part.id]) };
}
