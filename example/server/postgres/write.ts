import type { Cell } from '../cell.js';
import type { Change, Effect } from '../database.js';
import { allEqual, allOf, list, type Sql, sql } from '../sql.js';
import { isAmong } from '../rows/select.js';
import { RELATION } from './catalogue.js';
import { type Connection, stateOf } from './connection.js';

interface Hooks {
  /** A rule stands in for the statement, so it cannot return the row, and its count is the rule's. */
  isReplaced: boolean;
  /** A trigger may drop the row and do something else. */
  isIntercepted: boolean;
  /** A policy lets some rows be read. */
  showsRows: boolean;
}

/** For each action: its code in `pg_rewrite`, its bit in `pg_trigger`, and a RETURN that may drop the row. */
const EVENTS = {
  insert: ['3', 4, String.raw`\mreturn\M(?!\s+new\M)`],
  update: ['2', 16, String.raw`\mreturn\M(?!\s+new\M)`],
  delete: ['4', 8, String.raw`\mreturn\M(?!\s+old\M)`],
};

// The low bits of tgtype mean "for each row" and "before".
const HOOKS = `
  SELECT
    EXISTS (SELECT FROM pg_catalog.pg_rewrite WHERE ev_class = ${RELATION} AND ev_type = $3 AND is_instead)
      AS "isReplaced",
    EXISTS (
      SELECT FROM pg_catalog.pg_trigger
      JOIN pg_catalog.pg_proc p ON p.oid = tgfoid JOIN pg_catalog.pg_language l ON l.oid = prolang
      WHERE tgtype & 3 = 3 AND tgtype & $4 > 0 AND (lanname <> 'plpgsql' OR prosrc ~* $5)
        AND coalesce(pg_catalog.pg_partition_root(tgrelid)::oid, tgrelid) = ${RELATION}) AS "isIntercepted",
    EXISTS (SELECT FROM pg_catalog.pg_policy WHERE polrelid = ${RELATION} AND polcmd IN ('r', '*')) AS "showsRows"`;

const ROWS_WRITTEN = sql`
  SELECT coalesce(sum(n_tup_ins + n_tup_upd + n_tup_del), 0) FROM pg_catalog.pg_stat_xact_user_tables`;

const IS_OURS = sql`xmin::text = (pg_catalog.txid_current() % 4294967296)::text`;

const isForbidden = (error: unknown): boolean => stateOf(error) === '42501';
const isAnyError = (): boolean => true;

export async function write(connection: Connection, change: Change, statement: Sql): Promise<Effect> {
  const { action, layout } = change;
  const [hooks] = await connection.query<Hooks>(HOOKS, [
    layout.table.schema,
    layout.table.table,
    ...EVENTS[action],
  ]);
  const { isReplaced = false, isIntercepted = false, showsRows = false } = hooks ?? {};
  const rowsWritten = async (): Promise<Cell> =>
    isReplaced || isIntercepted ? ((await connection.cells(ROWS_WRITTEN))[0]?.[0] ?? null) : null;
  const before = await rowsWritten();

  const returning = sql`${statement} RETURNING ${list(layout.identity.parts)}`;
  const canReturn = action !== 'delete' && !isReplaced && layout.identity.kind !== 'position';
  let result: Awaited<ReturnType<Connection['run']>> | undefined;
  if (canReturn && !(layout.hidesRows && action === 'insert')) result = await connection.run(returning);
  // A policy can allow a row that it does not show, and then only the plain statement passes.
  else if (canReturn && showsRows)
    result = await connection.attempt(isForbidden, () => connection.run(returning));
  result ??= await connection.run(statement);

  let reached: Effect['reached'] = result.count > 1 ? 'several' : 'one';
  if (result.count === 0) reached = (await rowsWritten()) === before ? 'none' : 'diverted';
  else if (isReplaced) reached = 'diverted';
  const parts = result.rows[0] ?? change.parts;
  return { reached, whereabouts: () => whereabouts(connection, change, parts) };
}

async function* whereabouts(
  connection: Connection,
  change: Change,
  parts?: readonly Cell[],
): AsyncIterable<Sql> {
  const { identity, columns } = change.layout;
  if (identity.kind === 'position') return;
  if (parts) yield allEqual(identity.parts, parts);
  if (parts && identity.kind === 'place') {
    // Each update by a trigger moves the row on. This follows the moves, as long as it stays in its partition.
    const [ctid = null, table = null] = parts;
    const query = sql`SELECT pg_catalog.currtid2(${table}::oid::regclass::text, ${ctid})`;
    const latest = await connection.attempt(isAnyError, () => connection.cells(query));
    if (latest) yield allEqual(identity.parts, [latest[0]?.[0] ?? null, table]);
  }
  if (change.action === 'delete') return;

  // A trigger or a rule has put the row elsewhere. It is the one with these values that this transaction wrote.
  const holdsValues = [...change.cells].flatMap(([column, cell]) => {
    const comparable = columns.get(column)?.comparable;
    return comparable ? isAmong(comparable, [cell]) : [];
  });
  const isWritten = allOf([...holdsValues, IS_OURS]);
  // A grant on single columns does not cover xmin.
  const probe = sql`SELECT FROM ${change.layout.source} WHERE ${isWritten} LIMIT 0`;
  if (await connection.attempt(isAnyError, () => connection.cells(probe))) yield isWritten;
}
