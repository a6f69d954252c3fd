import { isBlank, isRawNumber, isRecord } from '../data/access.js';

/** What JSON text stands for. Any other value, and text that is not JSON, stands for itself. */
export function fromJson(value: unknown): unknown {
  if (typeof value !== 'string') return value;
  try {
    // `trim` also drops a byte-order mark.
    return JSON.parse(value.trim());
  } catch {
    return value;
  }
}

/** A flag in any of the ways that databases spell one. */
export function toFlag(value: unknown): boolean | undefined {
  const word = typeof value === 'object' ? '' : String(value).trim();
  if (/^(1|t|true|y|yes|on)$/i.test(word)) return true;
  return /^(0|f|false|n|no|off)$/i.test(word) ? false : undefined;
}

export function toText(value: unknown): string | undefined {
  if (isRawNumber(value)) return value.rawJSON;
  const isPlain = typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint';
  return isPlain ? String(value) : undefined;
}

/** Whether a text is exactly how a number is written, as the keys of a map of options may be. */
export const spellsNumber = (value: unknown): boolean => String(Number(value)) === value;

/** Blank lines and empty rows of an export are not fields. */
export function isUnusedEntry(entry: unknown): boolean {
  return isBlank(entry) || (isRecord(entry) && Object.values(entry).every(isBlank));
}
