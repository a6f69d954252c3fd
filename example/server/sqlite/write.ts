import Sqlite from 'better-sqlite3';
import type { Change, Effect } from '../database.js';
import { tableName } from '../layout.js';
import { allEqual, allOf, list, name, Sql, sql } from '../sql.js';
import { definitionOf, uniqueIndexes } from './catalogue.js';
import { isKeyword, tokenize } from './schema-text.js';
import { bytesOfText, execute, run, withOwnBytes } from './statements.js';
import { Duplicate } from './violations.js';

const GUARD = name('temp', 'row_editor_guard');

export function write(db: Sqlite.Database, change: Change, statement: Sql): Effect {
  const { parts } = change.layout.identity;
  const changesSoFar = (): unknown => db.prepare('SELECT total_changes()').pluck().get();
  const before = changesSoFar();
  const returning = sql`${statement} RETURNING ${list([...parts, ...parts.map(bytesOfText)])}`;
  const [row, ...others] = keepingOtherRows(db, change, () => run(db, returning));

  let reached: Effect['reached'] = others.length > 0 ? 'several' : 'one';
  if (!row) reached = changesSoFar() === before ? 'none' : 'diverted';
  const returned =
    row && parts.map((_, at) => withOwnBytes(db, row[at] ?? null, row[parts.length + at] ?? null));
  const cells = returned ?? change.parts;
  return {
    reached,
    async *whereabouts() {
      if (cells) yield allEqual(parts, cells);
    },
  };
}

/**
 * A table's own ON CONFLICT REPLACE deletes the row that has the value, and IGNORE drops the write. OR ABORT would
 * overrule those, but also every such clause in the triggers. So a temporary trigger looks for that row first.
 */
function keepingOtherRows<Result>(db: Sqlite.Database, change: Change, write: () => Result): Result {
  const keys = change.action === 'delete' ? [] : yieldingKeys(db, change);
  if (keys.length === 0) return write();

  const event = change.action === 'insert' ? sql`INSERT` : sql`UPDATE`;
  const table = name(change.layout.table.table);
  const isAnother = change.action === 'insert' ? [] : [sql`NOT (${isOldRow(change)})`];
  // A trigger takes no parameters, so its message is the number of the key.
  const tests = keys.map(
    (key, index) => sql`SELECT RAISE(ABORT, ${new Sql([`'duplicate ${index}'`])})
      FROM ${tableName(change.layout.table)} WHERE ${allOf([...key.map(hasNewValue), ...isAnother])};`,
  );
  const body = tests.reduce((all, test) => sql`${all} ${test}`);
  execute(db, sql`CREATE TRIGGER ${GUARD} BEFORE ${event} ON main.${table} BEGIN ${body} END`);
  try {
    return write();
  } catch (error) {
    const index =
      error instanceof Sqlite.SqliteError ? /^duplicate (\d+)$/.exec(error.message)?.[1] : undefined;
    const key = index === undefined ? undefined : keys[Number(index)];
    throw key ? new Duplicate(key.map((column) => column.name)) : error;
  } finally {
    execute(db, sql`DROP TRIGGER IF EXISTS ${GUARD}`);
  }
}

interface KeyColumn {
  name: string;
  collation: string;
}

/** The table's unique constraints, if any of its constraints gives way in a conflict. */
function yieldingKeys(db: Sqlite.Database, { layout, cells }: Change): KeyColumn[][] {
  const tokens = tokenize(definitionOf(db, 'table', layout.table.table));
  const yields = tokens.some(
    (token, at) => isKeyword(token, /^CONFLICT$/i) && isKeyword(tokens[at + 1], /^(REPLACE|IGNORE)$/i),
  );
  if (!yields) return [];
  const constraints = uniqueIndexes(db, layout.table).filter(({ origin }) => origin !== 'c');
  const keys = constraints.map(({ columns }) => columns);
  // A key that is the rowid has no index, and cannot repeat unless it is given.
  const [rowid] = constraints.some(({ origin }) => origin === 'pk') ? [] : layout.primaryKey;
  if (rowid !== undefined && cells.get(rowid) != null) keys.push([{ name: rowid, collation: 'BINARY' }]);
  return keys;
}

function hasNewValue(column: KeyColumn): Sql {
  return sql`${name(column.name)} = NEW.${name(column.name)} COLLATE ${name(column.collation)}`;
}

function isOldRow({ layout }: Change): Sql {
  return allOf(layout.identity.parts.map((part) => sql`${part} = OLD.${part}`));
}
