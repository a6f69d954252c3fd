import type angular from 'angular';
import type { Key } from '../../core/data/access.js';
import { toName } from '../../core/data/paths.js';
import { setAttribute, swapClasses } from '../dom.js';
import type { Binding } from './binding.js';

/** A control with such a name would hide that member of its `<form>` element, and the name comes from a config. */
const hidesFormMember = (name: string): boolean =>
  name in HTMLFormElement.prototype && !/^(name|title)$/.test(name);

/** Gives a control its id, names and ARIA state. It changes only attributes that it set itself. */
export class ControlAttributes {
  private readonly written: Record<string, string | boolean | undefined> = {};
  private keys: readonly Key[] | undefined;
  private keepsId = false;
  private fieldClass: string | undefined;

  constructor(
    private readonly binding: Binding,
    private readonly attrs: angular.IAttributes,
  ) {
    binding.model.$name = toName(binding.view.node.dataKeys);
    // AngularJS would rename the control after a `name` attribute, which is the same in every copy of the template.
    if (attrs.name !== undefined) attrs.name = binding.model.$name;
  }

  start(): void {
    const { control, view } = this.binding;
    const { attrs } = this;
    const input = control as HTMLInputElement;
    // An id that the template works out is the caller's to keep. A fixed one would repeat in every row.
    if (control.id.includes('{{') && attrs.id) {
      control.id = attrs.id as string;
      this.keepsId = true;
    } else if (control.id) control.id = `${view.id}-${view.bindings.length}`;
    // The template's own condition must not unlock a read-only field.
    if (attrs.ngDisabled ?? attrs.ngReadonly) {
      for (const name of ['disabled', 'readonly'])
        attrs.$observe(name, () => this.written[name] === '' && control.setAttribute(name, ''));
    }
    // Without this, the browser refuses to submit 1.5, or a time with seconds.
    if (/^(number|time|datetime-local)$/.test(attrs.type as string) && !attrs.step && !attrs.ngStep)
      input.step = 'any';
  }

  update(): void {
    const { control, view } = this.binding;
    const { node } = view;
    const { rules } = node.spec;
    const input = control as HTMLInputElement;
    const { type = '' } = input;

    if (!this.keepsId && view.bindings[0] === this.binding) this.set('id', view.id);
    const isRadio = type === 'radio';
    const typed =
      /^(text|textarea|password|email|url|tel|search|number|date|time|datetime-local|month|week)$/.test(type);
    if (node.dataKeys !== this.keys) this.rename(type);
    this.set(typed ? 'readonly' : 'disabled', node.readOnly && '');
    this.set('placeholder', typed && !!rules.placeholder && node.form.language.translate(rules.placeholder));
    const labelled = isRadio || (view.label && view.bindings[0] === this.binding) || this.attrs.ariaLabel;
    this.set('aria-label', !labelled && node.caption);
    this.set(
      'aria-required',
      !!node.required &&
        (typed || /^(select|checkbox)/.test(type) || /^(radiogroup|textbox)$/.test(control.role ?? '')),
    );
    this.set('aria-invalid', node.shownErrors.length > 0 && !isRadio);
    const described = view.adornments?.describedBy;
    if (described ?? this.written['aria-describedby']) {
      this.set(
        'aria-describedby',
        `${(this.attrs.ariaDescribedby as string) ?? ''} ${described}`.trim() || false,
      );
    }
    if (type === 'checkbox' && input.indeterminate !== (node.value === null))
      input.indeterminate = node.value === null;
    swapClasses(control, this.fieldClass, (this.fieldClass = rules.fieldClass));
  }

  private rename(type: string): void {
    const { view, model } = this.binding;
    const name = this.keys ? toName(view.node.dataKeys) : model.$name!;
    this.keys = view.node.dataKeys;
    if (name !== model.$name) model.$$parentForm.$$renameControl(model, name);
    // Radio buttons with one name are one group, across every form on the page.
    this.set('name', type === 'radio' ? view.id : !!type && !hidesFormMember(name) && name);
  }

  private set(name: string, value: string | boolean): void {
    if ((this.written[name] ?? false) === value) return;
    this.written[name] = value;
    setAttribute(this.binding.control, name, value);
    // A custom control hears of `disabled` by observing the attribute.
    if (name === 'disabled') this.attrs.$set(name, value === '');
  }
}
