// Each case needs a page of its own: AngularJS looks for jQuery once, as it loads.
import { expect } from 'chai';
import { root } from '../../.tools/project.mjs';
import { useBrowserTab } from '../support/browser-pages.js';
import { useSite } from './site.js';

const installed = (file) => `test/package/node_modules/${file}`;
const JQUERY = installed('jquery/dist/jquery.js');
const ANIMATE = installed('angular-animate/angular-animate.js');
const ARIA = installed('angular-aria/angular-aria.js');
const [BOOTSTRAP_3, BOOTSTRAP_5] = [3, 5].map((n) => installed(`bootstrap-${n}/dist/css/bootstrap.css`));

const NEIGHBOURS = {
  'nothing else': {},
  'debug info turned off': { debugInfo: false },
  jQuery: { first: [JQUERY] },
  ngAnimate: { last: [ANIMATE], modules: ['ngAnimate'] },
  ngAria: { last: [ARIA], modules: ['ngAria'] },
  'Bootstrap 3': { first: [BOOTSTRAP_3] },
  'Bootstrap 5': { first: [BOOTSTRAP_5] },
  'all of them': {
    first: [JQUERY],
    last: [ANIMATE, ARIA, BOOTSTRAP_3],
    modules: ['ngAnimate', 'ngAria'],
    debugInfo: false,
  },
};

const FIELDS = [
  { model: 'name', required: true },
  { model: 'tags', type: 'string[]' },
  { model: 'town', type: 'lookup', options: ['Bergen', 'Bonn', 'Lyon'] },
  { model: 'member', type: 'boolean' },
  { model: 'size', type: 'radio', options: ['Small', 'Large'] },
  { model: 'days', type: 'choices', options: ['Sat', 'Sun'] },
  {
    type: 'tabs',
    fields: [
      { caption: 'Home', fields: [{ model: 'street' }] },
      { caption: 'Work', fields: [{ model: 'floor', type: 'integer', max: 9 }] },
    ],
  },
  { type: 'fieldset', caption: 'More', collapsible: true, fields: [{ model: 'notes', type: 'text' }] },
];
const DATA = { name: 'Ada', tags: ['a', 'b'], town: 'Lyon', street: 'Quay', floor: 2 };

const appMarkup = (id) => `<main id="${id}"><form name="form" novalidate>
  <dynamic-table-form ng-if="!closed" fields="fields" data="data" on-submit="save($data)"></dynamic-table-form>
  <button>Save</button><button type="reset">Reset</button>
  <button type="button" ng-click="closed = !closed">Toggle</button>
</form></main>`;

/** Runs in the page. */
function startApp({ id, fields, data, modules = [], debugInfo = true, requiredText }) {
  function configure(compiler, forms) {
    compiler.debugInfoEnabled(debugInfo);
    if (requiredText) forms.translations('en', { required: requiredText });
  }
  const all = [...modules, 'dynamic-form', ['$compileProvider', 'dynamicFormProvider', configure]];
  const scope = window.angular
    .bootstrap(document.getElementById(id), all, { strictDi: true })
    .get('$rootScope');
  const save = (values) => void (scope.saved = structuredClone(values));
  scope.$apply(() => Object.assign(scope, { fields, data, save }));
  window.scopes = { ...window.scopes, [id]: scope };
}

