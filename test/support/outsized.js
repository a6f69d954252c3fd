// Run as `node outsized.js NAME`: tries one input that is past a limit, and prints the code that it is refused with.
import { fileURLToPath } from 'node:url';
import { checkFields, validate } from 'dynamic-table-form/core';
import { fromJsonSchema } from 'dynamic-table-form/json-schema';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const nest = (count, wrap, core) => times(count, () => 0).reduce(wrap, core);
const chain = (count, make) =>
  Object.fromEntries(times(count, (index) => [`T${index}`, make(`T${index + 1}`, index)]));
const faultOf = (fields) => checkFields(fields)[0]?.code;
const refusalOf = (promise) =>
  promise.then(
    (errors) => errors[0]?.rule,
    ({ code }) => code,
  );

function cyclic() {
  const data = {};
  return Object.assign(data, { a: data, b: data });
}

/** Each with the code that it must be refused with. */
export const OUTSIZED = {
  'too many fields': ['limit', () => faultOf(times(200_000, (index) => ({ model: `f${index}` })))],
  'a type nested too deep': [
    'limit',
    () => faultOf([{ model: 'a', type: `${'array<'.repeat(65)}string${'>'.repeat(65)}` }]),
  ],
  'a type with too many []': ['limit', () => faultOf([{ model: 'a', type: `string${'[]'.repeat(900)}` }])],
  'a definition nested too deep': [
    'limit',
    () => faultOf(nest(100_000, (fields) => [{ model: 'a', fields }], [])),
  ],
  'named types that multiply': [
    'limit',
    () => {
      const types = {
        ...chain(30, (type) => ({ fields: times(10, (index) => ({ model: `f${index}`, type })) })),
        T30: { type: 'string' },
      };
      return faultOf({ types, fields: [{ model: 'a', type: 'T0' }] });
    },
  ],
  'a long chain of named types': [
    'limit',
    () =>
      faultOf({
        types: { ...chain(10_000, (type) => ({ fields: [{ model: 'a', type }] })), T10000: {} },
        fields: [{ model: 'a', type: 'T0' }],
      }),
  ],
  'forms that extend each other': [
    'limit',
    () => checkFields('a', { forms: { a: { extends: 'a', fields: [] } } })[0].code,
  ],
  'a long expression': ['limit', () => faultOf([{ model: 'a', visibleWhen: 'a+'.repeat(1e6) }])],
  'an expression nested too deep': [
    'limit',
    () => faultOf([{ model: 'a', visibleWhen: `${'('.repeat(900)}a${')'.repeat(900)}` }]),
  ],
  'computed lists that each hold the one before twice': [
    'limit',
    async () => {
      const doubled = (index) => ({ model: `a${index + 1}`, compute: `[a${index}, a${index}]` });
      const errors = await validate([{ model: 'a0' }, ...times(40, doubled)], { a0: 'x' }, { strict: true });
      return /dynamic-form:(\w+)/.exec(errors.find(({ rule }) => rule === 'fault').message)[1];
    },
  ],
  'a long path': ['limit', () => faultOf([{ model: 'a.'.repeat(1e6) }])],
  'an index far past the end': ['limit', () => faultOf([{ model: 'a[4000000000]' }])],
  'data nested too deep': [
    'limit',
    () =>
      refusalOf(
        validate(
          [{ model: 'a', type: 'any' }],
          nest(100_000, (a) => ({ a }), {}),
        ),
      ),
  ],
  'data with cycles': ['limit', () => refusalOf(validate([{ model: 'a', type: 'json' }], cyclic()))],
  'a default with cycles': [
    'limit',
    () => refusalOf(validate([{ model: 'a', type: 'json', default: cyclic() }], {}, { mode: 'create' })),
  ],
  '$refs that multiply': [
    'limit',
    async () => {
      const property = (type) => ({ $ref: `#/$defs/${type}` });
      const $defs = {
        ...chain(30, (type) => ({
          properties: { a: property(type), b: property(type) },
          required: ['a', 'b'],
        })),
        T30: {},
      };
      return faultOf(await fromJsonSchema({ $ref: '#/$defs/T0', $defs }));
    },
  ],
  'alternatives that double with each level of the data': [
    'checkFailed',
    async () => {
      const branch = { properties: { a: { $ref: '#' } }, required: ['never'] };
      return refusalOf(
        validate(
          await fromJsonSchema({ not: { anyOf: [branch, { ...branch }] }, anyOf: [branch, { ...branch }] }),
          nest(40, (a) => ({ a }), {}),
        ),
      );
    },
  ],
};

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(await OUTSIZED[process.argv[2]][1]());
