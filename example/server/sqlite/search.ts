import { likePattern, list, type Sql, sql } from '../sql.js';

/** Letters that are the same in another case, though case mapping does not lead from each to each. */
const SAME_LETTERS = ['σςΣ', 'ßẞ', 'iIİı'];

export function anyContains(columns: readonly Sql[], text: string): Sql {
  const tests = /^\p{ASCII}*$/u.test(text) ? likeTests(columns, text) : globTests(columns, text);
  // A list, since a chain of ORs over a wide table passes SQLite's limit on depth.
  return sql`1 IN (${list(tests)})`;
}

function likeTests(columns: readonly Sql[], text: string): Sql[] {
  const pattern = likePattern(text);
  return columns.map((column) => sql`${column} LIKE ${pattern} ESCAPE '!'`);
}

// LIKE folds ASCII letters only. GLOB folds none, but can be given each letter in every case.
function globTests(columns: readonly Sql[], text: string): Sql[] {
  const forms = new Set([text, text.normalize('NFC'), text.normalize('NFD')]);
  const patterns = [...forms].map((form) => `*${[...form].map(inAnyCase).join('')}*`);
  return patterns.flatMap((pattern) => columns.map((column) => sql`${column} GLOB ${pattern}`));
}

function inAnyCase(character: string): string {
  const related = SAME_LETTERS.find((letters) => letters.includes(character)) ?? '';
  const cases = [character, character.toLowerCase(), character.toUpperCase(), ...related];
  const letters = new Set(cases.filter((one) => [...one].length === 1));
  return letters.size > 1 || '*?['.includes(character) ? `[${[...letters].join('')}]` : character;
}
