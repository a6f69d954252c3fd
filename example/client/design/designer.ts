/** A script of its own, which only the page that customises a form loads. */
import 'dynamic-table-form/designer';
import { dynamicForm } from 'dynamic-table-form/element';
import { previewTemplates } from './preview-templates.js';

for (const [name, template] of Object.entries(previewTemplates)) dynamicForm.template(name, template);
