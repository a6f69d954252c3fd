import type { FieldConfig } from 'dynamic-table-form/core';
import type { RowCount, Values } from '../shared/api.js';
import { columnOf, type TableForm } from '../shared/columns.js';
import { toHex } from './hex-bytes.js';

const MAX_CHARACTERS = 160;

/** A value in full, as text to read. */
export function valueText(value: unknown, field?: FieldConfig): string {
  if (field?.template === 'hex' && typeof value === 'string') return toHex(value);
  if (field?.type === 'binary' && typeof value === 'string') {
    return sizeText(Math.floor((value.replace(/=?=$/, '').length * 3) / 4));
  }
  return field?.type === 'datetime' ? spell(value).replace(/(?<=^[\d-]{10})T/, ' ') : spell(value);
}

/** Rounded down, so that a limit that is stated with it holds. */
export function sizeText(bytes: number): string {
  if (bytes < 1000) return `${bytes} bytes`;
  const [unit, size] = bytes < 1e6 ? ['kB', 1e3] : ['MB', 1e6];
  return `${Math.floor((10 * bytes) / size) / 10} ${unit}`;
}

/** Such as "1 row" or "more than 10,000 rows". */
export function countText({ count, more }: RowCount): string {
  return `${more ? 'more than ' : ''}${count.toLocaleString('en')} ${count === 1 ? 'row' : 'rows'}`;
}

/** A value in one line, for a list. */
export function cellText(value: unknown, field?: FieldConfig): string {
  const text = valueText(value, field);
  return text.length > MAX_CHARACTERS ? `${text.slice(0, MAX_CHARACTERS)}…` : text;
}

export function headingOf(field: FieldConfig): string {
  if (typeof field.caption === 'string') return field.caption;
  const words = columnOf(field)
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replaceAll('_', ' ');
  return words.charAt(0).toUpperCase() + words.slice(1).toLowerCase();
}

/** Such as "Order id: 7, Line: 2". */
export function describeColumns({ fields }: TableForm, columns: string[], values: Values): string {
  const describe = (column: string): string => {
    const field = fields.find((one) => columnOf(one) === column);
    return `${field ? headingOf(field) : column}: ${cellText(values[column], field)}`;
  };
  return columns.map(describe).join(', ');
}

function spell(value: unknown): string {
  if (value === null || value === undefined) return 'NULL';
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (Array.isArray(value)) return value.map(spell).join(', ');
  if (typeof value !== 'object') return String(value);
  return Object.entries(value)
    .map(([key, item]) => `${key}: ${spell(item)}`)
    .join(' · ');
}
