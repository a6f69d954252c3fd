import { INTERNALS } from '../element/handles.js';
import type { Internals } from '../element/internals.js';
import { Workbench, type Given } from './workbench.js';

const NAMES: readonly (keyof Given)[] = ['definition', 'sample', 'locale', 'templates', 'fixedFields'];
const ATTRIBUTES: Record<string, keyof Given> = {
  definition: 'definition',
  locale: 'locale',
  'fixed-fields': 'fixedFields',
};

function define(form: CustomElementConstructor): void {
  if (customElements.get('dtf-designer')) return;
  const internals = Reflect.get(form, INTERNALS) as Internals;

  class DesignerElement extends HTMLElement {
    static readonly observedAttributes = Object.keys(ATTRIBUTES);

    static {
      for (const name of NAMES) {
        Object.defineProperty(this.prototype, name, {
          get(this: DesignerElement) {
            return this.#workbench.get(name);
          },
          set(this: DesignerElement, value: unknown) {
            this.#workbench.set(name, value);
          },
          configurable: true,
        });
      }
    }

    readonly #workbench = new Workbench(this, internals);

    constructor() {
      super();
      // The page may have set these before the element was defined.
      for (const name of NAMES.filter((one) => Object.hasOwn(this, one))) {
        const value: unknown = Reflect.get(this, name);
        Reflect.deleteProperty(this, name);
        this.#workbench.set(name, value);
      }
    }

    attributeChangedCallback(attribute: string, _old: string | null, value: string | null): void {
      const name = ATTRIBUTES[attribute]!;
      this.#workbench.set(name, name === 'fixedFields' ? value !== null && value !== 'false' : value);
    }

    connectedCallback(): void {
      this.#workbench.schedule();
    }
  }

  customElements.define('dtf-designer', DesignerElement);
}

/** `<dtf-form>` is named, not imported, so that no second copy of it loads. On a server this does nothing. */
export function defineDesigner(): void {
  const form = globalThis.customElements?.get('dtf-form');
  if (form) define(form);
  else void globalThis.customElements?.whenDefined('dtf-form').then(define);
}
