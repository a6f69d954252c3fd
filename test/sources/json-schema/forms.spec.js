import { expect } from 'chai';
import sinon from 'sinon';
import { fromJsonSchema } from '../../../lib/sources/json-schema/index.ts';
import { click, render } from '../../support/form.js';

const string = { type: 'string' };
const open = async (schema, data, form, options) =>
  render(await fromJsonSchema(schema, { form }), data, options);
const shows = (form, path) => form.all(`[data-path="${path}"]`).some((row) => row.checkVisibility());

describe('a form from a JSON Schema', () => {
  it('gives each kind of schema its control', async () => {
    const kinds = [
      [{ type: 'string', format: 'date-time' }, 'datetime'],
      [{ type: ['integer', 'null'] }, 'integer'],
      [{ enum: [1, 'a'] }, 'choice'],
      [{ const: 1 }, 'choice'],
      [{ oneOf: [{ const: 1, title: 'One' }, { const: 2 }] }, 'choice'],
      [{ type: ['string', 'number'] }, 'variant'],
      [{ items: { enum: ['a'] }, uniqueItems: true }, 'choices'],
      [{ type: 'array', items: string }, 'array<string>'],
      [{ prefixItems: [string] }, 'tuple'],
      [{ items: [string] }, 'tuple'],
      [{ additionalProperties: string }, 'map<string>'],
      [{ allOf: [{ properties: { a: string } }, { required: ['a'] }] }, 'object'],
      [true, 'any'],
      [{ type: 'file' }, 'any'],
    ];
    const { fields } = await fromJsonSchema({
      properties: Object.fromEntries(kinds.map(([schema], index) => [`f${index}`, schema])),
    });
    expect(fields.map(({ type }) => type)).to.deep.equal(kinds.map(([, type]) => type));
  });

  it("uses the caller's templates, fills defaults on create, and keeps keys that it does not name", async () => {
    const schema = {
      properties: {
        name: { ...string, title: 'Who', default: 'Ada' },
        id: { type: 'integer', readOnly: true },
      },
    };
    const form = await open(schema, { extra: [1] }, undefined, {
      attrs: 'mode="create"',
      templates: '<input dynamic-field-type="string" class="mine" ng-model="value">',
    });
    expect([form.labels(), form.one('.mine').value, form.control('/id').readOnly]).to.deep.equal([
      ['Who', 'Id'],
      'Ada',
      true,
    ]);
    expect(form.data).to.deep.equal({ extra: [1], name: 'Ada' });
  });

  it('starts a new record that is valid where it can be', async () => {
    const optional = { properties: { a: string, b: { ...string, default: 'x' } }, required: ['a'] };
    const schema = {
      properties: { id: { type: 'integer', readOnly: true }, list: { type: 'array' }, optional },
      required: ['id', 'list'],
    };
    const form = await open(schema, {}, undefined, { attrs: 'mode="create"' });
    expect([form.data, form.editor.valid]).to.deep.equal([{ list: [] }, true]);
  });

  it('follows $recursiveRef', async () => {
    const form = await open(
      { $recursiveAnchor: true, properties: { name: string, kids: { items: { $recursiveRef: '#' } } } },
      { kids: [{}] },
    );
    expect(shows(form, '/kids/0/name')).to.equal(true);
  });

  it('shows and requires what if, then and else ask for', async () => {
    const schema = {
      properties: { country: { enum: ['US', 'NO'] } },
      if: { properties: { country: { const: 'US' } }, required: ['country'] },
      then: { properties: { state: string }, required: ['state'] },
      else: { properties: { county: string } },
    };
    const form = await open(schema, {});
    expect([shows(form, '/state'), shows(form, '/county'), form.editor.valid]).to.deep.equal([
      false,
      true,
      true,
    ]);
    form.pick('/country', 'US');
    expect([shows(form, '/county'), form.control('/state').ariaRequired, form.editor.valid]).to.deep.equal([
      false,
      'true',
      false,
    ]);
  });

  it('switches a oneOf by its discriminator', async () => {
    const shape = (kind, key) => ({
      properties: { kind: { const: kind }, [key]: string },
      required: ['kind'],
    });
    const form = await open(
      { properties: { note: string }, oneOf: [shape('a', 'x'), shape('b', 'y')] },
      { note: 'n', kind: 'a', x: '1' },
    );
    const select = form.one('select');
    select.selectedIndex = 1;
    select.dispatchEvent(new Event('change'));
    form.type('/y', '2');
    expect([form.data, form.editor.valid]).to.deep.equal([{ note: 'n', kind: 'b', y: '2' }, true]);
  });

  it('unfolds a recursive schema on request, and edits an array at the root', async () => {
    const tree = await open({ properties: { name: string, child: { $ref: '#' } } }, {});
    tree.press('Add Child');
    tree.type('/child/child/name', 'x');
    expect(tree.data).to.deep.equal({ child: { child: { name: 'x' } } });
    const list = await open({ type: 'array', items: { type: 'integer' } }, [1]);
    list.press('Add Value');
    list.type('/1', '2');
    expect(list.editor.patch()).to.deep.equal([{ op: 'add', path: '/1', value: 2 }]);
  });

  it('lets a key that is not allowed be removed', async () => {
    const form = await open({ properties: { a: string }, additionalProperties: false }, { b: 1 });
    form.press('Remove b');
    expect([form.data, form.editor.valid]).to.deep.equal([{}, true]);
  });
});

