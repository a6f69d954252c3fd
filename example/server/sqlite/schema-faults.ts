import Sqlite from 'better-sqlite3';
import { brokenSchema, type Refusal } from '../refusal.js';
import { type Token, tokenize } from './schema-text.js';

interface SchemaObject {
  type: string;
  name: string;
  sql: string;
}

const OBJECTS = 'SELECT type, name, sql FROM sqlite_master WHERE sql IS NOT NULL';
const MOST_NAMED = 5;

/** The editor's own statements name only what the catalogue lists, so one that does not compile is the schema's fault. */
export function schemaFault(db: Sqlite.Database, error: unknown): Refusal | undefined {
  if (!(error instanceof Sqlite.SqliteError) || !error.code.startsWith('SQLITE_ERROR')) return undefined;
  const { message } = error;

  const [, child, parent] = /^foreign key mismatch - "(.*)" referencing "(.*)"$/s.exec(message) ?? [];
  if (child) {
    return brokenSchema(
      `a foreign key of "${child}" refers to columns of "${parent}" that are missing or not unique.`,
    );
  }

  const quoted = /^no such column: "(.*)" - should this be a string/s.exec(message)?.[1];
  if (quoted !== undefined) {
    const users = mentioning(db, (token) => token.kind === 'name' && token.isQuoted && token.text === quoted);
    return brokenSchema(
      `${users || 'a view or a trigger'} has "${quoted}" in double quotes, and there is no such column. ` +
        'If it is meant as text, put it in single quotes.',
    );
  }

  const missing = /^no such [\w ]+: (?:(?:main|new|old)\.)?(.*)$/is.exec(message)?.[1]?.toLowerCase();
  const users =
    missing && mentioning(db, ({ kind, text }) => kind === 'name' && text.toLowerCase() === missing);
  return brokenSchema(users ? `${message}, which ${users} names.` : `${message}.`);
}

/** Such as `the view "totals" or the trigger "audit"`. */
function mentioning(db: Sqlite.Database, matches: (token: Token) => boolean): string {
  return db
    .prepare<[], SchemaObject>(OBJECTS)
    .all()
    .filter(({ sql }) => tokenize(sql).some(matches))
    .slice(0, MOST_NAMED)
    .map(({ type, name }) => `the ${type} "${name}"`)
    .join(' or ');
}
