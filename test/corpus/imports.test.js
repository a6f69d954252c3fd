import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { checkFields } from 'dynamic-table-form/core';
import { fromFormio } from 'dynamic-table-form/formio';
import { fromFormly } from 'dynamic-table-form/formly';
import { useBrowserTab } from '../support/browser-pages.js';
import { corpusPath } from '../support/corpus.js';
import { useFormPage } from '../support/form-page.js';

const HOLDS_FIELDS = /^(components|columns|rows|fieldGroup|fieldArray)$/;
const HOLDS_PROPERTIES = /^(props|templateOptions|expressions|expressionProperties|validators|validate)$/;

const isSet = (value) =>
  value && typeof value === 'object' ? Object.values(value).some(isSet) : !!value || value === 0;

/** The properties of fields that are not empty or off. Each key in `props`, `validate` and the like counts as one. */
function countProperties(part) {
  if (Array.isArray(part)) return part.reduce((sum, one) => sum + countProperties(one), 0);
  const count = ([key, value]) => {
    if (!isSet(value)) return 0;
    const isHolder = typeof value === 'object' && (HOLDS_FIELDS.test(key) || HOLDS_PROPERTIES.test(key));
    return isHolder ? countProperties(value) : 1;
  };
  return Object.entries(part).reduce((sum, entry) => sum + count(entry), 0);
}

for (const [folder, convert, share] of [
  ['formly', fromFormly, [218, 229]],
  ['formio', fromFormio, [1511, 1569]],
]) {
  const files = readdirSync(corpusPath(`imports/${folder}`)).filter((file) => file.endsWith('.json'));
  const bytesOf = (file) => readFileSync(corpusPath(`imports/${folder}/${file}`));

  describe(`the ${folder} examples`, () => {
    const tab = useBrowserTab();
    const form = useFormPage(tab);
    const visible = (selector) => tab.page.locator(`:is(${selector}):visible`).all();

    for (const file of files) {
      it(`converts ${file} with no fault, and opens a record that was made with it unchanged`, async () => {
        const definition = convert(bytesOf(file));
        expect(checkFields(definition)).to.deep.equal([]);
        await form.open(definition, {}, 'create');
        expect(await visible('input, select, textarea, button')).to.not.be.empty;
        for (const box of (await visible('[type=text]:not([readonly]), textarea')).slice(0, 8))
          await box.fill('12');
        const record = JSON.stringify(await form.data());

        await form.open(definition, JSON.parse(record));
        for (const control of await visible('input, select, textarea')) await control.focus();
        expect(await tab.page.locator('.field-fault').allTextContents()).to.deep.equal([]);
        expect(JSON.stringify(await form.data())).to.equal(record);
      });
    }

    it('converts the share of their properties that the manual gives', () => {
      const forms = files.map((file) => JSON.parse(bytesOf(file)));
      const all = countProperties(forms);
      const left = forms.flatMap((one) => convert(one).notConverted).length;
      expect([all - left, all]).to.deep.equal(share);
    });
  });
}
