import type { FieldConfig } from '../../core/index.js';
import { select, type Column, type Dialect, type SqlDatabase, type SqlTable } from './dialect.js';
import { mayRewrite, type RowTrigger } from './postgres-triggers.js';
import { postgresType } from './postgres-types.js';
import { quoteName, tokenize, type Token } from './tokens.js';

interface ColumnRow {
  name: string;
  type: string;
  modifier: number;
  dimensions: number;
  notNull: boolean;
  generated: boolean;
  fallback: string | null;
  comment: string | null;
  looseCollation: boolean;
  readable: boolean;
}

interface TypeRow {
  id: string;
  /** Missing for a type that is not PostgreSQL's own. */
  name: string | null;
  base: string | null;
  element: string | null;
  modifier: number;
  notNull: boolean;
  fallback: string | null;
  labels: string[];
  checks: string[];
}

interface ConstraintRow {
  id: string;
  check: string | null;
  schema: string | null;
  table: string | null;
  columns: [string, string][] | null;
}

const TABLES = `
  SELECT CASE WHEN pg_table_is_visible(c.oid) THEN c.relname::text ELSE n.nspname || '.' || c.relname END AS name,
    CASE WHEN c.relkind IN ('r', 'p') THEN 'table' ELSE 'view' END AS kind, n.nspname AS schema, c.relname AS table
  FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
  WHERE c.relkind IN ('r', 'p', 'v', 'm', 'f') AND NOT c.relispartition
    AND n.nspname !~ '^pg_' AND n.nspname <> 'information_schema'
    AND has_schema_privilege(n.oid, 'USAGE') AND has_any_column_privilege(c.oid, 'SELECT')
  ORDER BY NOT pg_table_is_visible(c.oid), 1`;

const RELATION = `(SELECT c.oid FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
  WHERE n.nspname = $1 AND c.relname = $2)`;

const COLUMNS = `
  SELECT attname AS name, atttypid::text AS type, atttypmod AS modifier, attndims AS dimensions, attnotnull AS "notNull",
    attidentity <> '' OR attgenerated <> '' AS generated, pg_get_expr(adbin, adrelid) AS fallback,
    col_description(attrelid, attnum) AS comment, has_column_privilege(attrelid, attnum, 'SELECT') AS readable,
    EXISTS (SELECT FROM pg_collation c WHERE c.oid = attcollation AND NOT collisdeterministic) AS "looseCollation"
  FROM pg_attribute LEFT JOIN pg_attrdef ON adrelid = attrelid AND adnum = attnum
  WHERE attrelid = ${RELATION} AND attnum > 0 AND NOT attisdropped
  ORDER BY attnum`;

// The types of the columns, and those that their domains and arrays are made of. int2vector and its like have
// an element type too, but not an array's syntax.
const TYPES = `
  WITH RECURSIVE used(id) AS (
    SELECT atttypid FROM pg_attribute WHERE attrelid = ${RELATION} AND attnum > 0
    UNION SELECT CASE typtype WHEN 'd' THEN typbasetype ELSE typelem END FROM used JOIN pg_type ON oid = id)
  SELECT id::text, CASE WHEN typnamespace = 'pg_catalog'::regnamespace THEN typname END AS name,
    nullif(typbasetype, 0)::text AS base, (SELECT e.oid::text FROM pg_type e WHERE e.typarray = id) AS element,
    typtypmod AS modifier, typnotnull AS "notNull", pg_get_expr(typdefaultbin, 0) AS fallback,
    ARRAY(SELECT enumlabel FROM pg_enum WHERE enumtypid = id ORDER BY enumsortorder) AS labels,
    ARRAY(SELECT pg_get_expr(conbin, 0) FROM pg_constraint WHERE contypid = id AND contype = 'c') AS checks
  FROM used JOIN pg_type ON oid = id`;

// A key to a partitioned table has a child constraint for each partition.
const CONSTRAINTS = `
  SELECT conname AS id, pg_get_expr(conbin, conrelid) AS check, n.nspname AS schema, c.relname AS table,
    (SELECT json_agg(json_build_array(ours.attname, theirs.attname))
      FROM unnest(conkey, confkey) AS pair(a, b)
      JOIN pg_attribute ours ON ours.attrelid = conrelid AND ours.attnum = a
      JOIN pg_attribute theirs ON theirs.attrelid = confrelid AND theirs.attnum = b) AS columns
  FROM pg_constraint LEFT JOIN pg_class c ON c.oid = confrelid LEFT JOIN pg_namespace n ON n.oid = c.relnamespace
  WHERE conrelid = ${RELATION} AND contype IN ('c', 'f') AND conparentid = 0
  ORDER BY conname`;

