import { create, setAttribute, withAttributes } from '../../dom/elements.js';
import type { Suggestion } from './vocabulary.js';

const MOST_SHOWN = 40;
const WORD_AT_END = /[\p{L}\p{N}_$.]*$/u;

/** Offers names for the word at the caret of a box. The focus stays in the box. */
export class SuggestionList {
  readonly element: HTMLElement;
  #shown: readonly Suggestion[] = [];
  #active = -1;

  constructor(
    private readonly box: HTMLTextAreaElement,
    id: string,
    label: string,
    private readonly all: () => readonly Suggestion[],
  ) {
    this.element = withAttributes(create('div', 'dtf-designer-suggestions'), {
      id,
      role: 'listbox',
      'aria-label': label,
      tabindex: -1,
      hidden: '',
    });
    withAttributes(box, { 'aria-autocomplete': 'list', 'aria-controls': id });
    box.addEventListener('input', () => this.#open(false));
    box.addEventListener('click', () => this.#open(!box.value));
    box.addEventListener('blur', () => this.#show([]));
    box.addEventListener('keydown', (event) => this.#onKey(event));
    this.element.addEventListener('mousedown', (event) => event.preventDefault());
  }

  /** The part of a name that is before the caret. Inside quotes there is none. */
  get #word(): string | undefined {
    const before = this.box.value.slice(0, this.box.selectionStart);
    const isInQuotes = /['"]/.test(before.replace(/'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"/g, ''));
    return isInQuotes ? undefined : WORD_AT_END.exec(before.slice(-200))![0];
  }

  #open(isAsked: boolean): void {
    const word = this.#word?.toLowerCase();
    if (word === undefined || /^\d/.test(word) || (!word && !isAsked)) return this.#show([]);
    const all = this.all();
    const starts = ({ text }: Suggestion): boolean => text.toLowerCase().startsWith(word);
    const holds = ({ text, about }: Suggestion): boolean =>
      `${text} ${text.endsWith('(') ? '' : about}`.toLowerCase().includes(word);
    const found = [...all.filter(starts), ...all.filter((one) => !starts(one) && holds(one))];
    const isComplete = found.some(({ text }) => text === this.#word) && !isAsked;
    this.#show(isComplete ? [] : found.slice(0, MOST_SHOWN), word || isAsked ? 0 : -1);
  }

  #show(suggestions: readonly Suggestion[], active = -1): void {
    const options = suggestions.map((suggestion, index) => {
      const option = create(
        'div',
        '',
        create('code', '', suggestion.text),
        create('span', '', suggestion.about),
      );
      option.addEventListener('click', () => this.#take(suggestion));
      return withAttributes(option, { role: 'option', id: `${this.element.id}-${index}` });
    });
    this.#shown = suggestions;
    this.element.replaceChildren(...options);
    this.element.hidden = !options.length;
    this.#activate(active);
  }

  #activate(index: number): void {
    const options = [...this.element.children];
    this.#active = index;
    options.forEach((option, at) => setAttribute(option, 'aria-selected', String(at === index)));
    setAttribute(this.box, 'aria-activedescendant', options[index]?.id);
    options[index]?.scrollIntoView({ block: 'nearest' });
  }

  #take({ text }: Suggestion): void {
    const { box } = this;
    box.setRangeText(text, box.selectionStart - (this.#word ?? '').length, box.selectionEnd, 'end');
    box.dispatchEvent(new Event('input', { bubbles: true }));
    this.#show([]);
  }

  #onKey(event: KeyboardEvent): void {
    const { key } = event;
    const count = this.#shown.length;
    const isAtEnd = this.box.selectionStart === this.box.value.length;
    if (key === 'Enter') {
      const chosen = this.#shown[this.#active];
      if (chosen) this.#take(chosen);
    } else if (count && (key === 'ArrowDown' || key === 'ArrowUp'))
      this.#activate((this.#active + (key === 'ArrowDown' ? 1 : count - 1)) % count);
    else if (count && key === 'Escape') this.#show([]);
    else if ((key === 'ArrowDown' && isAtEnd) || (key === ' ' && event.ctrlKey)) this.#open(true);
    else return;
    event.preventDefault();
  }
}
