import 'dynamic-table-form/designer';
import 'dynamic-table-form/style.css';
import 'dynamic-table-form/designer.css';

const designer = document.querySelector('dtf-designer');
designer.definition = { fields: [{ model: 'mail', type: 'email' }] };
designer.addEventListener('dtf-change', ({ detail }) => {
  document.querySelector('body > output').textContent = JSON.stringify(detail.definition);
});
