/** The item of a row that an arrow key, Home or End leads to from the event's target. The ends wrap around. */
export function itemReachedBy<Item extends HTMLElement>(
  { key, target }: KeyboardEvent,
  row: HTMLElement,
  items: readonly Item[],
): Item | undefined {
  const at = items.indexOf(target as Item);
  const forward = getComputedStyle(row).direction === 'rtl' ? -1 : 1;
  const index = { ArrowRight: at + forward, ArrowLeft: at - forward, Home: 0, End: -1 }[key];
  return index === undefined ? undefined : items.at(index % items.length);
}
