import 'dynamic-table-form/designer';
import { dynamicForm } from 'dynamic-table-form/element';
import { TABLES } from './languages.js';
import { OPTION_SOURCES } from './option-sources.js';
import { toServer } from './uploader.js';

/** The designer's preview is a `<dtf-form>`, which has a registry of its own. */
export function setUpDesigner(): void {
  dynamicForm.uploader('server', toServer);
  for (const [name, source] of Object.entries(OPTION_SOURCES)) dynamicForm.optionSource(name, source);
  for (const [tag, table] of Object.entries(TABLES)) dynamicForm.translations(tag, table);
}
