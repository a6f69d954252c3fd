/** What is sent for a row. A value alone cannot say its storage class, so some go as exact cells. */
import {
  type ColumnErrors,
  type ExactCell,
  type Holding,
  MAX_BODY_BYTES,
  type Row,
  type RowBody,
  type Values,
} from '../shared/api.js';
import { entryFor, errorKey } from '../shared/columns.js';
import { sizeText } from './cell-text.js';

/** With `source`, the row that the values were taken from, what has not been edited stays as it is there. */
export function bodyOf(values: Values, holds: Record<string, Holding>, source?: Row): RowBody {
  const exact: string[] = [];
  // A cleared column has no value, and is sent as NULL.
  const entries = Object.entries(values).map(([column, value = null]) => {
    const isUntouched = source && JSON.stringify(entryFor(source.values, column)) === JSON.stringify(value);
    const kept = isUntouched ? entryFor(source.exact, column) : undefined;
    const cell = kept === undefined ? cellOf(value, entryFor(holds, column)) : kept;
    if (cell === undefined) return [column, value];
    exact.push(column);
    return [column, cell];
  });
  return { values: Object.fromEntries(entries), exact };
}

/** The values that do not go as exact cells. */
export function plainValues({ values, exact }: RowBody): Values {
  return Object.fromEntries(Object.entries(values).filter(([column]) => !exact.includes(column)));
}

/** A message for the largest column, if the body is more than the server takes. */
export function oversize(
  { values }: RowBody,
  isBinary: (column: string) => boolean,
): ColumnErrors | undefined {
  const excess = sizeOf(values) - MAX_BODY_BYTES;
  if (excess <= 0) return undefined;
  const sizes = Object.entries(values).map(([column, value]) => ({ column, size: sizeOf(value) }));
  const { column, size } = sizes.reduce((largest, one) => (one.size > largest.size ? one : largest));
  const room = Math.max(0, size - excess);
  // Base64 takes four characters for three bytes.
  const message = isBinary(column)
    ? `This file is too large to save. The largest that fits is ${sizeText(Math.floor((room * 3) / 4))}.`
    : `This is too long to save. The most that fits is ${sizeText(room)}.`;
  return { [errorKey(column)]: [message] };
}

function cellOf(value: unknown, holding?: Holding): ExactCell | undefined {
  if (value === null || !holding) return undefined;
  const text = String(value);
  if (holding === 'text') return { text };
  if (holding === 'binary') return { bytes: text };
  if (holding === 'utf8') return { bytes: utf8AsBase64(text) };
  return /^-?\d+$/.test(text) ? { integer: text } : { real: text };
}

function utf8AsBase64(text: string): string {
  return btoa(Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join(''));
}

function sizeOf(value: unknown): number {
  return new Blob([JSON.stringify(value)]).size;
}
