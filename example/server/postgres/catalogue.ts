import type { SqlTable } from 'dynamic-table-form/sql';
import type { ForeignKeyPart } from '../database.js';
import type { StorageType } from './codec.js';
import type { Connection } from './connection.js';

export interface ColumnInfo extends StorageType {
  name: string;
  nullable: boolean;
  hasDefault: boolean;
  typeSchema: string;
  category: string;
  inDomain: boolean;
  isBulky: boolean;
  canRead: boolean;
  canInsert: boolean;
  canUpdate: boolean;
  isSerial: boolean;
  hasComputedDefault: boolean;
  isUnique: boolean;
  /** It is part of a foreign key. */
  refers: boolean;
}

export interface TableInfo {
  hasHeirs: boolean;
  isPrimary: boolean | null;
  key: string[] | null;
  /** The system columns, such as `ctid`, take a grant on the whole table. */
  canReadAll: boolean;
  canDelete: boolean;
  hasPolicies: boolean;
  /** Too large to scan for each new row. */
  isLarge: boolean;
}

export const RELATION = `(
  SELECT c.oid FROM pg_catalog.pg_class c JOIN pg_catalog.pg_namespace n ON n.oid = c.relnamespace
  WHERE n.nspname = $1 AND c.relname = $2)`;

// Steps down through domains and arrays to the type that spells the values.
const COLUMNS = `
  WITH RECURSIVE step AS (
    SELECT attnum, atttypid AS type, atttypmod AS modifier,
      false AS in_array, false AS in_domain, false AS has_default
    FROM pg_catalog.pg_attribute WHERE attrelid = ${RELATION} AND attnum > 0 AND NOT attisdropped
    UNION ALL
    SELECT attnum, CASE typtype WHEN 'd' THEN typbasetype ELSE typelem END, greatest(modifier, typtypmod),
      in_array OR typtype <> 'd', in_domain OR typtype = 'd', has_default OR (typdefault IS NOT NULL AND NOT in_array)
    FROM step JOIN pg_catalog.pg_type t ON t.oid = step.type
    WHERE typtype = 'd' OR typinput = 'pg_catalog.array_in'::regproc
  )
  SELECT attname::text AS name, NOT attnotnull AS nullable,
    atthasdef OR attidentity <> '' OR has_default AS "hasDefault",
    typname::text AS type, nspname::text AS "typeSchema", typcategory::text AS category,
    typdelim::text AS delimiter, modifier, in_array AS "isArray", in_domain AS "inDomain",
    in_array OR typlen < 0 AS "isBulky",
    pg_catalog.has_column_privilege(a.attrelid, a.attnum, 'SELECT') AS "canRead",
    pg_catalog.has_column_privilege(a.attrelid, a.attnum, 'INSERT') AS "canInsert",
    pg_catalog.has_column_privilege(a.attrelid, a.attnum, 'UPDATE') AS "canUpdate",
    attidentity <> '' OR coalesce(d.expression LIKE 'nextval(%', false) AS "isSerial",
    coalesce(d.expression ~ '^[^'']*[(]|^CURRENT_', false) AS "hasComputedDefault",
    EXISTS (SELECT FROM pg_catalog.pg_index WHERE indrelid = a.attrelid AND indisunique AND a.attnum = ANY (indkey))
      AS "isUnique",
    EXISTS (SELECT FROM pg_catalog.pg_constraint WHERE conrelid = a.attrelid AND contype = 'f' AND a.attnum = ANY (conkey))
      AS refers
  FROM step
  JOIN pg_catalog.pg_attribute a ON a.attrelid = ${RELATION} AND a.attnum = step.attnum
  JOIN pg_catalog.pg_type t ON t.oid = step.type
  JOIN pg_catalog.pg_namespace n ON n.oid = t.typnamespace
  LEFT JOIN LATERAL (
    SELECT pg_catalog.pg_get_expr(adbin, adrelid) AS expression FROM pg_catalog.pg_attrdef
    WHERE adrelid = a.attrelid AND adnum = a.attnum) d ON true
  WHERE typtype <> 'd' AND typinput <> 'pg_catalog.array_in'::regproc
  ORDER BY a.attnum`;

