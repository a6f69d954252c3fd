import type { FormDefinition } from '../../core/index.js';
import { columnField } from './column-field.js';
import type { Dialect, SqlDatabase, SqlTable } from './dialect.js';
import { sqlite } from './sqlite.js';

const dialects: ReadonlyMap<string, Dialect> = new Map([['sqlite', sqlite]]);

/** Lists a database's tables and views by name, leaving out the engine's own. */
export async function listTables(db: SqlDatabase): Promise<SqlTable[]> {
  return dialectOf(db).tables(db);
}

/** Makes a form with one field for each column of a table or view. The result is plain data. */
export async function fromSqlTable(db: SqlDatabase, table: string): Promise<FormDefinition> {
  const found = (await listTables(db)).find(({ name }) => name === table);
  if (!found) {
    throw new Error(
      `[dynamic-form:unknown-table] The database has no table or view "${table}". Use a name from listTables(db).`,
    );
  }
  const columns = await dialectOf(db).columns(db, found);
  return { title: found.name, fields: columns.map((column) => columnField(column, found)) };
}

function dialectOf(db: SqlDatabase): Dialect {
  const dialect = dialects.get(db.dialect);
  if (dialect) return dialect;
  const known = [...dialects.keys()].map((name) => `"${name}"`).join(' or ');
  throw new Error(`[dynamic-form:unknown-dialect] db.dialect is "${db.dialect}". Use ${known}.`);
}
