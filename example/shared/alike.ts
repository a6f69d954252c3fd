import type { Values } from './api.js';

/** A request's headers may have 16 kB, of which the address is a part. */
const MAX_ENCODED_LENGTH = 6000;

/** As many of a row's values as fit in an address, to know the row by when its key is not known. */
export function telltaleValues(values: Values): Values {
  const chosen: [string, unknown][] = [];
  let length = 0;
  for (const [column, value] of Object.entries(values)) {
    const text = JSON.stringify([column, value ?? null]);
    const cost = text.length > MAX_ENCODED_LENGTH ? Infinity : encodeURIComponent(text).length;
    if (length + cost > MAX_ENCODED_LENGTH) continue;
    length += cost;
    chosen.push([column, value ?? null]);
  }
  return Object.fromEntries(chosen);
}
