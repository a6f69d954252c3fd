/** The server names the rule that was broken in its message alone, in its own language. Names are in quotes there. */
import type { Change, Violation } from '../database.js';
import { columnInfos, uniqueIndexes } from './catalogue.js';
import { type Connection, isServerError, type ServerError } from './connection.js';
import { isAbout } from './errors.js';
import { isShape } from './families.js';

/** Its message names no column. */
const BAD_SHAPE = 1416;
const MARIADB_CHECK_FAILED = 4025;

const MARIADB_CHECKS = `
  SELECT CONSTRAINT_NAME AS name, CHECK_CLAUSE AS clause FROM information_schema.CHECK_CONSTRAINTS
  WHERE CONSTRAINT_SCHEMA = ? AND TABLE_NAME = ?`;
const MYSQL_CHECKS = `
  SELECT CONSTRAINT_NAME AS name, CAST(CHECK_CLAUSE AS CHAR) AS clause FROM information_schema.TABLE_CONSTRAINTS
  JOIN information_schema.CHECK_CONSTRAINTS USING (CONSTRAINT_SCHEMA, CONSTRAINT_NAME)
  WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ? AND CONSTRAINT_TYPE = 'CHECK'`;

export async function violationOf(
  connection: Connection,
  error: unknown,
  change: Change,
): Promise<Violation | undefined> {
  if (!isServerError(error) || isAbout(error, 'lock', 'rights', 'resources', 'packetSize', 'schema'))
    return undefined;
  const { table, columns, unreadableColumns } = change.layout;
  const { message } = error;
  const ours = [...columns.keys(), ...unreadableColumns.keys()];
  const unexplained: Violation = { kind: 'other', columns: [], detail: message };

  if (isAbout(error, 'duplicate')) return (await duplicate(connection, message, change)) ?? unexplained;
  if (isAbout(error, 'check')) return (await brokenCheck(connection, error, change, ours)) ?? unexplained;
  if (isAbout(error, 'hasChildren')) return { kind: 'foreign-key', columns: [] };
  if (isAbout(error, 'noParent')) {
    const [, child = '', key = ''] =
      /\.([^.]*), CONSTRAINT .* FOREIGN KEY \((.*?)\) REFERENCES/.exec(message) ?? [];
    const isOurs = quotedIn(child, [table.table]).length > 0;
    return { kind: 'foreign-key', columns: isOurs ? quotedIn(key, ours) : [] };
  }
  const named = namedColumns(message, ours);
  if (isAbout(error, 'missingValue')) {
    // A trigger's write to another table can fail on a column of the same name.
    const missing = named.filter((column) => (change.cells.get(column) ?? null) === null);
    return missing.length > 0 ? { kind: 'required', columns: missing } : unexplained;
  }
  if (!isAbout(error, 'unfitValue')) return unexplained;
  const written = [...change.cells.keys()];
  if (error.errno === BAD_SHAPE) {
    const shapes = (await columnInfos(connection, table)).filter(isShape).map(({ name }) => name);
    return { ...unexplained, columns: written.filter((column) => shapes.includes(column)) };
  }
  const isOnlyOne = named.length === 0 && written.length === 1;
  return {
    ...unexplained,
    columns: isOnlyOne ? written : written.filter((column) => named.includes(column)),
  };
}

/** The column that a message ends on. What comes before may be the refused value, which can be any text. */
export function namedColumns(message: string, columns: readonly string[]): string[] {
  const endOf = (column: string): number => {
    const spellings = [`'${column}'`, `.${column}'`, quoted(column)].filter((one) => message.includes(one));
    return Math.max(-1, ...spellings.map((one) => message.lastIndexOf(one) + one.length));
  };
  const last = Math.max(0, ...columns.map(endOf));
  return columns.filter((column) => endOf(column) === last);
}

function quoted(name: string): string {
  return `\`${name.replaceAll('`', '``')}\``;
}

function quotedIn(text: string, columns: readonly string[]): string[] {
  return columns.filter(
    (column) => text.includes(quoted(column)) || text.includes(`"${column.replaceAll('"', '""')}"`),
  );
}

async function duplicate(
  connection: Connection,
  message: string,
  { layout }: Change,
): Promise<Violation | undefined> {
  const { table } = layout;
  const index = (await uniqueIndexes(connection, table)).find(({ name }) =>
    [`'${name}'`, `'${table.table}.${name}'`].some((ending) => message.endsWith(ending)),
  );
  return index && { kind: 'unique', columns: index.columns.filter((column) => column !== null) };
}

async function brokenCheck(
  connection: Connection,
  { errno, message }: ServerError,
  { layout }: Change,
  ours: readonly string[],
): Promise<Violation | undefined> {
  const { schema, table } = layout.table;
  const isMariaDb = errno === MARIADB_CHECK_FAILED;
  if (isMariaDb && !message.endsWith(quoted(table))) return undefined;
  const checks = await connection.catalogue<{ name: string; clause: string }>(
    isMariaDb ? MARIADB_CHECKS : MYSQL_CHECKS,
    [schema, table],
  );
  // MariaDB calls the CHECK of a column "table.column".
  const check = checks.find(({ name }) =>
    [`'${name}'`, `${quoted(name)} `, `${quoted(`${table}.${name}`)} `].some((one) => message.includes(one)),
  );
  if (!check) return undefined;
  const detail = check.clause
    .replace(/_\w+\\'/g, "'")
    .replace(/\\'/g, "'")
    .replace(/[`"](\w+)[`"]/g, '$1');
  return { kind: 'check', columns: quotedIn(check.clause, ours), detail };
}
