import type { FieldConfig, FormDefinition } from '../../core/index.js';
import { readCheck } from './checks.js';
import { columnField } from './column-field.js';
import type { Dialect, SqlDatabase, SqlTable } from './dialect.js';
import { mysql } from './mysql.js';
import { postgres } from './postgres.js';
import { captionColumns, toLookup, type SqlFormOptions } from './references.js';
import { sqlite } from './sqlite.js';

const dialects: ReadonlyMap<string, Dialect> = new Map(Object.entries({ sqlite, postgres, mysql }));

/** Lists a database's tables and views by name, leaving out the engine's own. */
export async function listTables(db: SqlDatabase): Promise<SqlTable[]> {
  return dialectOf(db).tables(db);
}

/** Makes a form with one field for each column of a table or view. The result is plain data. */
export async function fromSqlTable(
  db: SqlDatabase,
  name: string | SqlTable,
  options: SqlFormOptions = {},
): Promise<FormDefinition> {
  const dialect = dialectOf(db);
  const all = await dialect.tables(db);
  const table = findTable(all, name);
  const { columns, checks, foreignKeys } = await dialect.describe(db, table, all);
  const conditions = checks.flatMap(readCheck);
  const fields: FieldConfig[] = [];
  // One query at a time, since `db` may be a single connection.
  for (const column of columns) {
    const names = (other: string): boolean =>
      other === column.name ||
      (other.toLowerCase() === column.name.toLowerCase() && !columns.some((one) => one.name === other));
    const field = columnField(
      column,
      table,
      conditions.filter((condition) => names(condition.column)),
      dialect,
    );
    const keys = foreignKeys.filter((key) => key.columns.some(([from]) => names(from)));
    const key = keys.find((one) => one.columns.length === 1) ?? keys[0];
    const to = key?.columns.find(([from]) => names(from))![1] ?? '';
    if (!key) fields.push(field);
    else if (key.columns.length > 1)
      fields.push({ ...field, references: { table: key.table.name, column: to, composite: key.id } });
    else {
      const theirs = (await dialect.describe(db, key.table, all)).columns.filter((one) => !one.unreadable);
      const caption = captionColumns(theirs, to);
      const reference = { table: key.table.name, column: to, caption, type: String(column.type.type) };
      const canList = theirs.some((one) => one.name === to);
      fields.push(canList ? await toLookup(field, reference, key.table, db, dialect, options) : field);
    }
  }
  return { title: table.name, fields };
}

/** The columns that a person knows a table's rows by, as in a look-up's `caption`. None if it has no such text. */
export async function namingColumns(db: SqlDatabase, name: string | SqlTable): Promise<string[]> {
  const dialect = dialectOf(db);
  const all = await dialect.tables(db);
  const { columns } = await dialect.describe(db, findTable(all, name), all);
  return captionColumns(columns.filter((one) => !one.unreadable));
}

function findTable(all: readonly SqlTable[], name: string | SqlTable): SqlTable {
  const wanted = typeof name === 'object' ? name.name : name;
  const table =
    all.find((one) => one.name === wanted) ?? all.find((one) => `${one.schema}.${one.table}` === wanted);
  if (table) return table;
  throw new Error(
    `[dynamic-form:unknown-table] The database has no table or view "${wanted}". Use a name from listTables(db).`,
  );
}

function dialectOf(db: SqlDatabase): Dialect {
  const dialect = dialects.get(db.dialect);
  if (dialect) return dialect;
  const known = [...dialects.keys()].map((name) => `"${name}"`).join(' or ');
  throw new Error(`[dynamic-form:unknown-dialect] db.dialect is "${db.dialect}". Use ${known}.`);
}
