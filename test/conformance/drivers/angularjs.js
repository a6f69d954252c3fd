import richText from '../../../lib/rich-text/index.ts';
import { render as renderDirective } from '../../support/form.js';

const ATTRIBUTES = `fields="fields" data="data" mode="mode" locale="{{ locale }}" errors="errors" actions="actions"
  context="context" option-sources="optionSources" leave-guard="leaveGuard" drawing="drawing" draft-key="{{ draftKey }}"
  ng-ref="editor" on-change="onChange($path, $value)"`;
const NESTED =
  '<dynamic-table-form dynamic-field-type="sub" fields="config.form" data="value"></dynamic-table-form>';

const toTemplates = (controls) =>
  controls
    .replaceAll('<select', '<select ng-options="o.value as o.caption for o in field.options"')
    .replaceAll('dynamic-field-value', 'ng-model="value"');

export function render(
  fields,
  data,
  { controls = '', nested, rich, bare, configure, respond, ...values } = {},
) {
  const saves = values.onSubmit ? 'on-submit="onSubmit($data, $patch)"' : '';
  const templates = toTemplates(controls) + (nested ? NESTED : '');
  const directive = `<dynamic-table-form ${ATTRIBUTES} ${saves}>${templates}</dynamic-table-form>`;
  const backend = (method, url, body, done) => {
    const { status = 200, data: answer } = respond(url);
    setTimeout(() => done(status, JSON.stringify(answer), 'Content-Type: application/json', ''));
  };
  const modules = [
    ...(rich ? [richText] : []),
    ...(respond ? [['$provide', ($provide) => void $provide.value('$httpBackend', backend)]] : []),
  ];
  const html = bare ? directive : `<form name="form" novalidate>${directive}</form>`;
  const form = renderDirective(fields, data, { html, values, configure, modules });
  return Object.defineProperties(form, {
    isFormValid: { get: () => form.scope.form.$valid },
    isFormDirty: { get: () => form.scope.form.$dirty },
  });
}
