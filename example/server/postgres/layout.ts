import type { SqlTable } from 'dynamic-table-form/sql';
import type { Column, ForeignKeyPart, Layout } from '../database.js';
import { tableName, viewAddress } from '../rows/select.js';
import { name, type Sql, sql } from '../sql.js';
import { postgresCodec, type StorageType } from './codec.js';
import type { Connection } from './connection.js';

interface ColumnInfo extends StorageType {
  name: string;
  nullable: boolean;
  hasDefault: boolean;
  typeSchema: string;
  category: string;
  inDomain: boolean;
}

interface TableInfo {
  hasHeirs: boolean;
  isPrimary: boolean | null;
  key: string[] | null;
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
    typdelim::text AS delimiter, modifier, in_array AS "isArray", in_domain AS "inDomain"
  FROM step
  JOIN pg_catalog.pg_attribute a ON a.attrelid = ${RELATION} AND a.attnum = step.attnum
  JOIN pg_catalog.pg_type t ON t.oid = step.type
  JOIN pg_catalog.pg_namespace n ON n.oid = t.typnamespace
  WHERE typtype <> 'd' AND typinput <> 'pg_catalog.array_in'::regproc
  ORDER BY a.attnum`;

// The primary key, or failing that a unique index over columns that are never NULL.
const KEY = `
  SELECT c.relkind = 'r' AND c.relhassubclass AS "hasHeirs", best.indisprimary AS "isPrimary", best.key
  FROM pg_catalog.pg_class c
  LEFT JOIN LATERAL (
    SELECT i.indisprimary, array_agg(a.attname::text ORDER BY k.position) AS key
    FROM pg_catalog.pg_index i
    CROSS JOIN unnest(i.indkey::int2[]) WITH ORDINALITY AS k (attnum, position)
    JOIN pg_catalog.pg_attribute a ON a.attrelid = i.indrelid AND a.attnum = k.attnum
    WHERE i.indrelid = c.oid AND i.indisunique AND i.indisvalid AND i.indpred IS NULL AND i.indexprs IS NULL
      AND k.position <= i.indnkeyatts
    GROUP BY i.indexrelid, i.indisprimary HAVING bool_and(a.attnotnull)
    ORDER BY i.indisprimary DESC, i.indexrelid LIMIT 1
  ) best ON true
  WHERE c.oid = ${RELATION}`;

// A key that a partition declares counts as its parent's.
const FOREIGN_KEYS = `
  SELECT k.oid::text AS id,
    cn.nspname::text AS "childSchema", c.relname::text AS "childTable", ca.attname::text AS "childColumn",
    pn.nspname::text AS "parentSchema", p.relname::text AS "parentTable", pa.attname::text AS "parentColumn"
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

/** Booleans, dates, enums, addresses, numbers, ranges, strings, intervals and bits. */
const ORDERED_CATEGORIES = /[BDEINRSTV]/;
const OTHER_ORDERED_TYPES = /^(uuid|bytea|jsonb|macaddr8?|pg_lsn|ltree)$/;

export async function layoutOf(connection: Connection, table: SqlTable): Promise<Layout> {
  const infos = await connection.query<ColumnInfo>(COLUMNS, [table.schema, table.table]);
  const columns = new Map(infos.map((info) => [info.name, toColumn(info)]));
  if (table.kind === 'view') return { table, columns, primaryKey: [], ...viewAddress(table, columns.keys()) };

  const [info] = await connection.query<TableInfo>(KEY, [table.schema, table.table]);
  const unique = info?.key?.flatMap((column) => columns.get(column)?.comparable ?? []);
  // A ctid is a place within one partition or heir, and a key does not reach into a table's heirs either.
  const key = unique ? [...unique, ...(info?.hasHeirs ? [sql`tableoid`] : [])] : [sql`ctid`, sql`tableoid`];
  return { table, columns, key, source: tableName(table), primaryKey: (info?.isPrimary && info.key) || [] };
}

export function foreignKeyParts(connection: Connection, table: SqlTable): Promise<ForeignKeyPart[]> {
  return connection.query<ForeignKeyPart>(FOREIGN_KEYS, [table.schema, table.table]);
}

function toColumn(info: ColumnInfo): Column {
  const { nullable, hasDefault } = info;
  return { name: info.name, nullable, hasDefault, comparable: comparable(info), codec: postgresCodec(info) };
}

function comparable(info: ColumnInfo): Sql {
  const column = name(info.name);
  const isOrdered = ORDERED_CATEGORIES.test(info.category) || OTHER_ORDERED_TYPES.test(info.type);
  if (!isOrdered) return sql`${column}::text`;
  // The operators of an enum do not accept a domain over it.
  const hidesEnum = info.category === 'E' && info.inDomain && !info.isArray;
  return hidesEnum ? sql`${column}::${name(info.typeSchema, info.type)}` : column;
}
