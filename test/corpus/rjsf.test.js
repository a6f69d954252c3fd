import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { checkFields } from 'dynamic-table-form/core';
import { fromJsonSchema } from 'dynamic-table-form/json-schema';
import { useBrowserTab } from '../support/browser-pages.js';
import { corpusPath } from '../support/corpus.js';
import { useFormPage } from '../support/form-page.js';

const examples = readdirSync(corpusPath('imports/rjsf'))
  .filter((file) => file.endsWith('.json'))
  .map((file) => ({ file, ...JSON.parse(readFileSync(corpusPath(`imports/rjsf/${file}`), 'utf8')) }));

/** Each `ui:` key counts once, but `ui:options`, of which each key does. */
function countProperties(uiSchema) {
  let count = 0;
  for (const [key, value] of Object.entries(uiSchema)) {
    if (key === 'ui:options') count += Object.keys(value).length;
    else count += key.startsWith('ui:') || typeof value !== 'object' ? 1 : countProperties(value);
  }
  return count;
}

describe('the RJSF examples', () => {
  const tab = useBrowserTab();
  const form = useFormPage(tab);

  async function open({ schema, uiSchema }, data, mode) {
    await form.open([], data, mode);
    await tab.page.evaluate(
      async (texts) => {
        const { scope, DynamicFormJsonSchema } = globalThis;
        scope.fields = await DynamicFormJsonSchema.fromJsonSchema(texts[0], { uiSchema: texts[1] });
        scope.$apply();
      },
      [JSON.stringify(schema), JSON.stringify(uiSchema)],
    );
  }

  for (const example of examples) {
    const { file, schema, uiSchema, formData = {} } = example;

    it(`converts ${file} with no fault, draws it, and opens its data unchanged`, async () => {
      expect(checkFields(await fromJsonSchema(schema, { uiSchema }))).to.deep.equal([]);
      await open(example, formData);
      const controls = await tab.page.locator(':is(input, select, textarea):visible').all();
      for (const control of controls) await control.focus();
      expect(controls).to.not.be.empty;
      expect(await tab.page.locator('.field-fault').allTextContents()).to.deep.equal([]);
      expect(JSON.stringify(await form.data())).to.equal(JSON.stringify(formData));
    });
  }

  it('converts the share of their properties that the manual gives', async () => {
    const definitions = await Promise.all(
      examples.map(({ schema, uiSchema }) => fromJsonSchema(schema, { uiSchema })),
    );
    const left = definitions.flatMap(({ notConverted }) => notConverted).length;
    const all = examples.reduce((sum, { uiSchema }) => sum + countProperties(uiSchema), 0);
    expect([all - left, all]).to.deep.equal([46, 54]);
  });
});
