import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { useBrowserTab } from '../support/browser-pages.js';
import { corpusPath } from '../support/corpus.js';
import { openEveryField } from '../support/designer.js';
import { useFormPage } from '../support/form-page.js';

const read = (file) => readFileSync(corpusPath(file), 'utf8');

const withLayouts = readdirSync(corpusPath('angular-schema-form'))
  .filter((file) => file.endsWith('.json'))
  .map((file) => JSON.parse(read(`angular-schema-form/${file}`)))
  .filter(({ schema }) => schema)
  .map(({ schema, form }) => ({ schema: JSON.stringify(schema), form: JSON.stringify(form) }));

const schemas = readdirSync(corpusPath('schemastore'), { recursive: true })
  .filter((file) => file.endsWith('schema.json'))
  .map((file) => ({ schema: read(`schemastore/${file}`) }));

describe('the designer, on the converted corpus', () => {
  const tab = useBrowserTab();
  const site = useFormPage(tab);

  for (const [name, sources] of Object.entries({
    'angular-schema-form': withLayouts,
    SchemaStore: schemas,
  })) {
    it(`gives each definition from ${name} back equal, with no event`, async () => {
      await site.openDesigner();
      expect(sources.length).to.be.above(10);
      for (const source of sources) {
        const outcome = await tab.page.evaluate(openEveryField, { ...source, most: 3 });
        expect(outcome, source.schema.slice(0, 200)).to.include({ isSame: true, changes: 0 });
        expect(outcome.rows, source.schema.slice(0, 200)).to.be.above(1);
      }
    }).timeout(300_000);
  }
});
