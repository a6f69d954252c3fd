import { DYNAMIC_NAMES } from '../core/definition/declarations.js';
import { captionFrom } from '../core/definition/model.js';
import { REASONS } from '../versions/plan.js';
import { DATE_TESTS, TESTS } from './formulas/clauses.js';
import { BUILT_IN, GROUPS, STARTING_TEXTS } from './palette/entries.js';
import { captionOfProperty } from './properties/captions.js';
import { DYNAMIC, PROPERTIES, SECTIONS } from './properties/sections.js';
import { WORDS } from './words.js';

/** The words that a JSON Schema lets a property choose among. */
function choicesIn(schema: unknown): unknown[] {
  if (typeof schema !== 'object' || !schema) return [];
  return Object.entries(schema).flatMap(([key, part]) =>
    key === 'enum' ? (part as unknown[]) : choicesIn(part),
  );
}

const texts = [
  ...[WORDS, GROUPS, STARTING_TEXTS, TESTS, DATE_TESTS, REASONS].flatMap((table) => Object.values(table)),
  ...[...BUILT_IN, ...SECTIONS].flatMap(({ caption }) => caption ?? []),
  ...['title', ...PROPERTIES.keys()].map(captionOfProperty),
  ...DYNAMIC_NAMES.map((name) => captionOfProperty(DYNAMIC + name)),
  ...[...PROPERTIES.values()].flatMap(({ help, schema }) => [
    help,
    ...choicesIn(schema).flatMap((choice) => (typeof choice === 'string' ? captionFrom(choice) : [])),
  ]),
];

/** A table for translators to start from, which the build writes to a file. */
export const ALL_WORDS = Object.fromEntries(texts.map((text) => [text, text]));
