import type pg from 'pg';
import type { Cells, Layout, Violation } from '../database.js';
import { Sql, sql } from '../sql.js';
import { type Connection, stateOf } from './connection.js';
import { RELATION } from './layout.js';

interface RulePart {
  column: string;
  expression: string | null;
}

// A rule is a constraint or a bare index. With no name, it is the table's partitioning.
const RULE = `
  SELECT a.attname::text AS column, pg_catalog.pg_get_expr(k.conbin, k.conrelid, true) AS expression
  FROM pg_catalog.pg_attribute a
  LEFT JOIN pg_catalog.pg_constraint k ON k.conrelid = a.attrelid AND k.conname = $3
  WHERE a.attrelid = ${RELATION} AND (
    a.attnum = ANY (k.conkey)
    OR EXISTS (
      SELECT FROM pg_catalog.pg_depend d JOIN pg_catalog.pg_class i ON i.oid = d.objid AND i.relname = $3
      WHERE d.classid = 'pg_catalog.pg_class'::regclass AND d.refobjid = a.attrelid AND d.refobjsubid = a.attnum)
    OR $3 IS NULL AND EXISTS (
      SELECT FROM pg_catalog.pg_partitioned_table p WHERE p.partrelid = a.attrelid AND a.attnum = ANY (p.partattrs)))
  ORDER BY a.attnum`;

const COLUMN_TYPES = `
  SELECT attname::text AS column, pg_catalog.format_type(atttypid, atttypmod) AS type
  FROM pg_catalog.pg_attribute WHERE attrelid = ${RELATION} AND attname = ANY ($3) ORDER BY attnum`;

/** Bad data, a broken constraint, or an exception that a trigger raised. */
const REFUSED = /^(22|23|P0)/;

export async function violationOf(
  connection: Connection,
  error: unknown,
  layout: Layout,
  changes: Cells,
): Promise<Violation | undefined> {
  const state = stateOf(error);
  if (!REFUSED.test(state)) return undefined;
  if (state === '23503' || state === '23001') return { kind: 'foreign-key' };

  const { schema, table, column, constraint, message } = error as pg.DatabaseError;
  if (table === undefined) {
    return {
      kind: 'other',
      columns: await unfitColumns(connection, layout, changes, state),
      detail: message,
    };
  }
  const ours = (columns: string[]): string[] => columns.filter((name) => layout.columns.has(name));
  if (state === '23502') return { kind: 'required', columns: ours([column ?? '']) };

  const parts = await connection.query<RulePart>(RULE, [schema, table, constraint]);
  const columns = ours(parts.map((part) => part.column));
  if (state === '23505') return { kind: 'unique', columns };
  const expression = parts[0]?.expression;
  return expression
    ? { kind: 'check', columns, detail: expression }
    : { kind: 'other', columns, detail: message };
}

// The server does not say which column's type or domain refused a value, so each value is tried by itself.
async function unfitColumns(
  connection: Connection,
  { table }: Layout,
  changes: Cells,
  state: string,
): Promise<string[]> {
  const params = [table.schema, table.table, [...changes.keys()]];
  for (const { column, type } of await connection.query<{ column: string; type: string }>(
    COLUMN_TYPES,
    params,
  )) {
    try {
      // format_type has quoted the name.
      await connection.cells(sql`SELECT CAST(${changes.get(column) ?? null} AS ${new Sql([type])}) IS NULL`);
    } catch (error) {
      if (stateOf(error) === state) return [column];
    }
  }
  return changes.size === 1 && state.startsWith('22') ? [...changes.keys()] : [];
}
