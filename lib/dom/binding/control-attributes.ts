import { swapClasses } from '../elements.js';
import type { Site } from '../drawing/stage.js';

const TYPED = /^(text|textarea|password|email|url|tel|search|number|date|time|datetime-local|month|week)$/;

/** A control with such a name would hide that member of its `<form>` element, and the name comes from a config. */
const hidesFormMember = (name: string): boolean =>
  name in HTMLFormElement.prototype && name !== 'name' && name !== 'title';

/** What a template has said about its control itself. */
interface OwnAttributes {
  /** It works its id out, and so has another in each row. */
  keepsId?: boolean;
  hasLabel?: boolean;
  describedBy?: string | undefined;
}

type Written = string | boolean;

/** Gives a control its id, name and ARIA state. It changes only attributes that it set itself. */
export class ControlAttributes {
  readonly #written: Record<string, Written> = {};
  readonly #site: Site;
  readonly #control: HTMLElement;
  readonly #own: OwnAttributes;
  /** A widget that gives itself another after it is bound refers to that. */
  readonly #firstId: string;
  #keys: unknown;
  #fieldClass: string | undefined;

  /** Call it before the control is added to its site. */
  constructor(site: Site, control: HTMLElement, own: OwnAttributes) {
    this.#site = site;
    this.#control = control;
    this.#own = own;
    // A fixed id would repeat in every row.
    if (control.id && !own.keepsId) control.id = `${site.field.id}-${site.controls.length + 1}`;
    this.#firstId = control.id;
  }

  /** Whether the field has locked the control with this attribute. */
  locks(name: string): boolean {
    return this.#written[name] === '';
  }

  update(): void {
    const { field, node, controls, label } = this.#site;
    const control = this.#control;
    const { rules } = node.spec;
    const { type = '' } = control as HTMLInputElement;
    const isFirst = controls[0]?.control === control;
    const isRadio = type === 'radio';
    const isTyped = TYPED.test(type);

    const lacksId = isFirst && !this.#own.keepsId && !this.#written.id;
    if (lacksId && control.id === this.#firstId) this.#set('id', field.id);
    if (node.place.fullKeys !== this.#keys) this.#rename(type);
    this.#set(isTyped ? 'readonly' : 'disabled', field.readOnly && '');
    this.#set('placeholder', isTyped && !!rules.placeholder && field.translate(rules.placeholder));
    const isLabelled = isRadio || (isFirst && !!label) || this.#own.hasLabel;
    this.#set('aria-label', !isLabelled && field.caption);
    this.#set('aria-required', field.required && (isTyped || this.#takesRequired(type)));
    this.#set('aria-invalid', field.errors.length > 0 && !isRadio);
    this.#describe();
    if (type === 'checkbox') (control as HTMLInputElement).indeterminate = node.place.value === null;
    swapClasses(control, this.#fieldClass, rules.fieldClass);
    this.#fieldClass = rules.fieldClass;
  }

  #takesRequired(type: string): boolean {
    return /^(select|checkbox)/.test(type) || /^(radiogroup|textbox)$/.test(this.#control.role ?? '');
  }

  #describe(): void {
    const { describedBy } = this.#site;
    if (!describedBy && !this.#written['aria-describedby']) return;
    this.#set('aria-describedby', `${this.#own.describedBy ?? ''} ${describedBy}`.trim() || false);
  }

  #rename(type: string): void {
    const { field, node } = this.#site;
    this.#keys = node.place.fullKeys;
    // Radio buttons with one name are one group, across every form on the page.
    if (type === 'radio') return this.#set('name', field.id);
    const { name } = field;
    this.#set('name', !!type && !hidesFormMember(name) && name);
  }

  #set(name: string, value: Written): void {
    if ((this.#written[name] ?? false) === value) return;
    this.#written[name] = value;
    if (value === false) this.#control.removeAttribute(name);
    else this.#control.setAttribute(name, String(value));
  }
}
