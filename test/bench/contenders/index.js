import { SHAPE_NAMES } from '../page/workload.js';

export const DIST = '../../dist';
export const RELEASED_DIST = 'node_modules/.released/dist';

const installed = (...paths) => paths.map((path) => `node_modules/${path}`);
const withAngular = (...paths) => installed('angular/angular.min.js', ...paths);

const ALL_SHAPES = { shapes: SHAPE_NAMES };

const directive = (dist, settings) => ({
  adapter: 'product',
  loads: [...withAngular(), `${dist}/dynamic-table-form.min.js`, `${dist}/dynamic-table-form.css`],
  settings,
  ...ALL_SHAPES,
});

const element = (drawing) => ({
  adapter: 'element',
  loads: [`${DIST}/element.min.js`, `${DIST}/dynamic-table-form.css`],
  settings: { drawing },
  ...ALL_SHAPES,
});

const inAngular = (settings) => ({
  adapter: 'angular',
  isCompiled: true,
  loads: [`${DIST}/dynamic-table-form.css`],
  settings,
  shapes: ['flat'],
});

const peers = {
  'ngx-formly': { adapter: 'ngx-formly', isCompiled: true, shapes: ['flat'] },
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
  surveyjs: {
    adapter: 'surveyjs',
    loads: installed(
      'survey-core/survey-core.fontless.min.css',
      'survey-core/survey.core.min.js',
      'survey-js-ui/survey-js-ui.min.js',
    ),
    ...ALL_SHAPES,
  },
  formio: { adapter: 'formio', loads: installed('@formio/js/dist/formio.form.min.js'), ...ALL_SHAPES },
};

export const PEERS = Object.keys(peers);

/**
 * `adapter` is a file in this folder. `loads` are the scripts and styles before it, from `test/bench`.
 * Without `shapes`, a contender draws the flat form and the array. One that `isCompiled` is TypeScript for Angular.
 */
export const CONTENDERS = {
  product: directive(DIST, {}),
  'product-built-in': directive(DIST, { usesBuiltIns: true }),
  // An item of the array has no tenth field.
  'product-conditions': { ...directive(DIST, { hasConditions: true }), shapes: ['flat'] },
  'product-progressive': {
    ...directive(DIST, { usesBuiltIns: true, drawing: 'progressive' }),
    isProgressive: true,
  },
  element: element('all'),
  'element-progressive': { ...element('progressive'), isProgressive: true },
  'element-rules': { ...element('all'), settings: { drawing: 'all', hasRules: true }, shapes: ['table'] },
  angular: inAngular({ usesBuiltIns: true }),
  'angular-templates': inAngular({}),
  released: directive(RELEASED_DIST, {}),
  'released-built-in': directive(RELEASED_DIST, { usesBuiltIns: true }),
  static: { adapter: 'static', loads: withAngular() },
  dom: { adapter: 'dom' },
  ...peers,
};
