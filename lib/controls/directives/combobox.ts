import { create } from '../../angular/dom.js';
import { equal } from '../../core/data/compare.js';
import type { Option } from '../../core/definition/config.js';
import type { OptionPage } from '../../core/definition/settings.js';
import type { ControlLink } from '../control.js';
import { Listbox, type Line } from './listbox.js';
import { matches } from './picker.js';

/** Milliseconds without a key before a source is asked. */
const PAUSE = 200;
/** How many of the options at hand are drawn at a time. */
const PAGE = 100;

/** A WAI-ARIA combobox with a list pop-up, over the field's options or a source that searches. */
export const dtfCombobox: ControlLink = (control) => {
  const { element, scope, model, view } = control;
  const { field } = scope;
  const input = Object.assign(create('input', 'dtf-input'), { type: 'text', autocomplete: 'off' });
  const listbox = new Listbox(input, `${field.id}-list`);
  element.append(input, listbox.popup);

  /** The box holds what the person typed, not the caption of the value. */
  let typing = false;
  let search = '';
  let pageCount = 1;
  let timer: number | undefined;
  let options: readonly Option[] = [];
  const isFree = (): boolean => scope.config.limitToOptions === false;
  const isRemote = (): boolean => !!view.node.remote && !!view.node.spec.kind.searches;

  function pages(): Readonly<OptionPage>[] {
    const all = [field.search(search ? { search } : {})];
    for (let after; all.length < pageCount && (after = all.at(-1)!.next) !== undefined;) {
      all.push(field.search(search ? { search, after } : { after }));
    }
    return all;
  }

  function close(): void {
    clearTimeout(timer);
    typing = false;
    timer = undefined;
    search = '';
    pageCount = 1;
    listbox.toggle(false);
    input.value = field.text;
  }

  function choose(value: unknown): void {
    model.$setViewValue(value);
    model.$commitViewValue();
    close();
  }

  function draw(): void {
    if (!listbox.isOpen) return;
    const answers = isRemote() ? pages() : [];
    const last = answers.at(-1);
    options = last ? answers.flatMap((page) => page.options) : field.options;
    // A source that ignores the search text answers with its whole list again.
    if (!last || (last.next === undefined && equal(options, field.search({}).options))) {
      options = options.filter(({ caption }) => matches(caption, search));
    }
    const shown = last ? options : options.slice(0, pageCount * PAGE);
    const lines: Line[] = shown.map((option) => ({
      ...option,
      selected: equal(option.value, field.value),
      act: () => choose(option.value),
    }));
    const failed = last?.failure !== undefined;
    if (failed)
      lines.push({ caption: control.say('retry'), value: 0, act: () => view.node.form.options.retry() });
    else if (last?.next !== undefined || shown.length < options.length) {
      lines.push({ caption: control.say('more'), value: 0, act: () => pageCount++ });
    }
    const note = last?.loading || timer ? 'loading' : failed ? 'loadFailed' : lines.length ? '' : 'noMatches';
    listbox.show(lines, note && control.say(note), field.caption);
  }

  control.redrawOn(() => [view.node.form.epoch], close);
  control.redrawOn(
    () => {
      const answers = listbox.isOpen && isRemote() ? pages().flatMap((page) => [page, page.loading]) : [];
      return [listbox.isOpen, search, timer, pageCount, field.options, field.value, ...answers];
    },
    () => {
      if (!typing) input.value = field.text;
      draw();
    },
  );
  // AngularJS renders only for a value that did not come from this box.
  model.$render = close;

  control.on(input, 'input', () => {
    typing = true;
    listbox.toggle(true);
    const follow = (): void => {
      timer = undefined;
      search = input.value.trim();
      pageCount = 1;
      listbox.activate(search && !isFree() ? 0 : -1);
    };
    clearTimeout(timer);
    if (isRemote()) timer = window.setTimeout(() => control.apply(follow), PAUSE);
    else follow();
    if (isFree() || !input.value) model.$setViewValue(input.value);
  });
  control.on(input, 'click', () => listbox.toggle(!field.readOnly));
  control.on(input, 'blur', () => {
    const typed =
      typing && options.find(({ caption }) => caption.toLowerCase() === input.value.trim().toLowerCase());
    if (typed) choose(typed.value);
    else close();
  });
  control.on(input, 'keydown', (event) => {
    const { key } = event;
    const by = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10 }[key];
    if (field.readOnly || !(listbox.isOpen || key.startsWith('Arrow'))) return;
    if (by) {
      listbox.toggle(true);
      draw();
      if (!event.altKey) listbox.move(by);
    } else if (key === 'Escape') {
      event.stopPropagation();
      close();
    } else if (key !== 'Enter') return;
    // While the timer runs, the list still answers an earlier text.
    else if (!timer) (listbox.current?.act ?? close)();
    event.preventDefault();
  });
  control.on(listbox.popup, 'click', ({ target }) => listbox.lineAt(target)?.act());
  scope.$on('$destroy', () => {
    clearTimeout(timer);
    listbox.toggle(false);
  });
};
