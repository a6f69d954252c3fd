export const PRODUCT_SCRIPT = '../../dist/dynamic-table-form.min.js';

const installed = (...paths) => paths.map((path) => `node_modules/${path}`);
const withAngular = (...paths) => installed('angular/angular.min.js', ...paths);

const product = (settings) => ({
  adapter: 'product',
  loads: [...withAngular(), PRODUCT_SCRIPT, '../../dist/dynamic-table-form.css'],
  settings,
});

const peers = {
  'schema-form': {
    adapter: 'schema-form',
    loads: withAngular(
      'angular-sanitize/angular-sanitize.min.js',
      'objectpath/lib/ObjectPath.js',
      'tv4/tv4.js',
      'angular-schema-form/dist/schema-form.min.js',
      'angular-schema-form-bootstrap/bootstrap-decorator.min.js',
    ),
  },
  formly: {
    adapter: 'formly',
    loads: withAngular(
      'api-check/dist/api-check.min.js',
      'angular-formly/dist/formly.min.js',
      'angular-formly-templates-bootstrap/dist/angular-formly-templates-bootstrap.min.js',
    ),
  },
  rjsf: { adapter: 'rjsf' },
  jsonforms: { adapter: 'jsonforms' },
  'json-editor': { adapter: 'json-editor', loads: installed('@json-editor/json-editor/dist/jsoneditor.js') },
};

export const PEERS = Object.keys(peers);

/** `adapter` is a file in this folder. `loads` are the scripts and styles before it, from `test/bench`. */
export const CONTENDERS = {
  product: product({}),
  'product-built-in': product({ usesBuiltIns: true }),
  // An item of the array has no tenth field.
  'product-conditions': { ...product({ hasConditions: true }), isFlatOnly: true },
  static: { adapter: 'static', loads: withAngular() },
  ...peers,
};
