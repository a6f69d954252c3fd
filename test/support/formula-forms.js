// Random forms whose fields depend on each other, and random things to do to them.
import fc from 'fast-check';

const oneOf = (...values) => fc.constantFrom(...values);
const some = (members) => fc.record(members, { requiredKeys: [] });
const small = fc.integer({ min: 0, max: 6 });
const index = fc.nat(4);

/** Each field reads only those before it, so that no definition has a circle. */
function field(fixed, conditions, formulas) {
  const condition = oneOf(...conditions);
  const rules = some({
    visibleWhen: condition,
    requiredWhen: condition,
    validWhen: condition,
    whenHidden: oneOf('keep', 'drop', 'ignore'),
    ...(formulas ? { max: fc.constant(8) } : { readOnlyWhen: condition }),
  });
  const compute = formulas ? oneOf(...formulas) : fc.constant(undefined);
  return fc.tuple(rules, compute).map(([given, formula]) => ({ ...fixed, ...given, compute: formula }));
}

const ABOVE = ['n > 2', 'flag', '!flag || n == 1', 'empty(box.x)', 'length(tags) > 1', 'includes(tags, 2)'];
const IN_ROW = [
  '$index > 0',
  '$root.flag',
  '$parent.n > $index',
  'length($root.rows) != 2',
  'some($root.tags, $item > $root.n)',
  'includes(map($root.tags, $item - 1), $index)',
];
const BELOW = ["sum(rows, 'w') > 5", 'rows[0].w > 1', 'rows[1].c > 2', 'length(rows) > 1', ...ABOVE];
const ROW_FORMULAS = [
  'w * $root.n',
  "w / sum($root.rows, 'w')",
  '$index + w',
  'sum(parts) + w',
  'w / sum($root.rows, $item.w * 2)',
  'sum($parent.rows, $item.w) - w',
  'count($root.rows, $item.w > w)',
  'find($root.rows, $item.w > 2).parts[0]',
];
const TOTALS = [
  "sum(rows, 'c')",
  'rows[0].w + n',
  'max(tags) * 2',
  'flag ? box.x : length(rows)',
  'sum($root.rows, $item.c + 1)',
];

const columns = fc.tuple(
  field({ model: 'w', type: 'integer', max: 5 }, IN_ROW),
  field({ model: 'parts', type: 'integer[]', maxItems: 1 }, [...IN_ROW, 'w > 2']),
  field({ model: 'c', type: 'number' }, [...IN_ROW, 'w > 2'], ROW_FORMULAS),
  field({ model: 'note', type: 'integer' }, ['c > 3', 'w < $root.n', 'empty(parts)']),
);

export const definition = fc.tuple(
  fc.constant({ model: 'n', type: 'integer', min: 1 }),
  fc.constant({ model: 'flag', type: 'boolean' }),
  field({ model: 'tags', type: 'integer[]', uniqueItems: true }, ['flag', 'n > 2']),
  field({ model: 'box', type: 'object', fields: [{ model: 'x', type: 'integer', required: true }] }, [
    'n != 3',
  ]),
  fc
    .tuple(field({ model: 'rows' }, ABOVE), oneOf('array<object>', 'table<object>'), columns)
    .map(([list, type, fields]) => ({ ...list, type, fields })),
  field({ model: 'total', type: 'number' }, BELOW, TOTALS),
  field({ model: 'last', type: 'integer' }, ['total > 4', 'total == n', ...BELOW]),
);

const numbers = fc.array(small, { maxLength: 3 });
const row = some({ w: small, parts: numbers, note: small });
const rows = fc.array(row, { maxLength: 4 });

/** It has no computed values. */
export const record = some({ n: small, flag: fc.boolean(), tags: numbers, box: some({ x: small }), rows });

const step = (kind, members) => fc.record({ kind: fc.constant(kind), ...members });
const inRow = (key) => index.map((at) => `/rows/${at}/${key}`);
const box = fc.oneof(oneOf('/n', '/box/x', '/tags/0', '/last'), inRow('w'), inRow('note'), inRow('parts/0'));
const list = fc.oneof(oneOf('/rows', '/rows', '/tags'), inRow('parts'));

export const steps = fc.array(
  fc.oneof(
    { weight: 4, arbitrary: step('type', { path: box, text: oneOf('', '0', '1', '3', '6') }) },
    { weight: 2, arbitrary: step('write', { path: box, value: small }) },
    step('toggle'),
    step('add', { path: list }),
    step('remove', { path: list, at: index }),
    step('copy', { path: list, at: index }),
    step('move', { path: list, at: index, to: index }),
    step('undo'),
    step('undo'),
    step('redo'),
    step('reset'),
    step('reverse'),
    step('splice', { at: index, count: fc.nat(1), rows }),
    step('open', { record }),
  ),
  { minLength: 4, maxLength: 14 },
);
