import { expect } from 'chai';
import { checkFields, validate } from 'dynamic-table-form/core';
import { fromJsonSchema } from 'dynamic-table-form/json-schema';

const string = { type: 'string' };
const object = (properties, rest) => ({ type: 'object', properties, ...rest });
const order = object({ name: string, lines: { type: 'array', items: object({ qty: { type: 'integer' } }) } });

const leftBy = async (uiSchema, schema = order) => (await fromJsonSchema(schema, { uiSchema })).notConverted;
const places = (left) => left.map(({ field, property }) => `${field} ${property}`);
const refusal = (options, schema = order) =>
  fromJsonSchema(schema, options).then(
    () => 'It was taken.',
    ({ code, message }) => `${code}: ${message}`,
  );

describe('what a uiSchema leaves unconverted', () => {
  it('is nothing where all is converted, and is not listed without a uiSchema', async () => {
    expect(await leftBy({ name: { 'ui:title': 'A', 'ui:help': null, 'ui:autofocus': false } })).to.deep.equal(
      [],
    );
    expect(await fromJsonSchema(order)).to.have.all.keys('fields', 'types', 'schema');
  });

  it("is listed by its value's path and as it was spelled", async () => {
    const left = await leftBy({
      'ui:rootFieldId': 'f',
      'ui:globalOptions': { label: true, density: 1 },
      'ui:submitButtonOptions': { submitText: 'Go', props: { id: 'go' } },
      name: { 'ui:autofocus': true, 'ui:emptyValue': '-', 'ui:rows': 3 },
      lines: { items: { qty: { 'ui:options': { style: {} }, 'ui:widget': 'textarea' } } },
    });
    expect(places(left)).to.deep.equal([
      ' ui:rootFieldId',
      ' ui:submitButtonOptions.props.id',
      'name ui:autofocus',
      'name ui:emptyValue',
      'name ui:rows',
      'lines[].qty ui:options.style',
      'lines[].qty ui:widget',
      ' ui:globalOptions.density',
    ]);
  });

  it('includes keys that name no field, with the likely mistake', async () => {
    const left = await leftBy({
      nmae: { 'ui:title': 'A' },
      name: { widget: 'textarea', 'ui:titel': 'A' },
      lines: { qty: { 'ui:title': 'A' } },
      'ui:definitions': { '#/none': { 'ui:title': 'A' } },
    });
    expect(places(left)).to.deep.equal([
      'nmae ui:title',
      'name ui:titel',
      'name widget',
      'lines.qty ui:title',
      ' ui:definitions.#/none',
    ]);
    const hints = ['Did you mean "name"', 'Did you mean "title"', '"ui:widget"', 'under "items"', '"#/none"'];
    left.forEach(({ reason }, index) => expect(reason).to.include(hints[index]));
  });

  it('includes values of the wrong kind, and never runs a function', async () => {
    const trap = () => expect.fail('It was run.');
    const uiSchema = {
      'ui:order': 'name',
      name: { 'ui:widget': trap, 'ui:help': { type: 'b' } },
      lines: { items: trap },
    };
    const definition = await fromJsonSchema(order, { uiSchema });
    expect(places(definition.notConverted)).to.deep.equal([
      ' ui:order',
      'name ui:widget',
      'name ui:help',
      'lines items',
    ]);
    expect(checkFields(definition)).to.deep.equal([]);
  });

  it("names the template for an app's own widget", async () => {
    const uiSchema = {
      name: { 'ui:widget': { component: 'slug', options: { compute: 'x' } } },
      lines: { 'ui:field': 'map' },
    };
    const { fields, notConverted } = await fromJsonSchema(order, { uiSchema });
    expect(fields.map(({ template }) => template)).to.deep.equal(['slug', 'rjsf-map']);
    expect([fields[0].uiOptions, fields[0].compute]).to.deep.equal([{ compute: 'x' }, undefined]);
    expect(notConverted.at(-1).reason).to.include('dynamic-field-type="rjsf-map"');
  });

  it('includes a misspelled widget, and list entries that are no uiSchemas', async () => {
    const left = await leftBy({ name: { 'ui:widget': 'TextArea' }, lines: { items: [null, 'updown'] } });
    expect(places(left)).to.deep.equal(['name ui:widget', 'lines items[1]']);
    expect(left[0].reason).to.include('Did you mean "textarea"?');
  });

  it('counts an option as converted if one shape of a variant takes it', async () => {
    const schema = object({ value: { type: ['string', 'boolean'] } });
    expect(await leftBy({ value: { 'ui:widget': 'textarea', 'ui:rows': 2 } }, schema)).to.deep.equal([]);
  });

  it('includes a field that is unlocked inside a locked one', async () => {
    const left = await leftBy({ 'ui:readonly': true, name: { 'ui:readonly': false } });
    expect(places(left)).to.deep.equal(['name ui:readonly']);
  });
});

