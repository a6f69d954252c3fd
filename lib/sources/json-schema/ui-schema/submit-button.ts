import { flag, text } from '../../../core/definition/value-forms.js';
import type { FieldConfig } from '../../../core/index.js';
import { definedOnly } from '../schema.js';
import type { Ui } from './ui.js';

const OPTIONS = 'submitButtonOptions.';

/** A page has a button of its own as a rule, so the form gets one only where the uiSchema describes it. */
export function submitButtons(ui: Ui): FieldConfig[] {
  const names = ui.names.filter((name) => name.startsWith(OPTIONS));
  if (!names.length) return [];
  if (ui.take(`${OPTIONS}norender`, flag)) {
    for (const name of names) ui.accept(name);
    return [];
  }
  const button = definedOnly({
    type: 'submit',
    caption: ui.take(`${OPTIONS}submitText`, text),
    readOnly: ui.take(`${OPTIONS}props.disabled`, flag),
    fieldClass: ui.take(`${OPTIONS}props.className`, text),
  });
  for (const name of names)
    ui.refuse(name, 'The button has no such option. Write a template for the type "submit".');
  return [button];
}
