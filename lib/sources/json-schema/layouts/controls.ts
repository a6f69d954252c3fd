import { isRecord, own } from '../../../core/data/access.js';
import { fromJson } from '../../../core/definition/loose-values.js';
import type { FieldConfig } from '../../../core/index.js';
import type { Merged } from '../merged.js';
import { descend } from './place.js';

/** The types of angular-schema-form that choose a control. `text` and `number` leave the schema's own. */
const CONTROLS: Record<string, FieldConfig> = {
  text: {},
  string: {},
  number: {},
  array: {},
  textarea: { type: 'text' },
  password: { type: 'password' },
  email: { type: 'email' },
  date: { type: 'date' },
  checkbox: { type: 'boolean' },
  checkboxes: { type: 'choices' },
  select: { type: 'choice' },
  radios: { type: 'radio' },
  'radios-inline': { type: 'radio', inline: true },
  radiobuttons: { type: 'radio', inline: true },
  hidden: { hidden: true },
};

const YES_OR_NO = [
  { caption: 'Yes', value: true },
  { caption: 'No', value: false },
];

/** What is laid over a field whose control replaces the one that the schema gave it. */
export const NO_CONTENTS: FieldConfig = { item: undefined, fields: undefined };

/** `undefined` for a type that is layout, or an add-on's. */
export function controlFor(type: string | undefined): FieldConfig | undefined {
  return own<FieldConfig>(CONTROLS, type ?? 'text');
}

/** Gives a field the control that its entry's type, or its `titleMap`, asks for. */
export function retype(
  field: FieldConfig,
  schema: Merged,
  type: string | undefined,
  hasTitleMap: boolean,
): FieldConfig {
  const control = controlFor(type);
  const options = field.item?.options ?? field.options;
  const becomesChoice = !type && (hasTitleMap || !!options) && field.type !== 'choice';
  if (control?.type || becomesChoice) {
    const wanted = control?.type ?? 'choice';
    const isMultiple = wanted === 'choice' && schema.types.includes('array');
    return { ...field, ...NO_CONTENTS, options, ...control, type: isMultiple ? 'choices' : wanted };
  }
  const isOpen = field.type === 'any' || field.type === 'variant';
  if (!isOpen || (!type && schema.parts.length)) return field;
  return { ...field, type: type === 'number' ? 'number' : 'string', fields: undefined };
}

/** The options of a field whose values are not text: a flag has two, and the keys of a `titleMap` get the values' type. */
export function withTypedOptions(field: FieldConfig, schema: Merged): FieldConfig {
  const ofValues = schema.types.includes('array') ? descend(schema, '') : schema;
  const valueTypes = ofValues.types.join();
  const isSingleChoice = field.type === 'choice' || field.type === 'radio';
  if (!field.options && isSingleChoice && valueTypes.includes('boolean'))
    return { ...field, options: YES_OR_NO };
  if (!isRecord(field.options) || !/^(boolean|integer|number)/.test(valueTypes)) return field;
  const options = Object.entries(field.options).map(([key, caption]) => ({ caption, value: fromJson(key) }));
  return { ...field, options };
}
