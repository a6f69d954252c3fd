import { readdirSync, readFileSync } from 'node:fs';
import { Validator } from '@cfworker/json-schema';
import { expect } from 'chai';
import { checkFields } from 'dynamic-table-form/core';
import { importSource } from '../support/import-source.js';

const readJson = (path) => JSON.parse(readFileSync(new URL(path, import.meta.url), 'utf8'));
const schema = readJson(import.meta.resolve('dynamic-table-form/form-definition.schema.json'));
const { properties } = schema.definitions.knownProperties;
const validator = new Validator(structuredClone(schema), '7');
const accepts = (definition) => validator.validate(definition).valid;

const { COMMON, PARTICULAR, SHARED } = await importSource('lib/core/definition/properties.ts');
const { BUILT_IN_TYPES, KINDS } = await importSource('lib/core/kinds/built-in.ts');
const readers = new Map([...COMMON, ...PARTICULAR]);
const builtInTypes = [...KINDS.keys(), ...Object.keys(BUILT_IN_TYPES)];

describe('the JSON Schema for form definitions', () => {
  it('describes exactly the properties that the library reads', () => {
    expect(properties).to.have.all.keys([...readers.keys(), ...SHARED.keys()]);
    expect(Object.keys(properties).filter((name) => !properties[name].description)).to.deep.equal([]);
  });

  it('offers exactly the built-in types, and checks the properties of each', () => {
    expect(schema.definitions.type.anyOf[0].enum).to.have.members(builtInTypes);
    const types = [...builtInTypes, 'array<date>', 'Money[]', undefined];
    const passed = types.filter((type) => accepts([{ model: 'a', ...(type && { type }), rows: 'many' }]));
    expect(passed).to.deep.equal([]);
  });

  it('accepts the values that the library takes as they are, and no others', () => {
    const values = [true, false, 3, -1, 0, 1.5, 'present', 'keep', 'drop', 'blank', 'schema', [], {}];
    // These take anything at first and are checked later, or are text that must hold a number or a date.
    const checkedLater = /^(model|type|optionsFrom)$|^(min|max|step) "/;
    const disagreements = [...readers].flatMap(([name, { read }]) =>
      values
        .filter((value) => accepts([{ type: 'string', [name]: value }]) !== (read(value) === value))
        .map((value) => `${name} ${JSON.stringify(value)}`)
        .filter((pair) => !checkedLater.test(name) && !checkedLater.test(pair)),
    );
    expect(disagreements).to.deep.equal([]);
  });

  const samples = '../../example/gallery/samples/';
  for (const file of readdirSync(new URL(samples, import.meta.url))) {
    it(`accepts the gallery's ${file}`, () => {
      expect(validator.validate(readJson(samples + file).definition).errors).to.deep.equal([]);
    });
  }

  it('accepts the clean stored config', () => {
    expect(validator.validate(readJson('../fixtures/stored-configs/clean.json')).errors).to.deep.equal([]);
  });

  it("leaves a template's own properties alone, as the library does", () => {
    const fields = [
      { model: 'a', type: 'grid', rows: ['x', 'y'] },
      { model: 'b', template: 'grid', rows: ['x', 'y'] },
      { model: 'c', colour: 'red' },
    ];
    const definition = { $schema: './form-definition.schema.json', fields };
    expect([accepts(definition), checkFields(definition, { templates: ['grid'] })]).to.deep.equal([true, []]);
  });

  for (const [mistake, definition] of Object.entries({
    'a definition with no fields': { title: 'Empty' },
    'a field that is not an object': ['name'],
    'a type that is not closed': [{ model: 'a', type: 'array<string' }],
    'a model that is a flag': [{ model: true }],
    'options from nowhere': [{ model: 'a', type: 'choice', optionsFrom: {} }],
    'a mistake in a child': [{ fields: [{ model: 'a', maxLength: -1 }] }],
    'a mistake in an item': [{ model: 'a', type: 'string[]', item: { required: 'always' } }],
    'a mistake in a named type': { types: { A: { emptyAs: 'zero' } }, fields: [] },
    'a mistake in the form that it extends': { extends: { fields: [{ model: 'a', hidden: [] }] } },
  })) {
    it(`refuses ${mistake}`, () => expect(accepts(definition)).to.equal(false));
  }
});
