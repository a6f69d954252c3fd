const MARGIN = 12;

/** Scrolls one pane alone. `scrollIntoView` would move the page too. */
export function bringIntoView(element: Element, pane: Element): void {
  const box = pane.getBoundingClientRect();
  const place = element.getBoundingClientRect();
  pane.scrollTop += Math.min(place.top - box.top - MARGIN, Math.max(0, place.bottom - box.bottom + MARGIN));
}
