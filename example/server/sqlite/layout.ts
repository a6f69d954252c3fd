import type { Database } from 'better-sqlite3';
import type { SqlTable } from 'dynamic-table-form/sql';
import { type Column, HEAD_LENGTH } from '../column.js';
import { type Identity, type Layout, NO_RIGHTS, numberedRows, tableName, unusedName } from '../layout.js';
import { name, type Sql, sql } from '../sql.js';
import { type ColumnInfo, columnInfos, hasRowid, type UniqueIndex, uniqueIndexes } from './catalogue.js';
import { sqliteCodec } from './codec.js';
import { ColumnSample } from './column-sample.js';
import { digest, prepare } from './statements.js';

const ALL_RIGHTS = { insert: true, update: true, delete: true };

/** How a compiled statement shows that it asks for the time or for a random number. */
const MOVING = /^(now$|current_|random|(date|time|datetime|julianday|unixepoch)\(0\))/i;

export function layoutOf(db: Database, table: SqlTable): Layout {
  const infos = columnInfos(db, table);
  const uniques = table.kind === 'view' ? [] : uniqueIndexes(db, table);
  const columns = new Map(infos.map((info) => [info.name, toColumn(db, table, info, uniques)]));
  const common = { table, columns, unreadableColumns: new Map(), hidesRows: false };
  const names = [...columns.keys()];
  if (table.kind === 'view') {
    const fingerprint = digest(steadyColumns(db, table, names).map((column) => name(column)));
    return { ...common, primaryKey: [], can: NO_RIGHTS, ...numberedRows(table, names, fingerprint) };
  }

  const primary = infos.filter(({ pk }) => pk > 0n).sort((a, b) => Number(a.pk - b.pk));
  const identity = identityOf(table, infos, primary, uniques);
  const [rowid] = identity.parts;
  const isInRowidOrder = identity.kind === 'place' || (isRowid(primary, uniques) && hasRowid(db, table));
  return {
    ...common,
    primaryKey: primary.map((info) => info.name),
    can: ALL_RIGHTS,
    source: tableName(table),
    identity,
    arrival: isInRowidOrder ? rowid : undefined,
  };
}

/** Every primary key has an index of its own, except the one that is the rowid under another name. */
function isRowid(primary: ColumnInfo[], uniques: UniqueIndex[]): boolean {
  return primary.length === 1 && !uniques.some(({ origin }) => origin === 'pk');
}

function identityOf(
  table: SqlTable,
  infos: ColumnInfo[],
  primary: ColumnInfo[],
  uniques: UniqueIndex[],
): Identity {
  const namesOf = (columns: { name: string }[]): Sql[] => columns.map((column) => name(column.name));
  const isNeverNull = (column: { name: string }): boolean =>
    infos.some((info) => info.name === column.name && info.notnull > 0n);
  if (isRowid(primary, uniques) || (primary.length > 0 && primary.every(isNeverNull))) {
    return { kind: 'key', parts: namesOf(primary) };
  }

  // A primary key may be NULL in any number of rows, unless it says otherwise.
  const unique = uniques.find(({ columns }) => columns.every(isNeverNull));
  const names = infos.map((info) => info.name);
  return {
    kind: 'place',
    parts: [name(unusedName(table, names, ['rowid', '_rowid_', 'oid']))],
    fingerprint: digest(namesOf(infos)),
    looseKey: namesOf(primary.length > 0 ? primary : (unique?.columns ?? [])),
  };
}

/** A column that a view computes from the clock differs from one request to the next. */
function steadyColumns(db: Database, view: SqlTable, names: string[]): string[] {
  const selecting = (columns: Sql): string =>
    sql`SELECT ${columns} FROM ${tableName(view)}`.render(() => '?').text;
  const moves = (columns: Sql): boolean => {
    const steps = prepare<{ p4: string | null }>(db, `EXPLAIN ${selecting(columns)}`).all();
    return steps.some(({ p4 }) => MOVING.test(p4 ?? ''));
  };
  if (!moves(sql`*`)) return names;
  // A table's own column is steady even if the view picks its rows by the clock.
  const origins = prepare(db, selecting(sql`*`)).columns();
  const steady = names.filter((column, index) => origins[index]?.column || !moves(name(column)));
  return steady.length > 0 ? steady : names;
}

function toColumn(db: Database, table: SqlTable, info: ColumnInfo, uniques: UniqueIndex[]): Column {
  const column = name(info.name);
  const isUnique = uniques.some(({ columns }) => columns.some((one) => one.name === info.name));
  const hasComputedDefault = /^[^'"]*\(|^current_/i.test(info.dflt_value ?? '');
  return {
    name: info.name,
    comparable: column,
    nullable: info.notnull === 0n,
    hasDefault: info.dflt_value !== null,
    can: { read: true, insert: true, update: true },
    traits: {
      multiline: /CHAR|CLOB|TEXT|STRING/i.test(info.type),
      specials: /REAL|FLOA|DOUB/i.test(info.type) ? 'numbers' : undefined,
      fresh: isUnique && hasComputedDefault,
    },
    bulk: {
      size: sql`octet_length(${column})`,
      start: (length) => sql`CASE typeof(${column}) WHEN 'text' THEN substr(${column}, 1, ${length}) END`,
      head: sql`CASE WHEN octet_length(${column}) > ${HEAD_LENGTH} THEN substr(${column}, 1, ${HEAD_LENGTH}) ELSE ${column} END`,
    },
    codec: sqliteCodec(new ColumnSample(db, table, info), info.type),
  };
}
