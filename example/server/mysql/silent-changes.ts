/** What the server would round, pad, cut or replace even in strict mode, mostly without a warning. */
import type { Cell } from '../cell.js';
import { plainDecimal, survivesAsNumber } from '../exact-number.js';
import { name, sql } from '../sql.js';
import type { ColumnInfo } from './catalogue.js';
import { suits } from './codec.js';
import type { Connection } from './connection.js';
import { isAbout } from './errors.js';
import { DATE, DECIMAL, type Family, familyOf, shortestFloat, TIME } from './families.js';
import { syntax } from './syntax.js';

const EXPECTED: Record<Family, string> = {
  integer: 'a whole number within its range',
  decimal: 'a number in plain digits',
  float: 'a number with no more digits than it can keep',
  date: 'a date such as 2024-03-10, or a time such as 2024-03-10 14:30:00, with no zone',
  time: 'a time such as 14:30:00',
  bytes: 'binary data',
  labels: 'one of its labels',
  text: 'text',
};

const JSON_TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"(\s*:)?|-?\d[\d.eE+-]*/g;

/** A message for the person, if the column would not hold this very cell. */
export async function silentChange(
  connection: Connection,
  cell: Cell,
  info: ColumnInfo,
): Promise<string | undefined> {
  if (cell === null) {
    // It would get the present time.
    const isReplaced = info.type === 'timestamp' && info.nullable === 'NO';
    return isReplaced ? 'A value is required.' : undefined;
  }
  if (!suits(cell, info)) return `This column takes ${EXPECTED[familyOf(info)]}.`;
  if (cell instanceof Uint8Array) {
    const isPadded = info.type === 'binary' && cell.length !== info.size;
    return isPadded ? `This column takes exactly ${info.size} bytes.` : undefined;
  }
  if (typeof cell === 'string')
    return textChange(cell, info) ?? (await charsetChange(connection, cell, info));
  if (info.type === 'year' && cell !== 0n && Number(cell) < 100) return 'Give the year in four digits.';
  return familyOf(info) === 'float' ? floatChange(Number(cell), info) : undefined;
}

function textChange(text: string, info: ColumnInfo): string | undefined {
  const { type, size = 0, scale = 0 } = info;
  if (/\p{Surrogate}/u.test(text))
    return 'This text has half of a character, which the database cannot keep.';
  switch (type) {
    case 'decimal':
      return rounding(DECIMAL.exec(text)?.[1], scale, 'number');
    case 'date':
      return /[1-9]/.test(DATE.exec(text)?.[1] ?? '') ? 'This column keeps no time of day.' : undefined;
    case 'datetime':
    case 'timestamp':
      return rounding(DATE.exec(text)?.[2], size, 'time');
    case 'time':
      return rounding(TIME.exec(text)?.[1], size, 'time');
    case 'char':
      return text.endsWith(' ') ? 'The database would drop the spaces at the end.' : undefined;
    case 'enum':
      return labelChange([text], info);
    case 'set':
      return labelChange(text ? text.split(',') : [], info);
    case 'json':
      return jsonChange(text);
    default:
      return undefined;
  }
}

function rounding(fraction = '', kept: number, what: 'number' | 'time'): string | undefined {
  if (!/[1-9]/.test(fraction.slice(kept))) return undefined;
  return `The database would round this ${what}. It keeps ${kept || 'no'} ${kept === 1 ? 'digit' : 'digits'} after the point.`;
}

function floatChange(number: number, { type, scale }: ColumnInfo): string | undefined {
  const isFloat = type === 'float';
  if (isFloat && Math.fround(number) !== number)
    return 'The database would round this number. Use fewer digits.';
  const [, fraction] = plainDecimal(isFloat ? shortestFloat(number) : number).split('.');
  return scale === undefined ? undefined : rounding(fraction, scale, 'number');
}

/** The server takes a label in another case, or a number for the label in that position. */
function labelChange(labels: string[], { declared }: ColumnInfo): string | undefined {
  const known: string[] = declared.match(/'(?:[^']|'')*'/g) ?? [];
  // As the catalogue spells a label: it has no room for a character of four bytes.
  const spelled = labels.map((label) => {
    const escaped = label.replace(/['\\]/g, '$&$&').replaceAll('\n', '\\n').replaceAll('\r', '\\r');
    return `'${escaped.replace(/[^\0-\uffff]/gu, '?')}'`;
  });
  return spelled.every((label) => known.includes(label))
    ? undefined
    : "This is not one of the column's labels.";
}

/** MySQL keeps JSON as values: a number as 64 bits, and a key once. */
function jsonChange(text: string): string | undefined {
  const tokens = [...text.matchAll(JSON_TOKEN)];
  const isInteger = (token: string): boolean =>
    /^-?\d+$/.test(token) && BigInt(token) >= -(2n ** 63n) && BigInt(token) < 2n ** 64n;
  const rounded = tokens.find(
    ([token]) => !token.startsWith('"') && !isInteger(token) && !survivesAsNumber(token),
  );
  if (rounded) return `The database would round ${rounded[0]}. Put it in quotes, or use fewer digits.`;
  try {
    const keysIn = (json: string): number =>
      [...json.matchAll(JSON_TOKEN)].filter(([, colon]) => colon).length;
    const isShortened = keysIn(JSON.stringify(JSON.parse(text))) < keysIn(text);
    return isShortened ? 'An object has a key twice, and the database would drop one.' : undefined;
  } catch {
    // The server says what is wrong with it.
    return undefined;
  }
}

async function charsetChange(
  connection: Connection,
  text: string,
  { charset }: ColumnInfo,
): Promise<string | undefined> {
  if (charset === null || charset === 'utf8mb4') return undefined;
  const rows = await connection
    .cells(sql`SELECT ${syntax.asText(sql`CONVERT(${text} USING ${name(charset)})`)}`)
    .catch((error) => (isAbout(error, 'unfitValue') ? [] : Promise.reject(error)));
  return rows[0]?.[0] === text
    ? undefined
    : `This column's character set, ${charset}, cannot hold all of this text.`;
}
