// A form system restates the classes of every control for each record, and few of them change. So the attribute is read
// and written as text: `classList` makes an object for each element, and writes even when nothing changes.

const spaced = (text: string | null): string => ` ${text ?? ''} `;

/** `name` may be several, with spaces between them. */
export function addClass(element: Element, name: string): void {
  const classes = spaced(element.getAttribute('class'));
  if (!classes.includes(spaced(name))) element.setAttribute('class', (classes + name).trim());
}

/** Takes back what `addClass` did with the same `name`. */
export function removeClass(element: Element, name: string): void {
  const classes = spaced(element.getAttribute('class'));
  if (classes.includes(spaced(name)))
    element.setAttribute('class', classes.replaceAll(spaced(name), ' ').trim());
}