// The primary key, or failing that a unique index over columns that are never NULL, if the connection may read it.
const TABLE = `
  SELECT c.relkind = 'r' AND c.relhassubclass AS "hasHeirs", best.indisprimary AS "isPrimary", best.key,
    pg_catalog.has_table_privilege(c.oid, 'SELECT') AS "canReadAll",
    pg_catalog.has_table_privilege(c.oid, 'DELETE') AS "canDelete",
    pg_catalog.row_security_active(c.oid) AS "hasPolicies",
    c.reltuples > 50000 OR pg_catalog.pg_relation_size(c.oid) > 8e6 AS "isLarge"
  FROM pg_catalog.pg_class c
  LEFT JOIN LATERAL (
    SELECT i.indisprimary, array_agg(a.attname::text ORDER BY k.position) AS key
    FROM pg_catalog.pg_index i
    CROSS JOIN unnest(i.indkey::int2[]) WITH ORDINALITY AS k (attnum, position)
    JOIN pg_catalog.pg_attribute a ON a.attrelid = i.indrelid AND a.attnum = k.attnum
    WHERE i.indrelid = c.oid AND i.indisunique AND i.indisvalid AND i.indpred IS NULL AND i.indexprs IS NULL
      AND k.position <= i.indnkeyatts
    GROUP BY i.indexrelid, i.indisprimary
    HAVING bool_and(a.attnotnull AND pg_catalog.has_column_privilege(a.attrelid, a.attnum, 'SELECT'))
    ORDER BY i.indisprimary DESC, i.indexrelid LIMIT 1
  ) best ON true
  WHERE c.oid = ${RELATION}`;

const LEADING_COLUMN = `
  SELECT FROM pg_catalog.pg_index i
  JOIN pg_catalog.pg_attribute a ON a.attrelid = i.indrelid AND a.attnum = i.indkey[0]
  WHERE i.indrelid = ${RELATION} AND a.attname = $3 AND i.indisvalid AND i.indpred IS NULL
    AND pg_catalog.pg_index_column_has_property(i.indexrelid, 1, 'orderable')`;

// A key that a partition declares counts as its parent's.
const FOREIGN_KEYS = `
  SELECT k.oid::text AS id,
    cn.nspname::text AS "childSchema", c.relname::text AS "childTable", ca.attname::text AS "childColumn",
    pn.nspname::text AS "parentSchema", p.relname::text AS "parentTable", pa.attname::text AS "parentColumn",
    CASE k.confdeltype WHEN 'c' THEN 'CASCADE' WHEN 'n' THEN 'SET NULL' WHEN 'd' THEN 'SET DEFAULT'
      WHEN 'r' THEN 'RESTRICT' ELSE 'NO ACTION' END AS "onDelete"
  FROM pg_catalog.pg_constraint k
  CROSS JOIN unnest(k.conkey, k.confkey) WITH ORDINALITY AS part (child, parent, position)
  JOIN pg_catalog.pg_class c ON c.oid = coalesce(pg_catalog.pg_partition_root(k.conrelid)::oid, k.conrelid)
  JOIN pg_catalog.pg_class p ON p.oid = k.confrelid
  JOIN pg_catalog.pg_namespace cn ON cn.oid = c.relnamespace
  JOIN pg_catalog.pg_namespace pn ON pn.oid = p.relnamespace
  JOIN pg_catalog.pg_attribute ca ON ca.attrelid = k.conrelid AND ca.attnum = part.child
  JOIN pg_catalog.pg_attribute pa ON pa.attrelid = k.confrelid AND pa.attnum = part.parent
  WHERE k.contype = 'f' AND k.conparentid = 0 AND ${RELATION} IN (c.oid, p.oid)
  ORDER BY cn.nspname, c.relname, k.conname, k.oid, part.position`;

export function columnInfos(connection: Connection, { schema, table }: SqlTable): Promise<ColumnInfo[]> {
  return connection.query<ColumnInfo>(COLUMNS, [schema, table]);
}

export async function tableInfo(
  connection: Connection,
  { schema, table }: SqlTable,
): Promise<TableInfo | undefined> {
  const [info] = await connection.query<TableInfo>(TABLE, [schema, table]);
  return info;
}

export async function leadsIndex(
  connection: Connection,
  { schema, table }: SqlTable,
  column: string,
): Promise<boolean> {
  return (await connection.query(LEADING_COLUMN, [schema, table, column])).length > 0;
}

export function foreignKeyParts(
  connection: Connection,
  { schema, table }: SqlTable,
): Promise<ForeignKeyPart[]> {
  return connection.query<ForeignKeyPart>(FOREIGN_KEYS, [schema, table]);
}
