import Sqlite from 'better-sqlite3';
import type { Layout, Violation } from '../database.js';

const INDEX_DEFINITION = "SELECT sql FROM sqlite_master WHERE type = 'index' AND name = ?";
const TABLE_DEFINITION = "SELECT sql FROM sqlite_master WHERE type = 'table' AND name = ?";
const NAMED_CHECK = /\bCONSTRAINT\s+["'`[]?([^"'`\](),]+?)["'`\]]?\s+CHECK\s*\(/gi;

/** SQLite names the columns of a broken rule in its message alone. */
export function violationOf(db: Sqlite.Database, error: unknown, layout: Layout): Violation | undefined {
  if (!(error instanceof Sqlite.SqliteError)) return undefined;
  const columns = [...layout.columns.keys()];
  const detail = error.message.replace(/^.*? constraint failed: /, '');
  const listed = columns.filter((name) => `, ${detail}, `.includes(`, ${layout.table.table}.${name}, `));

  switch (error.code) {
    case 'SQLITE_CONSTRAINT_UNIQUE':
    case 'SQLITE_CONSTRAINT_PRIMARYKEY':
      return { kind: 'unique', columns: [...listed, ...namedIn(indexExpression(db, detail), columns)] };
    case 'SQLITE_CONSTRAINT_NOTNULL':
      return { kind: 'required', columns: listed };
    case 'SQLITE_CONSTRAINT_CHECK': {
      const expression = namedCheck(db, layout, detail) ?? detail;
      return { kind: 'check', columns: namedIn(expression, columns), detail: expression };
    }
    case 'SQLITE_CONSTRAINT_FOREIGNKEY':
      return { kind: 'foreign-key' };
    default:
      return /^SQLITE_(CONSTRAINT|MISMATCH)/.test(error.code)
        ? { kind: 'other', columns: [], detail: error.message }
        : undefined;
  }
}

// An index on an expression is reported by its name.
function indexExpression(db: Sqlite.Database, detail: string): string {
  const index = /^index '(.*)'$/s.exec(detail)?.[1]?.replaceAll("''", "'") ?? '';
  return (
    db
      .prepare<[string], string>(INDEX_DEFINITION)
      .pluck()
      .get(index)
      ?.replace(/^[^(]*/, '') ?? ''
  );
}

// So is a CHECK that has a name. Its expression is only in the table's definition.
function namedCheck(db: Sqlite.Database, { table }: Layout, constraint: string): string | undefined {
  const definition = db.prepare<[string], string>(TABLE_DEFINITION).pluck().get(table.table) ?? '';
  const start = [...definition.matchAll(NAMED_CHECK)].find(([, name]) => name === constraint);
  if (!start) return undefined;
  const rest = definition.slice(start.index + start[0].length);
  let depth = 1;
  for (const { 0: token, index } of rest.matchAll(/'[^']*'|"[^"]*"|[()]/g)) {
    depth += Number(token === '(') - Number(token === ')');
    if (depth === 0) return rest.slice(0, index).trim();
  }
  return undefined;
}

function namedIn(expression: string, columns: string[]): string[] {
  const words = (text: string): string => ` ${text.toLowerCase().replace(/[^\p{L}\p{N}_]+/gu, ' ')} `;
  return expression ? columns.filter((name) => words(expression).includes(words(name))) : [];
}
