import { createRequire } from 'node:module';
import { expect } from 'chai';

const require = createRequire(import.meta.url);

describe('the built package', () => {
  for (const entry of ['dynamic-table-form/core', 'dynamic-table-form/sql']) {
    it(`gives the same names from ${entry} to import and to require`, async () => {
      expect(require(entry)).to.have.all.keys(Object.keys(await import(entry)));
    });
  }
});
