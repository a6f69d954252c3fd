import type { Option } from '../../core/definition/config.js';
import { byGroup } from '../binding/option-lists.js';
import { create, setAttribute } from '../elements.js';

/** A line that can be chosen: an option, or something to do, such as loading more. */
export interface Line extends Option {
  act(): void;
  selected?: boolean;
}

/** The pop-up of a combobox. It is in the top layer, so that no scrolling or contained ancestor clips it. */
export class Listbox {
  readonly popup = Object.assign(create('div', 'dtf-popup'), { popover: 'manual' });
  private readonly list = Object.assign(create('div'), { role: 'listbox' });
  private readonly note = Object.assign(create('div', 'dtf-note'), { role: 'status' });
  private lines: [HTMLElement, Line][] = [];
  private active = -1;
  private readonly follow = (): void => this.place();

  constructor(
    private readonly input: HTMLInputElement,
    id: string,
  ) {
    this.list.id = id;
    this.popup.append(this.list, this.note);
    // The focus stays in the box.
    this.popup.addEventListener('mousedown', (event) => event.preventDefault());
    input.role = 'combobox';
    input.ariaAutoComplete = 'list';
    input.ariaExpanded = 'false';
    input.setAttribute('aria-controls', id);
  }

  get isOpen(): boolean {
    return this.input.ariaExpanded === 'true';
  }

  get current(): Line | undefined {
    return this.lines[this.active]?.[1];
  }

  lineAt(target: EventTarget | null): Line | undefined {
    return this.lines.find(([element]) => element === target)?.[1];
  }

  toggle(open: boolean): void {
    if (open === this.isOpen) return;
    this.input.ariaExpanded = String(open);
    if (this.popup.isConnected) this.popup.togglePopover(open);
    for (const type of ['scroll', 'resize']) {
      if (open) window.addEventListener(type, this.follow, true);
      else window.removeEventListener(type, this.follow, true);
    }
    this.activate(-1);
  }

  show(lines: readonly Line[], note: string, label: string): void {
    const { list } = this;
    this.lines = [];
    list.replaceChildren();
    for (const [group, members] of byGroup(lines)) {
      const parent = group
        ? list.appendChild(Object.assign(create('div'), { role: 'group', ariaLabel: group }))
        : list;
      if (group) parent.append(Object.assign(create('div', 'dtf-heading', group), { ariaHidden: 'true' }));
      for (const [line, index] of members) {
        const element = parent.appendChild(create('div', line.selected ? 'dtf-chosen' : '', line.caption));
        Object.assign(element, { role: 'option', id: `${list.id}-${index}` });
        this.lines.push([element, line]);
      }
    }
    list.ariaLabel = label;
    list.hidden = !lines.length;
    this.note.textContent = note;
    this.place();
    this.activate(this.active);
  }

  move(by: number): void {
    const count = this.lines.length;
    const start = this.lines.findIndex(([, line]) => line.selected);
    if (this.active >= 0) this.activate(Math.max(0, Math.min(this.active + by, count - 1)));
    else if (start >= 0) this.activate(start);
    else this.activate(by < 0 ? count - 1 : 0);
  }

  /** An index past the end is kept, for when more lines have come. */
  activate(index: number): void {
    this.active = index;
    this.lines.forEach(([element], at) => (element.ariaSelected = String(at === index)));
    const element = this.lines[index]?.[0];
    setAttribute(this.input, 'aria-activedescendant', element?.id);
    element?.scrollIntoView({ block: 'nearest' });
  }

  private place(): void {
    const { left, right, top, bottom, width } = this.input.getBoundingClientRect();
    const below = innerHeight - bottom;
    const flips = below < 200 && top > below;
    Object.assign(this.popup.style, {
      width: `${width}px`,
      top: flips ? 'auto' : `${bottom}px`,
      bottom: flips ? `${innerHeight - top}px` : 'auto',
    });
    const { offsetWidth } = this.popup;
    const wantedLeft = getComputedStyle(this.popup).direction === 'rtl' ? right - offsetWidth : left;
    this.popup.style.left = `${Math.max(0, Math.min(wantedLeft, innerWidth - offsetWidth))}px`;
    this.list.style.maxHeight = `${Math.min(280, (flips ? top : below) - 24)}px`;
  }
}
