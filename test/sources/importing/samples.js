// One form for each library, with most of what its importer reads.
const options = ['Tea', 'Coffee'].map((label) => ({ label, value: label.toLowerCase() }));

export const FORMLY = [
  { template: '<h2>Your <em>order</em></h2>' },
  {
    fieldGroupClassName: 'row',
    fieldGroup: [
      {
        key: 'name',
        type: 'input',
        className: 'col-6',
        props: { label: 'Name', required: true, minLength: 2, pattern: '\\D+' },
      },
      {
        key: 'age',
        type: 'input',
        className: 'col-6',
        props: { label: 'Age', type: 'number', min: 16 },
        validation: { messages: { min: 'Too young' } },
      },
    ],
  },
  {
    key: 'drink',
    type: 'select',
    defaultValue: 'tea',
    props: { label: 'Drink', options },
    modelOptions: { updateOn: 'blur' },
  },
  { key: 'extras', type: 'multicheckbox', props: { label: 'Extras', options } },
  { key: 'delivered', type: 'checkbox', props: { label: 'Deliver it' } },
  {
    key: 'address',
    wrappers: ['panel'],
    props: { label: 'Address' },
    expressions: { hide: '!field.parent.model.delivered' },
    fieldGroup: [
      { key: 'street', type: 'input', props: { label: 'Street', required: true } },
      {
        key: 'geo.floor',
        type: 'number',
        props: { label: 'Floor' },
        expressions: { 'props.disabled': '!model.street' },
      },
    ],
  },
  {
    key: 'lines',
    type: 'repeat',
    props: { label: 'Lines', addText: 'Add a line' },
    fieldArray: {
      fieldGroup: [
        { key: 'qty', type: 'number', defaultValue: 1, props: { label: 'Quantity' } },
        {
          key: 'cost',
          type: 'number',
          props: { label: 'Cost' },
          expressions: { 'model.cost': 'model.qty * formState.price' },
        },
        {
          key: 'note',
          type: 'textarea',
          props: { rows: 2 },
          expressions: { 'props.label': "'Note for ' + field.parent.parent.parent.model.name" },
        },
      ],
    },
  },
  {
    key: 'tags',
    type: 'repeat',
    props: { label: 'Tags' },
    fieldArray: { type: 'input', props: { required: true } },
  },
  {
    key: 'mood',
    type: 'smiley',
    props: { label: 'Mood', faces: 5 },
    validators: { calm: { expression: 'field.formControl.value != 0', message: 'Pick one' } },
  },
];

const input = (type, key, label, more) => ({ type, key, label, input: true, ...more });

export const FORMIO = {
  title: 'Order',
  display: 'form',
  components: [
    {
      type: 'content',
      key: 'intro',
      input: false,
      html: '<p>Read <a href="https://example.org/terms">the terms</a>.</p>',
    },
    {
      type: 'columns',
      key: 'columns',
      columns: [
        {
          width: 6,
          components: [
            input('textfield', 'name', 'Name', {
              validate: { required: true, maxLength: 20, pattern: '\\D+' },
            }),
          ],
        },
        { width: 6, components: [input('phoneNumber', 'phone', 'Phone', { inputMask: '(999) 999-9999' })] },
      ],
    },
    input('select', 'size', 'Size', {
      data: { values: ['1', '2'].map((value) => ({ label: `Size ${value}`, value })) },
    }),
    input('select', 'shop', 'Shop', {
      dataSrc: 'json',
      valueProperty: 'id',
      template: '<b>{{ item.town }}</b>',
      data: { json: '[{"id":7,"town":"Kiel"}]' },
    }),
    input('selectboxes', 'extras', 'Extras', { values: options, validate: { maxSelectedCount: 1 } }),
    input('survey', 'opinion', 'Opinion', {
      values: options,
      questions: [{ label: 'Mornings', value: 'am' }],
    }),
    input('checkbox', 'delivered', 'Deliver it'),
    {
      type: 'panel',
      key: 'delivery',
      title: 'Delivery',
      conditional: { show: true, when: 'delivered', eq: 'true' },
      components: [
        input('container', 'address', 'Address', {
          components: [input('textfield', 'street', 'Street', { validate: { required: true } })],
        }),
        input('datetime', 'date', 'Date', { enableTime: false, datePicker: { minDate: '2020-01-01' } }),
        input('time', 'time', 'Time'),
        input('textarea', 'hint', 'Hint', { clearOnHide: false, rows: 2 }),
      ],
    },
    input('day', 'born', 'Born', { dayFirst: true, fields: { year: { minYear: 1900 } } }),
    input('email', 'copies', 'Copies', { multiple: true }),
    input('datagrid', 'lines', 'Lines', {
      components: [
        input('number', 'qty', 'Quantity', {
          defaultValue: '1',
          validate: { min: 1, custom: "valid = input > 9 ? 'At most nine' : true" },
        }),
        input('currency', 'cost', 'Cost', { currency: 'EUR', calculateValue: 'value = row.qty * 2.5' }),
      ],
    }),
    input('editgrid', 'guests', 'Guests', { components: [input('textfield', 'name', 'Guest')] }),
    input('number', 'total', 'Total', { calculateValue: { _sumBy: [{ var: 'data.lines' }, 'cost'] } }),
    input('smiley', 'mood', 'Mood', {
      faces: 5,
      conditional: {
        show: true,
        conjunction: 'all',
        conditions: [{ component: 'size', operator: 'isEqual', value: 2 }],
      },
      logic: [
        {
          trigger: { type: 'simple', simple: { show: true, when: 'name', eq: 'Max' } },
          actions: [{ type: 'property', property: { value: 'disabled' }, state: true }],
        },
      ],
    }),
    { type: 'htmlelement', key: 'thanks', tag: 'p', content: 'Thank you, {{ data.name }}' },
    input('button', 'submit', 'Send', { action: 'submit' }),
  ],
};
