import { canAdd, canMove, isPage, ontoPage, spotAt, type Side, type Spot } from '../editing/spots.js';
import type { Item } from '../model/outline.js';
import type { Session } from '../model/session.js';
import type { Entry } from '../palette/entries.js';
import type { Commands } from './commands.js';

/** A new field from the palette, or one of the form's. */
type Load = { entry: Entry } | { item: Item };

/** What the pointer is over: an item with the element that shows it, which may take a field inside it. */
export interface Target {
  item: Item;
  element: HTMLElement;
}

const MARK = 'data-drop';

function sideOf({ item, element }: Target, pointerY: number): Side {
  if (!item.parent) return 'inside';
  const { top, height } = element.getBoundingClientRect();
  const share = (pointerY - top) / height;
  if (!item.container) return share < 0.5 ? 'before' : 'after';
  if (share < 0.25) return 'before';
  // Below a group that has fields is the first of those.
  return share > 0.75 && !item.children.length ? 'after' : 'inside';
}

/** Drags fields from the palette and the outline, to the outline and the preview. */
export class Dragging {
  #load: Load | undefined;
  #marked: HTMLElement | undefined;

  constructor(
    private readonly session: Session,
    private readonly commands: Commands,
  ) {}

  offer(source: HTMLElement, loadOf: () => Load): void {
    source.draggable = true;
    source.addEventListener('dragstart', ({ dataTransfer }) => {
      this.#load = loadOf();
      dataTransfer!.setData('application/x-dtf-designer', '');
      dataTransfer!.effectAllowed = 'copyMove';
    });
    source.addEventListener('dragend', () => this.#end());
  }

  accept(area: HTMLElement, targetAt: (element: Element) => Target): void {
    const handle = (event: DragEvent): void => {
      const load = this.#load;
      if (!load) return;
      const target = targetAt(event.target as Element);
      const side = sideOf(target, event.clientY);
      const spot = this.#spotFor(load, target.item, side);
      this.#mark(spot && target.element, side);
      if (!spot) return;
      event.preventDefault();
      if (event.type !== 'drop') return;
      this.#end();
      if ('entry' in load) this.commands.add(load.entry, spot);
      else this.commands.move(load.item, spot);
    };
    for (const type of ['dragenter', 'dragover', 'drop'] as const) area.addEventListener(type, handle);
    area.addEventListener('dragleave', ({ relatedTarget }) => {
      if (!area.contains(relatedTarget as Node)) this.#mark(undefined);
    });
  }

  #spotFor(load: Load, item: Item, side: Side): Spot | undefined {
    const { state } = this.session;
    const found = spotAt(state, item, side);
    if (!found) return undefined;
    const canBePage =
      'entry' in load ? load.entry.isPage : isPage(load.item) || load.item.parent === found.holder;
    const spot = canBePage ? found : ontoPage(state, found);
    const isAllowed = 'entry' in load ? canAdd(state, spot) : canMove(state, load.item, spot);
    return isAllowed ? spot : undefined;
  }

  #mark(element: HTMLElement | undefined, side?: Side): void {
    if (element !== this.#marked) this.#marked?.removeAttribute(MARK);
    this.#marked = element;
    if (element && element.getAttribute(MARK) !== side) element.setAttribute(MARK, side!);
  }

  #end(): void {
    this.#load = undefined;
    this.#mark(undefined);
  }
}
