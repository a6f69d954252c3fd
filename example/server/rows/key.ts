import { createHash } from 'node:crypto';
import { type Cell, RawText, readInteger } from '../cell.js';

/** Spells cells as URL-safe text that keeps their types, so the integer 1 and the text "1" differ. */
export function encodeKey(cells: readonly Cell[]): string {
  return cells.map(encodeCell).join('~');
}

/** The cells of a key, or undefined if `encodeKey` could not have made it. */
export function decodeKey(key: string, length: number): Cell[] | undefined {
  const cells = key.split('~').map(decodeCell);
  return cells.length === length && encodeKey(cells) === key ? cells : undefined;
}

/** Differs whenever any cell does. */
export function versionOf(cells: Iterable<Cell>): string {
  return createHash('sha256')
    .update(encodeKey([...cells]))
    .digest('base64url');
}

function encodeCell(cell: Cell): string {
  if (cell === null) return '_';
  // Only MySQL has integers past 63 bits.
  if (typeof cell === 'bigint') return cell < 2n ** 63n ? String(cell) : `u${cell}`;
  if (typeof cell === 'number') return `r${Buffer.from(String(cell)).toString('base64url')}`;
  if (cell instanceof RawText) return `x${Buffer.from(cell.bytes).toString('base64url')}`;
  return `${typeof cell === 'string' ? 't' : 'b'}${Buffer.from(cell).toString('base64url')}`;
}

function decodeCell(part: string): Cell {
  const bytes = Buffer.from(part.slice(1), 'base64url');
  if (/^u\d{19,20}$/.test(part)) return BigInt.asUintN(64, BigInt(part.slice(1)));
  if (part.startsWith('r')) return Number(bytes.toString());
  if (part.startsWith('t')) return bytes.toString();
  if (part.startsWith('x')) return new RawText(bytes);
  return part.startsWith('b') ? bytes : (readInteger(part) ?? null);
}
