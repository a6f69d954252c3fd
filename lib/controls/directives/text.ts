import { create } from '../../angular/dom.js';
import type { ControlLink } from '../control.js';
import { starCount } from './picker.js';

/** Only these schemes become links. */
const linkTo = (href: string, text: string): Node | string =>
  /^(https?|mailto):/i.test(href)
    ? Object.assign(create('a', '', text), { href, rel: 'noopener noreferrer' })
    : text;

/** Types whose value reads better as something other than its plain text. */
const READINGS: Record<string, (text: string, max: unknown) => Node | string> = {
  password: () => '••••••••',
  url: (text) => linkTo(text, text),
  email: (text) => linkTo(/^[\w.+-]+@[\w.-]+$/.test(text) ? `mailto:${text}` : '', text),
  json: (text) => create('div', 'dtf-code', text),
  color(text) {
    const swatch = create('span', 'dtf-colored', text);
    if (/^#[\da-f]+$/i.test(text)) swatch.style.borderColor = text;
    return swatch;
  },
  rating(text, max) {
    const count = starCount(max);
    const stars =
      Number(text) <= count && /^\d+$/.test(text) ? '★'.repeat(Number(text)).padEnd(count, '☆') : text;
    return Object.assign(create('span', '', stars), { role: 'img', ariaLabel: `${text} / ${count}` });
  },
};

/** A value as text to read. */
export const dtfValue: ControlLink = (control) => {
  const { element, view } = control;
  const { node } = view;
  control.redrawOn(
    () => [node.stamp, node.shown, node.options, node.spec],
    () => {
      const { templates, rules } = node.spec;
      const text = node.display();
      const reading = templates
        .map((name) => name.toLowerCase())
        .find((name) => Object.hasOwn(READINGS, name));
      if (text) element.replaceChildren(reading ? READINGS[reading]!(text, rules.max) : text);
      else
        element.replaceChildren(
          node.value === null && (rules.nullable || templates.at(-1) === 'null')
            ? create('span', 'dtf-note', 'NULL')
            : '',
        );
    },
  );
};

export const dtfHelp: ControlLink = (control) => {
  const { element, scope, view } = control;
  control.redrawOn(
    () => [scope.config],
    () => {
      const { caption, description } = scope.config;
      const render = (text: string): Node | string =>
        view.form.services.registry.renderText(control.translate(text));
      element.replaceChildren(render(description ?? (caption || '')));
      if (caption && description) element.prepend(create('div', 'dtf-heading', scope.field.caption));
    },
  );
};
