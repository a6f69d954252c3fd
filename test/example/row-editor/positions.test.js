import { expect } from 'chai';
import { importSource } from '../../support/import-source.js';

function* orders(items) {
  if (items.length === 0) yield [];
  for (const item of items) {
    for (const rest of orders(items.filter((other) => other !== item))) yield [item, ...rest];
  }
}

/** The fewest changes of any choice of positions within a range that is wide enough, by trying them all. */
function fewestChanges([field, ...rest], lowest, previous = { number: 0, position: lowest - 9 }) {
  if (!field) return 0;
  let fewest = Infinity;
  for (let position = Math.max(lowest, previous.position); position <= 9; position += 1) {
    if (position === previous.position && field.number < previous.number) continue;
    const changes = fewestChanges(rest, lowest, { number: field.number, position });
    fewest = Math.min(fewest, changes + Number(position !== field.position));
  }
  return fewest;
}

describe('the positions that a reorder stores', () => {
  let positionsFor;
  before(async () => ({ positionsFor } = await importSource('example/server/design/positions.ts')));

  it('give the order that was asked for, with the fewest changes and none below the lowest', () => {
    for (const stored of [
      [1, 2, 3, 4],
      [4, 3, 2, 1],
      [2, 2, 2, 2],
      [1, 5, 1, 3],
    ]) {
      const fields = stored.map((position, index) => ({ number: index + 1, position }));
      const [, ...reorders] = orders(fields);
      for (const lowest of [1, -3]) {
        for (const order of reorders) {
          const positions = positionsFor(order, lowest);
          const placed = order.map(({ number }, index) => ({ number, position: positions[index] }));
          const changes = order.filter(({ position }, index) => position !== positions[index]);
          const label = JSON.stringify({ order, lowest, positions });
          const sorted = [...placed].sort((a, b) => a.position - b.position || a.number - b.number);
          expect(sorted, label).to.deep.equal(placed);
          expect(Math.min(...positions), label).to.be.at.least(lowest);
          expect(changes, label).to.have.length(fewestChanges(order, lowest));
        }
      }
    }
  });

  it('stay close to the others when a field goes first, and replace one that is no number', () => {
    const order = [
      { number: 3, position: NaN },
      { number: 1, position: 1 },
      { number: 2, position: 2 },
    ];
    expect(positionsFor(order)).to.deep.equal([0, 1, 2]);
    expect(positionsFor(order, -32768)).to.deep.equal([0, 1, 2]);
  });
});
