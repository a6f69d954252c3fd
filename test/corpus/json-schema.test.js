import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { checkFields, validate } from 'dynamic-table-form/core';
import { fromJsonSchema } from 'dynamic-table-form/json-schema';
import { useBrowserTab } from '../support/browser-pages.js';
import { corpusPath } from '../support/corpus.js';
import { useFormPage } from '../support/form-page.js';

const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));
const filesIn = (folder) =>
  existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith('.json')) : [];

function leafPaths(value, path = '') {
  if (typeof value !== 'object' || value === null) return [path];
  return Object.entries(value).flatMap(([key, part]) =>
    leafPaths(part, `${path}/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`),
  );
}

describe('SchemaStore', () => {
  const tab = useBrowserTab();
  const form = useFormPage(tab);
  const root = corpusPath('schemastore');
  const leaves = { all: 0, controlled: 0 };

  /** Opens a document in the page, and gives the paths whose value has a control other than the JSON box. */
  const open = (data) =>
    tab.page.evaluate((text) => {
      const { scope } = globalThis;
      scope.$apply(() => (scope.data = JSON.parse(text)));
      const controls = [
        ...document.querySelectorAll('input:not(.dtf-key *), select, textarea:not(.dtf-code)'),
      ];
      const paths = controls.map((control) => control.closest('[data-path]')?.dataset.path ?? '');
      const state = {
        valid: scope.editor.valid,
        text: JSON.stringify(scope.data),
        faults: document.querySelectorAll('.field-fault').length,
      };
      return { state, paths };
    }, JSON.stringify(data));

  for (const { name } of readJson(root, 'index.json')) {
    it(`opens the valid documents of ${name} unchanged, and flags the invalid ones`, async () => {
      const schema = readJson(root, name, 'schema.json');
      const definition = await fromJsonSchema(schema);
      expect(checkFields(definition)).to.deep.equal([]);
      await form.openSchema(schema);
      for (const file of filesIn(join(root, name, 'valid'))) {
        const data = readJson(root, name, 'valid', file);
        expect(await validate(definition, data), file).to.deep.equal([]);
        const { state, paths } = await open(data);
        expect(state, file).to.deep.equal({ valid: true, text: JSON.stringify(data), faults: 0 });
        const exact = new Set(paths);
        const ticked = await tab.page
          .locator('.dtf-boxes')
          .evaluateAll((all) => all.map((one) => one.closest('[data-path]').dataset.path));
        const all = leafPaths(data);
        const missed = all.filter((path) => !exact.has(path) && !ticked.includes(path.replace(/\/\d+$/, '')));
        if (process.env.SHOW_MISSES && missed.length)
          console.log(name, file, missed.length, missed.slice(0, 4));
        leaves.all += all.length;
        leaves.controlled += all.length - missed.length;
      }
      for (const file of filesIn(join(root, name, 'invalid'))) {
        expect(await validate(definition, readJson(root, name, 'invalid', file)), file).to.not.be.empty;
      }
    });
  }

  it('gives at least 95% of the leaf values a real control', () => {
    console.log(`\n  SchemaStore: ${leaves.controlled} of ${leaves.all} leaf values have a control`);
    expect(leaves.controlled / leaves.all).to.be.at.least(0.95);
  });
});

describe('the JSON Schema Test Suite', () => {
  const root = corpusPath('json-schema-test-suite');
  // The suite's documents name this origin; they are read from its folder.
  const resolve = (uri) => readJson(root, 'remotes', uri.replace('http://localhost:1234/', ''));
  const drafts = [
    ['draft4', 'http://json-schema.org/draft-04/schema#', 0.99],
    ['draft7', 'http://json-schema.org/draft-07/schema#', 0.99],
    ['draft2020-12', 'https://json-schema.org/draft/2020-12/schema', 0.97],
  ];

  for (const [draft, $schema, share] of drafts) {
    it(`agrees on at least ${share * 100}% of ${draft}`, async () => {
      const failures = {};
      let [count, failed] = [0, 0];
      for (const file of filesIn(join(root, 'tests', draft)).filter((name) => name !== 'format.json')) {
        for (const { schema, tests, description } of readJson(root, 'tests', draft, file)) {
          const definition = await fromJsonSchema(
            typeof schema === 'object' && !process.env.BARE ? { $schema, ...schema } : schema,
            { resolve },
          );
          for (const { data, valid } of tests) {
            count++;
            if (((await validate(definition, data)).length === 0) === valid) continue;
            failed++;
            failures[`${file}: ${description}`] = true;
          }
        }
      }
      console.log(
        `\n  ${draft}: ${count - failed} of ${count}. Fails in:\n    ${Object.keys(failures).join('\n    ')}`,
      );
      expect(1 - failed / count).to.be.at.least(share);
    });
  }
});
