const choiceOf = (names) => ({
  type: 'choice',
  rules: { options: names.map((name) => ({ value: name, caption: name })) },
  valueAt: (number) => names[number % names.length],
});

const listOf = (length, make) => Array.from({ length }, (_, index) => make(index));
const total = (rows, key) => rows.reduce((sum, row) => sum + row[key], 0);

// Each value differs from that of the next number, so a swap changes every control.
const TEXT = {
  type: 'string',
  rules: { required: true, maxLength: 40 },
  valueAt: (number) => `Answer ${number}`,
};
const COUNT = { type: 'integer', valueAt: (number) => number % 1000 };
const FLAG = { type: 'boolean', valueAt: (number) => number % 2 === 1 };
const GRADE = choiceOf([...'ABCDEFGHIJ'].map((letter) => `Grade ${letter}`));
const COUNTRY = choiceOf(listOf(250, (index) => `Country ${index}`));

/** Each contender writes a formula in its own language, by this name. */
const result = (formula, rules) => ({ type: 'number', rules: { formula, ...rules }, valueAt: () => 0 });

// Every other field of a flat form is a string, and the rest take these kinds in turn.
const flatKind = (index) => (index % 2 === 0 ? TEXT : [COUNT, GRADE, FLAG][((index % 20) >> 1) % 3]);

/** The first field is the one that is typed in. `complete` works out the formulas of a record. */
const SHAPES = {
  flat: (size) => ({ kinds: listOf(size, flatKind) }),
  array: () => ({ list: 'array', kinds: [TEXT, COUNT, FLAG, GRADE] }),
  table: () => ({
    list: 'table',
    kinds: [COUNT, COUNT, result('amount', { total: true })],
    after: [{ model: 'grand', caption: 'Grand total', type: 'number', formula: 'grand' }],
    complete(record) {
      for (const row of record.items) row.q2 = row.q0 * row.q1;
      record.grand = total(record.items, 'q2');
    },
  }),
  share: () => ({
    list: 'table',
    kinds: [COUNT, result('share')],
    complete({ items }) {
      const sum = total(items, 'q0');
      for (const row of items) row.q1 = row.q0 / sum;
    },
  }),
  plain: () => ({ list: 'table', kinds: [COUNT, COUNT] }),
  choice: () => ({ list: 'table', kinds: [COUNT, COUNTRY] }),
};

export const SHAPE_NAMES = Object.keys(SHAPES);
export const WORKLOAD_NAME = new RegExp(`^(${SHAPE_NAMES.join('|')})([1-9]\\d*)$`);

/** The form that all contenders draw. `flat<N>` has N fields, and each other shape N rows. */
export function createWorkload(name) {
  const [, shape, digits] = name.match(WORKLOAD_NAME);
  const size = Number(digits);
  const { list, kinds, after = [], complete = () => {} } = SHAPES[shape](size);
  const fields = kinds.map(({ type, rules }, index) => ({
    model: `q${index}`,
    caption: `Question ${index}`,
    type,
    ...rules,
  }));
  const row = (seed) =>
    Object.fromEntries(fields.map(({ model }, index) => [model, kinds[index].valueAt(seed + index)]));
  const rowsOf = (record) => (list ? record.items : [record]);
  return {
    list,
    isArray: !!list,
    fields,
    after,
    row,
    rowsOf,
    complete,
    /** The value to type on the nth keystroke. */
    typed: (count) => (fields[0].type === 'string' ? `Key ${count}` : 100 + count),
    record(seed) {
      const record = list ? { items: listOf(size, (index) => row(seed + index)) } : row(seed);
      complete(record);
      return record;
    },
    /** In the order of the form. */
    valuesOf: (record) => [
      ...rowsOf(record).flatMap((one) => fields.map(({ model }) => one[model])),
      ...after.map(({ model }) => record[model]),
    ],
  };
}
