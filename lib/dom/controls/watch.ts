import { isSameList } from '../../core/data/compare.js';
import type { Field } from '../../core/form/api.js';

/** Calls `draw` now, and after each change to the field in which its config, its language or one of the inputs is another. */
export function watch(field: Field, inputs: () => readonly unknown[], draw: () => void, also?: Field): void {
  let seen: readonly unknown[] = [];
  const check = (): void => {
    const now = [field.config, field.locale, ...inputs()];
    const isSame = isSameList(now, seen);
    seen = now;
    if (!isSame) draw();
  };
  field.subscribe(check);
  also?.subscribe(check);
  check();
}

/** Makes an element a control that `slots.bind` takes. The function that it gives tells of the person's change. */
export function makeControl(
  element: HTMLElement,
  show: (value: unknown) => void,
): (value: unknown, type?: 'input' | 'change') => void {
  let held: unknown;
  Object.defineProperty(element, 'value', {
    get: () => held,
    set(value: unknown) {
      held = value;
      show(value);
    },
  });
  return (value, type = 'change') => {
    held = value;
    element.dispatchEvent(new Event(type));
  };
}
