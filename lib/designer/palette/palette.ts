import { isSameList } from '../../core/data/compare.js';
import { create, createButton, setAttribute, setText, withAttributes } from '../../dom/elements.js';
import { spotForNew } from '../editing/spots.js';
import type { Session } from '../model/session.js';
import type { Commands } from '../view/commands.js';
import type { Dragging } from '../view/dragging.js';
import { icon } from '../view/icons.js';
import { labelOf } from '../view/labels.js';
import { rove } from '../view/roving.js';
import { WORDS } from '../words.js';
import { entriesFor, type Entry } from './entries.js';

/** The types that can be added, by a press or by dragging. */
export class Palette {
  readonly element = withAttributes(create('div', 'dtf-designer-palette'), { role: 'toolbar' });
  /** Says where a press puts the field. */
  readonly hint = create('span', 'dtf-note');
  #drawn: readonly string[] = [];

  constructor(
    private readonly session: Session,
    private readonly commands: Commands,
    private readonly dragging: Dragging,
  ) {
    this.element.ariaLabel = session.state.page.say(WORDS.palette);
    rove(this.element);
  }

  update(): void {
    const { state } = this.session;
    const entries = entriesFor(state);
    const types = entries.map(({ type }) => type);
    if (!isSameList(types, this.#drawn)) this.#draw(entries);
    this.#drawn = types;
    const spot = spotForNew(state);
    setAttribute(this.element, 'aria-disabled', !spot);
    // With fixed fields there is mostly nowhere to add one, and the outline can use the room.
    this.element.hidden = !spot && state.page.hasFixedFields;
    setText(this.hint, this.#hintText());
  }

  #hintText(): string {
    const { state } = this.session;
    const { item, page } = state;
    const holder = spotForNew(state)?.holder;
    if (!holder) return '';
    if (holder === item.parent) return page.say(WORDS.addsAfter, { field: labelOf(item, page.say) });
    return holder.parent
      ? page.say(WORDS.addsInside, { field: labelOf(holder, page.say) })
      : page.say(WORDS.addsAtEnd);
  }

  #draw(entries: readonly Entry[]): void {
    const { say } = this.session.state.page;
    const groups = [...new Set(entries.map(({ group }) => group))].map((group) => {
      const heading = withAttributes(create('div', 'dtf-designer-group', say(group)), {
        'aria-hidden': 'true',
      });
      const buttons = entries.filter((entry) => entry.group === group).map((entry) => this.#button(entry));
      return withAttributes(create('div', '', heading, ...buttons), {
        role: 'group',
        'aria-label': say(group),
      });
    });
    this.element.replaceChildren(...groups);
    this.element.querySelector('button')!.tabIndex = 0;
  }

  #button(entry: Entry): HTMLElement {
    const button = createButton('', '', () => this.commands.add(entry));
    button.append(icon(entry.icon), create('span', '', this.session.state.page.say(entry.caption)));
    this.dragging.offer(button, () => ({ entry }));
    return withAttributes(button, { tabindex: -1, 'data-type': entry.type });
  }
}
