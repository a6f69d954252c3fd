// The controls that are one native input, or little more.
import type { FieldConfig } from '../../core/definition/config.js';
import { readShared } from '../../core/definition/properties.js';
import type { FieldTemplate } from '../api.js';
import { copier, create, setText, withAttributes } from '../elements.js';
import { Mask } from './masks/mask.js';
import { maskedBox } from './masks/masked-box.js';
import { watch } from './watch.js';

type Attributes = Record<string, string | number | undefined>;

const EXACT = { spellcheck: 'false', autocapitalize: 'off' };
const NARROW = { 'dtf-narrow': '' };

/** `live` gives the attributes that follow the config. */
function box(
  tag: 'input' | 'textarea',
  className: string,
  fixed: Attributes,
  live?: (config: FieldConfig) => Attributes,
): FieldTemplate {
  const copy = copier(() => withAttributes(create(tag, className), fixed));
  const isTyped = className.includes('dtf-input');
  // Numbers, dates and JSON have a spelling of their own.
  const takesMask = isTyped && !('dtf-narrow' in fixed) && !className.includes('dtf-code');
  return (field, slots) => {
    const element = copy();
    if (live)
      watch(
        field,
        () => [],
        () => withAttributes(element, live(field.config)),
      );
    const { autocomplete, inputMode, inputMask, keepMask } = (isTyped && readShared(field.config)) || {};
    if (autocomplete) element.setAttribute('autocomplete', autocomplete);
    if (inputMode) element.inputMode = inputMode;
    const mask = inputMask && takesMask ? new Mask(inputMask) : undefined;
    if (mask?.isUsable) return maskedBox(element, mask, slots, !!keepMask);
    slots.bind(element);
    return element;
  };
}

const input = (fixed: Attributes, live?: (config: FieldConfig) => Attributes): FieldTemplate =>
  box('input', 'dtf-input', fixed, live);

const area = (className: string, rows: number, fixed: Attributes = {}): FieldTemplate =>
  box('textarea', className, fixed, (config) => ({ rows: config.rows || rows }));

export const string = input({ type: 'text' });
export const text = area('dtf-input', 3);
export const html = area('dtf-input', 6);
export const json = area('dtf-input dtf-code', 6, EXACT);
export const password = input({ type: 'password', autocomplete: 'new-password' });
// The browser trims and rewrites `type="email"` and `type="url"`.
export const email = input({ type: 'text', inputmode: 'email', ...EXACT });
export const url = input({ type: 'text', inputmode: 'url', ...EXACT });

// `type="number"` would round big values, and refuse the person's own decimal mark.
export const signedNumber = input({ type: 'text', autocomplete: 'off', ...NARROW });
/** The decimal keypad of some phones has no minus key, so only this one asks for it. */
export const unsignedNumber = input({ type: 'text', autocomplete: 'off', inputmode: 'decimal', ...NARROW });

export const date = input({ type: 'date', ...NARROW });
// Without `step`, the browser refuses to submit a time with seconds.
export const time = input({ type: 'time', ...NARROW }, ({ step }) => ({ step: step ?? 'any' }));
export const datetime = input({ type: 'datetime-local', step: 'any', ...NARROW });
export const duration = input({ type: 'text', placeholder: '1h 30m', ...NARROW, ...EXACT });

export const checkBox = box('input', 'dtf-check', { type: 'checkbox' });

export const select: FieldTemplate = (_field, slots) => {
  const element = create('select', 'dtf-input');
  slots.bind(element);
  return element;
};

const colorText = input({ type: 'text', ...NARROW, ...EXACT });
const colorSwatch = box('input', 'dtf-swatch', { type: 'color' });

export const color: FieldTemplate = (field, slots) => {
  const bar = create('div', 'dtf-bar', colorText(field, slots));
  const swatch = bar.appendChild(colorSwatch(field, slots) as HTMLElement);
  watch(
    field,
    () => [!field.value],
    () => swatch.classList.toggle('dtf-blank', !field.value),
  );
  return bar;
};

const slider = box('input', 'dtf-range', { type: 'range' }, ({ min = 0, max = 100, step = 1 }) => ({
  min,
  max,
  step,
}));

export const range: FieldTemplate = (field, slots) => {
  const figure = create('span');
  watch(
    field,
    () => [field.text],
    () => setText(figure, field.text || '—'),
  );
  return create('div', 'dtf-bar', slider(field, slots), figure);
};
