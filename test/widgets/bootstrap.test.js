// Compares the form with Bootstrap's own controls on the same page.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import axe from 'axe-core';
import { expect } from 'chai';
import { root } from '../../.tools/project.mjs';
import { useSite } from '../package/site.js';
import { useBrowserTab } from '../support/browser-pages.js';

const sample = JSON.parse(readFileSync(join(root, 'example/gallery/samples/types.json'), 'utf8'));
const SCRIPTS = ['dist/element.min.js', 'dist/rich-text.min.js'];
const OURS = 'dist/bootstrap.css';
const stylesheet = (name, file = 'bootstrap') => `test/widgets/node_modules/${name}/dist/css/${file}.css`;
const [THREE, FIVE] = [stylesheet('bootstrap'), stylesheet('bootstrap-5')];

const PAGES = {
  'Bootstrap 3': { styles: [THREE, OURS], isThree: true },
  'Bootstrap 3, loaded last': { styles: [OURS, THREE], isThree: true },
  'Bootstrap 5': { styles: [FIVE, OURS] },
  'Bootstrap 5, after style.css': { styles: [FIVE, 'dist/dynamic-table-form.css', OURS] },
  'Bootstrap 5, in a dark part of the page': { styles: [FIVE, OURS], main: 'data-bs-theme="dark"' },
  'Bootstrap 5, right to left': {
    styles: [stylesheet('bootstrap-5', 'bootstrap.rtl'), OURS],
    main: 'dir="rtl"',
  },
};

const FORM = `<dtf-form drawing="all">
  <template dynamic-field-type="own"><input dynamic-field-value></template>
</dtf-form>`;

/** Each has the classes of both versions. */
const OWN_CONTROLS = `
  <label id="label" class="form-label">Label</label>
  <input id="input" class="form-control">
  <input id="locked" class="form-control" disabled>
  <div class="has-error">
    <input id="invalid" class="form-control is-invalid">
    <div id="error" class="help-block invalid-feedback">Error</div>
  </div>
  <div id="description" class="help-block form-text">Description</div>
  <div class="input-group"><span id="affix" class="input-group-addon input-group-text">€</span></div>
  <input id="check" type="checkbox" class="form-check-input" checked>
  <button id="button" class="btn btn-default btn-secondary">Button</button>
  <button id="primary" class="btn btn-primary">Primary</button>
  <div id="alert" class="alert alert-danger">Alert</div>
  <ul class="nav nav-tabs">
    <li class="active"><a id="open-tab" class="nav-link active">Open</a></li>
    <li><a id="tab" class="nav-link" href="#">Closed</a></li>
  </ul>
  <table class="table"><thead><tr><th id="heading">Heading</th></tr></thead></table>`;

const TEXT = ['color', 'font-family', 'font-size', 'font-weight', 'line-height'];
const EDGE = ['background-color', 'border-top-color', 'border-top-width', 'border-top-left-radius'];
const PADDING = ['padding-top', 'padding-inline-start'];
const BOX = [...TEXT, ...EDGE, ...PADDING, 'height', 'box-shadow'];
const FOCUS = ['border-top-color', 'box-shadow', 'outline-style'];

const box = (path) => `[data-path="${path}"] .dtf-input`;
/** Ours, the id of Bootstrap's, and what they must share. */
const PAIRS = [
  [box('/name'), 'input', BOX],
  ['[data-path="/own"] input', 'input', [...EDGE, ...PADDING, 'height', 'box-shadow']],
  [box('/harvested'), 'input', BOX],
  [box('/process'), 'input', BOX],
  [box('/product'), 'input', BOX],
  [box('/notes'), 'input', [...TEXT, ...EDGE, ...PADDING]],
  [box('/email'), 'invalid', EDGE],
  [box('/locked'), 'locked', [...TEXT, ...EDGE]],
  ['[data-path="/name"] label', 'label', TEXT],
  ['.field-error', 'error', TEXT],
  ['.dtf-description', 'description', TEXT],
  ['[data-path="/price"] .dtf-affix', 'affix', ['color', 'background-color', 'border-top-color']],
  ['.dtf-type-button button', 'button', BOX],
  ['.dtf-add', 'button', BOX],
  ['.dtf-type-submit button', 'primary', BOX],
  ['.dtf-summary', 'alert', [...TEXT, ...EDGE, ...PADDING]],
  ['[role=tab][aria-selected=true]', 'open-tab', [...TEXT, ...EDGE, ...PADDING]],
  ['[role=tab][aria-selected=false]', 'tab', [...TEXT, ...EDGE, ...PADDING]],
  ['.dtf-table th', 'heading', [...TEXT, ...PADDING]],
];

