import { expect } from 'chai';
import { importSource } from '../../support/import-source.js';

const fields = (columns, properties = {}) =>
  [...columns].map((column) => ({ model: [column], ...properties[column] }));

describe("a form's edits, made again on someone else's version", () => {
  let merge;
  before(async () => ({ merge } = await importSource('example/client/design/draft.ts')));

  it('keep their order, columns and other properties', () => {
    const base = fields('abc', { a: { min: 1 } });
    const mine = fields('abc', { a: { caption: 'Mine' }, c: { caption: 'Gone' } });
    const theirs = fields('bad', { a: { min: 1, max: 9 } });
    expect(merge(base, mine, theirs)).to.deep.equal({
      fields: fields('bad', { a: { max: 9, caption: 'Mine' } }),
      clashes: [],
    });
  });

  it('win where both differ, and say where that is', () => {
    const mine = fields('cab', { a: { caption: 'Mine', required: true } });
    const theirs = fields('dbac', { a: { caption: 'Theirs', required: 1 } });
    expect(merge(fields('abc'), mine, theirs)).to.deep.equal({
      fields: fields('cabd', { a: { caption: 'Mine', required: true } }),
      clashes: ['caption of a', 'the order'],
    });
  });
});
