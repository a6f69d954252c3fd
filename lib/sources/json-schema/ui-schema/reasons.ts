import { own } from '../../../core/data/access.js';
import { suggestion } from '../../../core/faults.js';

const IN_A_TEMPLATE = 'The built-in control has no such option. Give the field a template that does it.';
const OF_YEARS = 'The browser\'s own date box is used. Give the field a "min" and a "max", or a template.';
const AT_THE_TOP = 'It must be an object, at the top of the uiSchema.';

/** RJSF's options that nothing here converts, each with what to write instead. */
const WITHOUT_COUNTERPART: Record<string, string> = {
  autofocus:
    "A form does not take the focus by itself. Call the controller's focus() with this field's path.",
  style: 'A config cannot hold styles. Write "ui:classNames", and put the styles in a stylesheet.',
  hideError: 'A field always shows its messages. Write "ui:classNames", and hide its .field-error with CSS.',
  rootFieldId:
    "The form makes its own ids. Find a row by its data-path, or an id by the controller's field().",
  layoutGrid: 'RJSF\'s grid is not converted. Put the fields in "columns".',
  duplicateKeySuffixSeparator: 'A key that is taken gets a number. Name new keys with the map\'s "newKey".',
  deprecatedHandling:
    'Deprecated fields are drawn like others. Write "ui:disabled" or the hidden widget on each.',
  optionsSchemaSelector: 'Give the schema a "discriminator", or each alternative a "title".',
  required: 'List the key in the schema\'s "required".',
  yearsRange: OF_YEARS,
  format: "The browser's own date box is used, in the person's own order. Write a template for another.",
  options: 'It must be an object of options.',
  globalOptions: AT_THE_TOP,
  definitions: AT_THE_TOP,
  allowClearTextInputs: IN_A_TEMPLATE,
  autocapitalize: IN_A_TEMPLATE,
  filePreview: IN_A_TEMPLATE,
  optionValueFormat: IN_A_TEMPLATE,
  shape: IN_A_TEMPLATE,
};

/** The options that are converted, by the fields that they are for. */
const FIELDS_FOR: [names: string, fields: string][] = [
  ['order', 'an object'],
  ['addable removable orderable copyable', 'a list whose items are all alike'],
  ['expandable', 'an object with "additionalProperties"'],
  ['enumNames enumOrder enumDisabled', 'a field with options'],
  ['inline', 'radio buttons or check boxes'],
  ['placeholder', 'a box or a select'],
  ['autocomplete inputType', 'a box'],
  ['rows', 'a text area'],
  ['accept', 'a file'],
  ['stars', 'a rating'],
  ['submitButtonOptions', 'the top of the uiSchema'],
  [
    'widget field title label description help classNames readonly disabled emptyValue',
    'a field that is drawn',
  ],
  ['initialValue', 'a field that no condition changes'],
];

const SUITED = new Map(
  FIELDS_FOR.flatMap(([names, fields]) => names.split(' ').map((name) => [name, fields] as const)),
);

/** Values of options that ask for what the form does anyway. */
const MET_ANYWAY: Record<string, unknown> = {
  autofocus: false,
  hideError: false,
  filePreview: false,
  allowClearTextInputs: false,
  inline: false,
  hideNowButton: true,
  hideClearButton: true,
  fieldReplacesAnyOrOneOf: true,
  shape: 'star',
};

export const isMetAnyway = (name: string, value: unknown): boolean => own(MET_ANYWAY, name) === value;

export const isOptionOfRjsf = (name: string): boolean =>
  SUITED.has(name) || Object.hasOwn(WITHOUT_COUNTERPART, name);

/** Why no field has taken an option. */
export function reasonFor(name: string): string {
  const reason = own<string>(WITHOUT_COUNTERPART, name);
  if (reason) return reason;
  if (name.endsWith('Template'))
    return 'It is a React template. Give the field a "template", or write a dynamic-field-row.';
  const fields = SUITED.get(name.split('.')[0]!);
  if (fields) return `It has no effect here. Move it to ${fields}, or remove it.`;
  const hint = suggestion(name, SUITED.keys());
  return `It is an option of a theme or of the app.${hint} Give the field a template that does it.`;
}
