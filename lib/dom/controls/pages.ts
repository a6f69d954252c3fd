// The controls that show one child at a time.
import type { Field } from '../../core/form/api.js';
import type { FieldTemplate, Slots } from '../api.js';
import { create, createButton, setAttribute, setText, withAttributes } from '../elements.js';
import { itemReachedBy } from './arrow-keys.js';
import { fragmentOf } from './collections.js';
import { addButton, isMovable, itemTools, makeSortable } from './items.js';
import { watch } from './watch.js';

/** Marks a tab, a step or a closed fieldset that holds a message. */
export function errorFlag(field: Field): HTMLElement {
  const flag = withAttributes(create('span', 'dtf-flag'), { role: 'img' });
  watch(
    field,
    () => [field.flagged],
    () => withAttributes(flag, { hidden: !field.flagged && '', 'aria-label': field.say('flagged') }),
  );
  return flag;
}

const activePage = (field: Field): Field | undefined => {
  const { activeChild } = field;
  return field.children.find((page) => page.key === activeChild);
};

/** `mark` shows whether its page is the open one. */
function pageButton(
  field: Field,
  page: Field,
  mark: (button: HTMLElement, isActive: boolean) => void,
): HTMLElement {
  const caption = create('span');
  const button = createButton('', '', () => field.showChild(page.key));
  const isActive = (): boolean => page.key === field.activeChild;
  const draw = (): void => {
    setText(caption, page.caption || String(Number(page.key) + 1));
    mark(button, isActive());
  };
  button.id = `${page.id}-tab`;
  button.append(caption, errorFlag(page));
  watch(page, () => [page.caption, page.key, isActive()], draw, field);
  return button;
}

/** Only the open page is drawn. */
function showActivePage(field: Field, slots: Slots, role: string, extra?: (page: Field) => Node): Node {
  const holder = create('div');
  const draw = (page: Field, pageSlots: Slots): HTMLElement => {
    const element = create('div', 'dtf-page', pageSlots.draw(page));
    if (extra) element.append(extra(page));
    return withAttributes(element, { role, id: `${page.id}-page`, 'aria-labelledby': `${page.id}-tab` });
  };
  slots.repeat(holder, draw, () => [activePage(field) ?? []].flat());
  return fragmentOf(...holder.childNodes);
}

/** The arrow keys, Home and End, as the WAI-ARIA tabs pattern has them. */
function onTabKey(list: HTMLElement, event: KeyboardEvent): void {
  const tabs = [...list.querySelectorAll<HTMLElement>('[role=tab]:not([hidden])')];
  const tab = itemReachedBy(event, list, tabs);
  if (!tab || event.altKey) return;
  event.preventDefault();
  tab.focus();
  tab.click();
}

function tabList(field: Field, slots: Slots, isSortable: boolean): HTMLElement {
  const list = create('div', 'dtf-tabs');
  slots.repeat(list, (page) => {
    const tab = pageButton(field, page, (button, isActive) =>
      withAttributes(button, {
        role: 'tab',
        'aria-selected': String(isActive),
        tabindex: isActive ? 0 : -1,
        'aria-controls': isActive && `${page.id}-page`,
      }),
    );
    return isSortable ? withAttributes(makeSortable(tab, field, page), { draggable: 'true' }) : tab;
  });
  list.addEventListener('keydown', (event) => onTabKey(list, event));
  const hasTabs = (): boolean => field.activeChild !== undefined;
  watch(
    field,
    () => [hasTabs()],
    () => setAttribute(list, 'role', hasTabs() && 'tablist'),
  );
  return list;
}

export const tabs: FieldTemplate = (field, slots) =>
  fragmentOf(tabList(field, slots, false), showActivePage(field, slots, 'tabpanel'));

export const tabArray: FieldTemplate = (field, slots) =>
  fragmentOf(
    tabList(field, slots, isMovable(field)),
    showActivePage(field, slots, 'tabpanel', (item) => itemTools(field, item)),
    addButton(field),
  );

function stepButton(field: Field, name: 'back' | 'next'): HTMLElement {
  const neighbour = (): Field | undefined => {
    const pages = field.children.filter((page) => page.visible);
    return pages[pages.indexOf(activePage(field)!) + (name === 'next' ? 1 : -1)];
  };
  const className = name === 'next' ? 'dtf-button dtf-primary' : 'dtf-button';
  const button = createButton(className, '', () => {
    const page = neighbour();
    if (page) field.showChild(page.key);
  });
  watch(
    field,
    () => [neighbour()],
    () => {
      setText(button, field.say(name));
      button.hidden = !neighbour();
    },
  );
  return button;
}

export const steps: FieldTemplate = (field, slots) => {
  const list = create('ol', 'dtf-steps');
  const mark = (button: HTMLElement, isActive: boolean): void =>
    setAttribute(button, 'aria-current', isActive ? 'step' : 'false');
  slots.repeat(list, (page) => create('li', '', pageButton(field, page, mark)));
  const bar = create('div', 'dtf-bar dtf-step-bar', stepButton(field, 'back'), stepButton(field, 'next'));
  return fragmentOf(list, showActivePage(field, slots, 'group'), bar);
};
