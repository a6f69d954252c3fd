import {
  select,
  type Column,
  type Dialect,
  type ForeignKey,
  type SqlDatabase,
  type SqlTable,
} from './dialect.js';
import { checkTokens, literalsIn, mayBeGarbled, plainExpression, standardLiteral } from './mysql-text.js';
import { mysqlType } from './mysql-types.js';
import { flatten, isWord, type Token } from './tokens.js';

interface ColumnRow {
  name: string;
  type: string;
  nullable: 'YES' | 'NO';
  fallback: string | null;
  extra: string;
  collation: string | null;
  rights: string;
  comment: string;
}

interface KeyRow {
  id: string;
  ours: string;
  theirSchema: string;
  theirTable: string;
  theirs: string;
}

interface TriggerRow {
  event: string;
  body: string;
}

const TABLES = `
  SELECT TABLE_SCHEMA AS owner, TABLE_NAME AS name, TABLE_TYPE AS kind FROM information_schema.TABLES
  WHERE TABLE_SCHEMA = DATABASE() AND TABLE_TYPE NOT IN ('SEQUENCE', 'TEMPORARY')`;

// MySQL keeps some of these as blobs, which a driver may give as bytes.
const COLUMNS = `
  SELECT COLUMN_NAME AS name, CAST(COLUMN_TYPE AS CHAR) AS type, IS_NULLABLE AS nullable,
    CAST(COLUMN_DEFAULT AS CHAR) AS fallback, EXTRA AS extra, COLLATION_NAME AS collation, PRIVILEGES AS rights,
    CAST(COLUMN_COMMENT AS CHAR) AS comment
  FROM information_schema.COLUMNS WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ? ORDER BY ORDINAL_POSITION`;

const FOREIGN_KEYS = `
  SELECT CONSTRAINT_NAME AS id, COLUMN_NAME AS ours, REFERENCED_TABLE_SCHEMA AS theirSchema,
    REFERENCED_TABLE_NAME AS theirTable, REFERENCED_COLUMN_NAME AS theirs
  FROM information_schema.KEY_COLUMN_USAGE
  WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ? AND REFERENCED_TABLE_NAME IS NOT NULL
  ORDER BY CONSTRAINT_NAME, ORDINAL_POSITION`;

const TRIGGERS = `
  SELECT EVENT_MANIPULATION AS event, CAST(ACTION_STATEMENT AS CHAR) AS body FROM information_schema.TRIGGERS
  WHERE EVENT_OBJECT_SCHEMA = ? AND EVENT_OBJECT_TABLE = ? AND ACTION_TIMING = 'BEFORE'`;

// A CHECK's name is unique in its table in MariaDB, and in its schema in MySQL.
const MARIADB_CHECKS = `
  SELECT CHECK_CLAUSE AS clause FROM information_schema.CHECK_CONSTRAINTS
  WHERE CONSTRAINT_SCHEMA = ? AND TABLE_NAME = ?`;
const MYSQL_CHECKS = `
  SELECT CAST(CHECK_CLAUSE AS CHAR) AS clause FROM information_schema.TABLE_CONSTRAINTS
  JOIN information_schema.CHECK_CONSTRAINTS USING (CONSTRAINT_SCHEMA, CONSTRAINT_NAME)
  WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ? AND CONSTRAINT_TYPE = 'CHECK' AND ENFORCED = 'YES'`;

/** A default as standard SQL. MariaDB quotes a literal; MySQL does not, and marks an expression instead. */
function fallbackOf({ fallback, extra, type }: ColumnRow, isMariaDb: boolean): string | undefined {
  if (/auto_increment/i.test(extra)) return '';
  if (fallback === null || (isMariaDb && fallback === 'NULL')) return undefined;
  if (/^bit/.test(type) && /^b'[01]+'$/.test(fallback)) return String(BigInt(`0b${fallback.slice(2, -1)}`));
  const isSql = isMariaDb || /DEFAULT_GENERATED/.test(extra);
  const sql = isMariaDb ? fallback : plainExpression(fallback);
  if (isSql && !/^'(?:[^'\\]|''|\\[^])*'$/.test(sql)) return sql;
  const text = isSql ? literalsIn(sql)[0]! : fallback;
  const isZeroDate = /^(date|timestamp)/.test(type) && /^0000|-00/.test(text);
  // No field could start with these, so they are left to the database.
  return isZeroDate || mayBeGarbled(text) ? '' : standardLiteral(text);
}

