import { hostInAngular } from './angular-host.js';

const INLINE_TEMPLATES = `
  <input dynamic-field-type="string" ng-model="value" type="text">
  <input dynamic-field-type="integer" ng-model="value" type="number">
  <input dynamic-field-type="boolean" ng-model="value" type="checkbox">
  <select dynamic-field-type="choice" ng-model="value"
    ng-options="option.value as option.caption for option in config.options"></select>`;

const HIDING_TEXT = 'hide';

// All conditions read the field that is typed in, which is the worst case for a keystroke.
const withConditions = (fields) =>
  fields.map((field, index) =>
    index % 10 === 9 ? { ...field, visibleWhen: `${fields[0].model} != '${HIDING_TEXT}'` } : field,
  );

export function createForm(host, workload, { usesBuiltIns, hasConditions }) {
  const own = hasConditions ? withConditions(workload.fields) : workload.fields;
  const fields = workload.isArray
    ? [{ model: 'items', caption: 'Items', type: 'array<object>', fields: own }]
    : own;
  const templates = usesBuiltIns ? '' : INLINE_TEMPLATES;
  const markup = `<dynamic-table-form fields="fields" data="record">${templates}</dynamic-table-form>`;
  const count = own.filter((field) => field.visibleWhen).length;
  return {
    ...hostInAngular(host, markup, { modules: ['dynamic-form'], bindings: { fields } }),
    hiding: count > 0 && { text: HIDING_TEXT, count },
  };
}
