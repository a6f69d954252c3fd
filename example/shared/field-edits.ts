/** Compares fields as the library reads them, which is in any spelling that a database gives. */
import type { Values } from './api.js';
import { isObject, parseJson } from './json.js';

/** Gives a property a value or, with none, removes it. */
export interface Edit {
  name: string;
  value?: unknown;
}

/** The flags for which `false` says the same as nothing. */
const SWITCHES = /^(required|nullable|readonly|hidden|editoncreate|uniqueitems)$/;

/** The same for each spelling of a property's name. */
export function plainKey(name: string): string {
  return name.replaceAll('_', '').toLowerCase();
}

export function isSwitch(name: string): boolean {
  return SWITCHES.test(plainKey(name));
}

/** A default is a value of the field, so its type counts, and it may be empty text. */
export function isLiteral(name: string): boolean {
  return plainKey(name) === 'default';
}

/** The field without the properties that say nothing. */
export function withoutBlanks<Field extends Values>(field: Field): Field {
  const given = Object.entries(field).filter(
    ([name, value]) => value != null && (value !== '' || isLiteral(name)),
  );
  return Object.fromEntries(given) as Field;
}

export function propertyIn(field: Values, name: string): unknown {
  return propertiesOf(field).get(plainKey(name))?.value;
}

export function editsBetween(before: Values, after: Values): Edit[] {
  const kept = propertiesOf(after);
  const removals = [...propertiesOf(before).values()]
    .filter(({ name }) => !kept.has(plainKey(name)))
    .map(({ name }): Edit => ({ name }));
  return [...kept.values(), ...removals].filter((edit) => !hasEdit(before, edit));
}

/** Whether a field is as the edit would leave it. `isEqual` compares two JSON values. */
export function hasEdit(field: Values, { name, value }: Edit, isEqual = isSameJson): boolean {
  const held = propertyIn(field, name);
  if (isLiteral(name)) return isEqual(held, value);
  if (isSwitch(name)) return isEqual(asFlag(held ?? false), asFlag(value ?? false));
  return isEqual(readLike(value, held), readLike(held, value));
}

export function withEdits<Field extends Values>(field: Field, edits: readonly Edit[]): Field {
  const properties = propertiesOf(field);
  for (const edit of edits) properties.set(plainKey(edit.name), edit);
  const entries = [...properties.values()].map(({ name, value }) => [name, value]);
  return withoutBlanks(Object.fromEntries(entries) as Field);
}

/** The list or the object that a value is, or that it is the JSON text of. */
export function structureIn(value: unknown): object | undefined {
  const read = typeof value === 'string' ? parseJson(value.trim()) : value;
  return isObject(read) || Array.isArray(read) ? read : undefined;
}

function propertiesOf(field: Values): Map<string, Edit> {
  const entries = Object.entries(withoutBlanks(field));
  return new Map(entries.map(([name, value]) => [plainKey(name), { name, value }]));
}

/** A value that a database may have spelled, in the type of the one that it is compared with. */
function readLike(other: unknown, value: unknown): unknown {
  if (typeof other === 'boolean') return asFlag(value);
  if (typeof other === 'number' && typeof value === 'string') return Number(value);
  return typeof other === 'object' ? (structureIn(value) ?? value) : value;
}

function asFlag(value: unknown): unknown {
  const word = typeof value === 'object' ? '' : String(value).trim();
  if (/^(1|t|true|y|yes|on)$/i.test(word)) return true;
  return /^(0|f|false|n|no|off)$/i.test(word) ? false : value;
}

// The order of keys counts, since it is that of options which are written as a map.
function isSameJson(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}
