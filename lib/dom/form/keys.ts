import type { Form } from '../../core/form/form.js';
import type { Sites } from '../drawing/sites.js';
import type { Lifetime } from '../lifetime.js';

/** Enter in one of these does something of its own. */
const PRESSED = /^(button|submit|reset|image|file|color)$/;

/** The keys that mean something to the form as a whole. */
export class Keys {
  #isPassingThrough = false;

  constructor(form: Form, element: HTMLElement, sites: Sites, lifetime: Lifetime) {
    const onKey = (event: KeyboardEvent): void => {
      this.#isPassingThrough = /^(Arrow|Page|Home$|End$|\S$)/.test(event.key);
      // The Enter that confirms an IME composition is not for the form. Safari marks it by its key code alone.
      if (event.key !== 'Enter' || !(event.isComposing || event.keyCode === 229)) return;
      event.preventDefault();
      event.stopPropagation();
    };
    // Enter would submit the form, which is for the last step alone.
    const advance = (event: KeyboardEvent): void => {
      const { target } = event;
      const submits =
        target instanceof HTMLSelectElement ||
        (target instanceof HTMLInputElement && !PRESSED.test(target.type));
      const site = event.key === 'Enter' && submits && !event.defaultPrevented && sites.at(target);
      if (!site) return;
      form.act(() => {
        if (form.navigation.advance(site.node)) event.preventDefault();
      });
    };
    lifetime.listen(element, 'keydown', onKey, true);
    lifetime.listen(element, 'keydown', advance);
    for (const type of ['keyup', 'pointerdown'])
      lifetime.listen(element, type, () => (this.#isPassingThrough = false), true);
  }

  /** A key is down that moves through the values of a select or of radio buttons. */
  get isPassingThrough(): boolean {
    return this.#isPassingThrough;
  }
}
