import { isRecord, keysOf, own, read, type Key } from '../data/access.js';
import { equal } from '../data/compare.js';
import { toPointer } from '../data/paths.js';
import type { FieldNode } from '../fields/node.js';
import { Baseline } from '../record/baseline.js';
import type { OpenRecord } from '../record/record.js';
import { Packer } from './packing.js';
import { Secrets } from './secrets.js';

/** One difference from the stored record: a packed value, none for a removed key, or text that is not in the data. */
export interface DraftEntry {
  keys: readonly Key[];
  value?: unknown;
  text?: string;
  /** Where the value was in the stored record, if that is not at `keys`. */
  origin?: readonly Key[];
  /** The person has put this in the place of a dynamic default. */
  overridesDefault?: boolean;
}

/** Unsaved input, as plain JSON. */
export interface Draft {
  /** When it was last written, in milliseconds since 1970. */
  time: number;
  /** Tells the version of the record that it was made from. */
  basis: string;
  entries: readonly DraftEntry[];
}

/** Where a renamed entry of a map was in the baseline, so that it takes its stored secrets along. */
function originOf(value: unknown, keys: readonly Key[], baseline: Baseline): readonly Key[] | undefined {
  const copy = baseline.of(value);
  const outer = keys.slice(0, -1);
  const holder = read(baseline.value, outer);
  const key = copy && isRecord(holder) ? keysOf(holder).find((one) => holder[one] === copy) : undefined;
  return key === undefined || key === keys.at(-1) ? undefined : [...outer, key];
}

/** Objects are compared key by key, so that a draft leaves alone what others change. A list counts as one value. */
export function changesOf(data: unknown, baseline: Baseline, secrets: Secrets): DraftEntry[] {
  const packer = new Packer(baseline, secrets);
  const entries: DraftEntry[] = [];
  const compare = (before: unknown, after: unknown, keys: readonly Key[]): void => {
    if (equal(before, after) || secrets.has(keys)) return;
    if (!isRecord(before) || !isRecord(after)) {
      const origin = originOf(after, keys, baseline);
      entries.push({ keys, origin, value: packer.pack(after, keys, read(baseline.value, origin ?? keys)) });
      return;
    }
    for (const key of new Set([...keysOf(after), ...keysOf(before)]))
      compare(own(before, key), own(after, key), [...keys, key]);
  };
  compare(baseline.value ?? {}, data ?? {}, []);
  return entries;
}

/** What the person has typed over the dynamic defaults of a new record or item. It may be what that started with. */
export function overridesOf(
  root: FieldNode,
  isCreating: boolean,
  baseline: Baseline,
  secrets: Secrets,
): DraftEntry[] {
  const packer = new Packer(baseline, secrets);
  const entries: DraftEntry[] = [];
  const isUnsaved = ({ isItem, place: { value } }: FieldNode): boolean =>
    isItem && isRecord(value) && !baseline.of(value);
  root.walk((node) => {
    const { spec, activity, place } = node;
    if (!spec.hasDynamicDefault || !activity.isEdited || node.shape !== 'leaf' || secrets.covers(node))
      return;
    if (!isCreating && !node.lineage.some(isUnsaved)) return;
    entries.push({
      keys: place.fullKeys,
      value: packer.pack(place.value, place.fullKeys, undefined),
      overridesDefault: true,
    });
  });
  return entries;
}

export function valueOf({ keys, origin, value }: DraftEntry, baseline: Baseline, secrets: Secrets): unknown {
  const stored = read(baseline.value, origin ?? keys);
  const unpacked = new Packer(baseline, secrets).unpack(value, keys, stored);
  if (origin && isRecord(unpacked)) baseline.adopt(unpacked, stored);
  return unpacked;
}

/** Tells one version of a record from another. */
export function basisOf(stored: unknown, root: FieldNode): string {
  const secrets = new Secrets();
  secrets.addFields(root);
  return new Packer(new Baseline(), secrets).hashOf(stored ?? {}, []);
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
  for (const entry of draft.entries) valueOf(entry, new Baseline(), new Secrets());
  return isDraft ? draft : undefined;
}

export function wouldChange({ entries }: Draft, { data, baseline }: OpenRecord, secrets: Secrets): boolean {
  const differs = (entry: DraftEntry): boolean =>
    !equal(valueOf(entry, baseline, secrets), read(data, entry.keys));
  return entries.some((entry) => entry.text !== undefined || differs(entry));
}
