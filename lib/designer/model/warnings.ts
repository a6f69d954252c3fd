// What an edit has left behind that is no fault, but stops a field from working as it reads.
import { isBlank } from '../../core/data/access.js';
import { entryOf } from '../../core/data/grouping.js';
import { asText } from '../../core/definition/options.js';
import { decoded } from '../../versions/written/access.js';
import { settingOf, type Occurrence } from '../../versions/written/occurrences.js';
import { Doubts } from '../formulas/doubts.js';
import { captionOfProperty } from '../properties/captions.js';
import { quoted, WORDS, type Say } from '../words.js';
import { captionOf, type Item, type Outline } from './outline.js';
import type { State } from './state.js';
import { allowedValuesOf } from './stored.js';

function warningsOfDefault(field: Occurrence, say: Say): string[] {
  const start = decoded(settingOf(field, 'default'));
  const allowed = isBlank(start) || typeof start === 'function' ? undefined : allowedValuesOf(field);
  const strangers = allowed ? [start].flat().filter((value) => !allowed.includes(asText(value))) : [];
  return strangers.map((value) =>
    say(WORDS.noSuchOption, { value: quoted(asText(value)), field: quoted(captionOf(field)) }),
  );
}

function findWarnings(outline: Outline, say: Say): Map<Item, Set<string>> {
  const warnings = new Map<Item, Set<string>>();
  const add = ({ address }: Occurrence, property: string, message: string): void => {
    const warning = `${say(captionOfProperty(property))}: ${message}`;
    entryOf(warnings, outline.nearest(address), () => new Set()).add(warning);
  };
  const doubts = new Doubts(outline.fields, say);
  for (const { field, property, value, reader } of outline.references.expressions)
    for (const { message } of reader ? doubts.in(reader, value as string) : []) add(field, property, message);
  for (const field of outline.fields)
    for (const message of warningsOfDefault(field, say)) add(field, 'default', message);
  return warnings;
}

const known = new WeakMap<Outline, Map<Item, Set<string>>>();

export function warningsOf({ outline, page }: State, item: Item): string[] {
  return [...(entryOf(known, outline, () => findWarnings(outline, page.say)).get(item) ?? [])];
}
