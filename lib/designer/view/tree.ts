import { commonEnds } from '../../core/data/compare.js';
import { asText } from '../../core/definition/options.js';
import { create, withAttributes } from '../../dom/elements.js';
import { valueAt } from '../../versions/written/access.js';
import { settingOf } from '../../versions/written/occurrences.js';
import { isRequired, modelText, type Item, type Outline } from '../model/outline.js';
import type { Session } from '../model/session.js';
import { warningsOf } from '../model/warnings.js';
import { WORDS } from '../words.js';
import type { Dragging, Target } from './dragging.js';
import { icon, type Icon } from './icons.js';
import { labelOf, typeOf } from './labels.js';
import { bringIntoView } from './scrolling.js';

/** All that a row shows. */
interface Look {
  depth: number;
  icon: Icon;
  type: string;
  label: string;
  name: string;
  isRequired: boolean;
  isConditional: boolean;
  isFaulty: boolean;
  isWarned: boolean;
}

interface Row {
  element: HTMLElement;
  /** Its look as text, to tell whether that has changed. */
  stamp: string;
}

/** The form's outline. Only the rows that look different are touched. */
export class Tree {
  readonly element = withAttributes(create('div', 'dtf-designer-tree'), { role: 'tree' });
  #rows: Row[] = [];
  #drawn: Outline | undefined;
  #selected: HTMLElement | undefined;

  constructor(
    private readonly session: Session,
    private readonly dragging: Dragging,
  ) {
    const { element } = this;
    element.ariaLabel = session.state.page.say(WORDS.outline);
    element.addEventListener('click', ({ target }) => {
      session.select(this.#targetAt(target as Element).item.address);
      this.focus();
    });
    dragging.accept(element, (target) => this.#targetAt(target));
  }

  update(): void {
    const { outline, item } = this.session.state;
    const hadFocus = this.element.matches(':focus-within');
    if (outline !== this.#drawn) this.#draw(outline);
    this.#drawn = outline;
    const row = this.#rows[outline.items.indexOf(item)]!.element;
    if (row !== this.#selected) {
      if (this.#selected) withAttributes(this.#selected, { 'aria-selected': 'false', tabindex: -1 });
      this.#selected = withAttributes(row, { 'aria-selected': 'true', tabindex: 0 });
      bringIntoView(row, this.element);
    }
    if (hadFocus) this.focus();
  }

  focus(): void {
    this.#selected?.focus();
  }

  /** The space under the rows stands for the form. */
  #targetAt(target: Element): Target {
    const row = target.closest('[role=treeitem]');
    const index = this.#rows.findIndex(({ element }) => element === row);
    const { items, root } = this.session.state.outline;
    return index < 0
      ? { item: root, element: this.element }
      : { item: items[index]!, element: this.#rows[index]!.element };
  }

  #lookOf(item: Item, { definition }: Outline): Look {
    const { say } = this.session.state.page;
    const { field, depth } = item;
    const type = typeOf(item, say);
    return {
      depth,
      icon: type.icon,
      type: type.caption,
      label: (!field && asText(valueAt(definition, ['title']))) || labelOf(item, say),
      name: field ? modelText(field) : '',
      isRequired: !!field && isRequired(field),
      isConditional: !!field && settingOf(field, 'visibleWhen') !== undefined,
      isFaulty: !!item.fault,
      isWarned: !item.fault && warningsOf(this.session.state, item).length > 0,
    };
  }

  #draw(outline: Outline): void {
    const looks = outline.items.map((item) => this.#lookOf(item, outline));
    const stamps = looks.map((look) => JSON.stringify(look));
    const old = this.#rows;
    const [head, tail] = commonEnds(old, stamps, (row, stamp) => row.stamp === stamp);
    const spare = old.slice(head, old.length - tail);
    const wanted = new Set(stamps.slice(head, stamps.length - tail));
    const kept = new Map(spare.filter(({ stamp }) => wanted.has(stamp)).map((row) => [row.stamp, row]));
    const middle = stamps.slice(head, stamps.length - tail).map((stamp, index) => {
      const row = kept.get(stamp) ?? { stamp, element: this.#createRow(looks[head + index]!) };
      kept.delete(stamp);
      return row;
    });
    const staying = new Set(middle);
    for (const row of spare) if (!staying.has(row)) row.element.remove();
    let next = old[old.length - tail]?.element ?? null;
    for (const { element } of middle.toReversed()) {
      if (!element.parentNode || element.nextSibling !== next) this.element.insertBefore(element, next);
      next = element;
    }
    this.#rows = [...old.slice(0, head), ...middle, ...old.slice(old.length - tail)];
  }

  #createRow(look: Look): HTMLElement {
    const { say } = this.session.state.page;
    const row = create(
      'div',
      '',
      icon(look.icon, look.type),
      create('span', 'dtf-designer-label', look.label),
    );
    if (look.isRequired)
      row.append(
        withAttributes(create('span', 'dtf-designer-star', '*'), {
          role: 'img',
          'aria-label': say(WORDS.required),
        }),
      );
    if (look.isConditional) row.append(icon('condition', say(WORDS.conditional)));
    if (look.isFaulty) row.append(icon('warning', say(WORDS.faulty)));
    if (look.isWarned) row.append(icon('warning', say(WORDS.warned)));
    row.append(create('code', '', look.name));
    row.classList.toggle('dtf-designer-faulty', look.isFaulty);
    row.classList.toggle('dtf-designer-warned', look.isWarned);
    row.style.setProperty('--dtf-depth', String(look.depth));
    if (look.depth) this.dragging.offer(row, () => ({ item: this.#targetAt(row).item }));
    return withAttributes(row, {
      role: 'treeitem',
      'aria-level': look.depth + 1,
      'aria-selected': 'false',
      tabindex: -1,
    });
  }
}
