// Where a field can go.
import { decoded, valueAt } from '../../versions/written/access.js';
import { isInside, type Item } from '../model/outline.js';
import type { State } from '../model/state.js';

/** A position in a list of fields. */
export interface Spot {
  holder: Item;
  index: number;
}

export type Side = 'before' | 'after' | 'inside';

const indexOf = ({ address }: Item): number => Number(address.at(-1));

const hasPages = ({ field }: Item): boolean => field?.typeName === 'tabs' || field?.typeName === 'steps';

export function spotAt({ definition }: State, item: Item, side: Side): Spot | undefined {
  if (side !== 'inside')
    return item.parent?.container && { holder: item.parent, index: indexOf(item) + Number(side === 'after') };
  const entries = item.container && decoded(valueAt(definition, item.container.address));
  return item.container && { holder: item, index: Array.isArray(entries) ? entries.length : 0 };
}

/** Whether it is one of the fields that `fixedFields` is about. */
export const isFixed = ({ page }: State, { field }: Item): boolean =>
  page.hasFixedFields && !!field && !field.holder.length;

export function canAdd({ page }: State, { holder }: Spot): boolean {
  return !page.hasFixedFields || holder.container!.holder.length > 0;
}

export function canMove(state: State, item: Item, spot: Spot): boolean {
  const { holder, index } = spot;
  if (!item.parent || isInside(holder, item)) return false;
  if (holder === item.parent) return index !== indexOf(item) && index !== indexOf(item) + 1;
  const areFields = !holder.container!.holdsParts && !item.parent.container?.holdsParts;
  return areFields && !isFixed(state, item) && canAdd(state, spot);
}

/** Among tabs or steps, a field belongs on a page: the one before that spot, or else the first. */
export function ontoPage(state: State, spot: Spot): Spot {
  const pages = hasPages(spot.holder) ? spot.holder.children.filter(({ container }) => container) : [];
  const page = pages.findLast((one) => indexOf(one) < spot.index) ?? pages[0];
  return (page && spotAt(state, page, 'inside')) ?? spot;
}

/** Where the palette puts a field: in the selected one if that holds fields, or else after it. */
export function spotForNew(state: State, isForPage = false): Spot | undefined {
  const { item } = state;
  for (let inner: Item | undefined = item; isForPage && inner; inner = inner.parent) {
    if (hasPages(inner)) return spotAt(state, inner, 'inside');
    if (inner.parent && hasPages(inner.parent)) return spotAt(state, inner, 'after');
  }
  const spot = spotAt(state, item, item.container ? 'inside' : 'after');
  return spot && canAdd(state, spot) ? ontoPage(state, spot) : undefined;
}

export type Direction = 'up' | 'down' | 'in' | 'out';

/** Where a key or a button moves the selected field. */
export function spotToward(state: State, direction: Direction): Spot | undefined {
  const { item } = state;
  const { parent } = item;
  if (!parent) return undefined;
  const neighbour = parent.children[parent.children.indexOf(item) + (direction === 'down' ? 1 : -1)];
  const outer = parent.parent && hasPages(parent.parent) ? parent.parent : parent;
  const target = direction === 'out' ? outer : neighbour;
  const side = ({ up: 'before', down: 'after', in: 'inside', out: 'after' } as const)[direction];
  const found = target && spotAt(state, target, side);
  const spot = found && direction === 'in' && !isPage(item) ? ontoPage(state, found) : found;
  return spot && canMove(state, item, spot) ? spot : pageToward(state, direction);
}

/** A group with no key of its own can be a tab or a step. */
export const isPage = ({ field }: Item): boolean => field?.typeName === 'object' && !field.model;

/** From the end of one page, a field moves on to the next. */
function pageToward(state: State, direction: Direction): Spot | undefined {
  const page = state.item.parent!;
  if (!page.parent || !hasPages(page.parent) || (direction !== 'up' && direction !== 'down'))
    return undefined;
  const pages = page.parent.children;
  const next = pages[pages.indexOf(page) + (direction === 'up' ? -1 : 1)];
  const end = next && spotAt(state, next, 'inside');
  const spot = end && direction === 'down' ? { ...end, index: 0 } : end;
  return spot && canMove(state, state.item, spot) ? spot : undefined;
}
