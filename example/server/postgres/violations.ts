import pg from 'pg';
import type { Change, Violation } from '../database.js';
import { brokenSchema } from '../refusal.js';
import { Sql, sql } from '../sql.js';
import { RELATION } from './catalogue.js';
import { type Connection, isRaised, parameterOf, stateOf } from './connection.js';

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

// Whether the second table is the first one, or a partition or an heir of it.
const IS_PART = `
  WITH RECURSIVE part (id) AS (
    SELECT ${RELATION} UNION SELECT inhrelid FROM pg_catalog.pg_inherits JOIN part ON inhparent = id)
  SELECT FROM part JOIN pg_catalog.pg_class c ON c.oid = id JOIN pg_catalog.pg_namespace n ON n.oid = c.relnamespace
  WHERE n.nspname = $3 AND c.relname = $4`;

const COLUMN_TYPES = `
  SELECT attname::text AS column, pg_catalog.format_type(atttypid, atttypmod) AS type,
    EXISTS (
      SELECT FROM pg_catalog.pg_index WHERE indrelid = attrelid AND (attnum = ANY (indkey) OR indexprs IS NOT NULL))
      AS "isIndexed"
  FROM pg_catalog.pg_attribute WHERE attrelid = ${RELATION} AND attname = ANY ($3) ORDER BY attnum`;

interface ColumnType {
  column: string;
  type: string;
  isIndexed: boolean;
}

/** Failures that other values would not mend: locks, rights, the server's resources and the state of an object. */
const NOT_ABOUT_VALUES = /^(40|5[3578]|0A|25|42501)/;
const TOO_LARGE = '54000';

export async function violationOf(
  connection: Connection,
  error: unknown,
  change: Change,
): Promise<Violation | undefined> {
  if (!(error instanceof pg.DatabaseError)) return undefined;
  const { message: detail, column = '', where } = error;
  const state = stateOf(error);
  if (isRaised(error) && state !== '42501') {
    return { kind: 'other', columns: ours(change, [column]), detail };
  }

  // The written cells are the statement's first values.
  const unread = [...change.cells.keys()][(parameterOf(error) ?? 0) - 1];
  if (unread !== undefined) return { kind: 'other', columns: [unread], detail };
  if (NOT_ABOUT_VALUES.test(state)) return undefined;
  if (error.table !== undefined) return ruleViolation(connection, error, change);

  const columns = await unfitColumns(connection, error, change);
  if (columns.length === 0 && state.startsWith('42')) {
    throw brokenSchema(where ? `${detail}, in ${where.split('\n').at(-1)}.` : `${detail}.`);
  }
  return { kind: 'other', columns, detail };
}

function ours({ layout }: Change, columns: string[]): string[] {
  return columns.filter((name) => layout.columns.has(name) || layout.unreadableColumns.has(name));
}

async function ruleViolation(
  connection: Connection,
  error: pg.DatabaseError,
  change: Change,
): Promise<Violation> {
  const { schema, table, column = '', constraint, message, where } = error;
  const state = stateOf(error);
  const { table: written } = change.layout;
  const isOurs = (await connection.query(IS_PART, [written.schema, written.table, schema, table])).length > 0;
  const isForeignKey = state === '23503' || state === '23001';
  // A key of another table that refers to this row fails with no context. One that a trigger breaks has one.
  if (!isOurs && isForeignKey && where === undefined) return { kind: 'foreign-key', columns: [] };
  if (!isOurs) {
    return {
      kind: 'other',
      columns: [],
      detail: `The table "${table}" refuses what this write does to it: ${message}`,
    };
  }
  if (state === '23502') return { kind: 'required', columns: ours(change, [column]) };

  const parts = await connection.query<RulePart>(RULE, [schema, table, constraint]);
  const columns = ours(
    change,
    parts.map((part) => part.column),
  );
  if (isForeignKey) return { kind: 'foreign-key', columns };
  if (state === '23505') return { kind: 'unique', columns };
  const expression = parts[0]?.expression;
  return expression
    ? { kind: 'check', columns, detail: expression }
    : { kind: 'other', columns, detail: message };
}

// The server does not always say which column's type or domain refused a value, so each value is tried by itself.
async function unfitColumns(
  connection: Connection,
  error: pg.DatabaseError,
  change: Change,
): Promise<string[]> {
  const { layout, cells } = change;
  const state = stateOf(error);
  const types = await connection.query<ColumnType>(COLUMN_TYPES, [
    layout.table.schema,
    layout.table.table,
    [...cells.keys()],
  ]);
  for (const { column, type } of types) {
    // format_type has quoted the name.
    const cast = sql`SELECT CAST(${cells.get(column) ?? null} AS ${new Sql([type])}) IS NULL`;
    const failure = await connection.cells(cast).then(() => '', stateOf);
    if (failure === state) return [column];
    if (failure) await connection.begin('READ ONLY');
  }

  // An error with a context arose in a trigger, on whatever value that was working with.
  if (error.where !== undefined) return [];
  if (state !== TOO_LARGE) return cells.size === 1 && state.startsWith('22') ? [...cells.keys()] : [];
  const lengthOf = ({ column }: ColumnType): number => String(cells.get(column)).length;
  const [longest] = types.filter(({ isIndexed }) => isIndexed).sort((a, b) => lengthOf(b) - lengthOf(a));
  return longest ? [longest.column] : [];
}
