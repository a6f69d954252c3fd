// An app's own widgets and fields, as the names of its templates.
import { put, type Bag } from '../../../../core/data/access.js';
import { quote } from '../../../../core/faults.js';
import type { FieldConfig } from '../../../../core/index.js';
import { KINDS } from '../../../../core/kinds/built-in.js';
import { isOptionOfRjsf } from '../reasons.js';
import type { Site } from '../site.js';
import type { Ui } from '../ui.js';
import { valueTypeOf, type ValueType } from './value-types.js';
import { isWidgetOfRjsf, suggestWidget } from './widgets.js';

const USUAL_FIELDS = /^(Schema|String|Number|Boolean|Object|Array|Null|AnyOf|OneOf)Field$/;
const LAYOUT_FIELDS = /^Layout(Grid|Header|MultiSchema)Field$/;

/** The built-in controls that can stand in for an app's widget of the same name. */
const STAND_INS: Partial<Record<ValueType, RegExp>> = {
  text: /^(string|text|password|email|url|color|html|json|image|binary)$/,
  number: /^(integer|number|decimal|range|rating)$/,
  boolean: /^boolean$/,
  list: /^(array|table|tabarray)$/,
  object: /^(object|fieldset|section|columns|tabs|steps)$/,
};

/** With no template by that name, a built-in control would be used, and a `map` cannot edit a place's latitude. */
function templateName(name: string, field: FieldConfig, site: Site): string {
  const builtIn = name
    .toLowerCase()
    .replace(/[<[].*/s, '')
    .trim();
  const standsIn = !field.options && STAND_INS[valueTypeOf(field, site)]?.test(builtIn);
  return KINDS.has(builtIn) && !standsIn ? `rjsf-${name}` : name;
}

function ownName(ui: Ui, option: 'field' | 'widget'): string | undefined {
  const name = ui.peek(option);
  if (name === undefined || (option === 'widget' && isWidgetOfRjsf(name))) return undefined;
  if (typeof name !== 'string') {
    ui.refuse(
      option,
      'It is a component, not a name. Write it as a template, and put the name of that here.',
    );
  } else if (!name.trim() || USUAL_FIELDS.test(name)) {
    ui.accept(option);
  } else if (LAYOUT_FIELDS.test(name)) {
    ui.refuse(option, 'RJSF\'s grid is not converted. Put the fields in "columns".');
  } else {
    return name;
  }
  return undefined;
}

/** They have a key of their own, since an app's name for an option may mean something else in a config. */
function optionsForTemplate(ui: Ui): Bag {
  const options: Bag = {};
  for (const name of ui.names) {
    if (name !== 'widget' && name !== 'field') put(options, name, ui.peek(name));
  }
  return options;
}

export function withOwnWidget(field: FieldConfig, site: Site): FieldConfig {
  const ui = site.ui.ofRow;
  const fieldName = ownName(ui, 'field');
  const widgetName = ownName(ui, 'widget');
  const name = fieldName ?? widgetName;
  if (name === undefined) return field;

  const template = templateName(name, field, site);
  const hint = fieldName ? '' : suggestWidget(name);
  if (fieldName && widgetName)
    ui.refuse('widget', `Draw it in the template ${quote(template)}, which is for its field.`);
  ui.refuse(
    fieldName ? 'field' : 'widget',
    `${quote(name)} is taken for the app's own.${hint} Add a template with dynamic-field-type=${quote(template)}, which gets the ` +
      'options as config.uiOptions. Until then a built-in control edits the value.',
  );
  for (const option of ui.names.filter((one) => !isOptionOfRjsf(one)))
    ui.refuse(option, `Use it in the template ${quote(template)}, which gets it in config.uiOptions.`);
  return { ...field, template, uiOptions: optionsForTemplate(ui) };
}
