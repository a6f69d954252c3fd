// Records that the other libraries accept or refuse, where a plain mapping of properties would judge otherwise.
import { expect } from 'chai';
import { validate } from 'dynamic-table-form/core';
import { fromFormio } from 'dynamic-table-form/formio';
import { fromFormly } from 'dynamic-table-form/formly';
import { evaluate } from '../../support/evaluate.js';

const input = (type, more, key = 'a') => ({ type, key, label: key, input: true, ...more });
const required = { validate: { required: true } };
const values = ['1', '2'].map((value) => ({ label: `No. ${value}`, value }));
const leftOut = ({ notConverted }) => notConverted.map(({ field, property }) => `${field} ${property}`);

function judges(name, definition, good, bad = []) {
  it(`judges ${name} as it does`, async () => {
    for (const a of good) expect(await validate(definition(), { a }), JSON.stringify(a)).to.deep.equal([]);
    for (const a of bad) expect(await validate(definition(), { a }), JSON.stringify(a)).to.not.be.empty;
  });
}

describe("Form.io's ways", () => {
  const one = (type, more) => () => fromFormio([input(type, more)]);
  const custom = "valid = input.length >= 3 ? true : 'short'";
  judges('a required text', one('textfield', required), ['x'], [' ']);
  judges(
    'a required grid',
    one('datagrid', { ...required, components: [input('textfield')] }),
    [[{ a: '' }, { a: 'x' }]],
    [[], [{ a: '' }]],
  );
  judges(
    'a custom rule on several values',
    one('textfield', { multiple: true, validate: { custom } }),
    [['abcd']],
    [['abcd', 'a']],
  );
  judges('a radio that an older version stored as text', one('radio', { values }), [1, '1']);
  judges(
    'a select that stores its label',
    one('select', { data: { values }, valueProperty: 'label' }),
    ['No. 1'],
    [1],
  );
  judges(
    'a day that needs its year',
    one('day', { fields: { year: { required: true } } }),
    ['00/00/1990', '02/28/1990'],
    ['', '02/30/1990', '02/28/0000'],
  );
  judges('a required day', one('day', required), ['00/00/1990'], ['00/00/0000']);
  judges('an address on the web', one('url'), ['example.org', 'http://localhost:3000'], ['example']);
  judges('a locked text that holds a number', one('textfield', { disabled: true }), [7, 'x']);
  judges(
    'a calculation that is shown with no decimals',
    one('number', { decimalLimit: 0, calculateValue: 'value = data.b / 4' }),
    [2.5],
  );

  it('joins hidden texts', async () => {
    const hidden = ['2024', '07'].map((defaultValue, index) =>
      input('hidden', { defaultValue }, `h${index}`),
    );
    const { fields } = fromFormio([
      ...hidden,
      input('textfield', { calculateValue: 'value = data.h0 + data.h1' }),
    ]);
    expect(await evaluate('a', { h0: '2024', h1: '07' }, { fields })).to.equal('202407');
  });

  it('starts a date that has no time box with the whole moment', async () => {
    const { fields } = fromFormio([input('datetime', { enableTime: false, defaultDate: 'moment()' })]);
    const now = '2026-03-02T09:00:00+01:00';
    const schema = { '~standard': { validate: (value) => ({ issues: [{ message: value.a }] }) } };
    expect((await validate({ fields, schema }, {}, { mode: 'create', now }))[0].message).to.equal(now);
  });

  it('says that a button was pressed only where there is no other, and nothing waits for it', () => {
    const button = (key) => input('button', {}, key);
    const waiting = input('textfield', { conditional: { show: true, when: 'go', eq: 'true' } });
    const pressed = ({ fields }) =>
      fields.filter((field) => field.default === true).map(({ model }) => model);
    expect(pressed(fromFormio([button('go')]))).to.deep.equal(['go']);
    for (const [other, left] of [
      [button('stop'), ['go key', 'stop key']],
      [waiting, ['go key']],
    ]) {
      const definition = fromFormio([button('go'), other]);
      expect([pressed(definition), leftOut(definition)]).to.deep.equal([[], left]);
    }
  });

  it("gives a wizard's last page a button, though an earlier one has its own", () => {
    const page = (component) => ({ type: 'panel', title: component.type, components: [component] });
    const { fields } = fromFormio({
      display: 'wizard',
      components: [page(input('button')), page(input('email', {}, 'b'))],
    });
    expect(fields[0].fields[1].fields.map(({ type }) => type)).to.deep.equal(['email', 'submit']);
  });
});

