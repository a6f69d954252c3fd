// Usage: node --expose-gc test/bench/growth.mjs. How time and memory in Node grow when an input is ten times its size.
import { validate } from '../../dist/core.js';
import { fromJsonSchema } from '../../dist/json-schema.js';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const keyed = (count, make) => Object.fromEntries(times(count, (index) => [`f${index}`, make(index)]));

/** Each gives a definition, or a promise of one, and data. */
const CASES = {
  'Fields, all with an error': (size) => [
    () => times(size, (index) => ({ model: `f${index}`, required: true })),
    {},
  ],
  'Items of an array': (size) => [
    () => [{ model: 'a', type: 'object[]', uniqueItems: true, fields: [{ model: 'n', type: 'integer' }] }],
    { a: times(size, (n) => ({ n })) },
  ],
  'Entries of a map': (size) => [() => [{ model: 'a', type: 'map<any>' }], { a: keyed(size, String) }],
  'Named types': (size) => [
    () => ({
      types: keyed(size / 2, () => ({ fields: [{ model: 'a' }] })),
      fields: times(size / 2, (index) => ({ model: `f${index}`, type: `f${index}` })),
    }),
    {},
  ],
  'Computed fields': (size) => [
    () => times(size, (index) => ({ model: `f${index}`, type: 'number', compute: `f${index - 1} + 1` })),
    {},
  ],
  'JSON Schema $refs, all with an error': (size) => [
    () =>
      fromJsonSchema({
        properties: keyed(size / 2, (index) => ({ $ref: `#/$defs/f${index}` })),
        $defs: keyed(size / 2, () => ({ type: 'integer' })),
      }),
    keyed(size / 2, String),
  ],
};

async function measure(make, size) {
  const samples = [];
  for (let run = 0; run < 5; run++) {
    const [define, data] = make(size);
    globalThis.gc();
    const [before, start] = [process.memoryUsage().heapUsed, performance.now()];
    await validate(await define(), data);
    samples.push([performance.now() - start, (process.memoryUsage().heapUsed - before) / 1e6]);
  }
  return [0, 1].map((part) => samples.map((sample) => sample[part]).sort((a, b) => a - b)[2]);
}

console.log('| Input | 2,000: ms, MB | 20,000: ms, MB |\n| --- | --- | --- |');
for (const [name, make] of Object.entries(CASES)) {
  const cells = [await measure(make, 2000), await measure(make, 20_000)];
  console.log(
    `| ${name} | ${cells.map((cell) => cell.map((figure) => figure.toFixed(0)).join(', ')).join(' | ')} |`,
  );
}
