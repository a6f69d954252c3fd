// Turns values into plain JSON and back. A secret is left out, or else points at the stored one.
import { isRawNumber, isRecord, keysOf, own, rawJSON, read, type Key } from '../data/access.js';
import { clone, deeper } from '../data/compare.js';
import type { Baseline } from '../record/baseline.js';
import type { Secrets } from './secrets.js';

const TAG = '$dtf';

type Tagged = [sort: 'date' | 'bigint' | 'number' | 'entries' | 'stored', content: unknown];

const tagged = (...tag: Tagged): unknown => ({ [TAG]: tag });

export class Packer {
  constructor(
    private readonly baseline: Baseline,
    private readonly secrets: Secrets,
  ) {}

  /** `origin` is where the value's place was in the baseline, if it was there. */
  pack(value: unknown, keys: readonly Key[], origin: readonly Key[] | undefined): unknown {
    deeper(keys.length);
    if (this.secrets.has(keys)) return origin && tagged('stored', origin);
    if (typeof value === 'bigint') return tagged('bigint', String(value));
    if (typeof value !== 'object' || !value) return value;
    if (value instanceof Date) return tagged('date', +value);
    if (isRawNumber(value)) return tagged('number', value.rawJSON);
    if (Array.isArray(value)) return this.#packList(value, keys, origin);
    // Such as a `File` that a caller's control has put there.
    if (!isRecord(value)) return origin && tagged('stored', origin);
    const stored = origin && read(this.baseline.value, origin);
    const keptSecrets = isRecord(stored)
      ? keysOf(stored).filter((key) => this.secrets.has([...keys, key]))
      : [];
    const entries = [...new Set([...keysOf(value), ...keptSecrets])].map((key) => [
      key,
      this.pack(own(value, key), [...keys, key], origin && [...origin, key]),
    ]);
    const present = entries.filter(([, part]) => part !== undefined);
    return Object.hasOwn(value, TAG) ? tagged('entries', present) : Object.fromEntries(present);
  }

  /** An item takes its stored secrets along wherever it has moved. */
  #packList(list: readonly unknown[], keys: readonly Key[], origin: readonly Key[] | undefined): unknown[] {
    const stored = origin && read(this.baseline.value, origin);
    const positions = new Map<unknown, number>(
      Array.isArray(stored) ? stored.map((item, index) => [item, index]) : [],
    );
    return list.map((item, index) => {
      const copy = this.baseline.of(item);
      const position = copy === undefined ? undefined : positions.get(copy);
      return this.pack(item, [...keys, index], position === undefined ? undefined : [...origin!, position]);
    });
  }
}

export function unpack(packed: unknown, stored: unknown): unknown {
  if (Array.isArray(packed)) return packed.map((item) => unpack(item, stored) ?? null);
  if (!isRecord(packed)) return packed;
  const [sort, content] = own<Tagged>(packed, TAG) ?? ['entries', Object.entries(packed)];
  if (sort === 'date') return new Date(content as number);
  if (sort === 'bigint') return BigInt(content as string);
  if (sort === 'number') return (rawJSON ?? Number)(content as string);
  if (sort === 'stored') return clone(read(stored, content as Key[]));
  const entries = (content as [string, unknown][]).map(([key, part]) => [key, unpack(part, stored)]);
  return Object.fromEntries(entries.filter(([, part]) => part !== undefined));
}
