/** Text always goes in as text. */
export function create<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  className = '',
  ...content: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const element = document.createElement(tag);
  if (className) element.className = className;
  if (content.length) element.append(...content);
  return element;
}

/** Gives a function that makes copies of what `make` gives once. Copying takes far fewer calls than building. */
export function copier<T extends Node>(make: () => T): () => T {
  let original: T | undefined;
  return () => {
    original ??= make();
    return original.cloneNode(true) as T;
  };
}

export function createButton(className: string, text: string, onClick?: () => void): HTMLButtonElement {
  const button = create('button', className);
  button.type = 'button';
  if (text) button.textContent = text;
  if (onClick) button.addEventListener('click', onClick);
  return button;
}

type AttributeValue = string | number | boolean | undefined;

/** `undefined` and `false` remove the attribute. One that has the value already is not touched. */
export function setAttribute(element: Element, name: string, value: AttributeValue): void {
  if (value === undefined || value === false) element.removeAttribute(name);
  else if (element.getAttribute(name) !== String(value)) element.setAttribute(name, String(value));
}

export function withAttributes<E extends Element>(element: E, attributes: Record<string, AttributeValue>): E {
  for (const name in attributes) setAttribute(element, name, attributes[name]);
  return element;
}

export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** Text that differs whenever an element shows something else, in its boxes too. */
export function contentOf(element: Element): string {
  const boxes = [element, ...element.querySelectorAll('input')] as HTMLInputElement[];
  return element.innerHTML + boxes.map(({ value }) => value).join();
}

/** Swaps one set of classes for another, and leaves alone those that came from elsewhere. */
export function swapClasses(element: Element, before = '', after = ''): void {
  if (before === after) return;
  const split = (names: string): string[] => names.match(/\S+/g) ?? [];
  element.classList.remove(...split(before));
  element.classList.add(...split(after));
}

const FOCUSABLE =
  ':is(input,select,textarea,button,a[href],[contenteditable=true],[tabindex]):not(:disabled,[type=hidden],[tabindex="-1"])';

export function focusables(within: Element): HTMLElement[] {
  return [...within.querySelectorAll<HTMLElement>(FOCUSABLE)];
}

/** The element with the focus, in the document or the shadow root that `node` is in. */
export function focusedNear(node: Node): HTMLElement | null {
  const { activeElement } = node.getRootNode() as Document;
  return (activeElement ?? document.activeElement) as HTMLElement | null;
}

/** Tries each in turn, since one may be hidden. */
export function focusFirst(candidates: readonly (HTMLElement | null | undefined)[]): boolean {
  return candidates.some((candidate) => {
    candidate?.focus();
    return !!candidate && focusedNear(candidate) === candidate;
  });
}

export function isLabelable(element: Element): boolean {
  return 'labels' in element;
}

/** What takes the focus and the label: the element, or the input inside a custom control. */
export function innerControl(element: HTMLElement): HTMLElement {
  if (isLabelable(element) || element.hasAttribute('role')) return element;
  return focusables(element).find((inner) => inner.matches('input,select,textarea,[role]')) ?? element;
}
