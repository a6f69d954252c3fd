import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { useBrowserTab } from '../support/browser-pages.js';
import { corpusPath } from '../support/corpus.js';
import { useFormPage } from '../support/form-page.js';

const read = (file) => JSON.parse(readFileSync(corpusPath(file), 'utf8'));
const formula = (name) => ({
  schema: read('npolar-formula/demo-schema.json'),
  form: read(`npolar-formula/${name}.json`),
});
const examples = {
  ...Object.fromEntries(
    readdirSync(corpusPath('angular-schema-form'))
      .filter((file) => file.endsWith('.json'))
      .map((file) => [file.slice(0, -5), read(`angular-schema-form/${file}`)])
      .filter(([, example]) => example.schema),
  ),
  formula: formula('demo-form'),
  'formula-instance': formula('instance-demo-form'),
};

describe('the angular-schema-form and formula examples', () => {
  const tab = useBrowserTab();
  const form = useFormPage(tab);
  const at = (path) => tab.page.locator(`[data-path="${path}"] :is(input, textarea, select):visible`);

  async function open(name, data = examples[name].model ?? {}) {
    await form.openSchema(examples[name].schema, examples[name].form, data);
    await tab.page.evaluate(() => globalThis.scope.$apply((scope) => (scope.actions = { log() {} })));
  }

  for (const name of Object.keys(examples)) {
    it(`draws ${name} with no fault, and takes an edit`, async () => {
      await open(name);
      const before = await form.data();
      expect(await tab.page.locator('.field-fault').allTextContents()).to.deep.equal([]);
      const box = tab.page.locator(':is([type=text], [type=checkbox], select):visible').first();
      if ((await box.count()) === 0) await tab.page.locator('.dtf-add').last().click();
      else if (await box.evaluate((element) => !!element.options)) await box.selectOption({ index: 2 });
      else if ((await box.getAttribute('type')) === 'text') await box.fill('20');
      else await box.check();
      expect(await form.data()).to.not.deep.equal(before);
    });
  }

  it("follows the array example's condition on each item", async () => {
    await open('array', { comments: [{}] });
    await tab.page.getByRole('button', { name: 'New' }).click();
    await at('/comments/1/email').fill('a@b');
    expect([await at('/comments/0/spam').count(), await at('/comments/1/spam').isChecked()]).to.deep.equal([
      0,
      true,
    ]);
  });

  it("follows the deep array example's condition on an outer item", async () => {
    const user = (name) => ({ name, comments: [{ tags: [{}] }] });
    await open('deep-array', { users: [user('')] });
    const inner = at('/users/0/comments/0/tags/0/brad');
    expect(await inner.count()).to.equal(0);
    await at('/users/0/name').fill('x');
    expect(await inner.count()).to.equal(1);
  });

  it('requires the email only while the switch is on', async () => {
    await open('conditional-required', { switch: false });
    const valid = () => tab.page.evaluate(() => globalThis.scope.editor.valid);
    expect(await valid()).to.equal(true);
    await at('/switch').check();
    expect(await valid()).to.equal(false);
  });

  it('edits the complex keys', async () => {
    await open('complex-keys', { 'array-key': [{}] });
    for (const box of await tab.page.getByRole('textbox').all()) await box.fill('x');
    expect(await form.data()).to.deep.equal({
      'a["b"].c': 'x',
      'array-key': [{ 'a\'rr["l': 'x', '˙∆∂∞˚¬': 'x' }],
      simple: { prøp: 'x' },
    });
  });

  it("follows formula's conditions", async () => {
    await open('formula', { array_object: [{ number: 1 }, { string_default: 'baz' }] });
    const counts = () =>
      Promise.all(
        ['/string_textarea', '/array_object/0/string_default', '/array_object/1/string_default'].map((path) =>
          at(path).count(),
        ),
      );
    expect(await counts()).to.deep.equal([0, 1, 0]);
    await at('/string').fill('foo');
    expect(await counts()).to.deep.equal([1, 1, 0]);
  });
});
