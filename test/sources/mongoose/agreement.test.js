import { expect } from 'chai';
import { checkFields, validate } from 'dynamic-table-form/core';
import { fromMongoose } from 'dynamic-table-form/mongoose';
import { Mongoose, Schema } from 'mongoose';

const modelOf = (schema) => new Mongoose().model('Record', schema);

async function flagged(source, data, settings) {
  const definition = fromMongoose(source);
  expect(checkFields(definition)).to.deep.equal([]);
  return (await validate(definition, data, settings)).map(({ path }) => path).sort();
}

/** Gives the paths that the model refuses, once the form has been seen to refuse the same. */
async function agreedOn(Model, data) {
  const { errors = {} } = new Model(data).validateSync() ?? {};
  const refused = Object.keys(errors).map((path) => `/${path.replaceAll('.', '/')}`);
  expect(await flagged(Model, data), JSON.stringify(data)).to.deep.equal(refused.sort());
  return refused;
}

describe('a form from a Mongoose model', () => {
  it('does not ask for what the model fills in, but refuses it emptied', async () => {
    const Model = modelOf(
      new Schema({
        created: { type: Date, required: true, default: Date.now },
        code: { type: String, required: true, default: () => 'a' },
        count: { type: Number, required: true, default: 0 },
        tags: { type: [String], required: true },
        meta: { seen: { type: Date, required: true, default: Date.now } },
      }),
    );
    expect(await agreedOn(Model, {})).to.deep.equal([]);
    expect(await agreedOn(Model, { created: null, code: '', count: null, tags: null })).to.have.length(4);
  });

  it('asks for a path that queries leave out in a new record only', async () => {
    const hash = { type: String, required: true, select: false };
    const schema = new Schema({ name: String, hash, login: { hash } });
    expect(await flagged(schema, { name: 'a' })).to.deep.equal([]);
    expect(await flagged(schema, { name: 'a' }, { mode: 'create' })).to.deep.equal(['/hash', '/login/hash']);
  });

  it('matches in any case, and across lines, as the flags say', async () => {
    const Model = modelOf(new Schema({ x: { type: String, match: /^[^b-d]é.z$/is } }));
    expect([await agreedOn(Model, { x: 'AÉ\nZ' }), await agreedOn(Model, { x: 'Cé-z' })]).to.deep.equal([
      [],
      ['/x'],
    ]);
  });

  describe('with discriminators', () => {
    const required = { type: String, required: true };
    const base = () => new Schema({ size: Number }, { discriminatorKey: 'kind' });

    it("applies the rules of the record's kind", async () => {
      const Event = modelOf(base());
      const Click = Event.discriminator('Click', new Schema({ url: required, at: { x: required } }));
      Event.discriminator('View', new Schema({ url: String, size: { type: Number, min: 5 } }), 'view');
      expect(await agreedOn(Event, { kind: 'Click' })).to.deep.equal(['/at/x', '/url']);
      expect(await agreedOn(Event, { kind: 'view', size: 1 })).to.deep.equal(['/size']);
      expect(await agreedOn(Event, { size: 1 })).to.deep.equal([]);
      expect(await flagged(Click, { kind: 'view', url: 'a', at: { x: 'a' } })).to.deep.equal(['/kind']);
    });

    it('applies those of each item, and of a sub-document', async () => {
      const schema = new Schema({ shapes: [base()], main: base() });
      for (const name of ['shapes', 'main'])
        schema.path(name).discriminator('Circle', new Schema({ radius: required }));
      expect(await agreedOn(modelOf(schema), { shapes: [{}, { kind: 'Circle' }] })).to.deep.equal([
        '/shapes/1/radius',
      ]);
      expect(await flagged(schema, { main: { kind: 'Circle' } })).to.deep.equal(['/main/radius']);
    });

    it("takes a tag that the key's own default gives the base", async () => {
      const Event = modelOf(
        new Schema({ kind: { type: String, default: 'Plain' } }, { discriminatorKey: 'kind' }),
      );
      Event.discriminator('Click', new Schema({ url: required }));
      expect(await agreedOn(Event, { kind: 'Plain' })).to.deep.equal([]);
      expect(await flagged(Event, { kind: 'Gone' })).to.deep.equal(['/kind']);
    });

    it('reads those of a schema that has no model yet', async () => {
      const schema = base();
      schema.discriminator('Click', new Schema({ url: required }), { value: 'click' });
      expect(await flagged(schema, { kind: 'click' })).to.deep.equal(['/url']);
    });

    it('follows a kind that holds the list it is in', async () => {
      const group = new Schema({ name: required, nodes: [base()] });
      group.path('nodes').discriminator('Group', group, { clone: false });
      const data = { name: 'a', nodes: [{ kind: 'Group', name: 'b', nodes: [{ kind: 'Group' }] }] };
      expect(await flagged(group, data)).to.deep.equal(['/nodes/0/nodes/0/name']);
    });
  });

  it('reports a mistaken annotation, and keeps the field', () => {
    const mistakes = [
      [
        { form: { showWhen: { lhs: '$a', comp: 'is', rhs: 1 } } },
        'one of eq, ne, gt, gte, lt, lte, not "is"',
      ],
      [{ form: { showWhen: 'record.a.trim()' } }, 'check(record.name)'],
      [{ dependsOn: { field: 'a', func: 'f(1) + g' } }, 'the name of an action'],
    ];
    for (const [annotation, advice] of mistakes) {
      const definition = fromMongoose(new Schema({ x: { type: String, ...annotation } }));
      expect(definition.fields[0]).to.have.keys(
        'type',
        'model',
        ...Object.keys(annotation.form ?? annotation),
      );
      expect(checkFields(definition).map(({ message }) => message.includes(advice))).to.deep.equal([true]);
    }
  });
});
