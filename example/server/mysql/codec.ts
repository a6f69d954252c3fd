import { type Cell, fromLooseBase64, isNumeric, isText, toBase64 } from '../cell.js';
import type { Codec, ColumnFormat } from '../column.js';
import { plainDecimal, survivesAsNumber } from '../exact-number.js';
import { readDocument, writeDocument } from '../json-document.js';
import { invalidColumns } from '../refusal.js';
import type { ColumnInfo } from './catalogue.js';
import { DATE, DECIMAL, familyOf, shortestFloat, TIME } from './families.js';

/** Integers are bigints, floats are numbers, binary data is bytes, and all else is the server's own text. */
export function mysqlCodec(info: ColumnInfo): Codec {
  return {
    toValue: (cell, format) => toValue(cell, info, format),
    toCell: (value, format, stored) => toCell(value, info, format, stored),
    spellings(value, format) {
      const isNoBytes = familyOf(info) === 'bytes' && value !== null && !fromLooseBase64(String(value));
      if (isNoBytes) return [];
      const cell = toCell(value, info, format, typeof value === 'string' ? value : null);
      return cell === null || suits(cell, info) ? [cell] : [];
    },
    adopt: (cell) => cell,
  };
}

/** Whether a cell is of the column's kind. The server converts any other to compare it, so that "abc" equals 0. */
export function suits(cell: Cell, info: ColumnInfo): boolean {
  switch (familyOf(info)) {
    case 'integer':
      return typeof cell === 'bigint';
    case 'float':
      return isNumeric(cell) && Number.isFinite(Number(cell));
    case 'bytes':
      return cell instanceof Uint8Array;
    case 'decimal':
      return typeof cell === 'string' && DECIMAL.test(cell);
    case 'date':
      return typeof cell === 'string' && DATE.test(cell);
    case 'time':
      return typeof cell === 'string' && TIME.test(cell);
    default:
      return isText(cell);
  }
}

function toValue(cell: Cell, info: ColumnInfo, { editedAs, isDocument }: ColumnFormat): unknown {
  if (cell === null) return null;
  if (cell instanceof Uint8Array) return toBase64(cell);
  if (isNumeric(cell) || familyOf(info) === 'decimal') {
    const number = info.type === 'float' ? shortestFloat(Number(cell)) : cell;
    // Without the zeros of ZEROFILL.
    const text = String(number).replace(/^0+(?=\d)/, '');
    if (editedAs === 'boolean' && /^[01]$/.test(text)) return text === '1';
    const isEditedAsText = /^(string|text|decimal|bigint|json)$/.test(editedAs);
    return isEditedAsText || !survivesAsNumber(text) ? text : Number(text);
  }
  const text = String(cell);
  if (!isDocument) return text;
  if (info.type !== 'set') return readDocument(text);
  return text ? text.split(',') : [];
}

function toCell(value: unknown, info: ColumnInfo, format: ColumnFormat, stored?: Cell): Cell {
  if (value === null) return null;
  if (info.type === 'set' && Array.isArray(value)) return value.join();
  if (format.isDocument && info.type !== 'set') {
    return writeDocument(value, typeof stored === 'string' ? stored : undefined);
  }
  const text = typeof value === 'object' ? JSON.stringify(value) : String(value);
  const digits = typeof value === 'boolean' ? String(Number(value)) : text;
  switch (familyOf(info)) {
    case 'integer':
      return readWhole(digits) ?? text;
    case 'decimal':
      return typeof value === 'number' ? plainDecimal(value) : digits;
    case 'float':
      return /\d/.test(digits) && survivesAsNumber(digits) ? toFloat(Number(digits), info) : text;
    case 'date':
      return text.replace(/(?<=^[\d-]{10})T/i, ' ');
    case 'bytes': {
      const bytes = fromLooseBase64(text);
      if (!bytes) throw invalidColumns([format.name], 'Binary data must be sent as base64.');
      return bytes;
    }
    default:
      return text;
  }
}

/** An integer that the server can be sent: from the lowest signed one to the highest unsigned one. */
function readWhole(text: string): bigint | undefined {
  const integer = /^[+-]?\d{1,20}$/.test(text) ? BigInt(text) : undefined;
  return integer !== undefined && integer >= -(2n ** 63n) && integer < 2n ** 64n ? integer : undefined;
}

/** As the column would hold it. A number that it would round stays as it is, to be refused. */
function toFloat(number: number, { type }: ColumnInfo): number {
  return type === 'float' && shortestFloat(number) === number ? Math.fround(number) : number;
}
