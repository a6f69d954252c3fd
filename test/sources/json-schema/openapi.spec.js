import { expect } from 'chai';
import { z } from 'zod';
import { click, pick } from '../../support/form.js';
import { create, errorsOf, integer, object, offered, open, shows, string } from './support.js';

const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const withSchemas = (schema, schemas) => ({ ...schema, components: { schemas } });

describe("OpenAPI's nullable", () => {
  const schemas = { A: object({ n: integer }, { required: ['n'] }), E: { ...string, enum: ['a'] } };

  for (const [name, x, sound] of [
    ['allOf', { nullable: true, allOf: [ref('A')] }, { n: 1 }],
    ['a $ref', { nullable: true, ...ref('A') }, { n: 1 }],
    ['a $ref to an enum', { nullable: true, ...ref('E') }, 'a'],
    ['a oneOf of one', { nullable: true, oneOf: [ref('A')] }, { n: 1 }],
    ['a member of allOf', { allOf: [ref('A'), { nullable: true }] }, { n: 1 }],
    ['anyOf', { nullable: true, anyOf: [string, integer] }, 1],
    ['oneOf', { nullable: true, oneOf: [string, integer] }, 'a'],
    ['an enum', { ...string, nullable: true, enum: ['a', 'b'] }, 'b'],
    ['a const', { nullable: true, const: 'a' }, 'a'],
    ['a list of types', { nullable: true, type: ['string', 'integer'] }, 1],
    ["Swagger's x-nullable", { 'x-nullable': true, ...ref('A') }, { n: 1 }],
  ]) {
    it(`keeps null, offers it, and refuses what it did: ${name}`, async () => {
      const schema = withSchemas(object({ x }, { required: ['x'] }), schemas);
      const stored = await open(schema, { x: null });
      expect([stored.data, errorsOf(stored)]).to.deep.equal([{ x: null }, []]);
      const form = await open(schema, { x: sound });
      expect(form.all('.dtf-null')).to.have.length(1);
      click(form.button('X: NULL'));
      expect([form.data, errorsOf(form)]).to.deep.equal([{ x: null }, []]);
      expect((await open(schema, { x: true })).editor.valid).to.equal(false);
    });
  }

  it("is read from Zod's OpenAPI output, and holds for that use of a definition alone", async () => {
    const address = z.object({ city: z.string() }).meta({ id: 'Address' });
    const schema = z.toJSONSchema(z.object({ a: address.nullable(), b: address }), { target: 'openapi-3.0' });
    const form = await open(schema, { a: null, b: null });
    expect([form.editor.errors.map(({ path }) => path), form.all('.dtf-null').length]).to.deep.equal([
      ['/b'],
      1,
    ]);
  });
});

describe("OpenAPI's discriminator", () => {
  const tagged = (properties) => object({ kind: string, ...properties }, { required: ['kind'] });
  const plain = { Cat: tagged({ lives: integer }), Dog: tagged({ breed: { enum: ['pug'] } }) };
  const oneOf = [ref('Cat'), ref('Dog')];
  const by = (mapping) => ({ propertyName: 'kind', mapping });
  const mapping = { cat: ref('Cat').$ref, dog: ref('Dog').$ref };
  const children = {
    Cat: { allOf: [ref('Pet'), object({ lives: integer })] },
    Dog: { allOf: [ref('Pet'), object({ breed: { enum: ['pug'] } })] },
  };
  const holding = (pet, schemas = plain) => withSchemas(object({ pet }), schemas);

  for (const [name, schema, cat = 'cat', dog = 'dog'] of [
    ['a mapping', holding({ oneOf, discriminator: by(mapping) })],
    ['anyOf', holding({ anyOf: oneOf, discriminator: by(mapping) })],
    ['a mapping to bare names', holding({ oneOf, discriminator: by({ cat: 'Cat', dog: 'Dog' }) })],
    ['no mapping', holding({ oneOf, discriminator: by() }), 'Cat', 'Dog'],
    ['half a mapping', holding({ oneOf, discriminator: by({ dog: 'Dog' }) }), 'Cat'],
    ['a nullable union', holding({ oneOf, nullable: true, discriminator: by(mapping) })],
    [
      'a parent that has it',
      holding({ oneOf }, { ...children, Pet: { ...tagged(), title: 'Pet', discriminator: by(mapping) } }),
    ],
    [
      'a parent that lists its children',
      holding(ref('Pet'), { ...children, Pet: { ...tagged(), oneOf, discriminator: by(mapping) } }),
    ],
  ]) {
    it(`draws and judges by the tag, and writes it: ${name}`, async () => {
      const form = await open(schema, { pet: { kind: dog } });
      const picker = form.control('/pet');
      expect([offered(picker), picker.selectedOptions[0].label, errorsOf(form)]).to.deep.equal([
        ['Cat', 'Dog'],
        'Dog',
        [],
      ]);
      expect(['kind', 'lives', 'breed'].map((key) => shows(form, `/pet/${key}`))).to.deep.equal([
        false,
        false,
        true,
      ]);
      pick(picker, 'Cat');
      form.enter('/pet/lives', '9');
      expect([form.data, errorsOf(form)]).to.deep.equal([{ pet: { kind: cat, lives: 9 } }, []]);
      const wrong = await open(schema, { pet: { kind: dog, breed: 'x' } });
      expect(errorsOf(wrong)).to.deep.equal(['/pet/breed: Breed must be one of the options (found "x")']);
    });
  }

  it('flags a tag that is unknown or missing', async () => {
    const schema = holding({ oneOf, discriminator: by(mapping) });
    const rulesFor = async (pet) =>
      (await open(schema, { pet })).editor.errors.map(({ path, rule }) => `${path} ${rule}`);
    expect([await rulesFor({ kind: 'fox' }), await rulesFor({})]).to.deep.equal([
      ['/pet/kind options'],
      ['/pet/kind required'],
    ]);
  });

  it("takes an enum's spelling of a name, and demands no tag that the schema refuses", async () => {
    const withKinds = (...kinds) =>
      holding(
        { oneOf, discriminator: by() },
        {
          Cat: tagged({ kind: { enum: kinds }, lives: integer }),
          Dog: { ...tagged({ kind: { enum: kinds } }), required: ['kind', 'breed'] },
        },
      );
    const spelled = await open(withKinds('CAT', 'DOG'), { pet: { kind: 'DOG', breed: 'pug' } });
    const unrelated = await open(withKinds('a', 'b'), { pet: { kind: 'a' } });
    expect([errorsOf(spelled), errorsOf(unrelated)]).to.deep.equal([[], []]);
  });

  it('offers each of the tags that one schema has', async () => {
    const form = await open(holding({ oneOf, discriminator: by({ ...mapping, puppy: 'Dog' }) }), {
      pet: { kind: 'puppy' },
    });
    expect([offered(form.control('/pet')), shows(form, '/pet/breed'), errorsOf(form)]).to.deep.equal([
      ['Cat', 'dog', 'puppy'],
      true,
      [],
    ]);
  });

  it('works for the record itself, and for a new item', async () => {
    const union = { oneOf, discriminator: by(mapping) };
    const record = await create(withSchemas(union, plain));
    pick(record.one('select'), 'Dog');
    expect([record.data, errorsOf(record)]).to.deep.equal([{ kind: 'dog' }, []]);
    const list = await open(holding({ type: 'array', items: union }), {});
    list.press('Add Pet');
    pick(list.control('/pet/0'), 'Cat');
    expect([list.data, errorsOf(list)]).to.deep.equal([{ pet: [{ kind: 'cat' }] }, []]);
  });
});
