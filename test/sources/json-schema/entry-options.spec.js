import { expect } from 'chai';
import { click } from '../../support/form.js';
import { object, open, string } from './support.js';

describe("angular-schema-form's copyValueTo", () => {
  const schema = object({
    email: string,
    login: string,
    list: { type: 'array', items: object({ a: string }) },
  });

  it('copies each edit, and nothing on opening', async () => {
    const form = await open(
      schema,
      { email: 'x' },
      { form: [{ key: 'email', copyValueTo: ['login'] }, 'login'] },
    );
    expect(form.data).to.deep.equal({ email: 'x' });
    form.type('/email', 'a');
    expect(form.data).to.deep.equal({ email: 'a', login: 'a' });
    form.type('/login', 'b');
    expect(form.data).to.deep.equal({ email: 'a', login: 'b' });
  });

  it('takes one path or several, in any spelling, and creates their parents', async () => {
    const copied = async (copyValueTo) => {
      const form = await open(schema, {}, { form: [{ key: 'email', copyValueTo }] });
      form.type('/email', 'a');
      return form.data;
    };
    expect(await copied('model.other.e-mail')).to.deep.equal({ email: 'a', other: { 'e-mail': 'a' } });
    expect(await copied(["model['a.b']", 'models', 'l[0]'])).to.deep.equal({
      email: 'a',
      'a.b': 'a',
      models: 'a',
      l: ['a'],
    });
  });

  it('copies within the current item', async () => {
    const items = [{ key: 'list[].a', copyValueTo: ['model.list[arrayIndex].b'] }];
    const form = await open(schema, { list: [{}, {}] }, { form: [{ key: 'list', items }] });
    form.type('/list/1/a', 'x');
    expect(form.data.list).to.deep.equal([{}, { a: 'x', b: 'x' }]);
  });
});

describe("angular-schema-form's style as an object", () => {
  const schema = object({ list: { type: 'array', items: string }, size: { enum: ['s', 'm'] } });

  for (const [type, removable] of [
    ['array', 2],
    ['tabarray', 1],
  ]) {
    it(`gives classes to the buttons of ${type}`, async () => {
      const style = { add: 'btn-success', remove: 'btn btn-danger' };
      const form = await open(schema, { list: ['a', 'b'] }, { form: [{ key: 'list', type, style }] });
      expect([form.one('.btn-success'), form.all('.btn.btn-danger').length]).to.deep.equal([
        form.button('Add List'),
        removable,
      ]);
    });
  }

  it('gives classes to the chosen radio button and to the others', async () => {
    const entry = { key: 'size', type: 'radiobuttons', style: { selected: 'on', unselected: 'off' } };
    const form = await open(schema, { size: 's' }, { form: [entry] });
    const marked = () =>
      ['label.on', 'label.off'].map((selector) => form.all(selector).map(({ textContent }) => textContent));
    expect(marked()).to.deep.equal([['s'], ['m']]);
    click(form.all('[type=radio]')[1]);
    expect(marked()).to.deep.equal([['m'], ['s']]);
  });
});
