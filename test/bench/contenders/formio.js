const sumOf = (key) => `data.items.reduce((sum, one) => sum + one.${key}, 0)`;
const FORMULAS = { amount: 'row.q0 * row.q1', share: `row.q0 / ${sumOf('q0')}`, grand: sumOf('q2') };
const LONGEST_DEBOUNCE_MS = 500;

const COMPONENTS = {
  string: ({ required, maxLength }) => ({ type: 'textfield', validate: { required, maxLength } }),
  integer: () => ({ type: 'number' }),
  boolean: () => ({ type: 'checkbox' }),
  choice: ({ options }) => ({
    type: 'select',
    widget: 'html5',
    data: { values: options.map(({ value, caption }) => ({ value, label: caption })) },
  }),
  number: ({ formula }) => ({
    type: 'number',
    disabled: true,
    calculateValue: `value = ${FORMULAS[formula]}`,
  }),
};

const componentOf = (field) => ({
  key: field.model,
  label: field.caption,
  input: true,
  ...COMPONENTS[field.type](field),
});

export function createForm(host, { list, fields, after }) {
  const own = fields.map(componentOf);
  const rows = list
    ? [{ type: 'datagrid', key: 'items', label: 'Items', input: true, components: own }]
    : own;
  const components = [...rows, ...after.map(componentOf)];
  window.skipWaitsUpTo(LONGEST_DEBOUNCE_MS);
  let form;
  return {
    // It keeps a second, hidden box beside a select, for the browser's autofill.
    controls: 'input:not([ref=autocompleteInput]), select',
    async render(data) {
      form = await window.Formio.createForm(host, { components }, { submission: { data }, noAlerts: true });
    },
    swap: (data) => (form.submission = { data }),
    append: (row) => (form.submission = { data: { items: [...form.data.items, row] } }),
    model: () => form.data,
  };
}
