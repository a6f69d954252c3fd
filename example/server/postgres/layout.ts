import type { SqlTable } from 'dynamic-table-form/sql';
import type { Column } from '../column.js';
import { type Identity, type Layout, NO_RIGHTS, numberedRows, tableName } from '../layout.js';
import { list, name, type Sql, sql } from '../sql.js';
import { columnInfos, tableInfo, type TableInfo } from './catalogue.js';
import { toColumn } from './columns.js';
import type { Connection } from './connection.js';
import { syntax } from './syntax.js';

// A scan of a large table starts where the last one stopped, and parallel workers deliver in any order.
const SCAN_IN_ORDER = 'SET LOCAL synchronize_seqscans = off; SET LOCAL max_parallel_workers_per_gather = 0';

/** An expression in a plan that asks for the time or for a random number. */
const MOVING =
  /\b(now|random|\w+_timestamp|timeofday|gen_random_uuid|uuid_generate_\w+|uuidv\d)\(|\b(CURRENT_|LOCAL)(DATE|TIME)/;

interface Plan {
  Output?: string[];
  Plans?: Plan[];
}

export async function layoutOf(connection: Connection, table: SqlTable): Promise<Layout> {
  const infos = await columnInfos(connection, table);
  const all = infos.map(toColumn);
  const byName = (some: Column[]): Map<string, Column> => new Map(some.map((one) => [one.name, one]));
  const columns = byName(all.filter(({ can }) => can.read));
  const info = table.kind === 'view' ? undefined : await tableInfo(connection, table);
  const common = {
    table,
    columns,
    unreadableColumns: byName(all.filter(({ can }) => !can.read)),
    primaryKey: (info?.isPrimary && info.key) || [],
    hidesRows: info?.hasPolicies ?? false,
  };
  const insert = info !== undefined && all.some(({ can }) => can.insert);

  const identity = info && identityOf(info, columns);
  if (!identity) {
    await connection.query(SCAN_IN_ORDER);
    const names = [...columns.keys()];
    const steady = table.kind === 'view' ? await steadyColumns(connection, table, names) : names;
    const fingerprint = syntax.digest(steady.map((column) => name(column)));
    return { ...common, can: { ...NO_RIGHTS, insert }, ...numberedRows(table, names, fingerprint) };
  }

  const serialKey = infos.find((one) => one.isSerial && one.category === 'N' && one.name === info.key?.[0]);
  return {
    ...common,
    source: tableName(table),
    identity,
    can: { insert, update: all.some(({ can }) => can.update), delete: info.canDelete },
    revision: syntax.digest(namesOf(columns)),
    // A sequence can lag behind keys that were given by hand, so a scan is surer.
    arrival: serialKey && info.isLarge ? name(serialKey.name) : undefined,
  };
}

function namesOf(columns: ReadonlyMap<string, Column>): Sql[] {
  return [...columns.keys()].map((column) => name(column));
}

function identityOf(
  { key, hasHeirs, canReadAll }: TableInfo,
  columns: Map<string, Column>,
): Identity | undefined {
  if (key) {
    const parts = key.flatMap((column) => columns.get(column)?.comparable ?? []);
    // A key does not reach into a table's heirs.
    return { kind: 'key', parts: hasHeirs && canReadAll ? [...parts, sql`tableoid`] : parts };
  }
  if (!canReadAll) return undefined;
  // A ctid is a place within one partition or heir. xmin tells a row from an equal one that was there before it.
  const fingerprint = syntax.digest([sql`xmin`, ...namesOf(columns)]);
  return { kind: 'place', parts: [sql`ctid`, sql`tableoid`], fingerprint, looseKey: [] };
}

/** A column that a view computes from the clock differs from one request to the next. */
async function steadyColumns(connection: Connection, view: SqlTable, names: string[]): Promise<string[]> {
  const selected = list(names.map((column) => name(column)));
  const [row] = await connection.cells(
    sql`EXPLAIN (VERBOSE, FORMAT JSON) SELECT ${selected} FROM ${tableName(view)}`,
  );
  const [explained] = JSON.parse(String(row?.[0])) as { Plan: Plan }[];
  const outputs = explained ? outputsOf(explained.Plan) : [];
  const steady = names.filter((_, index) => !outputs.some((output) => MOVING.test(output[index] ?? '')));
  return steady.length > 0 ? steady : names;
}

/** The expressions of a plan's columns: one list, or one for each arm of a union. */
function outputsOf({ Output, Plans = [] }: Plan): string[][] {
  return Output ? [Output] : Plans.flatMap(outputsOf);
}
