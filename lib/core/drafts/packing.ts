// Turns values into plain JSON and back. A secret is left out, or else stands for the stored one.
import { isContainer, isRawNumber, isRecord, keysOf, NONE, own, rawJSON, type Key } from '../data/access.js';
import { clone, deeper, fingerprint } from '../data/compare.js';
import type { Baseline } from '../record/baseline.js';
import type { Secrets } from './secrets.js';

const TAG = '$dtf';

type Tagged = [sort: 'date' | 'bigint' | 'number' | 'entries' | 'stored' | 'item', content: unknown];

/** An item that continues a stored one, which was at `position` and had this `hash`. */
interface StoredItem {
  position: number;
  hash: string;
  item: unknown;
}

const tagged = (...tag: Tagged): unknown => ({ [TAG]: tag });

function storedItemIn(packed: unknown): StoredItem | undefined {
  const [sort, content] = own<Tagged>(packed, TAG) ?? NONE;
  return sort === 'item' ? (content as StoredItem) : undefined;
}

/** In each method `keys` is the value's place in the record, and `stored` the part of the baseline that it continues. */
export class Packer {
  constructor(
    private readonly baseline: Baseline,
    private readonly secrets: Secrets,
  ) {}

  pack(value: unknown, keys: readonly Key[], stored: unknown): unknown {
    deeper(keys.length);
    if (this.secrets.has(keys)) return tagged('stored', null);
    if (typeof value === 'bigint') return tagged('bigint', String(value));
    if (typeof value !== 'object' || !value) return value;
    if (value instanceof Date) return tagged('date', +value);
    if (isRawNumber(value)) return tagged('number', value.rawJSON);
    if (Array.isArray(value)) return this.#packList(value, keys, stored);
    // Such as a `File` that a caller's control has put there.
    if (!isRecord(value)) return tagged('stored', null);
    const keptSecrets = isRecord(stored)
      ? keysOf(stored).filter((key) => this.secrets.has([...keys, key]))
      : [];
    const entries = [...new Set([...keysOf(value), ...keptSecrets])].map((key) => [
      key,
      this.pack(own(value, key), [...keys, key], own(stored, key)),
    ]);
    return Object.hasOwn(value, TAG) ? tagged('entries', entries) : Object.fromEntries(entries);
  }

  /** The baseline comes to know the items that continue its own, as it would had they been edited in place. */
  unpack(packed: unknown, keys: readonly Key[], stored: unknown): unknown {
    if (Array.isArray(packed)) return this.#unpackList(packed, keys, stored);
    if (!isRecord(packed)) return packed;
    const [sort, content] = own<Tagged>(packed, TAG) ?? ['entries', Object.entries(packed)];
    if (sort === 'date') return new Date(content as number);
    if (sort === 'bigint') return BigInt(content as string);
    if (sort === 'number') return (rawJSON ?? Number)(content as string);
    if (sort === 'stored') return clone(stored);
    const entries = (content as [string, unknown][]).map(([key, part]) => [
      key,
      this.unpack(part, [...keys, key], own(stored, key)),
    ]);
    return Object.fromEntries(entries.filter(([, part]) => part !== undefined));
  }

  /** A short text that differs between versions of a stored value, and tells nothing of its secrets. */
  hashOf(stored: unknown, keys: readonly Key[]): string {
    const text = fingerprint(this.pack(stored, keys, undefined));
    let hash = 0x811c9dc5;
    for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
    return (hash >>> 0).toString(36);
  }

  /** An item takes its stored secrets along wherever it has moved. */
  #packList(list: readonly unknown[], keys: readonly Key[], stored: unknown): unknown[] {
    const positions = new Map<unknown, number>(
      Array.isArray(stored) ? stored.map((item, index) => [item, index]) : [],
    );
    return list.map((value, index) => {
      const place = [...keys, index];
      const copy = this.baseline.of(value);
      const position = copy === undefined ? undefined : positions.get(copy);
      if (position === undefined) return this.pack(value, place, undefined);
      return tagged('item', {
        position,
        hash: this.hashOf(copy, place),
        item: this.pack(value, place, copy),
      });
    });
  }

  /** Someone else may have changed the stored list since, and one item must not get another's secrets. */
  #unpackList(list: readonly unknown[], keys: readonly Key[], stored: unknown): unknown[] {
    const storedItems: readonly unknown[] = Array.isArray(stored) ? stored : NONE;
    const hashes = storedItems.map((item, index) => this.hashOf(item, [...keys, index]));
    const sought = new Set(list.map((packed) => storedItemIn(packed)?.hash));
    const originOf = ({ position, hash }: StoredItem): unknown => {
      if (hashes[position] === hash) return storedItems[position];
      if (hashes.includes(hash)) return storedItems[hashes.indexOf(hash)];
      // It has been changed where it was, unless another item is there now.
      return sought.has(hashes[position]) ? undefined : storedItems[position];
    };
    return list.map((packed, index) => {
      const known = storedItemIn(packed);
      const origin = known && originOf(known);
      const item = this.unpack(known ? known.item : packed, [...keys, index], origin) ?? null;
      if (isContainer(item) && origin) this.baseline.adopt(item, origin);
      return item;
    });
  }
}
