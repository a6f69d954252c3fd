import 'dynamic-table-form/bootstrap.css';
import { dynamicForm } from 'dynamic-table-form/element';
import arabic from 'dynamic-table-form/locales/ar';

dynamicForm.translations('ar', arabic);
Object.assign(document.querySelector('dtf-form'), {
  locale: 'ar-EG',
  fields: [
    { model: 'name', minLength: 3 },
    { model: 'phone', minLength: 11 },
  ],
  data: { name: 'A', phone: '1' },
});
