import type { FieldConfig, FormDefinition } from '../../core/index.js';
import { readCheck } from './checks.js';
import { columnField } from './column-field.js';
import type { Column, Dialect, SqlDatabase, SqlTable } from './dialect.js';
import { mysql } from './mysql.js';
import { postgres } from './postgres.js';
import { captionColumns, linkOf, readableColumns, withLink, type SqlFormOptions } from './references.js';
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
    const isThis = (other: string): boolean => namesColumn(other, column, columns);
    const ownConditions = conditions.filter((condition) => isThis(condition.column));
    const field = columnField(column, table, ownConditions, dialect);
    const link = linkOf(foreignKeys, isThis);
    fields.push(link ? await withLink(field, column, link, { db, dialect, all }, options) : field);
  }
  return { title: table.name, fields };
}

/** The columns that a person knows a table's rows by, as in a look-up's `caption`. None if it has no such text. */
export async function namingColumns(db: SqlDatabase, name: string | SqlTable): Promise<string[]> {
  const dialect = dialectOf(db);
  const all = await dialect.tables(db);
  return captionColumns(await readableColumns({ db, dialect, all }, findTable(all, name)));
}

/** A CHECK or a key may spell a name in another case, unless that is the name of another column. */
function namesColumn(name: string, column: Column, columns: readonly Column[]): boolean {
  if (name === column.name) return true;
  return name.toLowerCase() === column.name.toLowerCase() && !columns.some((one) => one.name === name);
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
