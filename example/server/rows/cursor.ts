/**
 * Where a page starts. Mostly that is the place of the row before it in the order: its sorted value and its key.
 *
 * A value that is too long for an address is looked up again, in the row that had it. In case that row has changed,
 * the cursor also counts the rows since the last place that was short enough.
 */
import { Refusal } from '../refusal.js';

export interface Cursor {
  /** An encoded place, or empty text for the start. */
  place: string;
  /** The number of rows between that place and the page. */
  skip: bigint;
  /** The last of those rows: a digest of its sorted value and its key, encoded. Empty if even that is too long. */
  anchor: string;
}

export const MAX_PLACE_LENGTH = 400;

export function readCursor(text = ''): Cursor {
  const parts = /^([^.]*)(?:\.(\d{1,15})\.([^.]*))?$/.exec(text);
  if (!parts) throw badCursor();
  const [, place = '', skip = '0', anchor = ''] = parts;
  return { place, skip: BigInt(skip), anchor };
}

export function writeCursor({ place, skip, anchor }: Cursor): string {
  return `${place}.${skip}.${anchor}`;
}

export function badCursor(): Refusal {
  return new Refusal(400, '"after" must be the "next" of a page with the same sort.');
}
