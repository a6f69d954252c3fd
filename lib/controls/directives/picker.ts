import { create, createButton } from '../../angular/dom.js';
import { isBlank } from '../../core/data/access.js';
import { equal } from '../../core/data/compare.js';
import type { Option } from '../../core/definition/config.js';
import { asText } from '../../core/definition/options.js';
import type { ControlLink } from '../control.js';
import { byGroup } from './select.js';

/** A longer list of check boxes gets a search box and scrolls. */
const LONG = 12;
const MOST_STARS = 20;

/** Whether a caption has the text that was typed, in any case and with any accents. */
export function matches(caption: string, search: string): boolean {
  const plain = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  return plain(caption).includes(plain(search.trim()));
}

export function starCount(max: unknown): number {
  return Math.min(Math.floor(Number(max)) || 5, MOST_STARS);
}

/** Radio buttons, check boxes or stars. They are native inputs, so the keyboard works as it does everywhere. */
export const dtfPicker: ControlLink = (control) => {
  const { element, scope, model, argument } = control;
  const { field } = scope;
  const many = argument === 'boxes';
  const list = create('div', 'dtf-options');
  const search = Object.assign(create('input', 'dtf-input'), { type: 'search' });
  const clear = createButton('dtf-action', '');
  let entries: [HTMLInputElement, Option][] = [];

  const chosen = (): unknown[] => {
    const value: unknown = model.$viewValue;
    return many
      ? Array.isArray(value)
        ? value
        : []
      : value === undefined || Number.isNaN(value)
        ? []
        : [value];
  };
  const isChosen = ({ value }: Option): boolean => chosen().some((item) => equal(item, value));

  function pick(input: HTMLInputElement, { value }: Option): void {
    const others = chosen().filter((item) => !equal(item, value));
    model.$setViewValue(many ? (input.checked ? [...others, value] : others) : value);
    model.$render();
  }

  function build(): void {
    const count = starCount(scope.config.max);
    const stars = Array.from({ length: count }, (_, index) => ({
      caption: `${index + 1} / ${count}`,
      value: index + 1,
    }));
    const known: readonly Option[] = argument === 'stars' ? stars : field.options;
    const strays = chosen().filter(
      (value) => !isBlank(value) && !known.some((option) => equal(option.value, value)),
    );
    const options =
      argument === 'stars'
        ? known
        : [...known, ...strays.map((value) => ({ caption: asText(value), value }))];
    entries = [];
    list.replaceChildren();
    for (const [group, members] of byGroup(options)) {
      if (group) list.append(create('div', 'dtf-heading', group));
      for (const [option] of members) {
        const input = Object.assign(create('input', 'dtf-check'), {
          type: many ? 'checkbox' : 'radio',
          name: field.id,
        });
        control.on(input, 'change', () => pick(input, option));
        list.appendChild(create('label')).append(input, create('span', '', option.caption));
        entries.push([input, option]);
      }
    }
    const long = many && options.length > LONG;
    list.classList.toggle('dtf-long', long);
    list.classList.toggle('dtf-inline', !!scope.config.inline);
    search.ariaLabel = search.placeholder = control.say('search');
    search.value = '';
    clear.textContent = control.say('clear');
    element.replaceChildren(...(long ? [search] : []), list, ...(many ? [] : [clear]));
    render();
  }

  function render(): void {
    for (const [input, option] of entries) input.checked = isChosen(option);
    const { selected = '', unselected = '' } = control.view.node.spec.rules.partClasses ?? {};
    for (const [input] of entries) input.parentElement!.className = input.checked ? selected : unselected;
    clear.hidden = field.required || field.readOnly || !entries.some(([input]) => input.checked);
  }

  model.$render = () => {
    const listed = (value: unknown): boolean =>
      isBlank(value) || entries.some(([, option]) => equal(option.value, value));
    (chosen().every(listed) ? render : build)();
  };
  control.redrawOn(
    () => [field.options, scope.config.max, scope.config.inline, field.required, field.readOnly],
    build,
  );
  control.on(clear, 'click', () => {
    model.$setViewValue('');
    entries[0]?.[0].focus();
    render();
  });
  search.addEventListener('input', () => {
    for (const [input, { caption }] of entries) input.parentElement!.hidden = !matches(caption, search.value);
  });
  search.addEventListener('keydown', (event) => event.key === 'Enter' && event.preventDefault());
};
