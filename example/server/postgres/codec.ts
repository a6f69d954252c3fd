import { type Cell, fromLooseBase64, readInteger } from '../cell.js';
import type { Codec, ColumnFormat } from '../column.js';
import { survivesAsNumber } from '../exact-number.js';
import { readDocument, writeDocument } from '../json-document.js';
import { invalidColumns } from '../refusal.js';
import { keptBounds, readArray, writeArray } from './array-text.js';

/** The type beneath a column's domains and arrays. */
export interface StorageType {
  type: string;
  isArray: boolean;
  delimiter: string;
  /** The declared length, or precision and scale, as the catalogue packs them. -1 for none. */
  modifier: number;
}

const MODIFIER_OFFSET = 4;
const SCALE_BITS = 0x3ff;

const INTEGER = /^int[248]$/;
const NUMBER = /^(int[248]|float[48]|numeric)$/;
const FITS_A_NUMBER = /^(int[24]|float[48])$/;

/** Cells travel as the server's own text in both directions, so the server alone interprets them. */
export function postgresCodec(storage: StorageType): Codec {
  return {
    toValue: (cell, format) => (cell === null ? null : toValue(String(cell), storage, format)),
    toCell: (value, format, stored) => toCell(value, storage, format, stored),
    // Text keeps its own spelling.
    spellings: (value, format) => [toCell(value, storage, format, typeof value === 'string' ? value : null)],
    adopt: (cell) => adopt(cell, storage),
  };
}

function toValue(text: string, { type, isArray, delimiter }: StorageType, format: ColumnFormat): unknown {
  const { editedAs, isDocument } = format;
  if (isArray) {
    if (!isDocument && editedAs !== 'json') return text;
    const items = readArray(text, delimiter, (item) => readScalar(item, type));
    return isDocument ? items : JSON.stringify(items);
  }
  if (isDocument) return readDocument(text);
  // A stored config may have chosen a field that spells numbers in another way.
  if (NUMBER.test(type)) {
    if (editedAs === 'boolean' && /^[01]$/.test(text)) return text === '1';
    if (/^(string|text|decimal|bigint|json)$/.test(editedAs)) return text;
    if (/^(integer|number|range|rating)$/.test(editedAs) && survivesAsNumber(text)) return Number(text);
  }
  return readScalar(text, type);
}

function readScalar(text: string, type: string): unknown {
  if (type === 'bool') return text.startsWith('t');
  if (type === 'bytea') return Buffer.from(text.slice(2), 'hex').toString('base64');
  return FITS_A_NUMBER.test(type) && Number.isFinite(Number(text)) ? Number(text) : text;
}

function toCell(value: unknown, storage: StorageType, format: ColumnFormat, stored?: Cell): Cell {
  if (value === null) return null;
  const text = toText(value, storage, format, typeof stored === 'string' ? stored : undefined);
  // As the connection gives an integer, so that the two can be compared.
  return INTEGER.test(storage.type) ? (readInteger(text) ?? text) : text;
}

function toText(value: unknown, storage: StorageType, format: ColumnFormat, stored?: string): string {
  const { type, isArray, delimiter } = storage;
  if (!isArray) return format.isDocument ? writeDocument(value, stored) : writeScalar(value, type, format);
  const items = format.editedAs === 'json' && typeof value === 'string' ? readDocument(value) : value;
  if (!Array.isArray(items)) return String(value);
  return (
    keptBounds(items, stored ?? '') + writeArray(items, delimiter, (item) => writeScalar(item, type, format))
  );
}

function writeScalar(value: unknown, type: string, format: ColumnFormat): string {
  if (typeof value === 'object') return JSON.stringify(value);
  if (typeof value === 'boolean' && NUMBER.test(type)) return value ? '1' : '0';
  if (type !== 'bytea') return String(value);
  const bytes = fromLooseBase64(String(value));
  if (!bytes) throw invalidColumns([format.name], 'Binary data must be sent as base64.');
  return `\\x${Buffer.from(bytes).toString('hex')}`;
}

// The two ends of a foreign key may differ in scale or in padding.
function adopt(cell: Cell, { type, modifier }: StorageType): Cell {
  const text = String(cell);
  const size = modifier < 0 ? undefined : modifier - MODIFIER_OFFSET;
  if (type === 'bpchar') return text.trimEnd().padEnd(size ?? text.length);
  const [, whole, fraction = ''] = /^(-?\d+)(?:\.(\d*?)0*)?$/.exec(text) ?? [];
  const scale = INTEGER.test(type) ? 0 : size && size & SCALE_BITS;
  if (!NUMBER.test(type) || whole === undefined || scale === undefined) return cell;
  const decimals = fraction.padEnd(scale, '0');
  return decimals ? `${whole}.${decimals}` : whole;
}
