// Reads and edits a definition as it was written: in any spelling, and with any part stored as JSON text. An edit
// gives a new definition that shares all else with the old one.
import { isBlank, isContainer, isRecord, own, put, type Bag, type Key } from '../../core/data/access.js';
import { fromJson } from '../../core/definition/loose-values.js';
import { squash } from '../../core/definition/properties.js';
import { parseJson } from '../../core/kinds/json.js';

/** A place in a definition, by the proper names of its properties, such as `['fields', 2, 'caption']`. */
export type Address = readonly Key[];

/** `JSON.parse` would round a long number, which an edit of the text around it would then write back. */
function readExactly(text: string): unknown {
  const mayBeRounded = /[\d.]{16}/.test(text);
  return (mayBeRounded ? parseJson(text.trim()).value : undefined) ?? fromJson(text);
}

/** A list or an object, also where that is stored as JSON text. */
export function decoded(value: unknown): unknown {
  const parsed = typeof value === 'string' && /^\s*["[{]/.test(value) ? readExactly(value) : value;
  // A text column that was exported as JSON holds text within text.
  const inner = parsed !== value && typeof parsed === 'string' ? decoded(parsed) : parsed;
  return isContainer(inner) ? inner : value;
}

/** The key under which an object has this property. */
export function keyOf(holder: unknown, name: Key): Key | undefined {
  if (!isRecord(holder) || !isBlank(own(holder, name))) return name;
  const wanted = squash(String(name));
  const spellings = Object.keys(holder).filter((key) => squash(key) === wanted);
  return spellings.findLast((key) => !isBlank(holder[key])) ?? spellings[0];
}

export function propertyOf(holder: unknown, name: Key): unknown {
  const key = keyOf(holder, name);
  return key === undefined ? undefined : own(holder, key);
}

/** The definition as an object, even where it is a bare list of fields. */
export function headOf(definition: unknown): Bag {
  const value = decoded(definition);
  return isRecord(value) ? value : { fields: value };
}

export function valueAt(definition: unknown, address: Address): unknown {
  return address.reduce<unknown>((holder, name) => propertyOf(decoded(holder), name), headOf(definition));
}

/** A row of a table has every column, with `null` in those that are not set. */
const isRow = (holder: Bag): boolean => Object.values(holder).includes(null) || 'MODEL' in holder;

/** A new key is spelled as its neighbours are. */
function spellLike(holder: Bag, name: string): string {
  const keys = Object.keys(holder).filter((key) => /^(model|type|fields|caption|title)$/i.test(key));
  const isUpperCase = keys.length > 0 && keys.every((key) => key === key.toUpperCase());
  return isUpperCase ? name.replace(/(?<=[a-z])(?=[A-Z])/g, '_').toUpperCase() : name;
}

/** `undefined` takes the property away. */
export function withProperty(holder: unknown, name: Key, value: unknown): unknown {
  if (Array.isArray(holder)) return holder.with(Number(name), value);
  const copy: Bag = { ...(isRecord(holder) && holder) };
  const key = keyOf(copy, name);
  if (value !== undefined) put(copy, key ?? spellLike(copy, String(name)), value);
  else if (key !== undefined && isRow(copy)) put(copy, key, null);
  else if (key !== undefined) delete copy[key];
  return copy;
}

/** Gives a list or an object the form that the one before it was stored in. */
export function encodedLike(stored: unknown, value: unknown): unknown {
  if (typeof stored !== 'string' || !isContainer(value) || decoded(stored) === stored) return value;
  const inner = fromJson(stored);
  if (typeof inner === 'string') return JSON.stringify(encodedLike(inner, value));
  const [, lead = '', indent] = /^(\s*).(?:\r?\n([ \t]+))?/.exec(stored)!;
  const text = JSON.stringify(value, null, indent);
  return (
    lead +
    (stored.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text) +
    stored.slice(stored.trimEnd().length)
  );
}

function changeIn(stored: unknown, address: Address, change: (value: unknown) => unknown): unknown {
  const [name, ...rest] = address;
  if (name === undefined) return change(stored);
  const holder = decoded(stored);
  const before = propertyOf(holder, name);
  const after = changeIn(before, rest, change);
  return after === before ? stored : encodedLike(stored, withProperty(holder, name, after));
}

/** A bare list of fields stays one until it has to hold something else. */
export function changeAt(
  definition: unknown,
  address: Address,
  change: (value: unknown) => unknown,
): unknown {
  const value = decoded(definition);
  if (!Array.isArray(value)) return changeIn(definition, address, change);
  if (address[0] === 'fields') return changeIn(definition, address.slice(1), change);
  const head = { fields: value };
  const changed = changeIn(head, address, change);
  return changed === head ? definition : encodedLike(definition, changed);
}

/** The same for a list or an object, which `change` gets and gives decoded. */
export function changeInside<T>(
  definition: unknown,
  address: Address,
  change: (value: T | undefined) => unknown,
): unknown {
  return changeAt(definition, address, (stored) => {
    const value = decoded(stored);
    return encodedLike(stored, change(isContainer(value) ? (value as T) : undefined));
  });
}
