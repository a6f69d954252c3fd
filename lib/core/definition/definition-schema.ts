import type { Bag } from '../data/access.js';
import { BUILT_IN_TYPES, KINDS } from '../kinds/built-in.js';
import type { Property } from './declarations.js';
import { COMMON, PARTICULAR, SHARED } from './properties.js';

const TYPE_NAMES = [...KINDS.keys(), ...Object.keys(BUILT_IN_TYPES)];
const TYPE_SYNTAX = '^[^<>,\\[\\] ]+(<.+>)?';

const ref = (name: string): Bag => ({ $ref: `#/definitions/${name}` });

/** An editor completes and explains what this describes, and refuses nothing. */
const offered = (schema: Bag): Bag => ({ anyOf: [schema, true] });

function describe([name, { help, suits, schema }]: [string, Property]): [string, Bag] {
  const description = suits ? `${help} For: ${suits.join(', ')}.` : help;
  return [name, { description, ...(SHARED.has(name) ? offered(schema) : { allOf: [schema] }) }];
}

function step(op: string, properties: Bag): Bag {
  return {
    type: 'object',
    properties: { op: { const: op }, ...properties },
    required: ['op', ...Object.keys(properties)],
  };
}

const path = {
  description: "Written like model, from the record's root. [] means every item.",
  type: 'string',
};

const migrationStep: Bag = {
  anyOf: [
    step('move', { from: path, to: path }),
    step('map', { path, values: { type: 'array', items: { type: 'array', minItems: 2, maxItems: 2 } } }),
    step('set', { path, expression: { type: 'string' } }),
    step('remove', { path }),
  ],
};

const definition: Bag = {
  type: 'object',
  properties: {
    title: { description: "The form's title. It is not drawn; the controller gives it.", type: 'string' },
    fields: { description: 'The fields, in order.', type: 'array', items: ref('field') },
    types: {
      description: 'Named types: properties that fields of that type start from.',
      type: 'object',
      additionalProperties: ref('field'),
    },
    extends: {
      description: "A registered form's name, or a definition. Fields with the same model are merged.",
      anyOf: [{ type: 'string' }, { $ref: '#' }],
    },
    version: {
      description: 'The version of the records that it edits. 1 if absent.',
      type: 'integer',
      minimum: 1,
    },
    migrations: {
      description: 'For each version, the steps that bring a record up to it.',
      type: 'array',
      items: {
        type: 'object',
        properties: {
          version: { type: 'integer', minimum: 2 },
          steps: { type: 'array', items: migrationStep },
        },
        required: ['version', 'steps'],
      },
    },
    notConverted: {
      description: "What an importer left out of another library's definition. The form ignores it.",
      type: 'array',
      items: {
        type: 'object',
        properties: { field: { type: 'string' }, property: { type: 'string' }, reason: { type: 'string' } },
      },
    },
    translations: {
      description: 'By locale: texts with their translations, or the name of another locale.',
      type: 'object',
      additionalProperties: {
        type: ['object', 'string'],
        additionalProperties: { type: ['string', 'object'] },
      },
    },
  },
  anyOf: [{ required: ['fields'] }, { required: ['extends'] }],
};

const ownType: Bag = {
  anyOf: [
    {
      required: ['type'],
      properties: {
        type: {
          type: 'string',
          pattern: `${TYPE_SYNTAX}$`,
          not: { pattern: `^(${TYPE_NAMES.join('|')})(<|$)` },
        },
      },
    },
    { required: ['template'], not: { anyOf: [{ required: ['type'] }, { required: ['fields'] }] } },
  ],
};

/** The JSON Schema of form definitions, which the build writes to a file. */
export const DEFINITION_SCHEMA: Bag = {
  $schema: 'http://json-schema.org/draft-07/schema#',
  title: 'dynamic-table-form definition',
  description: 'A form: a list of fields, or a definition that holds one.',
  if: { type: 'array' },
  then: { items: ref('field') },
  else: ref('definition'),
  definitions: {
    definition,
    field: {
      $comment:
        "A caller's template may use a property's name for something else, so there it is only offered.",
      type: 'object',
      if: ref('ownType'),
      then: offered(ref('knownProperties')),
      else: ref('knownProperties'),
    },
    ownType,
    type: { anyOf: [{ enum: TYPE_NAMES }, { type: 'string', pattern: `${TYPE_SYNTAX}(\\[\\])*$` }] },
    knownProperties: { properties: Object.fromEntries([...COMMON, ...PARTICULAR, ...SHARED].map(describe)) },
  },
};
