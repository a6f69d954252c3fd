/** Text always goes in as text. */
export function create<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  className = '',
  text = '',
): HTMLElementTagNameMap[K] {
  const element = document.createElement(tag);
  if (className) element.className = className;
  if (text) element.textContent = text;
  return element;
}

export function createButton(className: string, text: string, onClick?: () => void): HTMLButtonElement {
  const button = create('button', className, text);
  button.type = 'button';
  if (onClick) button.addEventListener('click', onClick);
  return button;
}

/** `undefined` and `false` remove the attribute. */
export function setAttribute(
  element: Element,
  name: string,
  value: string | number | boolean | undefined,
): void {
  if (value === undefined || value === false) element.removeAttribute(name);
  else element.setAttribute(name, String(value));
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

/** Tries each in turn, since one may be hidden. */
export function focusFirst(candidates: readonly (HTMLElement | undefined)[]): boolean {
  return candidates.some((candidate) => {
    candidate?.focus();
    return candidate?.matches(':focus');
  });
}

export function isLabelable(element: Element): boolean {
  return 'labels' in element;
}