describe("formly's ways", () => {
  const one = (field, library) => () => fromFormly([{ key: 'a', type: 'input', ...field }], { library });
  const box = { type: 'checkbox', templateOptions: { required: true } };
  judges("angular-formly's required check box", one(box), [true], [false]);
  judges("ngx-formly's required check box", one(box, 'ngx-formly'), [true, false], [undefined]);
  judges('a disabled box in ngx-formly', one({ props: { disabled: true, minLength: 5 } }), ['x', 7]);
  judges('a computed text box', one({ expressions: { 'model.a': 'model.n * 2' } }), [6]);
  judges(
    'a length that angular-formly ignores',
    one({ templateOptions: { minlength: 2, maxLength: 2 } }),
    ['abc'],
    ['a'],
  );
  judges(
    'both spellings on one field',
    one({
      props: {},
      templateOptions: { maxLength: 1 },
      expressions: {},
      expressionProperties: { 'props.required': 'true' },
    }),
    ['a'],
    ['', 'ab'],
  );
  judges(
    'the limits of a repeat',
    one({ type: 'repeat', props: { maxItems: 1 }, fieldArray: { type: 'input' } }),
    [['x']],
    [['x', 'y']],
  );

  it('refuses a library that it does not know', () => {
    expect(() => fromFormly([], { library: 'vue' })).to.throw('"angular-formly" or "ngx-formly"');
  });

  it('keeps a plain message, and the key of a translated label', () => {
    const [field] = one({ props: {}, validation: { messages: { required: "'Name' is needed" } } })().fields;
    expect(field.messages).to.deep.equal({ required: "'Name' is needed" });
    const translated = one({ expressionProperties: { 'templateOptions.label': '"UI.NAME" | translate' } })();
    expect(translated.fields[0].caption).to.equal('UI.NAME');
    expect(translated.notConverted[0].reason).to.contain('"translations"');
  });

  it('lists a default that is no option, and offers an option with no value as the placeholder', () => {
    const options = [
      { label: 'Choose', value: null },
      { label: 'Yes', value: 'true' },
    ];
    const definition = one({ type: 'select', defaultValue: true, props: { options } })();
    expect(definition.fields[0]).to.include({ placeholder: 'Choose' }).and.not.have.property('default');
    expect(leftOut(definition)).to.deep.equal(['a defaultValue']);
  });
});

describe('values that the other library reads as text', () => {
  it('keeps a grid whose check box is only unticked from counting as filled in', async () => {
    const grid = fromFormio([input('datagrid', { ...required, components: [input('checkbox')] })]);
    const counts = [false, true].map(async (a) => (await validate(grid, { a: [{ a }] })).length);
    expect(await Promise.all(counts)).to.deep.equal([1, 0]);
  });

  it('compares a list with text by its items', async () => {
    const several = input('select', { multiple: true, data: { values } });
    const shows = (test, a) => {
      const { fields } = fromFormio([
        several,
        input('textfield', { customConditional: `show = ${test}` }, 'b'),
      ]);
      return evaluate(fields[1].visibleWhen, { a });
    };
    expect(
      await Promise.all([
        shows('data.a == "x"', ['x']),
        shows('data.a == "x"', ['x', 'y']),
        shows('data.a != ""', []),
      ]),
    ).to.deep.equal([true, false, false]);
  });

  it("makes text of a text field's numeric default", () => {
    for (const more of [{ defaultValue: 5 }, { customDefaultValue: 'value = 5' }])
      expect(fromFormio([input('textfield', more)]).fields[0].default).to.equal('5');
  });

  it("lists a rule on a number box's text, and converts one on its size", () => {
    const validators = {
      four: '$viewValue.length == 4',
      exact: '$viewValue === "42"',
      big: '$viewValue > 5',
    };
    const definition = fromFormly([
      { key: 'a', type: 'input', templateOptions: { type: 'number' }, validators },
    ]);
    expect(leftOut(definition)).to.deep.equal(['a validators.four', 'a validators.exact']);
    expect(definition.fields[0].checks).to.deep.equal([{ validWhen: '$value > 5' }]);
  });
});

describe("formly's controls", () => {
  it('store the key of an option that has only a key and a value', () => {
    const templateOptions = { options: [{ key: 'm', value: 'Male' }] };
    const { fields } = fromFormly([{ key: 'a', type: 'select', templateOptions }]);
    expect(fields[0].options).to.deep.equal([{ caption: 'Male', value: 'm' }]);
  });

  it('keep the key of a box that is cleared', () => {
    const box = (type) => ({ key: type, type: 'input', templateOptions: { type } });
    const { fields } = fromFormly(['text', 'number', 'date'].map(box));
    expect(fields.map(({ emptyAs }) => emptyAs)).to.deep.equal(['blank', 'null', 'null']);
  });
});
