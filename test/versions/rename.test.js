import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { checkFields, validate } from 'dynamic-table-form/core';
import { migrate, renameField } from 'dynamic-table-form/versions';
import { deepFreeze } from '../support/person.js';

const rename = (definition, from, to) => renameField(deepFreeze(definition), from, to);
const lines = (more, ...fields) => ({
  model: 'lines',
  type: 'table',
  fields: [{ model: 'qty' }, ...fields],
  ...more,
});

describe('renameField', () => {
  it('raises the version and records the move, each time', () => {
    const once = rename([{ model: 'a', own: { a: 'a' } }], 'a', 'b');
    expect(rename(once, 'b', 'c')).to.deep.equal({
      fields: [{ model: 'c', own: { a: 'a' } }],
      version: 3,
      migrations: [
        { version: 2, steps: [{ op: 'move', from: 'a', to: 'b' }] },
        { version: 3, steps: [{ op: 'move', from: 'b', to: 'c' }] },
      ],
    });
  });

  for (const [from, to, before, after] of [
    ['qty', 'n', "qty  >1&& 'qty' != $context.qty + qty2", "n  >1&& 'qty' != $context.qty + qty2"],
    ['qty', 'n', '$this [ "qty" ] + $root?.qty + lines[0].qty', '$this [ "n" ] + $root?.n + lines[0].qty'],
    [
      'qty',
      'n',
      "sum(lines, 'qty') + count(lines, $item.qty > qty)",
      "sum(lines, 'qty') + count(lines, $item.qty > n)",
    ],
    ['qty', "it's 2", 'qty + $root.qty', "$this['it\\'s 2'] + $root['it\\'s 2']"],
    ['qty', 'true', 'qty', '$this.true'],
    ['qty', 'stock.count', '-qty', '-stock.count'],
    ['lines[].qty', 'n', 'sum(lines, "qty") + lines[qty].qty + qty', 'sum(lines, "n") + lines[qty].n + qty'],
    [
      'lines[].qty',
      'lines[].n',
      "avg(filter($root.lines, $item.qty), 'qty')",
      "avg(filter($root.lines, $item.n), 'n')",
    ],
    [
      'lines[].qty',
      'n',
      '(find(lines, true) || lines[0]).qty + map(lines, $item)[0].qty',
      '(find(lines, true) || lines[0]).n + map(lines, $item)[0].n',
    ],
    [
      'lines[].qty',
      'lines[].a.b',
      "sum(lines, 'qty') + lines.length",
      'sum(lines, $item.a.b) + lines.length',
    ],
    ['lines', 'rows', "sum(lines, 'qty') > 0 && lines != null", "sum(rows, 'qty') > 0 && rows != null"],
  ]) {
    it(`from ${from} to ${to} makes ${before} into ${after}`, () => {
      const { fields } = rename([{ model: 'x', visibleWhen: before }, { model: 'qty' }, lines()], from, to);
      expect(fields[0].visibleWhen).to.equal(after);
    });
  }

  it('follows it into every property that can name it', () => {
    const everywhere = (name) => [
      { type: 'fieldset', fields: [{ model: name }] },
      { model: `prices[${name}]`, copyTo: [`log[${name}]`], compute: name, onChange: `tell(${name})` },
      {
        model: 'b',
        copyTo: [name],
        dynamic: { min: name, unknown: 'a' },
        checks: [{ validWhen: name, message: 'a' }],
      },
      {
        model: 'c',
        options: ['a'],
        fillOnPick: { z: name, [name]: '$option.a' },
        derive: { from: name, value: name },
      },
      {
        model: 'd',
        optionsFrom: { url: '/{a}', params: { a: name } },
        requiredWhen: name,
        readOnlyWhen: name,
      },
      { model: 'e', fields: [{ model: 'a', validWhen: `a == $parent.${name}` }] },
      { model: 'f', type: 'string[]', itemCaption: name, item: { validWhen: name } },
      { model: [], type: 'map<any>', omitKeys: ['b', name] },
    ];
    expect(rename(everywhere('a'), 'a', 'n').fields).to.deep.equal(everywhere('n'));
  });

  it("follows a list's column into its keys, captions and default", () => {
    const list = (name) => [
      {
        model: 'l',
        type: 'object[]',
        uniqueBy: name,
        itemCaption: name,
        default: [{ [name]: 1 }],
        validWhen: `$value[0].${name}`,
        fields: [{ model: name }],
      },
      { model: 'l', subkey: { [name]: 1 }, fields: [{ model: [name] }] },
      { model: `l[0].${name}` },
      {
        model: 'l',
        type: 'array',
        uniqueBy: ['x', name],
        item: { type: 'variant', discriminator: name, fields: [{ fields: [], matchWhen: name }] },
      },
    ];
    expect(rename(list('a'), 'l[].a', 'n').fields).to.deep.equal(list('n'));
  });

  it('renames a field of a named type wherever that is used', () => {
    const form = (name) => ({
      types: { Address: { fields: [{ model: name }] } },
      fields: [
        { model: 'home', type: 'address' },
        { model: 'past', type: 'Address[]', validWhen: `some($value, $item.${name})` },
      ],
    });
    const { migrations, ...renamed } = rename(form('zip'), 'home.zip', 'code');
    expect(renamed).to.deep.equal({ ...form('code'), version: 2 });
    expect(migrations[0].steps.map(({ to }) => to)).to.deep.equal(['home.code', 'past[].code']);
  });

  it("keeps a database's spelling, and a caller's own use of a name", () => {
    const rows = (name) => [
      { MODEL: name, CAPTION: null, dynamic: { min: 'a', ttl: 3 } },
      {
        model: 'o',
        VISIBLE_WHEN: name,
        FIELDS: JSON.stringify([{ model: 'p', valid_when: `$parent.${name}` }]),
      },
    ];
    expect(rename(rows('a'), 'a', 'n').fields).to.deep.equal(rows('n'));
  });

  for (const file of ['clean', 'upper-case-rows', 'snake-case-rows']) {
    it(`renames each top-level value of the stored ${file}, and its record still fits`, async () => {
      const stored = (name) =>
        JSON.parse(readFileSync(new URL(`../fixtures/stored-configs/${name}.json`, import.meta.url)));
      const settings = { validators: { listed: () => true }, strict: true };
      const data = stored('data');
      delete data.notInTheForm;
      const renamed = Object.keys(data).reduce(
        (definition, key) => renameField(definition, key, `${key} 2`),
        stored(file),
      );
      const migrated = migrate(renamed, data, 1).data;
      expect([checkFields(renamed, settings), Object.values(migrated)]).to.deep.equal([
        [],
        Object.values(data),
      ]);
      const rules = async (...args) => (await validate(...args, settings)).map(({ rule }) => rule);
      expect(await rules(renamed, migrated)).to.deep.equal(await rules(stored(file), data));
    });
  }

  const reading = (expression) => [
    { model: 'a' },
    lines(),
    { model: 'x', caption: 'Other', compute: expression },
  ];
  for (const [definition, from, to, message] of [
    [reading('1'), 'a', 'x', 'The field "Other" already has that name.'],
    [reading('1'), 'a', 'x.y', 'already has that name'],
    [reading('b'), 'a', 'b', '"compute" of the field "Other" already reads that name'],
    [reading('1'), 'aa', 'b', 'There is no such field. Did you mean "a"?'],
    [reading('1'), 'a', 'a', 'its name already'],
    [reading('1'), 'a', '', 'Expected a path'],
    [reading('1'), 'lines[].qty', 'other.qty', 'stays in the object or the list'],
    [reading('$this[key]'), 'a', 'b', 'a key that only the data can tell'],
    [reading('sum(lines, column)'), 'lines[].qty', 'b', 'a key that only the data can tell'],
    [reading('check($root)'), 'a', 'b', 'uses a whole object'],
    [reading('lines[0]'), 'lines[].qty', 'b', 'uses a whole object'],
    [reading('(lines[0] || other).qty'), 'lines[].qty', 'b', 'also used for something else'],
    [reading('a +'), 'a', 'b', 'has a mistake'],
    [reading(() => 1), 'a', 'b', 'is a function'],
    [[{ model: 'a' }, { model: 'x', validators: { sameAs: 'a' } }], 'a', 'b', 'validator'],
    [{ extends: 'base', fields: [{ model: 'a' }] }, 'a', 'b', 'extends a registered form'],
    [{ schema: {}, fields: [{ model: 'a' }] }, 'a', 'b', '"schema"'],
    [
      {
        types: { T: { fields: [{ model: 'a' }, { model: 'in', type: 'T[]' }] } },
        fields: [{ model: 't', type: 'T' }],
      },
      't.a',
      'b',
      'holds itself',
    ],
    [
      {
        types: { T: { type: 'string', visibleWhen: 'a' } },
        fields: [
          { model: 'a' },
          { model: 'x', type: 'T' },
          { model: 'o', fields: [{ model: 'x', type: 'T' }] },
        ],
      },
      'a',
      'b',
      'also used for something else',
    ],
  ])
    it(`refuses ${from} to ${to}: ${message}`, () =>
      expect(() => rename(definition, from, to)).to.throw(message));
});
