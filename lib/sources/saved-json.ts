import type { Bag } from '../core/data/access.js';
import { clone } from '../core/data/compare.js';
import { FaultError, quote } from '../core/faults.js';
import { parseJson } from '../core/kinds/json.js';

/** What a decoder puts in the place of bytes that it cannot read. */
const LOST = '\uFFFD';
const MARK_READ_AS_LATIN_1 = /^(\xFF\xFE|\xFE\xFF|\xEF\xBB\xBF)/;

function refuse(name: string, cause: string): never {
  throw new FaultError('bad-definition', `The ${name} is not valid JSON: ${cause}`);
}

/** JSON starts with an ASCII character, so a zero byte tells of UTF-16 where no byte-order mark does. */
function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff || second === 0) return 'utf-16le';
  return first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8';
}

function decode(bytes: Uint8Array, name: string): string {
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    return refuse(name, 'its bytes are neither UTF-8 nor UTF-16. Save it as UTF-8.');
  }
}

/** Reads a file's text again, where it was decoded as the wrong encoding and nothing was lost. */
function mendEncoding(text: string, name: string): string {
  if (MARK_READ_AS_LATIN_1.test(text) && !/[\u0100-\uFFFF]/.test(text)) {
    const bytes = Uint8Array.from(text, (character) => character.charCodeAt(0));
    return decode(bytes, name);
  }
  if (!text.includes('\0')) return text;
  const unmarked = text.startsWith(LOST + LOST) ? text.slice(2) : text;
  if (unmarked.includes(LOST))
    refuse(name, "it is UTF-16 that was read as UTF-8, which lost some letters. Pass the file's bytes.");
  return decode(new TextEncoder().encode(unmarked), name);
}

function parse(text: string, name: string): unknown {
  // `trim` also drops a byte-order mark.
  const trimmed = text.trim();
  if (!trimmed) refuse(name, 'it is empty.');
  try {
    return JSON.parse(trimmed);
  } catch {
    const unmarked = text.replace(/^\uFEFF/, '');
    const { line, column } = Object(parseJson(unmarked).problem?.limit) as Bag;
    const found = unmarked.split(/\r\n?|\n/)[Number(line) - 1]?.slice(Number(column) - 1);
    const place = `line ${line}, column ${column} ${found ? `has ${quote(found, 20)}` : 'is its end'}`;
    return refuse(
      name,
      `${place}. JSON has no comments, no comma before a closing bracket and nothing around it.`,
    );
  }
}

function bytesOf(input: unknown): Uint8Array | undefined {
  if (input instanceof ArrayBuffer) return new Uint8Array(input);
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  return undefined;
}

/**
 * A value, its JSON text, or a file's bytes, as a copy that the caller may write to.
 * `name` is what an error calls it.
 */
export function readSavedJson(input: unknown, name: string): unknown {
  const bytes = bytesOf(input);
  if (!bytes && typeof input !== 'string') return clone(input);
  let value = parse(bytes ? decode(bytes, name) : mendEncoding(input as string, name), name);
  // A text column that is exported as JSON holds its JSON in quotes.
  while (typeof value === 'string' && /^\s*["[{]/.test(value)) value = parse(value, name);
  return value;
}
