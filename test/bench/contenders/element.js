import { productFields } from './product-fields.js';

/** Rules that all read the column that is typed in. */
function addRules(table) {
  table.uniqueBy = ['q0', 'q1'];
  table.fields[0].checks = [{ validWhen: '$value < 5000', message: 'That is a lot', level: 'warning' }];
  table.fields[1].dynamic = { max: 'q0 + 1000' };
}

export function createForm(host, workload, { drawing, hasRules }) {
  const { fields } = productFields(workload);
  if (hasRules) addRules(fields[0]);
  let element;
  return {
    render(data) {
      host.innerHTML = '<form><dtf-form></dtf-form></form>';
      element = Object.assign(host.querySelector('dtf-form'), { fields, data, drawing });
    },
    swap: (data) => (element.data = data),
    append(row) {
      element.data.items.push(row);
      element.editor.refresh();
    },
    model: () => element.data,
  };
}
