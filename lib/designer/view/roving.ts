import { focusedNear } from '../../dom/elements.js';

/** Makes the buttons of a toolbar one stop for the Tab key. Arrow keys go through them, and a letter to the next that starts with it. */
export function rove(toolbar: HTMLElement): void {
  const buttons = (): HTMLElement[] => [...toolbar.querySelectorAll('button')];

  function targetOf(
    { key }: KeyboardEvent,
    all: readonly HTMLElement[],
    at: number,
  ): HTMLElement | undefined {
    const isMirrored = toolbar.matches(':dir(rtl)');
    const steps: Record<string, number> = {
      ArrowDown: 1,
      ArrowUp: -1,
      ArrowRight: isMirrored ? -1 : 1,
      ArrowLeft: isMirrored ? 1 : -1,
    };
    if (key === 'Home' || key === 'End') return all.at(key === 'Home' ? 0 : -1);
    if (Object.hasOwn(steps, key)) return all.at((at + steps[key]!) % all.length);
    const later = [...all.slice(at + 1), ...all.slice(0, at)];
    return /^\S$/.test(key)
      ? later.find((one) => one.textContent.toLowerCase().startsWith(key.toLowerCase()))
      : undefined;
  }

  toolbar.addEventListener('keydown', (event) => {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const all = buttons();
    const target = targetOf(event, all, all.indexOf(focusedNear(toolbar)!));
    if (!target) return;
    event.preventDefault();
    target.focus();
  });
  toolbar.addEventListener('focusin', ({ target }) => {
    for (const button of buttons())
      if (button === target || !button.tabIndex) button.tabIndex = button === target ? 0 : -1;
  });
}
