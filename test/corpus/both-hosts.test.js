import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { useBrowserTab } from '../support/browser-pages.js';
import { corpusPath } from '../support/corpus.js';
import { useFormPage } from '../support/form-page.js';

const examples = readdirSync(corpusPath('angular-schema-form'))
  .filter((file) => file.endsWith('.json'))
  .map((file) => [file, JSON.parse(readFileSync(corpusPath(`angular-schema-form/${file}`), 'utf8'))])
  .filter(([, example]) => example.schema);

/** Runs in the page: adds an element with the directive's own definition, and a copy of its data. */
function addElement() {
  const { scope } = globalThis;
  const actions = { log() {} };
  scope.$apply(() => (scope.actions = actions));
  const native = document.querySelector('main').appendChild(document.createElement('form'));
  const element = native.appendChild(document.createElement('dtf-form'));
  native.noValidate = true;
  Object.assign(element, { fields: scope.fields, data: structuredClone(scope.data), actions });
  element.editor.refresh();
}

/** Runs in the page: what each host shows and holds. Only ids, a pop-up's place and AngularJS's classes may differ. */
function readBoth() {
  const element = document.querySelector('dtf-form');
  const markupOf = (host) => {
    const copy = document.createElement('div');
    copy.append(...[...host.children].map((row) => row.cloneNode(true)));
    for (const one of copy.querySelectorAll('[class*=ng-]'))
      one.className = [...one.classList].filter((name) => !name.startsWith('ng-')).join(' ');
    for (const popUp of copy.querySelectorAll('[popover]')) popUp.removeAttribute('style');
    const attributes = (one) => [...one.attributes].map(({ name, value }) => `${name}=${value}`).sort();
    const describe = (one) =>
      [one.localName, ...attributes(one), one.children.length ? '' : one.textContent].join(' ');
    return [...copy.querySelectorAll('*')].map((one) => describe(one).replace(/dtf-[a-z\d]+-(?=\d)/g, ''));
  };
  const read = (host, editor, data) => ({
    markup: markupOf(host),
    values: [...host.querySelectorAll('input,select,textarea')].map(({ value, checked }) => [value, checked]),
    errors: editor.errors,
    data,
  });
  const { editor, data } = globalThis.scope;
  return [
    read(document.querySelector('dynamic-table-form'), editor, data),
    read(element, element.editor, element.data),
  ];
}

describe('the angular-schema-form examples, in both hosts on one page', () => {
  const tab = useBrowserTab();
  const form = useFormPage(tab);

  async function expectSame() {
    const [directive, element] = await tab.page.evaluate(readBoth);
    expect(element).to.deep.equal(directive);
    return directive;
  }

  /** Adds an item to the first lists, then works the first controls. */
  async function edit(host) {
    for (const add of (await host.locator('.dtf-add:visible').all()).slice(0, 2)) await add.click();
    const controls = host.locator(
      ':is([type=text], [type=checkbox], textarea, select):visible:enabled:not([readonly])',
    );
    for (let index = 0; index < Math.min(await controls.count(), 8); index++) {
      const control = controls.nth(index);
      const [type, options] = await control.evaluate((one) => [one.type, one.length]);
      if (type === 'select-one') await control.selectOption({ index: Math.min(1, options - 1) });
      else if (type === 'checkbox') await control.click();
      else await control.fill(String(20 + index));
    }
    await host.evaluate((one) => one.closest('form').requestSubmit());
    await tab.page.evaluate(() => document.activeElement.blur());
  }

  for (const [file, { schema, form: layout, model = {} }] of examples) {
    it(`give the same controls, errors and data for ${file}, before and after the same edits`, async () => {
      await form.openSchema(schema, layout, model);
      await tab.page.addScriptTag({ url: '/element.js' });
      await tab.page.evaluate(addElement);
      const opened = await expectSame();
      for (const host of ['dynamic-table-form', 'dtf-form']) await edit(tab.page.locator(host));
      expect((await expectSame()).data).to.not.deep.equal(opened.data);
    });
  }
});