describe('a form on a page', () => {
  const tab = useBrowserTab();
  const openSite = useSite(tab);

  function open({ first = [], last = [] }, ids = ['app']) {
    const library = [
      'node_modules/angular/angular.js',
      'dist/dynamic-table-form.min.js',
      'dist/dynamic-table-form.css',
    ];
    return openSite(root, ids.map(appMarkup).join(''), [...first, ...library, ...last]);
  }

  async function start(settings, id = 'app') {
    const { page } = tab;
    await page.evaluate(startApp, { id, fields: FIELDS, data: DATA, ...settings });
    const app = page.locator(`#${id}`);
    return Object.assign(app, {
      press: (name, within = app) => within.getByRole('button', { name }).click(),
      row: (path) => app.locator(`[data-path="${path}"]`),
      read: (expression) => page.evaluate(([id, text]) => window.scopes[id].$eval(text), [id, expression]),
      tags: () =>
        app
          .row('/tags')
          .getByRole('textbox')
          .evaluateAll((boxes) => boxes.map(({ value }) => value)),
    });
  }

  async function editEverything(app) {
    const { keyboard } = tab.page;
    await app.press('Add', app.row('/tags'));
    await keyboard.type('c');
    await app.press('Move up', app.row('/tags/2'));
    await app.press('Remove', app.row('/tags/0'));
    await app.row('/tags/2').waitFor({ state: 'detached' });
    expect(await app.tags()).to.deep.equal(['c', 'b']);

    await app.getByRole('combobox', { name: 'Town' }).fill('Bo');
    await app.getByRole('option', { name: 'Bonn' }).click();
    await app.getByRole('checkbox', { name: 'Member' }).press('Space');
    await app.getByRole('radio', { name: 'Large' }).click();
    await app.getByRole('checkbox', { name: 'Sun' }).press('Space');

    await app.getByRole('tab', { name: 'Home' }).press('ArrowRight');
    await app.getByLabel('Floor').fill('12');
    await app.getByRole('tab', { name: 'Home' }).click();
    await app.press('Save');
    expect(await app.row('/floor').locator('.field-error').innerText()).to.contain('9');
    expect(await app.getByLabel('Floor').getAttribute('aria-invalid')).to.equal('true');
    expect(await app.read('[form.$valid, !!saved]')).to.deep.equal([false, false]);

    await tab.page.locator('[data-path="/floor"] input:focus').fill('3');
    await app.press('Save');
    expect(await app.read('saved')).to.deep.equal({
      ...DATA,
      ...{ tags: ['c', 'b'], town: 'Bonn', member: true, size: 'Large', days: ['Sun'], floor: 3 },
    });
  }

  /** Each control and group, with its role and ARIA state. */
  const semantics = (app) =>
    app.locator('.dtf-form *').evaluateAll((elements) =>
      elements.flatMap((element) =>
        ['role', 'tabindex', 'aria-invalid', 'aria-required', 'aria-checked']
          .filter((name) => element.hasAttribute(name))
          .map(
            (name) =>
              `${element.closest('[data-path]')?.dataset.path} ${element.localName} ${name}=${element.getAttribute(name)}`,
          )
          // Saying that a control is not invalid is the same as saying nothing.
          .filter((text) => !text.endsWith('aria-invalid=false')),
      ),
    );

  for (const [name, settings] of Object.entries(NEIGHBOURS)) {
    describe(`with ${name}`, () => {
      let app;
      beforeEach(async () => {
        await open(settings);
        app = await start(settings);
      });

      it('edits a list, a combobox and tabs, shows messages and saves', async () => {
        const usesJQuery = await tab.page.evaluate(() => window.angular.element === window.jQuery);
        expect(usesJQuery).to.equal(!!settings.first?.includes(JQUERY));
        await editEverything(app);
      });

      it('resets the data, the boxes and the messages', async () => {
        await app.press('Remove', app.row('/tags/0'));
        await app.getByLabel('Name').fill('');
        await app.press('Save');
        await app.locator('.field-error').waitFor();
        await app.press('Reset');
        await app.locator('.field-error').waitFor({ state: 'detached' });
        expect(await app.read('data')).to.deep.equal(DATA);
        expect([await app.getByLabel('Name').inputValue(), await app.tags()]).to.deep.equal([
          'Ada',
          ['a', 'b'],
        ]);
      });

      it('leaves nothing behind when it is destroyed, and can come back', async () => {
        await app.getByLabel('Name').fill('');
        await app.getByRole('combobox', { name: 'Town' }).fill('B');
        expect(await app.read('form.$valid')).to.equal(false);
        await app.getByRole('button', { name: 'Toggle' }).dispatchEvent('click');
        await app.locator('.dtf-form').waitFor({ state: 'detached' });
        expect(await app.read('[form.$valid, form.$getControls().length, !!$$childHead]')).to.deep.equal([
          true,
          0,
          false,
        ]);
        expect(await tab.page.locator('[class*="dtf-"]').count()).to.equal(0);
        await app.press('Toggle');
        expect(await app.tags()).to.deep.equal(['a', 'b']);
      });

      if (!settings.modules?.includes('ngAria')) return;
      it('keeps the roles, the states and the tab stops that it has alone', async () => {
        const withError = async (one) => {
          await one.getByLabel('Name').fill('');
          return semantics(one);
        };
        const beside = await withError(app);
        await open({});
        const alone = await withError(await start({}));
        expect(alone).to.include('/town input role=combobox');
        expect(beside).to.deep.equal(alone);
      });
    });
  }

  it('shares no data, ids, radio groups or settings with a second app', async () => {
    await open({}, ['one', 'two']);
    const [one, two] = [await start({ requiredText: 'First app' }, 'one'), await start({}, 'two')];
    await two.getByRole('radio', { name: 'Small' }).click();
    await editEverything(one);
    expect(await two.read('data')).to.deep.equal({ ...DATA, size: 'Small' });
    expect(await two.getByRole('radio', { name: 'Small' }).isChecked()).to.equal(true);
    const ids = await tab.page.locator('[id]').evaluateAll((all) => all.map(({ id }) => id));
    expect(ids).to.deep.equal([...new Set(ids)]);

    for (const app of [one, two]) {
      await app.getByLabel('Name').fill('');
      await app.press('Save');
    }
    expect(await one.locator('.field-error').innerText()).to.equal('First app');
    expect(await two.locator('.field-error').innerText()).not.to.equal('First app');

    await one.press('Toggle');
    await two.press('Reset');
    await editEverything(two);
  });
});
