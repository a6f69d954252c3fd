import { equal } from '../../core/data/compare.js';
import type { Option } from '../../core/definition/config.js';
import type { Field } from '../../core/form/api.js';
import type { FieldTemplate } from '../api.js';
import { create, withAttributes } from '../elements.js';
import { Listbox, type Line } from './listbox.js';
import { OptionSearch, type Found } from './option-search.js';
import { makeControl } from './watch.js';

/** Milliseconds without a key before a source is asked. */
const PAUSE = 200;
const MOVES: Record<string, number> = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10 };

const named = (options: readonly Option[], text: string): Option | undefined =>
  options.find(({ caption }) => caption.toLowerCase() === text.toLowerCase());

/** A WAI-ARIA combobox with a list pop-up, over the field's options or a source that searches. */
class Combobox {
  readonly element = create('div', 'dtf-combobox');
  readonly #input = withAttributes(create('input', 'dtf-input'), { type: 'text', autocomplete: 'off' });
  readonly #listbox: Listbox;
  readonly #tell: (value: unknown, type?: 'input' | 'change') => void;
  /** What the box holds: the caption of the value, what the person is typing, or text whose option is still to come. */
  #holds: 'caption' | 'typing' | 'promise' = 'caption';
  /** An option that was picked, and that `ngModelOptions` still holds back. */
  #picked: Option | undefined;
  #searchText = '';
  #pageCount = 1;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #drawn: unknown;

  constructor(
    private readonly field: Field,
    private readonly search: OptionSearch,
    private readonly signal: AbortSignal,
  ) {
    const input = this.#input;
    this.#listbox = new Listbox(input, `${field.id}-list`);
    this.element.append(input, this.#listbox.popup);
    this.#tell = makeControl(this.element, () => {
      this.#picked = undefined;
      this.#close();
    });
    input.addEventListener('input', () => this.#onInput());
    input.addEventListener('click', () => this.#open());
    input.addEventListener('blur', () => this.#accept(false));
    input.addEventListener('keydown', (event) => this.#onKey(event));
    this.#listbox.popup.addEventListener('click', ({ target }) => this.#listbox.lineAt(target)?.act());
    field.subscribe(() => this.#draw());
    signal.addEventListener('abort', () => this.#close());
  }

  get #isFree(): boolean {
    return this.field.config.limitToOptions === false;
  }

  #open(): void {
    this.#listbox.toggle(!this.field.readOnly);
    this.#draw();
  }

  #close(holds: 'caption' | 'promise' = 'caption'): void {
    this.#stopTimer();
    this.#holds = holds;
    this.#searchText = '';
    this.#pageCount = 1;
    this.#drawn = undefined;
    this.#listbox.toggle(false);
    this.#draw();
  }

  #stopTimer(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  #choose(option: Option): void {
    this.#picked = option;
    this.#tell(option.value);
    this.#close();
  }

  #onInput(): void {
    const { value } = this.#input;
    const follow = (): void => {
      this.#stopTimer();
      this.#searchText = value.trim();
      this.#pageCount = 1;
      this.#listbox.activate(this.#searchText && !this.#isFree ? 0 : -1);
      this.#draw();
    };
    // What the person types now replaces what they had typed before.
    if (this.#holds === 'promise') this.field.setValue(Promise.resolve());
    this.#holds = 'typing';
    this.#picked = undefined;
    this.#stopTimer();
    if (this.search.isRemote) this.#timer = setTimeout(follow, PAUSE);
    this.#open();
    if (!this.search.isRemote) follow();
    if (this.#isFree || !value) this.#tell(value, 'input');
  }

  #onKey(event: KeyboardEvent): void {
    const { key } = event;
    const listbox = this.#listbox;
    if (this.field.readOnly || !(listbox.isOpen || key.startsWith('Arrow'))) return;
    if (Object.hasOwn(MOVES, key)) {
      this.#open();
      if (!event.altKey) listbox.move(MOVES[key]!);
    } else if (key === 'Escape') {
      event.stopPropagation();
      this.#close();
    } else if (key !== 'Enter') return;
    // While the timer runs, the list still answers an earlier text.
    else if (listbox.current && !this.#timer) listbox.current.act();
    else this.#accept(true);
    event.preventDefault();
  }

  /** Takes the option that has the typed text for its caption, or on Enter the first match, once the source has answered. */
  #accept(takesFirst: boolean): void {
    if (this.#holds === 'promise') return;
    const text = this.#input.value.trim();
    if (this.#holds === 'caption' || !text) return this.#close();
    const pick = (found: Found | undefined): Option | undefined =>
      found && (named(found.options, text) ?? (takesFirst && !this.#isFree ? found.options[0] : undefined));
    const found = this.search.find(text, 1);
    const option = pick(found);
    if (option) return this.#choose(option);
    if (!found.isLoading) return this.#close();

    const answer = new Promise<unknown>((resolve, reject) =>
      this.search.whenFound(text, this.signal, (late) => {
        if (late?.hasFailed) reject(new Error(this.field.say('loadFailed')));
        else resolve(pick(late)?.value);
      }),
    );
    const release = (): void => {
      if (this.#holds === 'promise') this.#close();
    };
    this.#close('promise');
    this.field.setValue(answer);
    answer.then(release, release);
  }

  #draw(): void {
    const { field } = this;
    if (this.#picked && equal(this.#picked.value, field.value)) this.#picked = undefined;
    if (this.#holds === 'caption') this.#input.value = this.#picked?.caption ?? field.text;
    if (!this.#listbox.isOpen) return;
    const found = this.search.find(this.#searchText, this.#pageCount);
    const state = [found, field.value, field.locale, !!this.#timer];
    if (equal(state, this.#drawn)) return;
    this.#drawn = state;
    const lines = this.#linesOf(found);
    let note = lines.length ? '' : 'noMatches';
    if (found.hasFailed) note = 'loadFailed';
    if (found.isLoading || this.#timer) note = 'loading';
    this.#listbox.show(lines, note && field.say(note), field.caption);
  }

  #linesOf({ options, hasFailed, hasMore }: Found): Line[] {
    const { field } = this;
    const lines: Line[] = options.map((option) => ({
      ...option,
      selected: equal(option.value, field.value),
      act: () => this.#choose(option),
    }));
    const showMore = (): void => {
      this.#pageCount++;
      this.#draw();
    };
    if (hasFailed) lines.push({ caption: field.say('retry'), value: 0, act: () => field.retry() });
    else if (hasMore) lines.push({ caption: field.say('more'), value: 0, act: showMore });
    return lines;
  }
}

function combobox(searches: boolean): FieldTemplate {
  return (field, slots) => {
    const { element } = new Combobox(field, new OptionSearch(field, searches), slots.signal);
    slots.bind(element);
    return element;
  };
}

export const lookup = combobox(true);
export const freeChoice = combobox(false);
