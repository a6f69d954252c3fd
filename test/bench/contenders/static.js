// The form with no library: each row is spelled out in the template, as a person would write it.
import { hostInAngular } from './angular-host.js';

const optionOf = ({ value, caption }) => `<option value="${value}">${caption}</option>`;

const CONTROLS = {
  string: (binding, { maxLength }) => `<input ${binding} type="text" maxlength="${maxLength}" required>`,
  integer: (binding) => `<input ${binding} type="number">`,
  boolean: (binding) => `<input ${binding} type="checkbox">`,
  choice: (binding, { options }) => `<select ${binding}>${options.map(optionOf).join('')}</select>`,
};

export function createForm(host, { isArray, fields }) {
  const owner = isArray ? 'item' : 'record';
  const rows = fields.map((field) => {
    const control = CONTROLS[field.type](`ng-model="${owner}.${field.model}" name="${field.model}"`, field);
    return `<tr><td><label>${field.caption}</label></td><td>${control}</td></tr>`;
  });
  const body = isArray ? '<tbody ng-repeat="item in record.items track by $index">' : '<tbody>';
  return hostInAngular(host, `<table>${body}${rows.join('')}</tbody></table>`);
}
