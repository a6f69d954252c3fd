import { isRecord, own, type Bag } from '../../core/data/access.js';
import { asText } from '../../core/definition/options.js';
import { COMMON, fromJson, PARTICULAR } from '../../core/definition/properties.js';
import type { FieldConfig, Option, OptionsFrom } from '../../core/index.js';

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

/** The expression that reads a Mongoose path beside the field. */
export const siblingExpression = (name: string): string =>
  `$this${name
    .split('.')
    .map((key) => `[${JSON.stringify(key)}]`)
    .join('')}`;

/** Each `{{field}}` becomes a parameter, read from the field beside this one. */
function fromUrl(url: string): OptionsFrom {
  const params: Bag = {};
  const template = url.replace(/\{\{\s*(.*?)\s*\}\}/g, (_, name: string) => {
    const key = `p${Object.keys(params).length}`;
    params[key] = siblingExpression(name);
    return `{${key}}`;
  });
  return { url: template, params };
}

function toOptions(values: readonly unknown[], map: unknown, separator: unknown): Option[] {
  return values.map((value) => {
    const about = own(map, String(value));
    const caption = asText(own(about, 'name') ?? (isRecord(about) ? value : (about ?? value)));
    const at = typeof separator === 'string' && separator ? caption.indexOf(separator) : -1;
    if (at > 0)
      return { value, group: caption.slice(0, at), caption: caption.slice(at + String(separator).length) };
    return { value, caption, group: own<string>(about, 'group') };
  });
}

/** An annotation may share its name with a field property and mean something else, such as `rows: 'auto'`. */
function isReadable([name, value]: [string, unknown]): boolean {
  const property = COMMON.get(name) ?? PARTICULAR.get(name);
  return !property || property.read(value) !== undefined;
}

/** The annotations that choose a control. On an array they are about its items. */
export function controlAnnotations({ form, ...options }: Bag): [ofItem: Bag, ofWhole: Bag] {
  const isControl = ([name]: [string, unknown]): boolean =>
    /^(format|map|separator|enumUrl|dynEnum|dynMap|limitToOptions|rows)$/.test(name);
  const { type, ...restOfForm } = isRecord(form) ? form : ({} as Bag);
  const entries = Object.entries(options);
  return [
    { ...Object.fromEntries(entries.filter(isControl)), form: { type } },
    { ...Object.fromEntries(entries.filter((entry) => !isControl(entry))), form: restOfForm },
  ];
}

/** Lays the annotations of forms-angular (`form`) and of Route Injector over a field. Unknown ones pass as written. */
export function annotate(field: FieldConfig, options: Bag): FieldConfig {
  const {
    form,
    title,
    readonly,
    minValue,
    maxValue,
    format,
    map,
    separator,
    enumUrl,
    dynEnum,
    dynMap,
    ...rest
  } = options;
  const {
    label,
    type,
    help,
    size,
    tab,
    pane,
    readonly: locked,
    ...restOfForm
  } = isRecord(form) ? form : ({} as Bag);
  const passed = Object.entries({ ...rest, ...restOfForm }).filter(
    ([name]) => !MONGOOSE.test(name) && name !== 'subkey',
  );
  const result: FieldConfig = { ...field, ...Object.fromEntries(passed.filter(isReadable)) };

  const source = enumUrl ?? dynEnum;
  // `map` and `dynMap` may instead name the keys of the answer's entries, which is for the app's own source to apply.
  const isCaptions = isRecord(map) && source === undefined;
  const values =
    (field.options as unknown[] | undefined) ??
    (isCaptions
      ? Object.keys(map).map((key) => (/^(number|boolean)$/.test(String(field.type)) ? fromJson(key) : key))
      : undefined);
  if (values && (isCaptions || separator))
    Object.assign(result, { type: 'choice', options: toOptions(values, map, separator) });
  if (typeof source === 'string') {
    const optionsFrom = enumUrl !== undefined || source.includes('/') ? fromUrl(source) : { source };
    Object.assign(result, { type: 'choice', optionsFrom, options: undefined, map, dynMap, separator });
  } else if (typeof dynMap === 'string') {
    Object.assign(result, {
      type: 'choice',
      optionsFrom: dynMap.includes('/') ? fromUrl(dynMap) : { source: dynMap },
    });
  } else Object.assign(result, { dynEnum, dynMap });

  const wanted = type ?? format;
  if (typeof wanted === 'string') Object.assign(result, own(TYPES, wanted) ?? { template: wanted });
  if (result.type === 'radio' && field.type === 'boolean')
    result.options ??= toOptions([true, false], { true: 'Yes', false: 'No' }, '');
  if (result.rows && result.type === 'string') result.type = 'text';
  const caption = label === null || label === '' ? false : (label ?? title);
  const set = {
    caption,
    description: help,
    readOnly: locked ?? readonly,
    min: minValue,
    max: maxValue,
    size,
    tab: tab ?? pane,
  };
  return Object.assign(
    result,
    Object.fromEntries(Object.entries(set).filter((entry) => entry[1] !== undefined && isReadable(entry))),
  );
}
