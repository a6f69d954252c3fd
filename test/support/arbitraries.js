import fc from 'fast-check';

const name = fc.constantFrom('a', 'b', 'c', 'x y', 'p/q~', '$v', '7');
const text = fc.constantFrom('', 'a', ' b ', 'long text', 'a\r\nb');
const LEAVES = {
  string: text,
  text,
  integer: fc.integer({ min: -3, max: 9 }),
  number: fc.constantFrom(0, 1.5),
  decimal: fc.constantFrom('1.50', '20'),
  boolean: fc.boolean(),
  date: fc.constant('2024-03-10'),
  choice: fc.constantFrom('a', 1),
  choices: fc.constantFrom([], ['a'], [1, 'a']),
  any: fc.constantFrom('a', 1, [true], { k: null }),
};
const rules = fc.record(
  {
    required: fc.constantFrom(true, 'present'),
    nullable: fc.boolean(),
    maxLength: fc.constant(3),
    max: fc.constant(5),
    minItems: fc.constant(1),
    uniqueItems: fc.constant(true),
    default: fc.constant('a'),
    visibleWhen: fc.constantFrom('!a', 'b != 1', 'true'),
    whenHidden: fc.constant('drop'),
  },
  { requiredKeys: [] },
);

const { field } = fc.letrec((tie) => ({
  field: fc
    .tuple(rules, fc.oneof({ maxDepth: 3 }, tie('leaf'), tie('leaf'), tie('object'), tie('collection')))
    .map(([a, b]) => ({ ...a, ...b })),
  leaf: fc
    .constantFrom(...Object.keys(LEAVES))
    .map((type) => ({ type, ...(/choice/.test(type) && { options: ['a', 1] }) })),
  object: fieldsOf(tie('field')).map((fields) => ({ type: 'object', fields })),
  collection: fc.record({ type: fc.constantFrom('array', 'map'), item: tie('field') }),
}));

function fieldsOf(one) {
  return fc
    .uniqueArray(fc.tuple(name, one), { selector: ([model]) => model, minLength: 1, maxLength: 4 })
    .map((pairs) => pairs.map(([model, config]) => ({ ...config, model })));
}

const recordOf = (fields) =>
  fc.record(
    { unknown: fc.constant([1]), ...Object.fromEntries(fields.map((one) => [one.model, valueOf(one)])) },
    { requiredKeys: [] },
  );

/** Mostly of the field's type, and now and then null or of another. */
function valueOf({ type, fields, item }) {
  const fitting =
    LEAVES[type] ??
    (fields
      ? recordOf(fields)
      : type === 'map'
        ? fc.dictionary(name, valueOf(item), { maxKeys: 3 })
        : fc.array(valueOf(item), { maxLength: 3 }));
  return fc.oneof(
    { weight: 8, arbitrary: fitting },
    { weight: 1, arbitrary: fc.constantFrom(null, 'odd', 5, [{}]) },
  );
}

/** A random list of fields with a record for it. */
export const formWithData = fieldsOf(field).chain((fields) =>
  recordOf(fields).map((data) => JSON.parse(JSON.stringify({ fields, data }))),
);