describe('an angular-schema-form definition', () => {
  const schema = {
    properties: {
      name: { ...string, minLength: 2 },
      on: { type: 'boolean' },
      size: { enum: ['s', 'm'] },
      list: {
        type: 'array',
        items: {
          properties: { a: string, b: string, deep: { type: 'array', items: { properties: { c: string } } } },
        },
      },
    },
    required: ['name'],
  };

  it('picks, orders and retypes fields, and checks only those', async () => {
    const form = await open(schema, {}, [
      { key: 'size', type: 'radios-inline', title: 'Fit', titleMap: { s: 'Small', m: 'Medium' } },
      'on',
      { type: 'actions', items: [{ type: 'submit', title: 'Go', style: 'big' }] },
    ]);
    click(form.all('[type=radio]')[1]);
    expect([
      form.labels().filter(Boolean),
      form.data,
      form.editor.valid,
      form.one('.big').textContent,
    ]).to.deep.equal([['Fit', 'On'], { size: 'm' }, true, 'Go']);
    expect((await open(schema, {}, ['*'])).labels()).to.deep.equal(['Name', 'On', 'Size', 'List']);
  });

  it('overrides a key of "*" in its place, and joins the keys of one array', async () => {
    const starred = await open(schema, {}, ['*', { key: 'name', type: 'textarea' }]);
    expect([starred.labels(), starred.control('/name').localName]).to.deep.equal([
      ['Name', 'On', 'Size', 'List'],
      'textarea',
    ]);
    expect((await open(schema, { list: [{}] }, ['list[].b', 'list[].a'])).labels()).to.deep.equal([
      'List',
      'B',
      'A',
    ]);
  });

  it('edits plain items inside layout, and gives titleMap keys their type', async () => {
    const lists = { properties: { l: { items: string }, n: { type: 'array', items: { type: 'integer' } } } };
    const layout = [
      { key: 'l', items: [{ type: 'section', items: ['l[]'] }] },
      { key: 'n', type: 'checkboxes', titleMap: { 1: 'One' }, condition: "['b'].indexOf(model.l[0]) > -1" },
    ];
    const form = await open(lists, { l: ['a'] }, layout);
    form.type('/l/0', 'b');
    click(form.control('/n'));
    expect(form.data).to.deep.equal({ l: ['b'], n: [1] });
  });

  it('translates conditions, in arrays too', async () => {
    const items = [
      'list[].a',
      { key: 'list[].b', condition: "model.list[arrayIndex].a === 'x'" },
      { key: 'list[].deep', items: [{ key: 'list[].deep[].c', condition: 'model.list[arrayIndices[0]].a' }] },
    ];
    const layout = [
      { key: 'name', condition: "model.on && tags.indexOf('a') !== -1" },
      'on',
      { key: 'list', items, add: 'New', remove: null },
    ];
    const form = await open(schema, { list: [{ deep: [{}] }, { a: 'x', deep: [{}] }] }, layout, {
      attrs: 'context="{ tags: [\'a\'] }"',
    });
    expect(
      ['/name', '/list/0/b', '/list/1/b', '/list/0/deep/0/c', '/list/1/deep/0/c'].map((path) =>
        shows(form, path),
      ),
    ).to.deep.equal([false, false, true, false, true]);
    expect([form.editor.valid, !!form.button('New'), form.button('Remove List 1').hidden]).to.deep.equal([
      true,
      true,
      true,
    ]);
    click(form.control('/on'));
    expect([shows(form, '/name'), form.editor.valid]).to.deep.equal([true, false]);
  });

  it('uses validationMessage, onChange, onClick and the title of a tabarray', async () => {
    const actions = { log: sinon.spy() };
    const layout = [
      {
        key: 'name',
        validationMessage: { 200: '{{title}} needs {{schema.minLength}}' },
        onChange: 'log(modelValue)',
      },
      { type: 'button', title: 'Do', onClick: 'log(model.name + 1)' },
      { key: 'list', type: 'tabarray', title: "{{ value.a || 'Tab ' + $index }}", tabType: 'left' },
    ];
    const form = await open(schema, { list: [{ a: 'First' }, {}] }, layout, {
      attrs: 'actions="actions"',
      values: { actions },
    });
    form.enter('/name', 'x');
    form.press('Do');
    expect([
      form.messages(),
      actions.log.args.flat(),
      form.all('[role=tab]').map((tab) => tab.textContent),
    ]).to.deep.equal([['Name needs 2'], ['x', 'x1'], ['First', 'Tab 1']]);
  });

  it("hands an add-on's type to the caller's template", async () => {
    const form = await open(schema, { on: true }, [{ key: 'on', type: 'switch', color: 'red' }], {
      templates: '<b dynamic-field-type="switch">{{value}} {{config.color}}</b>',
    });
    expect(form.one('b').textContent).to.equal('true red');
  });

  it('says what to write for an expression that cannot be translated', async () => {
    const form = await open(schema, {}, [
      { key: 'name', condition: 'model.name.trim()' },
      { key: 'on', onChange: 'model.x = 1' },
      'size',
    ]);
    expect(
      form
        .all('.field-fault')
        .map((fault) => fault.textContent.includes('move the code to a function in "actions"')),
    ).to.deep.equal([true, true]);
    expect(form.control('/size').options).to.have.length(3);
  });

  it('may be a formula layout', async () => {
    const list = { id: 'list', items: { fields: ['a', { id: 'b', condition: ["a=='x'", '#/on'] }] } };
    const form = await open(
      schema,
      { on: true, list: [{ a: 'x' }, {}] },
      { title: 'T', fieldsets: [{ title: 'Set', fields: [{ id: 'name', type: 'textarea' }, list] }] },
    );
    expect([
      form.editor.title,
      form.control('/name').localName,
      shows(form, '/list/0/b'),
      shows(form, '/list/1/b'),
    ]).to.deep.equal(['T', 'textarea', true, false]);
  });
});
