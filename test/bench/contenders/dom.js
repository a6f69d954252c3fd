// The floor: the same labels and controls made by hand, with no framework, no rules and no messages.
const INPUT_TYPES = { string: 'text', integer: 'number', boolean: 'checkbox' };

const create = (tag, properties) => Object.assign(document.createElement(tag), properties);

function controlOf({ type, options }) {
  if (!options) return create('input', { type: INPUT_TYPES[type] });
  const select = create('select');
  select.append(...options.map(({ caption, value }) => new Option(caption, value)));
  return select;
}

export function createForm(host, { fields, rowsOf }) {
  const form = create('form');
  const updates = [];
  let record;

  function addRows(index) {
    for (const field of fields) {
      const [row, control] = [create('div'), controlOf(field)];
      const property = field.type === 'boolean' ? 'checked' : 'value';
      const show = () => (control[property] = rowsOf(record)[index][field.model]);
      control.addEventListener('input', () => (rowsOf(record)[index][field.model] = control[property]));
      row.append(create('label', { textContent: field.caption }), control);
      form.append(row);
      updates.push(show);
      show();
    }
  }

  return {
    render(first) {
      record = first;
      rowsOf(record).forEach((_, index) => addRows(index));
      host.append(form);
    },
    swap(next) {
      record = next;
      for (const show of updates) show();
    },
    append: (row) => addRows(record.items.push(row) - 1),
    model: () => record,
  };
}
