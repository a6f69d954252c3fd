import type { DynamicFormController } from '../core/form/api.js';
import { JOIN } from '../dom/binding/bind.js';
import { siteAround } from '../dom/drawing/sites.js';
import type { Site } from '../dom/drawing/stage.js';
import { attributeOf, PROPERTY_NAMES } from '../dom/driving/property-table.js';
import { INTERNALS, REGISTRY } from './handles.js';
import { internals } from './internals.js';
import { driveElement } from './owner.js';
import { dynamicForm } from './registry.js';

const DRAWN = '[data-path],.control-group,.dtf-block,.dtf-gap,.dtf-status,.dtf-draft';

/** A clone, or a page that was restored from its markup, comes with dead copies of what was drawn. */
function dropCopiedRows(element: Element): void {
  if (!element.classList.contains('dtf-form')) return;
  for (const row of element.querySelectorAll(`:scope>:is(${DRAWN})`)) row.remove();
}

/** The class is made only in a browser, so that importing the entry on a server does not throw. */
export function defineElement(): void {
  if (!globalThis.customElements || customElements.get('dtf-form')) return;

  class DynamicFormElement extends HTMLElement {
    static readonly formAssociated = true;
    static readonly observedAttributes = PROPERTY_NAMES.flatMap((name) => attributeOf(name) ?? []);
    static readonly [REGISTRY] = dynamicForm;
    static readonly [INTERNALS] = internals;

    static {
      for (const name of PROPERTY_NAMES) {
        Object.defineProperty(this.prototype, name, {
          get(this: DynamicFormElement) {
            return this.#driver.get(name);
          },
          set(this: DynamicFormElement, value: unknown) {
            this.#driver.set(name, value);
          },
          configurable: true,
        });
      }
    }

    readonly #internals = this.attachInternals();
    readonly #driver = driveElement(this, this.#internals, () => this.#hasMoved && this.#followPlace());
    #hasMoved = false;
    #wasDrawn = false;
    /** The parser, React and Vue may all add a template after the element is connected. */
    readonly #children = new MutationObserver((records) => this.#onChildren(records));
    /** The field that it is bound to with `dynamic-field-value`. */
    #boundTo: Site | undefined;
    /** What it was last drawn in. */
    #surroundings: { site: Site | undefined; form: HTMLFormElement | null } | undefined;
    /** Properties that were set before the element was defined, and so are not to be overridden by its attributes. */
    readonly #preset = new Set<string>();

    constructor() {
      super();
      for (const name of [...PROPERTY_NAMES, 'name']) {
        if (!Object.hasOwn(this, name)) continue;
        const value: unknown = Reflect.get(this, name);
        Reflect.deleteProperty(this, name);
        Reflect.set(this, name, value);
        this.#preset.add(name);
      }
      if (this.#preset.size) queueMicrotask(() => this.#preset.clear());
    }

    get editor(): DynamicFormController {
      return this.#driver.editor;
    }

    get name(): string {
      return this.getAttribute('name') ?? '';
    }

    set name(name: string) {
      this.setAttribute('name', name);
    }

    attributeChangedCallback(attribute: string, _old: string | null, value: string | null): void {
      const name = PROPERTY_NAMES.find((one) => attributeOf(one) === attribute)!;
      const isBareFlag = name === 'leaveGuard' && (value === '' || value === attribute);
      if (!this.#preset.has(name)) this.#driver.set(name, isBareFlag || value);
    }

    connectedCallback(): void {
      this.#noteMove();
    }

    disconnectedCallback(): void {
      this.#noteMove();
    }

    formAssociatedCallback(): void {
      this.#noteMove();
    }

    /** A nested form is reset along with the one around it. */
    formResetCallback(): void {
      if (this.#surroundings?.form) this.editor.reset();
    }

    /** In a template, `dynamic-field-value` makes the field's value this form's record. */
    [JOIN](site: Site): () => void {
      const { config } = site.field;
      this.#boundTo = site;
      const member = /^config\.(.+)/.exec(this.getAttribute('dynamic-field-value') ?? '')?.[1];
      if (member) this.#driver.set('fields', config[member]);
      this.#followPlace(true);
      return () => this.#leave();
    }

    /** An element that is only moved is back before the microtask runs, and a new one has its properties by then. */
    #noteMove(): void {
      this.#hasMoved = true;
      queueMicrotask(() => this.#hasMoved && this.#followPlace());
    }

    #followPlace(isBeingDrawn = false): void {
      this.#hasMoved = false;
      const site = this.#boundTo ?? siteAround(this.parentNode);
      const isThere = isBeingDrawn || this.isConnected || (!!this.#boundTo && !!this.#surroundings);
      if (!isThere) return this.#leave();
      const form = site ? null : this.#internals.form;
      if (this.#surroundings && this.#surroundings.site === site && this.#surroundings.form === form) return;
      if (!this.#wasDrawn) dropCopiedRows(this);
      this.#wasDrawn = true;
      this.#surroundings = { site, form };
      this.#driver.connect(site && { site, editsValue: site === this.#boundTo });
      this.#children.observe(this, { childList: true });
    }

    #leave(): void {
      this.#surroundings = undefined;
      this.#children.disconnect();
      this.#driver.disconnect();
    }

    #onChildren(records: readonly MutationRecord[]): void {
      const nodes = records.flatMap(({ addedNodes, removedNodes }) => [...addedNodes, ...removedNodes]);
      if (nodes.some((node) => node instanceof HTMLTemplateElement)) this.#driver.schedule();
    }
  }

  customElements.define('dtf-form', DynamicFormElement);
}
