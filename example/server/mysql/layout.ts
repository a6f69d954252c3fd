import type { SqlTable } from 'dynamic-table-form/sql';
import type { Column } from '../column.js';
import { type Layout, NO_RIGHTS, numberedRows, tableName } from '../layout.js';
import { brokenSchema, Refusal } from '../refusal.js';
import { name, type Sql, sql } from '../sql.js';
import { type ColumnInfo, columnInfos, engineOf, keyOf, uniqueIndexes } from './catalogue.js';
import { suits } from './codec.js';
import { toColumn } from './columns.js';
import { type Connection, isServerError } from './connection.js';
import { familyOf } from './families.js';
import { syntax } from './syntax.js';

const TABLE_ACCESS_DENIED = 1142;

const NO_KEY =
  'This table is read-only, since its rows cannot be told apart: it has no primary key, and no unique index on NOT NULL columns, that this connection may read.';

const VIEW_DEFINITION = `
  SELECT CAST(VIEW_DEFINITION AS CHAR) AS text FROM information_schema.VIEWS WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ?`;

/** A call that asks for the time or for a random number. */
const MOVING =
  /\b(now|sysdate|cur(date|time)|current_timestamp|utc_\w+|rand|uuid\w*)\(|\bunix_timestamp\(\)/i;

export async function layoutOf(connection: Connection, table: SqlTable): Promise<Layout> {
  const infos = await columnInfos(connection, table);
  // The catalogue has no columns for a view that no longer compiles.
  if (infos.length === 0) throw brokenSchema(`"${table.name}" names a table or a column that is missing.`);
  const uniques = table.kind === 'view' ? [] : await uniqueIndexes(connection, table);
  const isUnique = (info: ColumnInfo): boolean => uniques.some(({ columns }) => columns.includes(info.name));
  const all = infos.map((info) => toColumn(info, isUnique(info)));
  const byName = (some: Column[]): Map<string, Column> => new Map(some.map((one) => [one.name, one]));
  const columns = byName(all.filter(({ can }) => can.read));
  if (columns.size === 0) throw new Refusal(403, `This connection may not read "${table.name}".`);

  const readable = infos.filter((info) => columns.has(info.name));
  const index = keyOf(uniques, infos);
  const key = index?.columns;
  const common = {
    table,
    columns,
    unreadableColumns: byName(all.filter(({ can }) => !can.read)),
    primaryKey: index?.name === 'PRIMARY' && key ? key.map((info) => info.name) : [],
    hidesRows: false,
  };
  if (!key) {
    const steady = table.kind === 'view' ? await steadyColumns(connection, table, readable) : readable;
    const rows = numberedRows(table, [...columns.keys()], syntax.digest(steady.map(exactValue)));
    return { ...common, ...rows, can: NO_RIGHTS, readOnlyReason: table.kind === 'view' ? undefined : NO_KEY };
  }

  const keyed: Layout = {
    ...common,
    source: tableName(table),
    identity: {
      kind: 'key',
      parts: key.map(keyPart),
      suits: (cells) => key.every((info, at) => suits(cells[at] ?? null, info)),
    },
    can: NO_RIGHTS,
  };
  const engine = await engineOf(connection, table);
  if (engine?.transactions !== 'YES') {
    const readOnlyReason = `This table is read-only, since its engine, ${engine?.name}, has no transactions: a save that fails could not be undone.`;
    return { ...keyed, readOnlyReason };
  }
  const serial = readable.find((info) => info === key[0] && /auto_increment/i.test(info.extra));
  return {
    ...keyed,
    can: {
      insert: all.some(({ can }) => can.insert),
      update: all.some(({ can }) => can.update),
      delete: await mayDelete(connection, table),
    },
    revision: syntax.digest(readable.map(exactValue)),
    arrival: serial && name(serial.name),
  };
}

/** A label sorts by its position, and compares by its text. */
function keyPart(info: ColumnInfo): Sql {
  return familyOf(info) === 'labels' ? sql`CONCAT(${name(info.name)})` : name(info.name);
}

/** Its text differs for any two cells, which that of a FLOAT does not. */
function exactValue(info: ColumnInfo): Sql {
  return info.type === 'float' ? sql`${name(info.name)} + 0e0` : name(info.name);
}

// The catalogue does not show what a role grants. The server checks the right before it minds a read-only transaction.
async function mayDelete(connection: Connection, table: SqlTable): Promise<boolean> {
  try {
    await connection.check(sql`DELETE FROM ${tableName(table)} WHERE 0`);
    return true;
  } catch (error) {
    if (!isServerError(error)) throw error;
    return error.errno !== TABLE_ACCESS_DENIED;
  }
}

/** A column that a view computes from the clock differs from one request to the next. */
async function steadyColumns(
  connection: Connection,
  view: SqlTable,
  infos: ColumnInfo[],
): Promise<ColumnInfo[]> {
  const [definition] = await connection.catalogue<{ text: string }>(VIEW_DEFINITION, [
    view.schema,
    view.table,
  ]);
  // The server spells each result column as "expression AS `name`".
  const outputs = [...(definition?.text ?? '').matchAll(/([^]*?) AS `((?:[^`]|``)*)`/g)];
  const moving = outputs.filter(([, expression = '']) => MOVING.test(expression)).map(([, , alias]) => alias);
  const steady = infos.filter((info) => !moving.includes(info.name.replaceAll('`', '``')));
  return steady.length > 0 ? steady : infos;
}
