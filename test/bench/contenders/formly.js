import { hostInAngular } from './angular-host.js';

const FORMLY_FIELDS = {
  string: ({ required, maxLength }) => ['input', { required, maxlength: maxLength }],
  integer: () => ['input', { type: 'number' }],
  boolean: () => ['checkbox', {}],
  choice: ({ options }) => ['select', { options, labelProp: 'caption' }],
};

function convert(field) {
  const [type, settings] = FORMLY_FIELDS[field.type](field);
  return { key: field.model, type, templateOptions: { label: field.caption, ...settings } };
}

const FLAT = '<formly-form model="record" fields="fields" form="form"></formly-form>';
// Formly has no arrays, and it keeps state in its fields, so each item gets a form and fields of its own.
const ARRAY = `<div ng-repeat="item in record.items track by $index" ng-init="itemFields = newFields()">
  <formly-form model="item" fields="itemFields"></formly-form></div>`;

export function createForm(host, { isArray, fields }) {
  // Its checks of arguments are meant for development, and are slow.
  window.apiCheck.globalConfig.disabled = true;
  const newFields = () => fields.map(convert);
  return hostInAngular(host, isArray ? ARRAY : FLAT, {
    modules: ['formly', 'formlyBootstrap'],
    bindings: { newFields, fields: newFields() },
  });
}
