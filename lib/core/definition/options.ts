import { isBlank, isRecord, put, type Bag } from '../data/access.js';
import { quote } from '../faults.js';
import type { Option } from './config.js';

export function asText(value: unknown): string {
  return typeof value === 'object' && value ? quote(value, 2000) : String(value ?? '');
}

/** A copy with `CAPTION` spelled `caption` too. It also keeps `ng-repeat` from stamping the caller's objects. */
export function copyOption(entry: unknown): unknown {
  if (!isRecord(entry)) return entry;
  const copy: Bag = {};
  for (const [key, value] of Object.entries(entry)) {
    if (key !== '$$hashKey') put(copy, /^(caption|value|group)$/i.test(key) ? key.toLowerCase() : key, value);
  }
  return copy;
}

/** Not enumerable, since pages compare and print the options that they get. */
const ENTRY = Symbol('entry');

/** An option with the other keys of the entry that it was read from. */
export function entryOfOption(option: Option): Bag {
  const entry = (option as { [ENTRY]?: unknown })[ENTRY];
  return { ...(isRecord(entry) && entry), ...option };
}

export function toOption(value: unknown, about: unknown, entry = about): Option {
  const { caption, label, name, group } = isRecord(about) ? about : ({ caption: about } as Bag);
  const option: Option = { caption: asText(caption ?? label ?? name ?? value) || '—', value };
  if (!isBlank(group)) option.group = asText(group);
  return isRecord(entry) ? Object.defineProperty(option, ENTRY, { value: entry }) : option;
}

/** Reads `[{ caption, value }]`, bare values, or a map from value to caption. */
export function toOptions(source: readonly unknown[] | Bag): Option[] {
  if (isRecord(source)) return Object.entries(source).map(([key, about]) => toOption(key, copyOption(about)));
  return source
    .filter((entry) => entry !== undefined)
    .map((entry) => {
      const about = copyOption(entry);
      return toOption(isRecord(about) && 'value' in about ? about.value : entry, about);
    });
}
