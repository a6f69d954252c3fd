import { isBlank } from '../../core/data/access.js';
import { equal } from '../../core/data/compare.js';
import type { Option } from '../../core/definition/config.js';
import { asText } from '../../core/definition/options.js';
import type { Field } from '../../core/form/api.js';
import type { FieldTemplate } from '../api.js';
import { byGroup } from '../binding/option-lists.js';
import { create, createButton, setAttribute, withAttributes } from '../elements.js';
import { partClass } from './part-classes.js';
import { makeControl, watch } from './watch.js';

/** A longer list of check boxes gets a search box and scrolls. */
const LONG = 12;
const MOST_STARS = 20;

type Look = 'radios' | 'boxes' | 'stars';

/** Whether a caption has the text that was typed, in any case and with any accents. */
export function matches(caption: string, search: string): boolean {
  const plain = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  return plain(caption).includes(plain(search.trim()));
}

export function starCount(max: unknown): number {
  return Math.min(Math.floor(Number(max)) || 5, MOST_STARS);
}

function starsUpTo(count: number): Option[] {
  return Array.from({ length: count }, (_, index) => ({
    caption: `${index + 1} / ${count}`,
    value: index + 1,
  }));
}

/** Radio buttons, check boxes or stars. They are native inputs, so the keyboard works as it does everywhere. */
class Picker {
  readonly element: HTMLElement;
  readonly #list = create('div', 'dtf-options');
  readonly #search = withAttributes(create('input', 'dtf-input'), { type: 'search' });
  readonly #clear = createButton('dtf-action', '', () => this.#clearValue());
  readonly #tell: (value: unknown) => void;
  readonly #takesMany: boolean;
  #entries: [HTMLInputElement, Option][] = [];
  #chosen: unknown[] = [];

  constructor(
    private readonly field: Field,
    private readonly look: Look,
  ) {
    this.#takesMany = look === 'boxes';
    this.element = create('fieldset', `dtf-picker dtf-${look}`);
    this.element.setAttribute('role', this.#takesMany ? 'group' : 'radiogroup');
    this.#tell = makeControl(this.element, (value) => this.#show(value));
    this.#search.addEventListener('input', () => this.#filter());
    this.#search.addEventListener('keydown', (event) => {
      if (event.key === 'Enter') event.preventDefault();
    });
    this.#chosen = this.#toChosen(field.value);
    watch(
      field,
      () => [field.options, field.required, field.readOnly],
      () => this.#build(),
    );
  }

  #toChosen(value: unknown): unknown[] {
    if (this.#takesMany) return Array.isArray(value) ? value : [];
    return value === undefined ? [] : [value];
  }

  #show(value: unknown): void {
    this.#chosen = this.#toChosen(value);
    const isListed = (item: unknown): boolean =>
      isBlank(item) || this.#entries.some(([, option]) => equal(option.value, item));
    if (this.#chosen.every(isListed)) this.#mark();
    else this.#build();
  }

  /** The options, and any stored value that is not among them. */
  #options(): readonly Option[] {
    const { options, config } = this.field;
    if (this.look === 'stars') return starsUpTo(starCount(config.max));
    const isStray = (value: unknown): boolean =>
      !isBlank(value) && !options.some((option) => equal(option.value, value));
    return [...options, ...this.#chosen.filter(isStray).map((value) => ({ caption: asText(value), value }))];
  }

  #build(): void {
    const { field } = this;
    const list = this.#list;
    const options = this.#options();
    this.#entries = [];
    list.replaceChildren();
    for (const [group, members] of byGroup(options)) {
      if (group) list.append(create('div', 'dtf-heading', group));
      for (const [option] of members) list.append(this.#entry(option));
    }
    const isLong = this.#takesMany && options.length > LONG;
    list.classList.toggle('dtf-long', isLong);
    list.classList.toggle('dtf-inline', !!field.config.inline);
    withAttributes(this.#search, { 'aria-label': field.say('search'), placeholder: field.say('search') });
    this.#search.value = '';
    this.#clear.textContent = field.say('clear');
    this.element.replaceChildren(list);
    if (isLong) this.element.prepend(this.#search);
    if (!this.#takesMany) this.element.append(this.#clear);
    this.#mark();
  }

  #entry(option: Option): HTMLElement {
    const type = this.#takesMany ? 'checkbox' : 'radio';
    const input = withAttributes(create('input', 'dtf-check'), { type, name: this.field.id });
    input.addEventListener('change', () => this.#pick(option.value, input.checked));
    this.#entries.push([input, option]);
    return create('label', '', input, create('span', '', option.caption));
  }

  #mark(): void {
    const { field } = this;
    for (const [input, { value }] of this.#entries) {
      input.checked = this.#chosen.some((item) => equal(item, value));
      setAttribute(
        input.parentElement!,
        'class',
        partClass(field, input.checked ? 'selected' : 'unselected') || false,
      );
    }
    this.#clear.hidden = field.required || field.readOnly || !this.#entries.some(([input]) => input.checked);
  }

  #pick(value: unknown, isChecked: boolean): void {
    const others = this.#takesMany ? this.#chosen.filter((item) => !equal(item, value)) : [];
    this.#chosen = isChecked ? [...others, value] : others;
    this.#mark();
    this.#tell(this.#takesMany ? this.#chosen : value);
  }

  #clearValue(): void {
    this.#chosen = [];
    this.#entries[0]?.[0].focus();
    this.#mark();
    this.#tell('');
  }

  #filter(): void {
    for (const [input, { caption }] of this.#entries)
      input.parentElement!.hidden = !matches(caption, this.#search.value);
  }
}

function picker(look: Look): FieldTemplate {
  return (field, slots) => {
    const { element } = new Picker(field, look);
    slots.bind(element);
    return element;
  };
}

export const radios = picker('radios');
export const checkBoxes = picker('boxes');
export const stars = picker('stars');
