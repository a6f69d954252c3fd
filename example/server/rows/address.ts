/**
 * An address gives its own row or none. It is one of:
 *
 *     7            a key
 *     k~7          a key of a table whose other rows may lack one
 *     7~f3a9c…     a place or a position, with the fingerprint of the row that was there
 */
import type { Cell } from '../cell.js';
import type { Identity } from '../layout.js';
import { allEqual, allOf, list, type Sql, sql } from '../sql.js';
import { decodeKey, encodeKey } from './key.js';

const LOOSE_KEY = 'k~';
const FINGERPRINT = '~f';
const FINGERPRINT_DIGITS = 24n;

/** What an address says about its row. */
export type Address =
  { kind: 'key'; where: Sql } | { kind: 'place' | 'position'; isAtPlace: Sql; isTheRow: Sql };

/** What to select for `addressOf`, starting with the identity's parts. */
export function addressParts(identity: Identity): Sql[] {
  if (identity.kind === 'key') return [...identity.parts];
  const fingerprint = shortFingerprint(identity.fingerprint);
  if (identity.kind === 'position' || identity.looseKey.length === 0) return [...identity.parts, fingerprint];
  const lacksKey = list(
    identity.looseKey.map((part) => sql`${part} IS NULL`),
    ' OR ',
  );
  return [...identity.parts, sql`CASE WHEN ${lacksKey} THEN ${fingerprint} END`, ...identity.looseKey];
}

export function addressOf(identity: Identity, cells: readonly Cell[]): string {
  const parts = encodeKey(cells.slice(0, identity.parts.length));
  if (identity.kind === 'key') return parts;
  const [fingerprint, ...looseKey] = cells.slice(identity.parts.length);
  return fingerprint === null ? LOOSE_KEY + encodeKey(looseKey) : parts + FINGERPRINT + String(fingerprint);
}

/** Undefined if no row of the table could have this address. */
export function readAddress(identity: Identity, text: string): Address | undefined {
  if (identity.kind === 'key') return readKey(identity.parts, text, identity.suits);
  if (identity.kind === 'place' && text.startsWith(LOOSE_KEY)) {
    return readKey(identity.looseKey, text.slice(LOOSE_KEY.length));
  }

  const [place = '', fingerprint, ...rest] = text.split(FINGERPRINT);
  const cells = decodeKey(place, identity.parts.length);
  if (!cells || rest.length > 0) return undefined;
  const isAtPlace = allEqual(identity.parts, cells);
  if (fingerprint !== undefined) {
    return {
      kind: identity.kind,
      isAtPlace,
      isTheRow: sql`${shortFingerprint(identity.fingerprint)} = ${fingerprint}`,
    };
  }
  if (identity.kind === 'position') return undefined;
  // A place alone says nothing of its row, unless it is that row's key as well.
  const isTheRow =
    identity.looseKey.length === cells.length ? allEqual(identity.looseKey, cells) : sql`1 = 0`;
  return { kind: 'place', isAtPlace, isTheRow };
}

/** Holds for the row at an address, and for no other. */
export function isAtAddress(identity: Identity, text: string): Sql {
  const address = readAddress(identity, text);
  if (!address) return sql`1 = 0`;
  return address.kind === 'key' ? address.where : allOf([address.isAtPlace, address.isTheRow]);
}

function readKey(
  parts: readonly Sql[],
  text: string,
  suits?: (cells: Cell[]) => boolean,
): Address | undefined {
  const cells = decodeKey(text, parts.length);
  if (!cells || suits?.(cells) === false) return undefined;
  return { kind: 'key', where: allEqual(parts, cells) };
}

function shortFingerprint(fingerprint: Sql): Sql {
  return sql`substr(${fingerprint}, 1, ${FINGERPRINT_DIGITS})`;
}
