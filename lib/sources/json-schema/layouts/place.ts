import { isRecord, type Key } from '../../../core/data/access.js';
import type { Merged } from '../merged.js';
import type { Scopes } from '../../syntax/expressions.js';
import { parseKey, type FormKey } from '../../syntax/keys.js';

/** Where in the data a list of entries is. */
export interface Place {
  keys: FormKey;
  schema: Merged;
  scopes: Scopes;
}

export function descend(schema: Merged, key: Key): Merged {
  if (key !== '' && typeof key === 'string') return schema.property(key);
  const items = schema.first('prefixItems') ?? schema.first('items');
  return schema.of(Array.isArray(items) ? items[Number(key)] : items);
}

/** An object that is just its properties. */
export function isPlain(schema: Merged): boolean {
  const further = ['if', 'dependencies', 'dependentSchemas', 'additionalProperties'];
  return (
    schema.propertyNames.length > 0 &&
    !schema.alternatives &&
    further.every((name) => !isRecord(schema.first(name)))
  );
}

const keysOf = (entry: unknown): FormKey => parseKey((isRecord(entry) ? entry.key : entry) ?? []);
const idOf = (entry: unknown): string => JSON.stringify(keysOf(entry));

/** Spells out "*". An entry that names one of its keys takes that key's place. */
function expandStar(list: readonly unknown[], place: Place): unknown[] {
  if (!list.includes('*')) return [...list];
  const starred = place.schema.propertyNames.map((name) => {
    const entry = { key: [...place.keys, name] };
    return list.find((other) => other !== '*' && idOf(other) === idOf(entry)) ?? entry;
  });
  const others = list.filter((entry) => !starred.includes(entry as object));
  return others.flatMap((entry) => (entry === '*' ? starred : [entry]));
}

/** Joins "list[].a" and "list[].b" into one entry for the list. */
function joinArrays(list: readonly unknown[], place: Place): unknown[] {
  const joined: unknown[] = [];
  const itemsByArray = new Map<string, unknown[]>();
  for (const entry of list) {
    const each = keysOf(entry).indexOf('', place.keys.length);
    if (each < 0) {
      joined.push(entry);
      continue;
    }
    const key = keysOf(entry).slice(0, each);
    if (!itemsByArray.has(idOf(key))) {
      const items: unknown[] = [];
      itemsByArray.set(idOf(key), items);
      joined.push({ key, items });
    }
    itemsByArray.get(idOf(key))!.push(entry);
  }
  return joined;
}

/** A list of entries, with one entry for each field that it asks for at this place. */
export function gather(list: readonly unknown[], place: Place): unknown[] {
  return joinArrays(expandStar(list, place), place);
}
