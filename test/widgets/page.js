import { join } from 'node:path';
import { root } from '../../.tools/project.mjs';

export const installed = (file) => join(root, 'test/widgets/node_modules', file);

const BOOTSTRAP = 'bootstrap/dist/css/bootstrap.css';
const WIDGETS = {
  ngMaterial: [
    'angular-animate/angular-animate.js',
    'angular-aria/angular-aria.js',
    'angular-material/angular-material.js',
    'angular-material/angular-material.css',
  ],
  'ui.bootstrap': ['angular-ui-bootstrap/dist/ui-bootstrap-tpls.js', BOOTSTRAP],
  'ui.mask': ['angular-ui-mask/dist/mask.js'],
  ngTagsInput: ['ng-tags-input/build/ng-tags-input.js', 'ng-tags-input/build/ng-tags-input.css'],
  'ui.select': ['ui-select/dist/select.js', 'ui-select/dist/select.css', BOOTSTRAP],
  'mgcrea.ngStrap': [
    'angular-strap/dist/angular-strap.js',
    'angular-strap/dist/angular-strap.tpl.js',
    BOOTSTRAP,
  ],
  'ng-currency': ['ng-currency/dist/ng-currency.js'],
};

/** Runs in the page. */
function start({ module, template, fields, data }) {
  document.body.innerHTML = `<form novalidate style="padding: 2em"><dynamic-table-form fields="fields" data="data" ng-ref="editor"
    on-change="changes.push($path)" on-submit="save($data)">${template}</dynamic-table-form><button>Save</button></form>`;
  const scope = window.angular.bootstrap(document.body, ['dynamic-form', module]).get('$rootScope');
  const save = (values) => void (scope.saved = JSON.parse(window.angular.toJson(values)));
  scope.$apply(() => Object.assign(scope, { fields, data, save, changes: [] }));
  window.scope = scope;
}

/** Draws a form from the script-tag build, with one template that uses a widget of this module. */
export async function openWidget(page, module, template, fields, data) {
  const files = [
    join(root, 'node_modules/angular/angular.js'),
    ...WIDGETS[module].map(installed),
    ...['min.js', 'css'].map((ending) => join(root, `dist/dynamic-table-form.${ending}`)),
  ];
  await page.setContent('<!doctype html><html lang="en"><title>Form</title>');
  for (const path of files)
    await (path.endsWith('.css') ? page.addStyleTag({ path }) : page.addScriptTag({ path }));
  await page.evaluate(start, { module, template, fields, data });
  const read = (expression) => page.evaluate((text) => window.scope.$eval(text), expression);
  return {
    read,
    messages: () => page.locator('.field-error').allTextContents(),
    async save() {
      await page.getByRole('button', { name: 'Save' }).click();
      return read('saved');
    },
  };
}
