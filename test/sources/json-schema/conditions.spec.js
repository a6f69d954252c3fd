import { expect } from 'chai';
import { click, pick, type } from '../../support/form.js';
import {
  boolean,
  create,
  errorsOf,
  integer,
  object,
  offered,
  open,
  shownControl,
  shownRow,
  shows,
  string,
} from './support.js';

const when = (key, value, then) => ({
  if: { properties: { [key]: { const: value } }, required: [key] },
  then,
});
const adding = (properties, rest) => ({ properties, ...rest });

describe('the conditions of a JSON Schema', () => {
  const byPet = (pet, cat = { age: integer }, keyword = 'dependencies') =>
    object(
      { pet },
      {
        [keyword]: {
          pet: { oneOf: [adding({ pet: { enum: ['none'] } }), adding({ pet: { enum: ['cat'] }, ...cat })] },
        },
      },
    );

  for (const [name, schema] of Object.entries({
    'a dependency': byPet({ enum: ['none', 'cat'] }),
    'a dependent schema': byPet({ enum: ['none', 'cat'] }, undefined, 'dependentSchemas'),
    'a dependency on plain text': byPet(string),
  })) {
    it(`keep every option of the key that picks a branch of ${name}`, async () => {
      const form = await open(schema, {});
      const select = shownControl(form, '/pet');
      pick(select, 'cat');
      expect([offered(shownControl(form, '/pet')), shows(form, '/age')]).to.deep.equal([
        ['none', 'cat'],
        true,
      ]);
      expect(document.activeElement).to.equal(select);
      pick(select, 'none');
      expect([shows(form, '/age'), form.data]).to.deep.equal([false, { pet: 'none' }]);
    });
  }

  it('keep a branch while another of its fields is wrong', async () => {
    const schema = byPet({ enum: ['none', 'cat'] }, { age: { ...integer, minimum: 10 }, name: string });
    const form = await open(schema, { pet: 'cat' });
    form.type('/age', '1');
    expect([shows(form, '/name'), errorsOf(form)]).to.deep.equal([true, ['/age: Age must be at least 10']]);
  });

  it('switch a branch by a check box', async () => {
    const oneOf = [adding({ on: { enum: [true] }, a: string }), adding({ on: { enum: [false] }, b: string })];
    const form = await open(object({ on: boolean }, { dependencies: { on: { oneOf } } }), { on: false });
    const seen = () => [shownControl(form, '/on').type, shows(form, '/a'), shows(form, '/b')];
    expect(seen()).to.deep.equal(['checkbox', false, true]);
    click(shownControl(form, '/on'));
    expect(seen()).to.deep.equal(['checkbox', true, false]);
  });

  it('follow a $ref, and a further dependency, under a key that is named like a keyword', async () => {
    const pro = adding(
      { type: { const: 'pro' }, team: boolean },
      { dependencies: { team: adding({ seats: integer }) } },
    );
    const oneOf = [adding({ type: { const: 'free' } }), { $ref: '#/$defs/pro' }];
    const schema = object(
      { type: { enum: ['free', 'pro'] } },
      { dependencies: { type: { oneOf } }, $defs: { pro } },
    );
    const form = await open(schema, { type: 'pro' });
    expect([shows(form, '/seats'), form.one('.field-fault')]).to.deep.equal([false, null]);
    click(shownControl(form, '/team'));
    expect(shows(form, '/seats')).to.equal(true);
  });

  it('offer the values that all of those which hold allow', async () => {
    const sizes = (...values) => adding({ size: { enum: values } });
    const allOf = [
      when('a', true, sizes('S', 'M', 'L')),
      when('b', true, sizes('M', 'L', 'XL')),
      when('c', true, sizes('S', 'L')),
    ];
    const form = await open(object({ a: boolean, b: boolean, c: boolean }, { allOf }), {});
    const seen = ['/a', '/b', '/c', '/b'].map((path) => {
      click(form.control(path));
      return offered(shownControl(form, '/size')).join();
    });
    expect(seen).to.deep.equal(['S,M,L', 'M,L', 'L', 'S,L']);
  });

  it('keep the captions of the options that they leave', async () => {
    const size = { enum: ['s', 'm', 'l'], enumNames: ['Small', 'Medium', 'Large'] };
    const form = await open(
      object({ big: boolean, size }, when('big', true, adding({ size: { enum: ['l'] } }))),
      { big: true },
    );
    expect(offered(shownControl(form, '/size'))).to.deep.equal(['Large']);
  });

  for (const [name, base] of Object.entries({
    'an object': { box: object({ d: integer }) },
    'an object that only they name': {},
  })) {
    it(`draw what each of them adds to ${name}`, async () => {
      const flags = [...'abcdefgh'];
      const allOf = flags.map((flag) =>
        when(
          flag,
          true,
          adding({ box: adding({ [`${flag}Size`]: integer }, { required: [`${flag}Size`] }) }),
        ),
      );
      const schema = object(
        { ...Object.fromEntries(flags.map((flag) => [flag, boolean])), ...base },
        { allOf },
      );
      const form = await open(schema, { box: {} });
      for (const flag of flags.slice(1)) click(form.control(`/${flag}`));
      for (const flag of flags.slice(1)) type(shownControl(form, `/box/${flag}Size`), '1');
      expect([shows(form, '/box/aSize'), errorsOf(form)]).to.deep.equal([false, []]);
    });
  }

  it('draw what two of them add deeper down, and to the items of a list', async () => {
    const deep = (key) =>
      adding({ box: adding({ lid: adding({ [key]: string }) }), list: { items: adding({ [key]: string }) } });
    const allOf = [when('a', true, deep('w')), when('b', true, deep('h'))];
    const schema = object({ a: boolean, b: boolean, box: object({ lid: object({ d: string }) }) }, { allOf });
    const form = await open(schema, { a: true, b: true, list: [{}] });
    const paths = ['/box/lid/d', '/box/lid/w', '/box/lid/h', '/list/0/w', '/list/0/h'];
    expect(paths.filter((path) => shows(form, path))).to.deep.equal(paths);
  });

  it('hide an empty field that one of them forbids', async () => {
    const form = await open(
      object({ free: boolean, price: integer }, when('free', true, adding({ price: false }))),
      {},
    );
    expect(shows(form, '/price')).to.equal(true);
    click(form.control('/free'));
    expect(shows(form, '/price')).to.equal(false);
  });

  describe('with defaults', () => {
    const note = adding({ note: { ...string, default: 'Enjoy' } });
    const gift = object({ gift: boolean }, when('gift', true, note));

    for (const [name, schema] of Object.entries({
      'a field of its own': gift,
      'a field that is always there': object({ gift: boolean, note: string }, when('gift', true, note)),
      'an if that requires nothing': object(
        { gift: boolean },
        { if: adding({ gift: { const: true } }), then: note },
      ),
    })) {
      it(`fill one in when its branch comes to hold: ${name}`, async () => {
        const form = await create(schema);
        expect(form.data).to.deep.equal({});
        click(form.control('/gift'));
        expect([form.data, shownControl(form, '/note').value]).to.deep.equal([
          { gift: true, note: 'Enjoy' },
          'Enjoy',
        ]);
        form.apply(() => form.editor.undo());
        expect(form.data).to.deep.equal({});
      });
    }

    it('fill one in for a new item, and not for a stored one', async () => {
      const form = await open(object({ lines: { type: 'array', items: gift } }), { lines: [{}] });
      form.press('Add Lines');
      click(form.control('/lines/0/gift'));
      click(form.control('/lines/1/gift'));
      expect(form.data.lines).to.deep.equal([{ gift: true }, { gift: true, note: 'Enjoy' }]);
    });

    it('fill in those of the branch that other defaults lead to', async () => {
      const schema = object(
        { gift: { ...boolean, default: true } },
        { ...when('gift', true, note), else: adding({ reason: { ...string, default: 'Mine' } }) },
      );
      expect((await create(schema)).data).to.deep.equal({ gift: true, note: 'Enjoy' });
    });

    it('start a required flag as false while a branch gives it another caption', async () => {
      const rule = when('gift', true, adding({ wrap: { title: 'Wrap the gift' } }));
      const form = await create(object({ gift: boolean, wrap: boolean }, { ...rule, required: ['wrap'] }), {
        gift: true,
      });
      expect([form.data, shownRow(form, '/wrap').textContent.includes('Wrap the gift')]).to.deep.equal([
        { gift: true, wrap: false },
        true,
      ]);
    });

    it('wait with those inside an object of the branch', async () => {
      const wrap = object({ colour: { ...string, default: 'red' } }, { title: 'Wrapping' });
      const form = await create(object({ gift: boolean }, when('gift', true, adding({ wrap }))));
      expect(form.data).to.deep.equal({});
      click(form.control('/gift'));
      expect(form.data).to.deep.equal({ gift: true, wrap: { colour: 'red' } });
    });

    it('leave a field empty that the person has emptied', async () => {
      const then = adding({ size: { enum: [1, 2], default: 2 } });
      const form = await create(object({ gift: boolean, size: integer }, when('gift', true, then)));
      click(form.control('/gift'));
      expect(form.data.size).to.equal(2);
      pick(shownControl(form, '/size'), '');
      expect(form.data).to.deep.equal({ gift: true });
    });
  });
});
