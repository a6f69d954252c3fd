/** SQLite names the rule that was broken in its message alone. */
import Sqlite from 'better-sqlite3';
import { isText } from '../cell.js';
import type { Change, Violation } from '../database.js';
import { Refusal } from '../refusal.js';
import { list, name, Sql, sql } from '../sql.js';
import { definitionOf } from './catalogue.js';
import { argumentsOf, checksOf, columnsIn, firstBracketed } from './schema-text.js';
import { run } from './statements.js';

const TABLES = "SELECT name, sql FROM sqlite_master WHERE type = 'table'";
const INDEX = "SELECT tbl_name AS owner, sql FROM sqlite_master WHERE type = 'index' AND name = ?";
const RELATED_SQL = 'SELECT sql FROM sqlite_master WHERE tbl_name = ? AND sql IS NOT NULL';

/** Another row has the values of a unique constraint. */
export class Duplicate extends Error {
  constructor(readonly columns: string[]) {
    super('Another row already has this value.');
  }
}

export function violationOf(db: Sqlite.Database, error: unknown, change: Change): Violation | undefined {
  if (error instanceof Duplicate) return { kind: 'unique', columns: error.columns };
  if (!(error instanceof Sqlite.SqliteError)) return undefined;
  const { code, message } = error;
  const { table, columns, primaryKey } = change.layout;
  const subject = message.replace(/^.*? constraint failed: |^cannot store \w+ value in \w+ column /, '');
  const listed = [...columns.keys()].filter((one) => `, ${subject}, `.includes(`, ${table.table}.${one}, `));

  switch (code) {
    case 'SQLITE_CONSTRAINT_UNIQUE':
    case 'SQLITE_CONSTRAINT_PRIMARYKEY':
    case 'SQLITE_CONSTRAINT_ROWID':
      return listed.length > 0 ? { kind: 'unique', columns: listed } : indexViolation(db, change, message);
    case 'SQLITE_CONSTRAINT_NOTNULL':
      return listed.length > 0 ? { kind: 'required', columns: listed } : inAnotherTable(message);
    case 'SQLITE_CONSTRAINT_CHECK':
      return checkViolation(db, change, subject);
    case 'SQLITE_CONSTRAINT_FOREIGNKEY':
      return { kind: 'foreign-key', columns: [] };
    case 'SQLITE_CONSTRAINT_DATATYPE':
      return { kind: 'other', columns: listed, detail: message };
    case 'SQLITE_MISMATCH':
      return { kind: 'other', columns: primaryKey.filter((one) => change.cells.has(one)), detail: message };
    case 'SQLITE_CONSTRAINT_TRIGGER':
      // This is how SQLite reports a key's RESTRICT.
      if (message === 'FOREIGN KEY constraint failed') return { kind: 'foreign-key', columns: [] };
      return { kind: 'other', columns: [], detail: message };
    default:
      if (!/^SQLITE_(CONSTRAINT|ERROR|TOOBIG)/.test(code)) return undefined;
      return {
        kind: 'other',
        columns: /JSON/.test(message) ? badJsonColumns(db, change) : [],
        detail: message,
      };
  }
}

function inAnotherTable(detail: string): Violation {
  return {
    kind: 'other',
    columns: [],
    detail: `Another table refuses what this write does to it: ${detail}`,
  };
}

// An index on an expression is reported by its name.
function indexViolation(db: Sqlite.Database, { layout }: Change, message: string): Violation {
  const indexName = /: index '(.*)'$/s.exec(message)?.[1]?.replaceAll("''", "'") ?? '';
  const index = db.prepare<[string], { owner: string; sql: string }>(INDEX).get(indexName);
  if (!index) return inAnotherTable(message);
  if (index.owner !== layout.table.table) return inAnotherTable(`${message} of ${index.owner}`);
  return { kind: 'unique', columns: columnsIn(firstBracketed(index.sql), layout.columns.keys()) };
}

// Several CHECKs can go by one label, in this table and in those that its triggers write.
function checkViolation(db: Sqlite.Database, change: Change, label: string): Violation {
  const { table, columns } = change.layout;
  const labelled = (definition: string): string[] =>
    checksOf(definition).flatMap((check) => (check.label === label ? check.expression : []));
  const ours = labelled(definitionOf(db, 'table', table.table));
  const theirs = db
    .prepare<[], { name: string; sql: string }>(TABLES)
    .all()
    .filter((other) => other.name !== table.table)
    .flatMap((other) => labelled(other.sql).map((expression) => `${other.name} requires ${expression}`));

  const isCertain = ours.length === 1 && theirs.length === 0;
  const verdicts = ours.map((expression) => isCertain || isBroken(db, change, expression));
  const broken = ours[verdicts.indexOf(true)] ?? ours[verdicts.indexOf(undefined)];
  if (broken === undefined && theirs.length > 0) return inAnotherTable(theirs.join(', or '));
  const expression = broken ?? ours[0] ?? label;
  return { kind: 'check', columns: columnsIn(expression, columns.keys()), detail: expression };
}

/** Tries one of the table's own CHECKs on the row. Undefined if that needs a value that is not known. */
function isBroken(
  db: Sqlite.Database,
  { layout, before, cells }: Change,
  expression: string,
): boolean | undefined {
  const row = new Map([...before, ...cells]);
  const used = columnsIn(expression, layout.columns.keys());
  if (used.length === 0 || !used.every((column) => row.has(column))) return undefined;
  const values = list(used.map((column) => sql`${row.get(column) ?? null} AS ${name(column)}`));
  try {
    const query = sql`SELECT NOT (${new Sql([`${expression}\n`])}) FROM (SELECT ${values}) AS ${name(layout.table.table)}`;
    return run(db, query)[0]?.[0] === 1n;
  } catch (error) {
    if (error instanceof Refusal || error instanceof Sqlite.SqliteError) return undefined;
    throw error;
  }
}

/** The written columns that are not JSON, and that the table, its indexes or its triggers read as JSON. */
function badJsonColumns(db: Sqlite.Database, { layout, cells }: Change): string[] {
  const definitions = db.prepare<[string], string>(RELATED_SQL).pluck().all(layout.table.table);
  // An arrow is spelled as the call that it stands for.
  const asCalls = definitions.map((text) => text.replace(/("[^"]*"|\w+)\s*->/g, 'json($1) ->'));
  const read = asCalls.flatMap((text) => argumentsOf(text, /^jsonb?(_|$)/i)).join(', ');
  return columnsIn(read, cells.keys()).filter((column) => {
    const cell = cells.get(column) ?? null;
    return isText(cell) && run(db, sql`SELECT json_valid(${cell}, 2)`)[0]?.[0] === 0n;
  });
}
