// Values as text to read.
import type { Field } from '../../core/form/api.js';
import type { FieldTemplate } from '../api.js';
import { create, withAttributes } from '../elements.js';
import { starCount } from './picker.js';
import { watch } from './watch.js';

/** Only these schemes become links. */
function linkTo(href: string, text: string): Node | string {
  if (!/^(https?|mailto):/i.test(href)) return text;
  return withAttributes(create('a', '', text), { href, rel: 'noopener noreferrer' });
}

/** `show` draws a text that is not empty. */
function readingOf(show: (text: string, field: Field) => Node | string, isNullType = false): FieldTemplate {
  return (field) => {
    const element = create('div', 'dtf-value');
    const draw = (): void => {
      const { text, value, config } = field;
      const showsNull = value === null && (config.nullable || isNullType);
      if (text) element.replaceChildren(show(text, field));
      else element.replaceChildren(...(showsNull ? [create('span', 'dtf-note', 'NULL')] : []));
    };
    watch(field, () => [field.text, field.value === null], draw);
    return element;
  };
}

export const reading = readingOf((text) => text);
export const nothing = readingOf((text) => text, true);
export const password = readingOf(() => '••••••••');
export const url = readingOf((text) => linkTo(text, text));
export const email = readingOf((text) =>
  linkTo(/^[\w.+-]+@[\w.-]+$/.test(text) ? `mailto:${text}` : '', text),
);
export const json = readingOf((text) => create('div', 'dtf-code', text));

export const color = readingOf((text) => {
  const swatch = create('span', 'dtf-colored', text);
  if (/^#[\da-f]+$/i.test(text)) swatch.style.borderColor = text;
  return swatch;
});

export const rating = readingOf((text, { config }) => {
  const count = starCount(config.max);
  const isCount = /^\d+$/.test(text) && Number(text) <= count;
  const stars = isCount ? '★'.repeat(Number(text)).padEnd(count, '☆') : text;
  return withAttributes(create('span', '', stars), { role: 'img', 'aria-label': `${text} / ${count}` });
});
