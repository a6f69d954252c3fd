import { hostInAngular } from './angular-host.js';
import { productFields } from './product-fields.js';

const INLINE_TEMPLATES = `
  <input dynamic-field-type="string" ng-model="value" type="text">
  <input dynamic-field-type="integer" ng-model="value" type="number">
  <input dynamic-field-type="boolean" ng-model="value" type="checkbox">
  <select dynamic-field-type="choice" ng-model="value"
    ng-options="option.value as option.caption for option in config.options"></select>`;

export function createForm(host, workload, { usesBuiltIns, hasConditions, drawing = 'all' }) {
  const { fields, hiding } = productFields(workload, hasConditions);
  const templates = usesBuiltIns ? '' : INLINE_TEMPLATES;
  const markup = `<dynamic-table-form fields="fields" data="record" drawing="${drawing}">${templates}</dynamic-table-form>`;
  return { ...hostInAngular(host, markup, { modules: ['dynamic-form'], bindings: { fields } }), hiding };
}
