const { fromJsonSchema } = require('dynamic-table-form/json-schema');
require('dynamic-table-form/style.css');

const modules = [require('dynamic-table-form'), require('dynamic-table-form/rich-text')];
globalThis.start(require('angular'), modules, fromJsonSchema);
