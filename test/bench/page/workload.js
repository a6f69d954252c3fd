export const WORKLOAD_NAME = /^(flat|array)([1-9]\d*)$/;

const OPTIONS = [...'ABCDEFGHIJ'].map((letter) => ({ value: `Grade ${letter}`, caption: `Grade ${letter}` }));

// Each value differs from that of the next number, so a swap changes every control.
const KINDS = {
  string: { rules: { required: true, maxLength: 40 }, valueAt: (number) => `Answer ${number}` },
  integer: { valueAt: (number) => number % 1000 },
  boolean: { valueAt: (number) => number % 2 === 1 },
  choice: { rules: { options: OPTIONS }, valueAt: (number) => OPTIONS[number % OPTIONS.length].value },
};

// Every other field of a flat form is a string, and the rest take these types in turn.
const OTHER_TYPES = ['integer', 'choice', 'boolean'];
const flatType = (index) => (index % 2 === 0 ? 'string' : OTHER_TYPES[((index % 20) >> 1) % 3]);

const listOf = (length, make) => Array.from({ length }, (_, index) => make(index));

/** The form that all contenders draw: `flat<N>` has N fields, and `array<N>` has N items of one field a type. */
export function createWorkload(name) {
  const [, shape, size] = name.match(WORKLOAD_NAME);
  const isArray = shape === 'array';
  const types = isArray ? Object.keys(KINDS) : listOf(Number(size), flatType);
  const fields = types.map((type, index) => ({
    model: `q${index}`,
    caption: `Question ${index}`,
    type,
    ...KINDS[type].rules,
  }));
  const row = (seed) =>
    Object.fromEntries(fields.map(({ model, type }, index) => [model, KINDS[type].valueAt(seed + index)]));
  return {
    isArray,
    fields,
    row,
    record: (seed) => (isArray ? { items: listOf(Number(size), (index) => row(seed + index)) } : row(seed)),
    rowsOf: (record) => (isArray ? record.items : [record]),
  };
}
