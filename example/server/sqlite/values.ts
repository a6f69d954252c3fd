/** Cells and values as the column's type alone would have them. */
import { type Cell, isText, readInteger, toBase64 } from '../cell.js';
import type { ColumnFormat } from '../column.js';
import { plainDecimal, survivesAsNumber } from '../exact-number.js';
import { readDocument } from '../json-document.js';
import { invalidColumns } from '../refusal.js';

export function toValue(cell: Cell, { declared, editedAs, isDocument }: ColumnFormat): unknown {
  if (cell === null) return null;
  if (cell instanceof Uint8Array) return toBase64(cell);
  if (isText(cell)) return isDocument ? readDocument(String(cell)) : String(cell);
  if (typeof cell === 'number' && !Number.isFinite(cell)) return String(cell);
  if (editedAs === 'boolean' && (cell === 0n || cell === 1n)) return cell === 1n;
  if (editedAs === 'decimal') return plainDecimal(cell, Number(declared.scale ?? 0));
  // A column of an unknown type, or of JSON, turns text that looks like a number into one.
  if (editedAs === 'string' || editedAs === 'json') return String(cell);
  return typeof cell === 'bigint' && !Number.isSafeInteger(Number(cell)) ? String(cell) : Number(cell);
}

/** The driver binds every number as a float, which a text column would keep as "5.0". */
export function numberCell(value: number): bigint | number {
  return Number.isSafeInteger(value) ? BigInt(value) : value;
}

export function exactNumber(text: string, column: string): Cell {
  const whole = readInteger(text.replace(/\.0*$/, ''));
  if (whole !== undefined) return whole;
  if (!/^[+-]?(\d+(\.\d*)?|\.\d+)$/.test(text)) return text;
  if (survivesAsNumber(text)) return Number(text);
  throw invalidColumns([column], 'The database would round this number. Use fewer digits.');
}

/** SQLite has infinity, but no NaN. */
export function floatingNumber(text: string, column: string): Cell {
  if (/^nan$/i.test(text)) throw invalidColumns([column], 'The database has no such number.');
  if (!/^[+-]?inf(inity)?$/i.test(text)) return text;
  return text.startsWith('-') ? -Infinity : Infinity;
}
