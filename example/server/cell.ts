import type { ExactCell } from '../shared/api.js';

/** Text whose bytes a string cannot carry: they are not UTF-8, or have no equal in Unicode. */
export class RawText {
  constructor(
    readonly bytes: Uint8Array,
    private readonly shown?: string,
  ) {}

  toString(): string {
    return this.shown ?? Buffer.from(this.bytes).toString();
  }
}

/** A value exactly as the database gives it. */
export type Cell = null | bigint | number | string | Uint8Array | RawText;
export type Cells = ReadonlyMap<string, Cell>;

export function isText(cell: Cell): cell is string | RawText {
  return typeof cell === 'string' || cell instanceof RawText;
}

export function isNumeric(cell: Cell): cell is bigint | number {
  return typeof cell === 'bigint' || typeof cell === 'number';
}

export function isSameCell(a: Cell, b: Cell): boolean {
  if (a instanceof Uint8Array && b instanceof Uint8Array) return Buffer.compare(a, b) === 0;
  if (a instanceof RawText && b instanceof RawText) return isSameCell(a.bytes, b.bytes);
  return Object.is(a, b);
}

/** The integer that text spells, if it has 64 bits at most. */
export function readInteger(text: string): bigint | undefined {
  if (!/^[+-]?\d{1,19}$/.test(text)) return undefined;
  const integer = BigInt(text);
  return BigInt.asIntN(64, integer) === integer ? integer : undefined;
}

export function toBase64(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('base64');
}

/** The bytes that `toBase64` would spell as this text. */
export function fromBase64(text: string): Uint8Array | undefined {
  const bytes = Buffer.from(text, 'base64');
  return toBase64(bytes) === text ? bytes : undefined;
}

/** The bytes of base64 in any of its dialects, or of a data URL. */
export function fromLooseBase64(text: string): Uint8Array | undefined {
  const digits = text.replace(/^data:[^,]*;base64,/, '').replace(/[\r\n]|=+$/g, '');
  return /[^\w+/-]/.test(digits) ? undefined : Buffer.from(digits, 'base64');
}

export function toExactCell(cell: Cell): ExactCell {
  if (cell === null) return null;
  if (typeof cell === 'string') return { text: cell };
  if (typeof cell === 'bigint') return { integer: String(cell) };
  if (typeof cell === 'number') return { real: Object.is(cell, -0) ? '-0' : String(cell) };
  return cell instanceof RawText ? { rawText: toBase64(cell.bytes) } : { bytes: toBase64(cell) };
}

/** The cell that a client spelled as an `ExactCell`, or undefined if it is not one. */
export function fromExactCell(exact: unknown): Cell | undefined {
  if (exact === null) return null;
  const [entry, ...others] = typeof exact === 'object' ? Object.entries(exact) : [];
  const [storageClass, text] = entry ?? [];
  if (typeof text !== 'string' || others.length > 0) return undefined;
  switch (storageClass) {
    case 'text':
      return text;
    case 'integer':
      return readInteger(text);
    case 'real':
      return text.trim() === '' || Number.isNaN(Number(text)) ? undefined : Number(text);
    case 'bytes':
      return fromBase64(text);
    case 'rawText': {
      const bytes = fromBase64(text);
      return bytes && new RawText(bytes);
    }
    default:
      return undefined;
  }
}
