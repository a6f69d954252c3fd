import {
  select,
  type Column,
  type Dialect,
  type ForeignKey,
  type SqlDatabase,
  type SqlTable,
} from './dialect.js';
import { sqliteType } from './sqlite-types.js';
import { isWord, quoteName, tokenize, type Token } from './tokens.js';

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

interface ForeignKeyRow {
  id: Integer;
  table: string;
  from: string;
  to: string | null;
}

// A virtual table's module decides what a write does, so it is offered as a view.
const TABLES = `
  SELECT name, CASE type WHEN 'table' THEN 'table' ELSE 'view' END AS kind, schema, name AS "table"
  FROM pragma_table_list
  WHERE schema = 'main' AND type <> 'shadow' AND name NOT LIKE 'sqlite!_%' ESCAPE '!'
  ORDER BY name COLLATE NOCASE`;

// `hidden` is 1 for a virtual table's arguments, and 2 or 3 for a generated column.
const COLUMNS = `SELECT * FROM pragma_table_xinfo(?, 'main') WHERE hidden <> 1 ORDER BY cid`;
const FOREIGN_KEYS = `SELECT * FROM pragma_foreign_key_list(?, 'main') ORDER BY id, seq`;
const KEY_INDEX = `SELECT name FROM pragma_index_list(?, 'main') WHERE origin = 'pk'`;
const DEFINITION = `SELECT sql FROM main.sqlite_master WHERE name = ? AND type = 'table'`;

const sameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

async function foreignKeysOf(
  db: SqlDatabase,
  table: SqlTable,
  all: readonly SqlTable[],
): Promise<ForeignKey[]> {
  const rows = await select<ForeignKeyRow>(db, FOREIGN_KEYS, table.name);
  const keys: ForeignKey[] = [];
  for (const id of new Set(rows.map((row) => row.id))) {
    const parts = rows.filter((row) => row.id === id);
    // SQLite lets a key name a table or a column that does not exist.
    const target = all.find(({ name }) => sameName(name, parts[0]!.table));
    if (!target) continue;
    const theirs = await select<ColumnRow>(db, COLUMNS, target.name);
    const columns = parts.flatMap(({ from, to }, index) => {
      // With no column named, it points at the primary key.
      const found = theirs.find(({ name, pk }) =>
        to === null ? Number(pk) === index + 1 : sameName(name, to),
      );
      return found ? [[from, found.name] as const] : [];
    });
    if (columns.length === parts.length) keys.push({ id: String(id), table: target, columns });
  }
  return keys;
}

export const sqlite: Dialect = {
  bigintsAsText: false,
  quoteName,
  tables: async (db) => (await select<SqlTable>(db, TABLES)).map((row) => ({ ...row })),

  async describe(db, table, all) {
    const rows = await select<ColumnRow>(db, COLUMNS, table.name);
    // Every primary key has an index of its own, except the one that stands for the rowid.
    const keyIsRowid = (await select(db, KEY_INDEX, table.name)).length === 0;
    // No pragma reports CHECKs or AUTOINCREMENT, so they are read from the table's own SQL.
    const [definition] = await select<{ sql: string }>(db, DEFINITION, table.name);
    const body = tokenize(definition?.sql ?? '', true).find((token) => token.kind === 'group')?.tokens ?? [];
    const checks = body.flatMap((token, at): Token[][] => (isWord(body[at - 1], 'CHECK') ? [[token]] : []));
    const words = body.flatMap((token) => (token.kind === 'group' ? token.tokens : token));
    const keyIsIdentity = words.some((token) => isWord(token, 'AUTOINCREMENT'));

    const columns = rows.map((row): Column => {
      const isRowid = keyIsRowid && Number(row.pk) > 0;
      return {
        name: row.name,
        type: sqliteType(row.type),
        nullable: !isRowid && Number(row.notnull) === 0,
        fallback: isRowid ? '' : (row.dflt_value ?? undefined),
        loose: words.some((token) => isWord(token, 'COLLATE')) && /CHAR|TEXT/i.test(row.type),
        generated: Number(row.hidden) > 1 || (isRowid && keyIsIdentity),
      };
    });
    return { columns, checks, foreignKeys: await foreignKeysOf(db, table, all) };
  },
};
