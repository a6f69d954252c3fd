import { expect } from 'chai';
import { checkFields, validate } from 'dynamic-table-form/core';
import { fromMongoose } from 'dynamic-table-form/mongoose';
import { model, Schema } from 'mongoose';

const { Mixed, ObjectId, Decimal128 } = Schema.Types;

function formOf(paths, options) {
  const definition = fromMongoose(paths instanceof Schema ? paths : new Schema(paths), options);
  expect(checkFields(definition)).to.deep.equal([]);
  return definition;
}
const fieldOf = (path) => formOf({ x: path }).fields[0];

describe('fromMongoose', () => {
  it('gives each type its field', () => {
    const paths = [
      String,
      Number,
      Date,
      Boolean,
      ObjectId,
      Decimal128,
      Buffer,
      Mixed,
      [String],
      [[Number]],
      [],
      { type: Map, of: Number },
      [{ a: String }],
      new Schema({ a: String }),
      { a: String },
    ];
    expect(paths.map((path) => fieldOf(path).type).join(' ')).to.equal(
      'string number datetime boolean string decimal binary json array<string> array<array<number>> array<json> map<number> array<object> object object',
    );
  });

  it('makes a ref a look-up, in an array too', () => {
    expect(fieldOf({ type: ObjectId, ref: 'User' })).to.deep.include({
      type: 'lookup',
      optionsFrom: { source: 'User' },
    });
    expect(
      [[{ type: ObjectId, ref: 'User' }], { type: [ObjectId], ref: 'User' }].map(
        (path) => fieldOf(path).type,
      ),
    ).to.deep.equal(Array(2).fill('array<lookup>'));
  });

  it("agrees with the model's own validation", async () => {
    const schema = new Schema({
      name: {
        type: String,
        required: [true, '{PATH}, please'],
        minlength: 2,
        maxLength: 4,
        match: /^[a-c]+\d?x?$/i,
      },
      size: { type: String, enum: { values: ['S', 'M'], message: 'No {VALUE}' } },
      level: { type: Number, enum: [1, 2], min: 1 },
      born: { type: Date, max: new Date('2020-01-01') },
      home: { city: { type: String, required: true } },
      pet: new Schema({ kind: { type: String, required: true } }),
      tags: [{ type: String, enum: ['a'] }],
    });
    const Model = model('Agreeing', schema);
    const sound = { name: 'aB1X', home: { city: 'Oslo' } };
    const changes = [
      {},
      { name: '' },
      { name: 'a' },
      { name: 'aaaaa' },
      { name: 'dd' },
      { size: 'L' },
      { level: 3 },
      { level: 2 },
      { born: '2021-01-01T00:00:00Z' },
      { home: undefined },
      { pet: {} },
      { tags: ['b'] },
    ];
    for (const change of changes) {
      const data = { ...sound, ...change };
      const theirs = Object.keys(new Model(data).validateSync()?.errors ?? {}).map(
        (path) => `/${path.replace(/\.\d/, '').replace('.', '/')}`,
      );
      expect(
        (await validate(formOf(schema), data)).map(({ path }) => path),
        JSON.stringify(change),
      ).to.deep.equal(theirs);
    }
    expect(
      (await validate(formOf(schema), { home: sound.home, size: 'L' })).map(({ message }) => message),
    ).to.deep.equal(['Name, please', 'No "L"']);
  });

  it('keeps literal defaults and immutability, and leaves functions to the server', () => {
    expect(fieldOf({ type: Number, default: 3, immutable: true })).to.include({
      default: 3,
      editOnCreate: true,
    });
    expect(fieldOf({ type: Date, default: Date.now, required: () => true })).to.not.have.any.keys(
      'default',
      'required',
    );
  });

  it("applies a control's annotations to the items of an array, which starts empty", () => {
    const types = [{ format: 'url' }, { enumUrl: '/a' }, { enum: ['G/a'], separator: '/' }].map(
      (option) => fieldOf({ type: [String], ...option }).type,
    );
    expect([types, fieldOf([String]).default]).to.deep.equal([
      ['array<url>', 'array<choice>', 'choices'],
      [],
    ]);
  });

  it('passes over an annotation that means something else to a field', () => {
    expect(
      fieldOf({ type: String, step: 'two', form: { rows: 'auto', readonly: 'record.x' } }),
    ).to.deep.equal({ type: 'string', model: ['x'] });
  });

  it('names a schema that holds itself', async () => {
    const node = new Schema({ name: { type: String, required: true } });
    node.add({ kids: [node] });
    expect(
      (await validate(formOf(node), { name: 'a', kids: [{ name: 'b', kids: [{}] }] })).map(
        ({ path }) => path,
      ),
    ).to.deep.equal(['/kids/0/kids/0/name']);
  });

  it('picks, orders and overrides with only', () => {
    const paths = { a: String, b: String, home: { city: String, zip: String } };
    const { fields } = formOf(paths, { only: ['home.zip', { model: 'a', type: 'text' }] });
    expect(fields).to.deep.equal([
      { model: ['home'], type: 'object', fields: [{ model: ['zip'], type: 'string' }] },
      { model: ['a'], type: 'text' },
    ]);
    expect(() => formOf(paths, { only: ['hom'] })).to.throw('"hom", which the schema does not have');
  });

  it("reads forms-angular's annotations", () => {
    const address = new Schema({ kind: String, city: { type: String, list: true } });
    const { fields, list } = formOf({
      name: {
        type: String,
        list: true,
        form: { label: 'Full name', type: 'textarea', help: 'As printed', size: 'large', readonly: true },
      },
      code: { type: String, form: { hidden: true, pane: 'More' } },
      all: { type: [address], form: { tab: 'More' } },
      some: { type: [address], form: { subkey: [{ keyList: { kind: 'Delivery' } }] } },
    });
    const [name, some, tabs] = fields;
    expect(name).to.include({
      caption: 'Full name',
      type: 'text',
      description: 'As printed',
      size: 'large',
      readOnly: true,
    });
    expect(some).to.deep.include({ caption: 'Delivery', subkey: { kind: 'Delivery' } });
    expect(
      tabs.fields.map((page) => [page.caption, page.fields[0].hidden, page.fields[1].itemCaption]),
    ).to.deep.equal([['More', true, '$this["city"]']]);
    expect(list).to.deep.equal(['name']);
  });

  it("reads Route Injector's annotations", () => {
    const written = {
      description: 'd',
      editOnCreate: true,
      class: 'c',
      fieldClass: 'f',
      prefix: '$',
      dependsOn: { field: 'a' },
      denormalize: ['b'],
    };
    expect(
      fieldOf({ type: Number, title: 'T', readonly: true, minValue: 1, maxValue: 5, ...written }),
    ).to.deep.include({ caption: 'T', readOnly: true, min: 1, max: 5, ...written });
    expect(
      ['url', 'html', 'textarea', 'rating', 'time-seconds', 'button']
        .map((format) => fieldOf({ type: String, format }).type)
        .join(),
    ).to.equal('url,html,text,rating,duration,button');
    expect(fieldOf({ type: String, map: { a: { name: 'A', group: 'G' } } }).options).to.deep.equal([
      { value: 'a', caption: 'A', group: 'G' },
    ]);
    expect(fieldOf({ type: String, enum: ['G/A'], separator: '/', limitToOptions: false })).to.deep.include({
      options: [{ value: 'G/A', group: 'G', caption: 'A' }],
      limitToOptions: false,
    });
    expect(fieldOf({ type: String, enumUrl: '/cities/{{country}}' }).optionsFrom).to.deep.equal({
      url: '/cities/{p0}',
      params: { p0: '$this["country"]' },
    });
    expect(
      [{ dynEnum: '/a' }, { dynMap: 'names' }].map(
        (option) => fieldOf({ type: String, ...option }).optionsFrom,
      ),
    ).to.deep.equal([{ url: '/a', params: {} }, { source: 'names' }]);
  });
});
