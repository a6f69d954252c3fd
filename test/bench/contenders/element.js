import { productFields } from './product-fields.js';

export function createForm(host, workload, { drawing }) {
  const { fields } = productFields(workload);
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