/** MariaDB's JSON is text with this CHECK. */
function isJsonCheck(check: readonly Token[], column: string): boolean {
  const [call, argument, ...rest] = flatten(check);
  return isWord(call, 'JSON_VALID') && argument?.text === column && rest.length === 0;
}

function mayAssign({ body }: TriggerRow, column: string): boolean {
  const uses = body.matchAll(/(\bINTO\s+)?\bNEW\s*\.\s*(?:[`"]([^`"]+)[`"]|([\p{L}\p{N}_$]+))(\s*:?=)?/giu);
  return [...uses].some(
    ([, into, quoted, bare, sign]) =>
      (into ?? sign) && (quoted ?? bare)!.toLowerCase() === column.toLowerCase(),
  );
}

async function foreignKeysOf(
  db: SqlDatabase,
  { schema, table }: SqlTable,
  all: readonly SqlTable[],
): Promise<ForeignKey[]> {
  const rows = await select<KeyRow>(db, FOREIGN_KEYS, schema, table);
  return [...new Set(rows.map(({ id }) => id))].flatMap((id) => {
    const parts = rows.filter((row) => row.id === id);
    const { theirSchema, theirTable } = parts[0]!;
    const target = all.find((one) => one.schema === theirSchema && one.table === theirTable);
    const columns = parts.map(({ ours, theirs }) => [ours, theirs] as const);
    return target ? [{ id, table: target, columns }] : [];
  });
}

export const mysql: Dialect = {
  bigintsAsText: true,
  quoteName: (name) => `\`${name.replaceAll('`', '``')}\``,

  async tables(db) {
    const rows = await select<Record<'owner' | 'name' | 'kind', string>>(db, TABLES);
    return rows
      .map(({ owner, name, kind }): SqlTable => {
        return { name, kind: kind.endsWith('VIEW') ? 'view' : 'table', schema: owner, table: name };
      })
      .sort((a, b) => a.name.localeCompare(b.name, 'en'));
  },

  async describe(db, table, all) {
    const ask = <Row extends object>(sql: string): Promise<Row[]> =>
      select<Row>(db, sql, table.schema, table.table);
    const [server] = await select<{ version: string }>(db, 'SELECT VERSION() AS version');
    const isMariaDb = /MariaDB/i.test(server?.version ?? '');
    const clauses = await ask<{ clause: string }>(isMariaDb ? MARIADB_CHECKS : MYSQL_CHECKS);
    const checks = clauses.map(({ clause }) => checkTokens(clause, isMariaDb));
    const triggers = await ask<TriggerRow>(TRIGGERS);

    const columns = (await ask<ColumnRow>(COLUMNS)).map((row): Column => {
      const isJson = /text$/.test(row.type) && checks.some((check) => isJsonCheck(check, row.name));
      const rewriters = triggers.filter((trigger) => mayAssign(trigger, row.name));
      const isFilled = rewriters.some(({ event }) => event === 'INSERT');
      // With no box ticked, a set is empty and not missing.
      const emptySet = row.type.startsWith('set(') && row.nullable === 'NO' ? "''" : undefined;
      return {
        name: row.name,
        type: mysqlType(isJson ? 'json' : row.type),
        nullable: row.nullable === 'YES',
        fallback: fallbackOf(row, isMariaDb) ?? (isFilled ? '' : emptySet),
        generated: /(VIRTUAL|STORED) GENERATED/.test(row.extra),
        loose: row.type.startsWith('time') || !(row.collation ?? '_bin').endsWith('_bin'),
        rewritten: rewriters.length > 0,
        unreadable: !row.rights.includes('select'),
        comment: row.comment || undefined,
      };
    });
    return { columns, checks, foreignKeys: await foreignKeysOf(db, table, all) };
  },
};
