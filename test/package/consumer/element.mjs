import { dynamicForm } from 'dynamic-table-form/element';
import 'dynamic-table-form/element/rich-text';
import 'dynamic-table-form/style.css';

dynamicForm.template('string', '<input class="mine" dynamic-field-value>');

const form = document.querySelector('dtf-form');
form.fields = [
  { model: 'name' },
  { model: 'tags', type: 'string[]' },
  { model: 'age', type: 'integer', min: 18 },
  { model: 'story', type: 'html' },
];
form.data = { name: 'Ada', tags: [], story: '<p>Once <b>more</b></p>' };
form.addEventListener('dtf-submit', ({ detail }) => {
  document.querySelector('form > output').value = JSON.stringify(detail.data);
});
