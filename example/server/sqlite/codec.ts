import type { Codec, ColumnFormat } from '../column-format.js';
import type { Cell } from '../database.js';
import { plainDecimal, survivesAsNumber } from '../exact-number.js';
import { readDocument, writeDocument } from '../json-document.js';
import { invalidColumns } from '../refusal.js';
import { fitsIn64Bits } from '../rows/key.js';

/** Any column may hold any kind of cell, so one codec serves them all. */
export const sqliteCodec: Codec = { toValue, toCell, adopt };

function toValue(cell: Cell, { declared, editedAs, isDocument }: ColumnFormat): unknown {
  if (cell === null) return null;
  if (cell instanceof Uint8Array) return Buffer.from(cell).toString('base64');
  if (typeof cell === 'string') return isDocument ? readDocument(cell) : cell;
  if (typeof cell === 'number' && !Number.isFinite(cell)) return String(cell);
  if (editedAs === 'boolean' && (cell === 0n || cell === 1n)) return cell === 1n;
  if (editedAs === 'decimal') return plainDecimal(cell, Number(declared.scale ?? 0));
  // A column of an unknown type, or of JSON, turns text that looks like a number into one.
  if (editedAs === 'string' || editedAs === 'json') return String(cell);
  return typeof cell === 'bigint' && !Number.isSafeInteger(Number(cell)) ? String(cell) : Number(cell);
}

function toCell(value: unknown, format: ColumnFormat, stored: Cell = null): Cell {
  if (value === null) return null;
  const storedText = typeof stored === 'string' ? stored : undefined;
  if (format.isDocument || typeof value === 'object') return writeDocument(value, storedText);
  if (typeof value === 'boolean') return value ? 1n : 0n;
  // The driver binds every number as a float, which a text column would keep as "5.0".
  if (typeof value === 'number') return Number.isSafeInteger(value) ? BigInt(value) : value;
  return textToCell(String(value), format, storedText);
}

function adopt(cell: Cell, { declaredAs }: ColumnFormat): Cell {
  const becomesInteger = /^(integer|bigint)$/.test(declaredAs) && typeof cell === 'string';
  return becomesInteger && /^-?\d{1,18}$/.test(cell) ? BigInt(cell) : cell;
}

function textToCell(text: string, { name, declaredAs }: ColumnFormat, storedText?: string): Cell {
  switch (declaredAs) {
    case 'binary':
      return Buffer.from(text, 'base64');
    case 'datetime':
      // SQLite compares times as text, so an edit keeps the stored separator, or takes SQLite's own.
      return text.replace(/^(\d{4}-\d\d-\d\d)[T ]/, storedText?.[10] === 'T' ? '$1T' : '$1 ');
    case 'integer':
    case 'bigint':
    case 'decimal':
      return exactNumber(text, name);
    default:
      return text;
  }
}

function exactNumber(text: string, column: string): Cell {
  const whole = /^([+-]?\d{1,19})(?:\.0*)?$/.exec(text)?.[1];
  if (whole !== undefined && fitsIn64Bits(BigInt(whole))) return BigInt(whole);
  if (!/^[+-]?(\d+(\.\d*)?|\.\d+)$/.test(text)) return text;
  if (survivesAsNumber(text)) return Number(text);
  throw invalidColumns([column], 'The database would round this number. Use fewer digits.');
}
