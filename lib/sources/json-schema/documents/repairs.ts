import { isRecord, put, type Bag } from '../../../core/data/access.js';
import { asText } from '../../../core/definition/options.js';
import { quote, reasonOf } from '../../../core/faults.js';
import { toDecimal } from '../../../core/kinds/decimal.js';
import { Merged } from '../merged.js';
import { spellingOf } from '../moments.js';
import { entriesOf, listOf, type Schema } from '../schema.js';
import { toUnicodePattern } from '../../syntax/patterns.js';
import type { Documents } from './documents.js';

/** Mends one matter in a schema. It adds the reason for whatever it has to take out. */
type Repair = (schema: Schema, reasons: string[]) => void;

const NUMBERS = [
  'minimum',
  'maximum',
  'exclusiveMinimum',
  'exclusiveMaximum',
  'multipleOf',
  'minLength',
  'maxLength',
  'minItems',
  'maxItems',
];
const LISTS = ['required', 'enum', 'allOf', 'anyOf', 'oneOf', 'prefixItems'];
const MAPS = ['properties', 'patternProperties', 'dependencies', 'dependentRequired', 'dependentSchemas'];
const EXCLUSIVE_BOUNDS = { exclusiveMinimum: 'minimum', exclusiveMaximum: 'maximum' };

/** In draft 4 these are flags on the bound beside them. */
const exclusiveBounds: Repair = (schema) => {
  for (const [exclusive, bound] of Object.entries(EXCLUSIVE_BOUNDS)) {
    if (typeof schema[exclusive] === 'boolean')
      schema[exclusive] = schema[exclusive] ? schema[bound] : undefined;
  }
};

const containers: Repair = (schema, reasons) => {
  // The object that holds this schema has read the flag already.
  if (typeof schema.required === 'boolean') delete schema.required;
  for (const keyword of [...LISTS, ...MAPS]) {
    const value = schema[keyword];
    const isList = LISTS.includes(keyword);
    const fits = isList ? Array.isArray(value) : isRecord(value);
    if (value === undefined || fits) continue;
    if (value !== null) reasons.push(`"${keyword}" must be ${isList ? 'a list' : 'an object'}`);
    delete schema[keyword];
  }
};

/** Draft 3 and angular-schema-form put `required: true` on the property itself. */
const properties: Repair = (schema) => {
  for (const [key, property] of entriesOf(schema.properties)) {
    if (isRecord(property) && property.required === true) schema.required = [...listOf(schema.required), key];
    else if (!isRecord(property) && typeof property !== 'boolean') put(schema.properties as Bag, key, true);
  }
};

const numbers: Repair = (schema, reasons) => {
  for (const keyword of NUMBERS) {
    const limit = schema[keyword];
    delete schema[keyword];
    if (toDecimal(limit)) schema[keyword] = Number(limit);
    else if (limit != null) reasons.push(`"${keyword}" must be a number, not ${quote(limit)}`);
  }
};

const types: Repair = (schema) => {
  const written = schema.type;
  delete schema.type;
  if (written == null) return;
  const names = [written].flat().map((type) => asText(type ?? 'null'));
  const plain = names.map((name) => name.trim().toLowerCase());
  // No value is of a type that the validator does not know, such as Swagger's "file", so it must not judge by one.
  const isKnown = plain.every((type) => /^(string|number|integer|boolean|object|array|null)$/.test(type));
  if (isKnown) schema.type = Array.isArray(written) ? plain : plain[0];
};

function saysOnlyNullable(schema: unknown): schema is Schema {
  if (!isRecord(schema) || schema.nullable !== true) return false;
  return Object.keys(schema).every((keyword) => /^(nullable|title|description|default)$/.test(keyword));
}

/** Gathers the ways in which OpenAPI's generators say that `null` is allowed. */
const nullable: Repair = (schema) => {
  if (schema['x-nullable'] === true || listOf(schema.allOf).some(saysOnlyNullable)) schema.nullable = true;
  const alternatives = [...listOf(schema.anyOf), ...listOf(schema.oneOf)];
  for (const alternative of alternatives.filter(saysOnlyNullable)) alternative.type = 'null';
  if (schema.nullable === true && typeof schema.type === 'string' && schema.type !== 'null')
    schema.type = [schema.type, 'null'];
};

function readPattern(pattern: string, reasons: string[]): string | undefined {
  try {
    return toUnicodePattern(pattern);
  } catch (error) {
    reasons.push(`The pattern ${quote(pattern)} does not compile (${reasonOf(error)})`);
    return undefined;
  }
}

const pattern: Repair = (schema, reasons) => {
  const readable = typeof schema.pattern === 'string' ? readPattern(schema.pattern, reasons) : undefined;
  delete schema.pattern;
  if (readable === undefined) return;
  schema.pattern = readable;
  // No value could satisfy both, and the pattern is the more particular.
  if (spellingOf(schema.format, [readable])?.fitsFormat === false) delete schema.format;
};

const keyPatterns: Repair = (schema, reasons) => {
  if (!schema.patternProperties) return;
  const readable: Bag = {};
  for (const [written, part] of entriesOf(schema.patternProperties)) {
    const key = readPattern(written, reasons);
    if (key !== undefined) put(readable, key, part);
    // Nothing can tell any more which keys are additional.
    else delete schema.additionalProperties;
  }
  schema.patternProperties = readable;
};

const REPAIRS = [exclusiveBounds, containers, properties, numbers, types, nullable, pattern, keyPatterns];

/** Rewrites other spellings into those that the validator reads. Takes out what it could not run, and gives the reasons. */
export function repair(schema: Schema): string[] {
  const reasons: string[] = [];
  for (const mend of REPAIRS) mend(schema, reasons);
  return reasons;
}

/** A schema that has lost a keyword accepts more than it should. Under `not` or `oneOf`, that would refuse sound values. */
export function relaxAroundFaults(documents: Documents, schema: Schema): void {
  if (!documents.faults.size) return;
  const isFaulty = (part: unknown): boolean => new Merged(documents, [part]).faults.length > 0;
  if (isFaulty(schema.not)) delete schema.not;
  if (listOf(schema.oneOf).some(isFaulty) && !schema.anyOf) {
    schema.anyOf = schema.oneOf;
    delete schema.oneOf;
  }
}