// The bits of tgtype are: 1 for each row, 2 before, 4 insert, 16 update. A partition's triggers count too.
// A rule that replaces an insert can do anything, like a function in a language that is not read here.
const TRIGGERS = `
  SELECT tgtype & 4 > 0 AS "onInsert", lanname AS language, prosrc AS source, pg_get_triggerdef(t.oid) AS definition
  FROM pg_trigger t JOIN pg_proc p ON p.oid = tgfoid JOIN pg_language l ON l.oid = prolang
  WHERE tgtype & 3 = 3 AND tgtype & 20 > 0 AND tgenabled IN ('O', 'A')
    AND coalesce(pg_partition_root(tgrelid)::oid, tgrelid) = ${RELATION}
  UNION ALL
  SELECT true, 'rule', '', '' FROM pg_rewrite WHERE ev_class = ${RELATION} AND ev_type = '3' AND is_instead`;

/** Rows come as JSON text, which reads the same however the caller's driver is set to parse other types. */
async function rowsOf<Row>(db: SqlDatabase, sql: string, ...params: string[]): Promise<Row[]> {
  const rows = await select<{ json: string }>(
    db,
    `SELECT row_to_json(found)::text AS json FROM (${sql}) found`,
    ...params,
  );
  return rows.map(({ json }) => JSON.parse(json) as Row);
}

function toColumn(
  row: ColumnRow,
  types: ReadonlyMap<string, TypeRow>,
  triggers: readonly RowTrigger[],
): Column {
  const domainChecks: Token[][] = [];
  let { notNull, fallback } = row;
  let loose = row.looseCollation;

  function fieldOf(id: string, modifier: number, isElement: boolean): FieldConfig {
    const type = types.get(id)!;
    if (type.base) {
      domainChecks.push(...type.checks.map((check) => tokenize(check)));
      notNull ||= type.notNull && !isElement;
      if (!isElement) fallback ??= type.fallback;
      return fieldOf(type.base, type.modifier, isElement);
    }
    if (type.labels.length) return { type: 'choice', options: type.labels };
    if (!type.element) {
      const field = postgresType(type.name ?? '', modifier);
      // Any other type that is edited as text, such as citext or inet, has an equality of its own.
      loose ||= field.type === 'string' && type.name !== 'text' && type.name !== 'varchar';
      return field;
    }
    let item: FieldConfig = { ...fieldOf(type.element, modifier, true), nullable: true };
    for (let level = 1; level < row.dimensions; level++) item = { type: `array<${item.type}>`, item };
    return { type: `array<${item.type}>`, item };
  }

  const type = fieldOf(row.type, row.modifier, false);
  const { name, generated, comment } = row;
  const rewriters = triggers.filter((trigger) => mayRewrite(trigger, name));
  if (rewriters.some(({ onInsert }) => onInsert)) fallback ??= '';
  return {
    name,
    type,
    nullable: !notNull,
    fallback: fallback ?? undefined,
    generated,
    comment: comment ?? undefined,
    domainChecks,
    loose,
    rewritten: rewriters.length > 0,
    unreadable: !row.readable,
  };
}

export const postgres: Dialect = {
  bigintsAsText: true,
  quoteName,
  tables: (db) => rowsOf<SqlTable>(db, TABLES),

  async describe(db, { schema, table }, all) {
    const types = new Map((await rowsOf<TypeRow>(db, TYPES, schema, table)).map((type) => [type.id, type]));
    const triggers = await rowsOf<RowTrigger>(db, TRIGGERS, schema, table);
    const rows = await rowsOf<ColumnRow>(db, COLUMNS, schema, table);
    const columns = rows.map((row) => toColumn(row, types, triggers));
    const constraints = await rowsOf<ConstraintRow>(db, CONSTRAINTS, schema, table);
    return {
      columns,
      checks: constraints.flatMap(({ check }) => (check ? [tokenize(check)] : [])),
      foreignKeys: constraints.flatMap((row) => {
        const target = all.find((one) => one.schema === row.schema && one.table === row.table);
        return target && row.columns ? [{ id: row.id, table: target, columns: row.columns }] : [];
      }),
    };
  },
};
