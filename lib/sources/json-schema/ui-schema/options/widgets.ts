// RJSF's own widgets, as the built-in types.
import { count, text } from '../../../../core/definition/value-forms.js';
import { quote, suggestion } from '../../../../core/faults.js';
import type { FieldConfig } from '../../../../core/index.js';
import type { Site } from '../site.js';
import { DATE_TIME, FILE, FILES, TIME } from './stored-forms.js';
import { isList, valueTypeOf } from './value-types.js';

/** Gives the field with the widget's control, or nothing if the widget does not suit its value. */
type Widget = (field: FieldConfig, site: Site) => FieldConfig | undefined;

const MOST_STARS = 5;

function retyped(field: FieldConfig, control: FieldConfig): FieldConfig {
  const { options, limitToOptions, offset, scale, derive, ...kept } = field;
  return { ...kept, ...control };
}

function forText(control: FieldConfig): Widget {
  return (field, site) =>
    /^(text|any)$/.test(valueTypeOf(field, site)) ? retyped(field, control) : undefined;
}

/** A schema's `pattern` says better than RJSF's habit how a time must be written. */
function forClock(control: FieldConfig): Widget {
  return (field, site) => {
    const isSpelled = site.schema.has('pattern') && /^(date-)?time$/.test(site.schema.text('format') ?? '');
    return isSpelled ? field : forText(control)(field, site);
  };
}

function forNumber(controlAt: (site: Site) => FieldConfig): Widget {
  return (field, site) =>
    /^(number|any)$/.test(valueTypeOf(field, site)) ? retyped(field, controlAt(site)) : undefined;
}

const numberBox = forNumber(({ schema }) => ({
  type: schema.types.includes('integer') ? 'integer' : 'number',
}));
const textBox: Widget = (field, site) => forText({ type: 'string' })(field, site) ?? numberBox(field, site);

const slider = forNumber(({ schema }) => {
  const step = schema.first('multipleOf');
  return { type: 'range', step: typeof step === 'number' ? step : undefined };
});

const stars = forNumber(({ schema, ui }) => {
  const wanted = ui.take('stars', count) || MOST_STARS;
  return { type: 'rating', max: Number(schema.first('maximum')) || Math.min(wanted, MOST_STARS) };
});

const checkBox: Widget = (field, site) =>
  /^(boolean|any)$/.test(valueTypeOf(field, site)) ? retyped(field, { type: 'boolean' }) : undefined;

const checkBoxes: Widget = (field) => {
  if (field.type === 'choices') return field;
  const { item, ...list } = field;
  const isListed = isList(field) && !!item?.options && item.limitToOptions !== false;
  return isListed ? { ...list, type: 'choices', options: item.options } : undefined;
};

/** A flag gets its two options later, with their names. */
function chooser(type: 'choice' | 'radio'): Widget {
  return (field) => (field.type === 'choice' || field.type === 'boolean' ? { ...field, type } : undefined);
}

const select: Widget = (field, site) =>
  field.type === 'variant' ? field : (chooser('choice')(field, site) ?? checkBoxes(field, site));

const files: Widget = (field, site) => {
  if (!isList(field)) return forText(FILE)(field, site);
  const item = field.item && forText({ type: 'file' })(field.item, site);
  return item && { ...field, ...FILES, item };
};

const WIDGETS_BY_NAMES: [names: string, widget: Widget][] = [
  ['text hostname ipv4 ipv6 TextWidget', textBox],
  ['textarea TextareaWidget', forText({ type: 'text' })],
  ['password PasswordWidget', forText({ type: 'password' })],
  ['email EmailWidget', forText({ type: 'email' })],
  ['uri URLWidget', forText({ type: 'url' })],
  ['color ColorWidget', forText({ type: 'color' })],
  ['date alt-date DateWidget AltDateWidget', forText({ type: 'date' })],
  ['datetime date-time alt-datetime DateTimeWidget AltDateTimeWidget', forClock(DATE_TIME)],
  ['time TimeWidget', forClock(TIME)],
  ['file files data-url FileWidget', files],
  ['updown UpDownWidget', numberBox],
  ['range RangeWidget', slider],
  ['RatingWidget', stars],
  ['checkbox CheckboxWidget', checkBox],
  ['checkboxes CheckboxesWidget', checkBoxes],
  ['radio RadioWidget', chooser('radio')],
  ['select SelectWidget', select],
  ['hidden HiddenWidget', (field) => ({ ...field, hidden: true })],
];

const WIDGETS = new Map(
  WIDGETS_BY_NAMES.flatMap(([names, widget]) => names.split(' ').map((name) => [name, widget] as const)),
);

/** `inputType` is the `type` of an `<input>`. These store their text as the browser gives it. */
const INPUT_TYPES = new Map<string, Widget>([
  ['text', textBox],
  ['tel', (field) => ({ ...field, inputMode: 'tel' })],
  ['search', (field) => ({ ...field, inputMode: 'search' })],
  ['number', (field, site) => numberBox(field, site) ?? { ...field, inputMode: 'decimal' }],
  ['url', forText({ type: 'url' })],
  ['time', forText({ type: 'time' })],
  ['datetime-local', forText({ type: 'datetime' })],
  ...['password', 'email', 'color', 'date', 'range', 'hidden'].map(
    (name) => [name, WIDGETS.get(name)!] as const,
  ),
]);

export const isWidgetOfRjsf = (name: unknown): boolean => typeof name === 'string' && WIDGETS.has(name);

export const suggestWidget = (name: string): string => suggestion(name.trim().toLowerCase(), WIDGETS.keys());

/** The widget that RJSF gives a value when the uiSchema names none. */
function usualWidget(field: FieldConfig, site: Site): Widget | undefined {
  const { schema } = site;
  if (valueTypeOf(field, site) === 'boolean') return checkBox;
  if (isList(field)) {
    if (schema.of(...schema.all('items')).text('format') === 'data-url') return files;
    return schema.first('uniqueItems') === true ? checkBoxes : undefined;
  }
  const format = schema.text('format') ?? '';
  const isTyped = !field.options && field.type !== 'file' && valueTypeOf(field, site) === 'text';
  return isTyped ? WIDGETS.get(format) : undefined;
}

function withNamedWidget(field: FieldConfig, site: Site): FieldConfig | undefined {
  const name = site.ui.peek('widget');
  if (!isWidgetOfRjsf(name)) return undefined;
  const converted = WIDGETS.get(String(name))!(field, site);
  if (converted) site.ui.accept('widget');
  else
    site.ui.refuse(
      'widget',
      `The widget ${quote(name)} does not suit this value. Give the schema the type or the "enum" that it needs, ` +
        'or give the field a "template".',
    );
  return converted;
}

function withInputType(field: FieldConfig, site: Site): FieldConfig {
  const { ui } = site;
  const name = text.read(ui.peek('inputType'));
  const isBox = !field.options && /^(text|number)$/.test(valueTypeOf(field, site));
  if (name === undefined || !isBox) return field;
  const converted = INPUT_TYPES.get(name)?.(field, site);
  if (converted) ui.accept('inputType');
  else
    ui.refuse(
      'inputType',
      `There is no such input for this value. Write a template with <input type=${quote(name)}>.`,
    );
  return converted ?? field;
}

export function withWidget(field: FieldConfig, site: Site): FieldConfig {
  const drawn = withNamedWidget(field, site) ?? usualWidget(field, site)?.(field, site) ?? field;
  return withInputType(drawn, site);
}
