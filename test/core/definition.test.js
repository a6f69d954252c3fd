import { expect } from 'chai';
import { checkFields, parseType, validate } from 'dynamic-table-form/core';

const codes = (fields, settings) => checkFields(fields, settings).map(({ code }) => code);
const leaf = (name) => ({ name, args: [] });

describe('parseType', () => {
  it('reads nested types, the [] suffix and spaces', () => {
    expect(parseType(' tuple < map<string> , date [ ] > ')).to.deep.equal({
      name: 'tuple',
      args: [
        { name: 'map', args: [leaf('string')] },
        { name: 'array', args: [leaf('date')] },
      ],
    });
  });

  for (const [source, message] of [
    ['array<string', 'ends at position 13. Expected ">"'],
    ['array<>', 'has ">" at position 7'],
    ['a b', 'position 3'],
    ['', 'position 1'],
  ]) {
    it(`names the position of the mistake in "${source}"`, () => {
      expect(() => parseType(source))
        .to.throw(message)
        .with.property('code', 'bad-type');
    });
  }
});

describe('checkFields', () => {
  it('gives the code, the place and the remedy', () => {
    expect(checkFields([{ model: 'a' }, { caption: 'Age', model: 'age', type: 'intger' }])).to.deep.equal([
      {
        code: 'unknown-type',
        field: 'fields[1]',
        message:
          '[dynamic-form:unknown-type] Field "Age" (fields[1]): There is no type "intger". Did you mean "integer"? Add a template with dynamic-field-type="intger" or use a known type.',
      },
    ]);
  });

  const faulty = [
    ['bad-model', { model: 'a.b()' }],
    ['bad-model', { model: 'a.b | json' }],
    ['bad-model', { model: 'a[' }],
    ['bad-model', { type: 'string' }],
    ['bad-model', { model: {} }],
    ['bad-type', { model: 'a', type: 'array<' }],
    ['bad-type', { model: 'a', type: 'map<string, string>' }],
    ['bad-type', { model: 'a', type: 7 }],
    ['unknown-type', { model: 'a', type: 'array<map<nope>>' }],
    ['unknown-type', { model: 'a', type: 'constructor' }],
    ['bad-property', { model: 'a', maxLength: 'long' }],
    ['bad-property', { model: 'a', pattern: '(' }],
    ['bad-property', { model: 'a', type: 'choice', options: '[oops' }],
    ['bad-property', { model: 'a', type: 'string[]', item: { required: 'perhaps' } }],
    ['bad-expression', { model: 'a', visibleWhen: 'b = 1' }],
    ['unknown-validator', { model: 'a', validators: { even: true } }],
    ['bad-field', 42],
  ];
  for (const [code, field] of faulty) {
    it(`finds ${code} in ${JSON.stringify(field)}`, () =>
      expect(codes([{ model: 'fine' }, field])).to.deep.equal([code]));
  }

  it("accepts the caller's own types when it is told of them", () => {
    const fields = [
      { model: 'a', type: 'chips<email>' },
      { model: 'b', type: 'map-pin', min: [0, 0], pattern: '(' },
    ];
    expect(codes(fields)).to.deep.equal(['unknown-type', 'unknown-type']);
    expect(codes(fields, { templates: ['chips', 'map-pin'] })).to.deep.equal([]);
  });

  it('says what is wrong with a definition as a whole', () => {
    expect(
      [42, {}, 'nope', { fields: [], schema: { type: 'object' } }].flatMap((input) => codes(input)),
    ).to.deep.equal(['bad-definition', 'bad-definition', 'unknown-form', 'bad-definition']);
    expect(checkFields('[\n{"model": oops}]')[0].message).to.contain('line 2, column 11');
  });
});

describe('named types and extends', () => {
  const paths = async (...args) => (await validate(...args)).map(({ path, rule }) => `${path} ${rule}`);

  it("lays a field over its type's defaults, and those over the app's", async () => {
    const definition = {
      types: { Money: { type: 'decimal', scale: 2 }, string: { maxLength: 2 } },
      fields: [
        { model: 'a', type: 'Money' },
        { model: 'b', type: 'Money', scale: 3 },
        { model: 'c' },
        { model: 'd' },
      ],
    };
    expect(
      await paths(definition, { a: '1.234', b: '1.234', c: 'abc' }, { defaults: { required: true } }),
    ).to.deep.equal(['/a scale', '/c maxLength', '/d required']);
  });

  it('follows a recursive type as far as the data goes', async () => {
    const types = {
      Node: {
        fields: JSON.stringify([
          { model: 'name', required: true },
          { model: 'next', type: 'Node' },
          { model: 'kids', type: 'Node[]' },
        ]),
      },
    };
    expect(
      await paths(
        { types, fields: [{ model: 'root', type: 'Node' }] },
        { root: { name: 'a', next: { name: 'b', kids: [{}] } } },
      ),
    ).to.deep.equal(['/root/next/kids/0/name required']);
  });

  it('faults a type that is itself, or holds itself at the same place', () => {
    expect(
      codes({ types: { A: { type: 'B' }, B: { type: 'A' } }, fields: [{ model: 'a', type: 'A' }] }),
    ).to.deep.equal(['cycle']);
    expect(codes({ types: { G: { fields: [{ type: 'G' }] } }, fields: [{ type: 'G' }] })).to.deep.equal([
      'cycle',
    ]);
  });

  it('merges into a registered form by model, and appends the rest', async () => {
    const forms = {
      base: [
        { type: 'fieldset', fields: [{ model: 'a', maxLength: 1 }] },
        { model: 'b', required: true },
      ],
    };
    const definition = {
      extends: 'base',
      fields: [
        { model: 'c', required: true },
        { MODEL: 'a', minLength: 3 },
      ],
    };
    expect(await paths(definition, { a: 'xy' }, { forms })).to.deep.equal([
      '/a minLength',
      '/a maxLength',
      '/b required',
      '/c required',
    ]);
  });

  it('gives the post-process step a copy', async () => {
    const fields = Object.freeze([Object.freeze({ model: 'a' })]);
    const postProcess = [(definition) => void (definition.fields[0].required = true)];
    expect(await paths(fields, {}, { postProcess })).to.deep.equal(['/a required']);
  });
});
