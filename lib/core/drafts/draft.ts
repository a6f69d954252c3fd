import { isRecord, keysOf, own, read, type Key } from '../data/access.js';
import { equal, fingerprint } from '../data/compare.js';
import { toPointer } from '../data/paths.js';
import type { FieldNode } from '../fields/node.js';
import { Baseline } from '../record/baseline.js';
import type { OpenRecord } from '../record/record.js';
import { Packer, unpack } from './packing.js';
import { Secrets } from './secrets.js';

/** One difference from the stored record: a packed value, none for a removed key, or text that is not in the data. */
export interface DraftEntry {
  keys: readonly Key[];
  value?: unknown;
  text?: string;
}

/** Unsaved input, as plain JSON. */
export interface Draft {
  /** When it was last written, in milliseconds since 1970. */
  time: number;
  /** Tells the version of the record that it was made from. */
  basis: string;
  entries: readonly DraftEntry[];
}

/** Where a value was in the baseline. An entry of a map takes its stored secrets along as it is renamed. */
function originOf(value: unknown, keys: readonly Key[], baseline: Baseline): readonly Key[] {
  const copy = baseline.of(value);
  const outer = keys.slice(0, -1);
  const holder = read(baseline.value, outer);
  const key = copy && isRecord(holder) ? keysOf(holder).find((one) => holder[one] === copy) : undefined;
  return key === undefined ? keys : [...outer, key];
}

/** Objects are compared key by key, so that a draft leaves alone what others change. A list counts as one value. */
export function changesOf(data: unknown, baseline: Baseline, secrets: Secrets): DraftEntry[] {
  const packer = new Packer(baseline, secrets);
  const entries: DraftEntry[] = [];
  const compare = (before: unknown, after: unknown, keys: readonly Key[]): void => {
    if (equal(before, after) || secrets.has(keys)) return;
    if (!isRecord(before) || !isRecord(after)) {
      entries.push({ keys, value: packer.pack(after, keys, originOf(after, keys, baseline)) });
      return;
    }
    for (const key of new Set([...keysOf(after), ...keysOf(before)]))
      compare(own(before, key), own(after, key), [...keys, key]);
  };
  compare(baseline.value ?? {}, data ?? {}, []);
  return entries;
}

/** A short text that differs between versions of a record, and tells nothing of its secrets. */
export function basisOf(stored: unknown, root: FieldNode): string {
  const secrets = new Secrets();
  secrets.addFields(root);
  const text = fingerprint(new Packer(new Baseline(), secrets).pack(stored ?? {}, [], undefined));
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash >>> 0).toString(36);
}

/** The later entries win. */
export function mergeEntries(earlier: readonly DraftEntry[], later: readonly DraftEntry[]): DraftEntry[] {
  const replaced = new Set(later.map(({ keys }) => toPointer(keys)));
  return [...earlier.filter(({ keys }) => !replaced.has(toPointer(keys))), ...later];
}

function isEntry(entry: unknown): boolean {
  const keys = own(entry, 'keys');
  const hasKeys =
    Array.isArray(keys) && keys.every((key) => typeof key === 'string' || Number.isInteger(key));
  const text = own(entry, 'text');
  return hasKeys && (text === undefined || typeof text === 'string');
}

/** Throws, or gives nothing, for text that is no draft. */
export function parseDraft(text: string): Draft | undefined {
  const draft = JSON.parse(text) as Draft;
  const isDraft = Number.isFinite(+new Date(draft.time)) && draft.entries.every(isEntry);
  for (const { value } of draft.entries) unpack(value, undefined);
  return isDraft ? draft : undefined;
}

export function wouldChange({ entries }: Draft, { data, baseline }: OpenRecord): boolean {
  const differs = ({ keys, value }: DraftEntry): boolean =>
    !equal(unpack(value, baseline.value), read(data, keys));
  return entries.some((entry) => entry.text !== undefined || differs(entry));
}
