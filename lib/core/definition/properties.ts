import { isBlank, put, type Bag } from '../data/access.js';
import {
  COMMON_PROPERTIES,
  PARTICULAR_PROPERTIES,
  SHARED_PROPERTIES,
  type Property,
  type ValuesOf,
} from './declarations.js';

export const COMMON = new Map<string, Property>(Object.entries(COMMON_PROPERTIES));
export const PARTICULAR = new Map<string, Property>(Object.entries(PARTICULAR_PROPERTIES));
export const SHARED = new Map<string, Property>(Object.entries(SHARED_PROPERTIES));

/** What is the same for all spellings of a name. */
export const squash = (key: string): string => key.toLowerCase().replace(/[\s_]/g, '');

/** Makes a function that gives the name which a key such as `MAX_LENGTH` stands for. */
function speller(names: Iterable<string>): (key: string) => string | undefined {
  const spellings = new Map<string, string>();
  for (const name of names) spellings.set(name, name).set(squash(name), name);
  // Most keys are common names, properly spelled, and those are no spelling of any other.
  return (key) => spellings.get(key) ?? (COMMON.has(key) ? undefined : spellings.get(squash(key)));
}

/** Makes a function that copies an object with these names spelled properly, and unused ones left out. */
export function respeller(names: Iterable<string>): (raw: Bag) => Bag {
  const spell = speller(names);
  return (raw) => {
    const copy: Bag = {};
    for (const key of Object.keys(raw)) {
      const name = spell(key);
      const value = raw[key];
      if (!name) put(copy, key, value);
      else if (!isBlank(value) || (value === '' && name === 'default')) copy[name] = value;
    }
    return copy;
  };
}

export const respellCommon = respeller(COMMON.keys());
export const respellParticular = respeller(PARTICULAR.keys());
const spellShared = speller(SHARED.keys());

/** The shared properties of a config, by their proper names. One that is the caller's own is `undefined`. */
export function readShared(config: Bag): ValuesOf<typeof SHARED_PROPERTIES> | undefined {
  let shared: Bag | undefined;
  for (const key of Object.keys(config)) {
    const name = spellShared(key);
    if (!name) continue;
    shared ??= {};
    shared[name] = SHARED.get(name)!.read(config[key]);
  }
  return shared;
}
