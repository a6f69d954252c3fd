import type { Column, Dialect, SqlDatabase, SqlTable } from './dialect.js';
import { sqliteType } from './sqlite-types.js';

// Drivers return integers as numbers or as bigints, depending on their settings.
type Integer = number | bigint;

interface ColumnRow {
  name: string;
  type: string;
  notnull: Integer;
  dflt_value: string | null;
  pk: Integer;
  hidden: Integer;
}

// A virtual table's module decides what a write does, so it is offered as a view.
const TABLES = `
  SELECT name, CASE type WHEN 'table' THEN 'table' ELSE 'view' END AS kind
  FROM pragma_table_list
  WHERE schema = 'main' AND type <> 'shadow' AND name NOT LIKE 'sqlite!_%' ESCAPE '!'
  ORDER BY name COLLATE NOCASE`;

// `hidden` is 1 for a virtual table's arguments, and 2 or 3 for a generated column.
const COLUMNS = `SELECT * FROM pragma_table_xinfo(?, 'main') WHERE hidden <> 1 ORDER BY cid`;
const FOREIGN_KEYS = `SELECT "from", "table" FROM pragma_foreign_key_list(?, 'main')`;
const KEY_INDEX = `SELECT name FROM pragma_index_list(?, 'main') WHERE origin = 'pk'`;
const DEFINITION = `SELECT sql FROM main.sqlite_master WHERE name = ? AND type = 'table'`;

const QUOTED_OR_COMMENT = /'[^']*'|"[^"]*"|`[^`]*`|\[[^\]]*\]|--.*|\/\*[^]*?\*\//g;

export const sqlite: Dialect = {
  tables: (db) => select<SqlTable>(db, TABLES),

  async columns(db, table) {
    const columns = await select<ColumnRow>(db, COLUMNS, table.name);
    const foreignKeys = await select<{ from: string; table: string }>(db, FOREIGN_KEYS, table.name);
    // Every primary key has an index of its own, except the one that stands for the rowid.
    const keyIsRowid = (await select(db, KEY_INDEX, table.name)).length === 0;
    const keyIsIdentity = await hasAutoincrement(db, table);

    return columns.map((column): Column => {
      const isRowid = keyIsRowid && Number(column.pk) > 0;
      return {
        name: column.name,
        type: sqliteType(column.type),
        nullable: !isRowid && Number(column.notnull) === 0,
        hasDefault: isRowid || column.dflt_value !== null,
        generated: Number(column.hidden) > 1 || (isRowid && keyIsIdentity),
        references: foreignKeys.find(({ from }) => from === column.name)?.table,
      };
    });
  },
};

// No pragma reports it, and sqlite_sequence names a table only after its first insert.
async function hasAutoincrement(db: SqlDatabase, table: SqlTable): Promise<boolean> {
  const [definition] = await select<{ sql: string }>(db, DEFINITION, table.name);
  return /\bAUTOINCREMENT\b/i.test(definition?.sql.replace(QUOTED_OR_COMMENT, ' ') ?? '');
}

async function select<Row extends object>(db: SqlDatabase, sql: string, ...params: string[]): Promise<Row[]> {
  return (await db.query(sql, params)) as Row[];
}