describe('reading a uiSchema', () => {
  const uiSchema = { name: { 'ui:title': 'Größe' } };

  it('takes it, and the schema, as people save them', async () => {
    const savings = [
      (text) => `\uFEFF${text}`,
      (text) => JSON.stringify(text),
      (text) => Buffer.from(text),
      (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
    ];
    for (const save of savings) {
      const { fields } = await fromJsonSchema(save(JSON.stringify(order)), {
        uiSchema: save(JSON.stringify(uiSchema)),
      });
      expect(fields[0].caption).to.equal('Größe');
    }
  });

  for (const [what, options, cause] of [
    ['broken JSON', { uiSchema: '{\n"a": }' }, 'The uiSchema is not valid JSON: line 2'],
    ['a number', { uiSchema: 5 }, 'must be an object, not 5'],
    ["angular-schema-form's list", { uiSchema: ['*'] }, 'as "form"'],
    ['a JSON Schema', { uiSchema: order }, 'is a JSON Schema'],
    ["JSON Forms' UI schema", { uiSchema: { type: 'VerticalLayout', elements: [] } }, 'JSON Forms'],
    ['a file with both', { uiSchema: { schema: order, uiSchema } }, 'holds both'],
    ['a form beside it', { uiSchema, form: ['*'] }, 'not both'],
  ]) {
    it(`refuses ${what}, and names the cause`, async () => {
      expect(await refusal(options))
        .to.include(cause)
        .and.match(/^bad-definition/);
    });
  }

  it('takes fields that are named like its own keywords', async () => {
    const names = ['type', 'items', 'properties', 'classNames', 'oneOf'];
    const each = (value) => Object.fromEntries(names.map((name) => [name, value]));
    const { fields, notConverted } = await fromJsonSchema(object(each(string)), {
      uiSchema: each({ 'ui:title': 'T' }),
    });
    expect([fields.map(({ caption }) => caption).join(''), notConverted]).to.deep.equal(['TTTTT', []]);
  });

  it('keeps keys such as __proto__ off every prototype', async () => {
    const schema = '{"properties":{"__proto__":{"enum":["constructor","a"]},"toString":{"type":"string"}}}';
    const hostile = `{"__proto__":{"ui:title":"P","ui:enumNames":{"a":"A"}},"constructor":{"ui:title":"C"},
      "toString":{"ui:widget":"constructor","ui:options":{"__proto__":{"polluted":1}}},"ui:order":["toString","__proto__"]}`;
    const definition = await fromJsonSchema(schema, { uiSchema: hostile });
    const [own, proto] = definition.fields;
    expect([proto.caption, ...proto.options.map(({ caption }) => caption)]).to.deep.equal([
      'P',
      'constructor',
      'A',
    ]);
    expect([own.uiOptions.polluted, {}.polluted, checkFields(definition)]).to.deep.equal([
      undefined,
      undefined,
      [],
    ]);
    expect(places(definition.notConverted)).to.include('constructor ui:title');
  });

  it('changes neither argument, nor the verdict', async () => {
    const schema = object({ name: { ...string, minLength: 2 } });
    const hidden = { name: { 'ui:widget': 'hidden' } };
    const before = JSON.stringify([schema, hidden]);
    const definition = await fromJsonSchema(schema, { uiSchema: hidden });
    expect(await validate(definition, { name: 'a' })).to.have.length(1);
    expect(JSON.stringify([schema, hidden])).to.equal(before);
  });
});
