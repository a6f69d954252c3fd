// What the controls of all collections share: the buttons, and dragging.
import { readShared } from '../../core/definition/properties.js';
import type { Field } from '../../core/form/api.js';
import { create, createButton, setAttribute, swapClasses, withAttributes } from '../elements.js';
import { partClass } from './part-classes.js';
import { watch } from './watch.js';

function positionOf(item: Field): number {
  return typeof item.key === 'number' ? item.key : item.parent!.children.indexOf(item);
}

export const isMovable = (list: Field): boolean => readShared(list.config)?.movable !== false;
const isCopyable = (list: Field): boolean => readShared(list.config)?.copyable !== false;

type ItemAction = 'moveUp' | 'moveDown' | 'copy' | 'remove';

export const ITEM_ACTIONS: Record<ItemAction, (list: Field, item: Field) => void> = {
  moveUp: (list, item) => list.moveChild(item.key, positionOf(item) - 1),
  moveDown: (list, item) => list.moveChild(item.key, positionOf(item) + 1),
  copy: (list, item) => list.copyChild(item.key),
  remove: (list, item) => list.removeChild(item.key),
};

/** The buttons of one item. */
export function itemTools(list: Field, item: Field): HTMLElement {
  const element = create('span', 'dtf-tools');
  const grip = withAttributes(create('span', 'dtf-grip'), { draggable: 'true' });
  const names = Object.keys(ITEM_ACTIONS) as ItemAction[];
  const buttons = names.map((name) => createButton(`dtf-tool dtf-${name}`, ''));
  const buttonOf = (name: ItemAction): HTMLElement => buttons[names.indexOf(name)]!;
  const [up, down, remove] = [buttonOf('moveUp'), buttonOf('moveDown'), buttonOf('remove')];
  const isAt = (end: number): boolean => item === list.children.at(end);
  swapClasses(remove, '', partClass(list, 'remove'));
  element.addEventListener('click', ({ target }) => {
    const name = names[buttons.indexOf(target as HTMLButtonElement)];
    if (name) ITEM_ACTIONS[name](list, item);
  });

  function draw(): void {
    const { removeCaption } = list.config;
    const { caption } = item;
    buttons.forEach((button, index) => {
      const title =
        button === remove && removeCaption ? list.translate(removeCaption) : list.say(names[index]!);
      withAttributes(button, { title, 'aria-label': `${title} ${caption}` });
    });
    // Not `disabled`, which would take the focus from someone who has just moved the item to the end.
    setAttribute(up, 'aria-disabled', isAt(0));
    setAttribute(down, 'aria-disabled', isAt(-1));
    const isFixed = !isMovable(list);
    for (const mover of [grip, up, down]) mover.toggleAttribute('hidden', isFixed);
    buttonOf('copy').toggleAttribute('hidden', !isCopyable(list));
    remove.toggleAttribute('hidden', removeCaption === false);
    if (list.readOnly) element.replaceChildren();
    else if (!element.firstChild) element.append(grip, ...buttons);
  }

  watch(item, () => [item.caption, isAt(0), isAt(-1), list.readOnly, list.config], draw);
  return element;
}

export function addButton(field: Field, add: () => void = () => field.addChild()): HTMLElement {
  const element = create('div', 'dtf-bar');
  const button = createButton('dtf-button dtf-add', '', add);
  swapClasses(button, '', partClass(field, 'add'));

  function draw(): void {
    const { addCaption } = field.config;
    const text = addCaption ? field.translate(addCaption) : field.say('add');
    button.textContent = text;
    setAttribute(button, 'aria-label', !addCaption && `${text} ${field.caption}`);
    if (field.readOnly || addCaption === false) button.remove();
    else if (!button.parentNode) element.append(button);
  }

  watch(field, () => [field.readOnly, field.caption], draw);
  return element;
}

/** Reordering by dragging. The drag's own type names the list, since its data cannot be read before the drop. */
export function makeSortable<E extends HTMLElement>(element: E, list: Field, item: Field): E {
  const dragType = (): string => `application/x-${list.id}`;

  function start(source: Element, transfer: DataTransfer): void {
    if (list.readOnly || !isMovable(list)) return;
    if (!source.matches?.('[draggable]') || source.closest('[dtf-sortable]') !== element) return;
    transfer.setData(dragType(), String(positionOf(item)));
    transfer.setDragImage(element, element.offsetWidth / 2, element.offsetHeight / 2);
    transfer.effectAllowed = 'move';
  }

  function handle(event: DragEvent): void {
    const transfer = event.dataTransfer!;
    if (event.type === 'dragstart') return start(event.target as Element, transfer);
    if (!transfer.types.includes(dragType())) return;
    event.preventDefault();
    element.classList.toggle('dtf-over', event.type === 'dragover');
    const dragged = event.type === 'drop' && list.children[Number(transfer.getData(dragType()))];
    if (dragged) list.moveChild(dragged.key, positionOf(item));
  }

  element.setAttribute('dtf-sortable', '');
  for (const type of ['dragstart', 'dragover', 'dragleave', 'drop'] as const)
    element.addEventListener(type, handle);
  return element;
}
