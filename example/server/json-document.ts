import { survivesAsNumber } from './exact-number.js';

// Strings are matched too, so that digits inside them are passed over.
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/**
 * Reads a JSON column for editing piece by piece. A number that JavaScript would round becomes text, and
 * `writeDocument` turns it back. What cannot make that trip is returned as it is stored.
 */
export function readDocument(text: string): unknown {
  const long = longNumbers(text);
  if (!long) return text;
  return JSON.parse(text.replace(STRING_OR_NUMBER, (token) => (long.has(token) ? `"${token}"` : token)));
}

export function writeDocument(value: unknown, storedText: string | undefined): string {
  const long = storedText === undefined ? undefined : longNumbers(storedText);
  return JSON.stringify(value).replace(STRING_OR_NUMBER, (token) =>
    token.startsWith('"') && long?.has(token.slice(1, -1)) ? token.slice(1, -1) : token,
  );
}

/** Undefined if the text is no JSON, or also has one of those numbers as a string. */
function longNumbers(text: string): Set<string> | undefined {
  try {
    JSON.parse(text);
  } catch {
    return undefined;
  }
  const tokens = new Set(text.match(STRING_OR_NUMBER));
  const long = [...tokens].filter((token) => !token.startsWith('"') && !survivesAsNumber(token));
  return long.some((token) => tokens.has(`"${token}"`)) ? undefined : new Set(long);
}
