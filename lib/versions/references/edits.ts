import type { Bag } from '../../core/data/access.js';
import { changeAt, decoded, encodedLike, type Address } from '../written/access.js';

/** One change to one value of a definition. */
export interface Edit {
  address: Address;
  /** What it writes. Each use of a named type must want the same. */
  text: string;
  /** The highest goes first, so that no edit moves the place of another. */
  order: number;
  change(stored: unknown): unknown;
}

export function replaceSpan(address: Address, start: number, end: number, text: string): Edit {
  const change = (stored: unknown): string =>
    String(stored).slice(0, start) + text + String(stored).slice(end);
  return { address, text, order: start, change };
}

export function replaceValue(address: Address, value: unknown): Edit {
  return { address, text: JSON.stringify(value), order: 0, change: (stored) => encodedLike(stored, value) };
}

/** The key keeps its place among the others. */
export function renameKey(address: Address, from: string, to: string): Edit {
  function change(stored: unknown): unknown {
    const entries = Object.entries(decoded(stored) as Bag).map(([key, value]) => [
      key === from ? to : key,
      value,
    ]);
    return encodedLike(stored, Object.fromEntries(entries));
  }
  return { address, text: to, order: -1, change };
}

export function applyEdits(definition: unknown, edits: readonly Edit[]): unknown {
  const ordered = edits.toSorted((a, b) => b.order - a.order);
  return ordered.reduce((edited, { address, change }) => changeAt(edited, address, change), definition);
}
