import { isRecord, put, type Bag } from '../../core/data/access.js';
import { asText } from '../../core/definition/options.js';
import { quote, reasonOf } from '../../core/faults.js';
import { toDecimal } from '../../core/kinds/decimal.js';
import { entriesOf, listOf, type Schema } from './schema.js';

/** The validator compiles in Unicode mode, which refuses needless escapes and lone braces that schemas often have. */
function toUnicodePattern(pattern: string): string {
  const strict = pattern.replace(
    /\[(?:\\[^]|[^\]\\])*\]|\\[pPu]\{[^}]*\}|\\[^]|\{\d+(?:,\d*)?\}|[{}\]]/g,
    (part: string) => {
      const unescape = (text: string, kept: RegExp): string =>
        text.replace(/\\([^])/g, (all, letter: string) => (kept.test(letter) ? all : letter));
      if (part[0] === '[')
        return unescape(part, /[a-z\d^$\\.*+?()[\]{}|/-]/i).replace(/(\\[dws])-(?!\])/gi, '$1\\-');
      return part.length === 1 ? `\\${part}` : unescape(part, /[a-z\d^$\\.*+?()[\]{}|/]/i);
    },
  );
  let failure: unknown;
  for (const candidate of [pattern, strict]) {
    try {
      new RegExp(candidate, 'u');
      return candidate;
    } catch (error) {
      failure ??= error;
    }
  }
  throw new Error(`The pattern ${quote(pattern)} does not compile (${reasonOf(failure)})`);
}

const NUMBERS =
  'minimum maximum exclusiveMinimum exclusiveMaximum multipleOf minLength maxLength minItems maxItems'.split(
    ' ',
  );
const LISTS = ['required', 'enum', 'allOf', 'anyOf', 'oneOf', 'prefixItems'];
const MAPS = ['properties', 'patternProperties', 'dependencies', 'dependentRequired', 'dependentSchemas'];

/** Rewrites older spellings into those that the validator reads. Takes out what it could not run, and gives the reasons. */
export function repair(schema: Schema): string[] {
  const faults: string[] = [];
  const attempt = (action: () => void): void => {
    try {
      action();
    } catch (error) {
      faults.push(reasonOf(error));
    }
  };

  for (const [exclusive, bound] of [
    ['exclusiveMinimum', 'minimum'],
    ['exclusiveMaximum', 'maximum'],
  ] as const) {
    if (typeof schema[exclusive] === 'boolean')
      schema[exclusive] = schema[exclusive] ? schema[bound] : undefined;
  }
  // Draft 3 and angular-schema-form put `required: true` on the property itself.
  if (typeof schema.required === 'boolean') delete schema.required;
  for (const keyword of [...LISTS, ...MAPS]) {
    const isList = LISTS.includes(keyword);
    if (schema[keyword] === undefined || (isList ? Array.isArray : isRecord)(schema[keyword])) continue;
    if (schema[keyword] !== null) faults.push(`"${keyword}" must be ${isList ? 'a list' : 'an object'}`);
    delete schema[keyword];
  }
  for (const [key, property] of entriesOf(schema.properties)) {
    if (isRecord(property) && property.required === true) schema.required = [...listOf(schema.required), key];
    else if (!isRecord(property) && typeof property !== 'boolean') put(schema.properties as Bag, key, true);
  }
  for (const keyword of NUMBERS.filter((name) => schema[name] !== undefined)) {
    const limit = schema[keyword];
    if (toDecimal(limit)) schema[keyword] = Number(limit);
    else if (delete schema[keyword] && limit !== null)
      faults.push(`"${keyword}" must be a number, not ${quote(limit)}`);
  }
  if (schema.type !== undefined) {
    const types = [schema.type].flat().map((type) =>
      asText(type ?? 'null')
        .trim()
        .toLowerCase(),
    );
    // No value is of a type that the validator does not know, such as Swagger's "file", so it must not judge by one.
    const isKnown = types.every((type) => /^(string|number|integer|boolean|object|array|null)$/.test(type));
    if (!isKnown || schema.type === null) delete schema.type;
    else schema.type = Array.isArray(schema.type) ? types : types[0];
  }
  // OpenAPI 3.0.
  if (schema.nullable === true && typeof schema.type === 'string') schema.type = [schema.type, 'null'];

  const { pattern, patternProperties } = schema;
  delete schema.pattern;
  if (typeof pattern === 'string') attempt(() => (schema.pattern = toUnicodePattern(pattern)));
  if (patternProperties) {
    const compiled: Bag = (schema.patternProperties = {});
    for (const [key, part] of entriesOf(patternProperties))
      attempt(() => put(compiled, toUnicodePattern(key), part));
  }
  return faults;
}
