import { isRecord, own, type Bag } from '../../core/data/access.js';
import { COMMON, PARTICULAR } from '../../core/definition/properties.js';
import type { FieldConfig } from '../../core/index.js';
import { choiceAnnotations } from './choices.js';

/** Mongoose's own options, which say nothing to a form or are read elsewhere. */
const MONGOOSE =
  /^(type|of|required|default|enum|min|max|m(in|ax)length|match|immutable|ref|refPath|index|unique|sparse|text|select|validate|get|set|alias|trim|(lower|upper)case|auto|cast|transform|populate|expires|_id|subtype|\$.*)$/i;

const TYPES: Record<string, FieldConfig> = {
  url: { type: 'url' },
  email: { type: 'email' },
  password: { type: 'password' },
  color: { type: 'color' },
  date: { type: 'date' },
  html: { type: 'html' },
  textarea: { type: 'text' },
  rating: { type: 'rating' },
  radio: { type: 'radio' },
  'time-seconds': { type: 'duration', asSeconds: true },
  button: { type: 'button' },
  hidden: { hidden: true },
  text: {},
  number: {},
  checkbox: {},
  select: {},
};

const FORMAT_AND_OPTIONS = ['format', 'map', 'separator', 'enumUrl', 'dynEnum', 'dynMap'];

/** The annotations that become properties of another name: Route Injector's, and those in forms-angular's `form`. */
const CONVERTED = new Set(['form', 'title', 'readonly', 'minValue', 'maxValue', ...FORMAT_AND_OPTIONS]);
const CONVERTED_IN_FORM = new Set(['label', 'type', 'help', 'size', 'tab', 'pane', 'readonly']);
const CHOOSES_CONTROL = new Set([...FORMAT_AND_OPTIONS, 'limitToOptions', 'rows']);

const YES_OR_NO = [
  { value: true, caption: 'Yes' },
  { value: false, caption: 'No' },
];

export const formOf = ({ form }: Bag): Bag => (isRecord(form) ? form : {});

function where(record: Bag, keeps: (name: string, value: unknown) => boolean): Bag {
  return Object.fromEntries(Object.entries(record).filter(([name, value]) => keeps(name, value)));
}

/** An annotation may share its name with a field property and mean something else, such as `rows: 'auto'`. */
function isReadable(name: string, value: unknown): boolean {
  const property = COMMON.get(name) ?? PARTICULAR.get(name);
  return value !== undefined && (!property || property.read(value) !== undefined);
}

/** On an array, the annotations that choose a control are about its items. */
export function splitAnnotations(options: Bag): { ofItem: Bag; ofWhole: Bag } {
  const { type, ...restOfForm } = formOf(options);
  return {
    ofItem: { ...where(options, (name) => CHOOSES_CONTROL.has(name)), form: { type } },
    ofWhole: { ...where(options, (name) => !CHOOSES_CONTROL.has(name)), form: restOfForm },
  };
}

function passedAsWritten(options: Bag): Bag {
  const unconverted = {
    ...where(options, (name) => !CONVERTED.has(name)),
    ...where(formOf(options), (name) => !CONVERTED_IN_FORM.has(name)),
  };
  return where(
    unconverted,
    (name, value) => !MONGOOSE.test(name) && name !== 'subkey' && isReadable(name, value),
  );
}

function renamed(options: Bag): Bag {
  const form = formOf(options);
  const hidesLabel = form.label === null || form.label === '';
  const properties = {
    caption: hidesLabel ? false : (form.label ?? options.title),
    description: form.help,
    readOnly: form.readonly ?? options.readonly,
    min: options.minValue,
    max: options.maxValue,
    size: form.size,
    tab: form.tab ?? form.pane,
  };
  return where(properties, isReadable);
}

/** Lays the annotations of forms-angular (`form`) and of Route Injector over a field. Unknown ones pass as written. */
export function annotate(field: FieldConfig, options: Bag): FieldConfig {
  const result: FieldConfig = { ...field, ...passedAsWritten(options), ...choiceAnnotations(field, options) };
  const wanted = formOf(options).type ?? options.format;
  if (typeof wanted === 'string') Object.assign(result, own(TYPES, wanted) ?? { template: wanted });
  if (result.type === 'radio' && field.type === 'boolean') result.options ??= YES_OR_NO;
  if (result.rows && result.type === 'string') result.type = 'text';
  return { ...result, ...renamed(options) };
}