/** Runs in the page. A mixed colour is rounded to `rgb()`, as Bootstrap's build rounds its own. */
function stylesOf(element, names) {
  for (const animation of element.getAnimations()) animation.finish();
  const style = getComputedStyle(element);
  const toByte = (channel) => Math.round((channel * 255).toFixed(2));
  function read(name) {
    const value = style.getPropertyValue(name);
    if (/^[\d.]+px$/.test(value)) return Math.round(parseFloat(value));
    if (!value.startsWith('color(')) return value;
    return `rgb(${value
      .match(/[\d.]+/g)
      .map(toByte)
      .join(', ')})`;
  }
  return Object.fromEntries(names.map((name) => [name, read(name)]));
}

/** Runs in the page. */
function start({ definition, data }) {
  const fields = [...definition.fields, { model: 'locked', readOnly: true }, { model: 'own', type: 'own' }];
  const optionSources = { products: () => [{ value: 47, caption: 'Beans' }] };
  const inputs = { optionSources, actions: { notify() {} }, fields, data: { ...data, email: 'nobody' } };
  return Object.assign(document.querySelector('dtf-form'), inputs).editor.submit();
}

describe('bootstrap.css', () => {
  const tab = useBrowserTab();
  const openSite = useSite(tab);
  const find = (selector) => tab.page.locator(selector).first();

  async function open({ styles, main = '' }, beside = '') {
    const body = `<main class="bg-body text-body" ${main}>${beside}${FORM}</main>`;
    await openSite(root, body, [...styles, ...SCRIPTS]);
    await tab.page.evaluate(start, sample);
    await find('.field-error').waitFor();
  }

  async function expectAlike(selector, id, names, action) {
    const found = [];
    for (const element of [find(selector), find(`#${id}`)]) {
      await action?.(element);
      found.push(await element.evaluate(stylesOf, names));
    }
    expect(found[0], selector).to.deep.equal(found[1]);
  }

  for (const [name, page] of Object.entries(PAGES)) {
    describe(`with ${name}`, () => {
      // Bootstrap's own controls have data: images, which the policy would refuse.
      describe("beside Bootstrap's controls", () => {
        before(() => (tab.options = { bypassCSP: true }));
        after(() => (tab.options = {}));
        beforeEach(() => open(page, OWN_CONTROLS));

        it('gives each control the look of its counterpart', async () => {
          await tab.page.evaluate(() => document.activeElement.blur());
          for (const pair of PAIRS) await expectAlike(...pair);
          const check = page.isThree ? ['appearance', 'width'] : ['appearance', 'width', ...EDGE];
          await expectAlike('[data-path="/organic"] input', 'check', check);
        });

        it('shows the focus and the pointer as they do', async () => {
          const [focus, hover] = [(one) => one.focus(), (one) => one.hover()];
          await expectAlike(box('/name'), 'input', FOCUS, focus);
          await expectAlike('[data-path="/own"] input', 'input', FOCUS, focus);
          await expectAlike(box('/email'), 'invalid', FOCUS, focus);
          await expectAlike('.dtf-type-button button', 'button', ['color', 'background-color'], hover);
          await expectAlike('.dtf-type-submit button', 'primary', ['color', 'background-color'], hover);
        });
      });

      it('meets WCAG 2.2 AA under a strict policy, and fits a narrow screen', async () => {
        await tab.page.setViewportSize({ width: 320, height: 700 });
        await open(page);
        await tab.page.evaluate(axe.source);
        const runOnly = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];
        const { violations } = await tab.page.evaluate((options) => window.axe.run(options), { runOnly });
        const found = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id} ${html}`));
        expect(found).to.deep.equal([]);
        expect(await tab.page.evaluate(() => document.documentElement.scrollWidth)).to.equal(320);
      });
    });
  }

  for (const name of ['Bootstrap 3', 'Bootstrap 5']) {
    it(`marks whatever has the keyboard's focus, with ${name}`, async () => {
      await open(PAGES[name]);
      await tab.page.keyboard.press('Tab');
      const unmarked = await find('dtf-form').evaluate((form) => {
        const marks = (element) => {
          const { outlineStyle, boxShadow } = getComputedStyle(
            element.closest('.dtf-rich > .dtf-html')?.parentNode ?? element,
          );
          return outlineStyle + boxShadow;
        };
        const looksTheSame = (element) => {
          document.activeElement.blur();
          const before = marks(element);
          element.focus();
          return element.matches(':focus') && marks(element) === before;
        };
        const all = form.querySelectorAll('input, select, textarea, button, a, summary, [tabindex]');
        return [...all].filter(looksTheSame).map(({ outerHTML }) => outerHTML);
      });
      expect(unmarked).to.deep.equal([]);
    });
  }
});
