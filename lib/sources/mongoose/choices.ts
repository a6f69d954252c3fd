import { isRecord, own, type Bag } from '../../core/data/access.js';
import { fromJson } from '../../core/definition/loose-values.js';
import { asText } from '../../core/definition/options.js';
import type { FieldConfig, Option, OptionsFrom } from '../../core/index.js';
import { siblingExpression } from './place.js';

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

function fromUrlOrSource(text: string): OptionsFrom {
  return text.includes('/') ? fromUrl(text) : { source: text };
}

function toOption(value: unknown, { map, separator }: OptionsFrom): Option {
  const about = own(map, String(value));
  const name = isRecord(about) ? about.name : about;
  const caption = asText(name ?? value);
  const at = separator ? caption.indexOf(separator) : -1;
  if (at <= 0) return { value, caption, group: own<string>(about, 'group') };
  return { value, group: caption.slice(0, at), caption: caption.slice(at + separator!.length) };
}

/** The field's `enum`, or else the keys of its `map` in the field's own type. */
function listedValues({ options, type }: FieldConfig, map: Bag | undefined): unknown[] | undefined {
  if (Array.isArray(options)) return options;
  const isText = type !== 'number' && type !== 'boolean';
  return map && Object.keys(map).map((key) => (isText ? key : fromJson(key)));
}

/** What Route Injector's annotations say of a field's options: where they come from, and what they are called. */
export function choiceAnnotations(field: FieldConfig, options: Bag): FieldConfig {
  const { map, separator, enumUrl, dynEnum, dynMap } = options;
  const naming: OptionsFrom = {
    map: isRecord(map) ? map : undefined,
    separator: separator && typeof separator === 'string' ? separator : undefined,
  };
  const source = enumUrl ?? dynEnum;
  if (typeof source === 'string') {
    const origin = enumUrl === undefined ? fromUrlOrSource(source) : fromUrl(source);
    return {
      type: 'choice',
      optionsFrom: { ...origin, ...naming },
      options: undefined,
      map,
      dynMap,
      separator,
    };
  }

  const values = naming.map || naming.separator ? listedValues(field, naming.map) : undefined;
  const listed = values && { type: 'choice', options: values.map((value) => toOption(value, naming)) };
  if (typeof dynMap !== 'string') return { ...listed, dynEnum, dynMap };
  return { ...listed, type: 'choice', optionsFrom: { ...fromUrlOrSource(dynMap), ...naming } };
}
