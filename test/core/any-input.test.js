import { expect } from 'chai';
import { checkFields, parseType, validate } from 'dynamic-table-form/core';
import { fromJsonSchema } from 'dynamic-table-form/json-schema';
import fc from 'fast-check';

const RUNS = { seed: 20261221, numRuns: 2000 };
const HAZARDS = ['__proto__', 'constructor', 'prototype', 'toString', 'hasOwnProperty', 'length'];
const soup = (...parts) =>
  fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.array(fc.constantFrom(...parts, ...HAZARDS, ' '), { maxLength: 9 }).map((list) => list.join('')),
  );

const typeText = soup('array', 'map', 'tuple', 'string', 'any', 'T', '<', '>', ',', '[]', '[');
const pathText = soup('a', 'b', '.', '[', ']', '0', '99999', "'x'", '"', '(', '\\');
const expressionText = soup(
  ...'a b $root $parent $this $value $index . [ ] ( ) , + - * / % ! == < && || ?? ? : 1 1e999 .5 null sum includes round max length'.split(
    ' ',
  ),
  "'x'",
);
const { anything } = fc.letrec((tie) => ({
  anything: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom(null, true, 0, -1, 1.5, 1e308, '', 'a', '1', '[]', '{}', ...HAZARDS),
    fc.array(tie('anything'), { maxLength: 2 }),
    fc.dictionary(fc.constantFrom('a', 'b', 'value', ...HAZARDS), tie('anything'), { maxKeys: 2 }),
  ),
}));

const TYPES =
  'string integer decimal date datetime duration choice choices lookup json any object variant array map tuple table tabs T'.split(
    ' ',
  );
const PROPERTIES =
  'caption template default nullable emptyAs required minLength pattern min max step uniqueItems validators messages options optionsFrom subkey discriminator tag scale precision keyPattern omitKeys compute validWhen itemCaption fields item type model'.split(
    ' ',
  );
const { field } = fc.letrec((tie) => ({
  field: fc
    .tuple(
      fc.record(
        {
          model: fc.constantFrom('a', 'b', 'a.b', 'a[0]', 'a[b]', [], ...HAZARDS),
          type: fc.constantFrom(...TYPES),
          fields: fc.oneof({ maxDepth: 2 }, fc.constant(null), fc.array(tie('field'), { maxLength: 2 })),
        },
        { requiredKeys: [] },
      ),
      fc.dictionary(fc.constantFrom(...PROPERTIES, ...HAZARDS), anything, { maxKeys: 2 }),
    )
    .map((parts) => Object.fromEntries(parts.flatMap(Object.entries))),
}));

const prototypes = () =>
  [Object, Array, String, Function].map(({ prototype }) => Reflect.ownKeys(prototype).length).join();
const untouched = prototypes();
/** What JavaScript itself says when code slips, as opposed to a fault that the library means. */
const SLIP =
  /is not a function|Cannot (read|convert|use)|not iterable|call stack|Invalid (array|time|string)|out of range/;

async function survives(definition, data) {
  const faults = checkFields(definition);
  const text = JSON.stringify(data);
  for (const mode of ['edit', 'create'])
    await validate(definition, data, { mode }).catch((error) => faults.push(error));
  for (const { code, message } of faults) {
    expect(message).to.contain(`[dynamic-form:${code}]`);
    expect(message).to.not.match(SLIP);
  }
  expect([prototypes(), JSON.stringify(data)]).to.deep.equal([untouched, text]);
}

const holds =
  (...parts) =>
  () =>
    fc.assert(fc.asyncProperty(...parts), RUNS);

describe('any input gives a result or a coded fault, and changes no prototype:', function () {
  this.timeout(120_000);

  it(
    'a type',
    holds(typeText, async (type) => {
      try {
        expect(parseType(type)).to.have.keys('name', 'args');
      } catch (error) {
        expect(error.code).to.be.oneOf(['bad-type', 'limit']);
      }
      await survives([{ model: 'a', type }], {});
    }),
  );

  it(
    'a path',
    holds(pathText, anything, (model, data) => survives([{ model, default: 'x' }], data)),
  );

  it(
    'an expression',
    holds(expressionText, anything, (compute, data) =>
      survives([{ model: 'c', type: 'number', compute, validWhen: compute }], data),
    ),
  );

  it(
    'a config',
    holds(fc.array(fc.oneof(field, field, anything), { maxLength: 3 }), field, anything, (fields, T, data) =>
      survives({ fields, types: { T } }, data),
    ),
  );

  it(
    'a definition',
    holds(
      fc.dictionary(
        fc.constantFrom('fields', 'types', 'extends', 'title', 'schema', 'translations'),
        anything,
      ),
      anything,
      survives,
    ),
  );

  const keywords = fc.constantFrom(
    ...'type properties items required enum const oneOf allOf if then $ref $id pattern format additionalProperties patternProperties dependencies minimum default'.split(
      ' ',
    ),
  );
  const { schema } = fc.letrec((tie) => ({
    schema: fc.dictionary(
      keywords,
      fc.oneof(
        { maxDepth: 3 },
        anything,
        fc.constantFrom('#', 'object', 'array'),
        tie('schema'),
        fc.array(tie('schema'), { maxLength: 2 }),
        fc.record({ a: tie('schema') }),
      ),
      { maxKeys: 3 },
    ),
  }));

  it(
    'a JSON Schema',
    holds(schema, anything, async (source, data) => {
      const definition = await fromJsonSchema(source).catch(
        (error) =>
          void expect(error.code, error.stack)
            .to.be.a('string')
            .and.match(/^[a-z-]+$/),
      );
      if (definition) await survives(definition, data);
    }),
  );
});
