import {
  Directive,
  ElementRef,
  forwardRef,
  inject,
  input,
  type OnChanges,
  type OnDestroy,
} from '@angular/core';
import {
  FormControl,
  NG_ASYNC_VALIDATORS,
  NG_VALIDATORS,
  NG_VALUE_ACCESSOR,
  NgControl,
  type ControlValueAccessor,
} from '@angular/forms';
import type { Field } from '../core/form/api.js';
import { Binding } from '../dom/binding/bind.js';
import { currentEvent } from '../dom/binding/gestures.js';
import { WidgetAdapter } from '../dom/binding/widget.js';
import { ControlState } from './control-state.js';
import { injectSite } from './field-type.js';
import { Runner } from './runner.js';

/**
 * Binds a native control or a `ControlValueAccessor` to a template's field. It is the element's `NgControl`, which is
 * where widgets such as Angular Material's look for their errors, and where some hand in their accessor.
 */
@Directive({
  selector: '[dynamicFieldValue]',
  providers: [{ provide: NgControl, useExisting: forwardRef(() => DynamicFieldValue) }],
})
export class DynamicFieldValue extends NgControl implements OnChanges, OnDestroy {
  readonly dynamicFieldValue = input.required<Field>();
  /** Shows the field's state. Setting it changes nothing in the form. */
  override readonly control = new FormControl<unknown>(null);
  readonly #site = injectSite('dynamicFieldValue');
  readonly #element = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  readonly #validators = inject(NG_VALIDATORS, { self: true, optional: true }) ?? [];
  readonly #asyncValidators = inject(NG_ASYNC_VALIDATORS, { self: true, optional: true }) ?? [];
  readonly #nestedForm = inject(Runner, { self: true, optional: true });
  #unbind: (() => void) | undefined;

  constructor() {
    super();
    this.valueAccessor = inject(NG_VALUE_ACCESSOR, { self: true, optional: true })?.at(-1) ?? null;
  }

  viewToModelUpdate(): void {}

  ngOnChanges(): void {
    if (this.dynamicFieldValue() !== this.#site.field)
      throw new TypeError(
        "dynamicFieldValue takes the template's own field. For a child use <dynamic-field>.",
      );
    if (this.#nestedForm) this.#nestedForm.editsValue = true;
    else this.#unbind = this.#bind(this.valueAccessor);
  }

  ngOnDestroy(): void {
    this.#unbind?.();
  }

  #bind(accessor: ControlValueAccessor | null): () => void {
    const site = this.#site;
    const write = (value: unknown): void => accessor?.writeValue(value);
    const adapter = accessor ? new WidgetAdapter(site, this.#element, write) : undefined;
    const state = new ControlState(site, this.control, accessor, () =>
      adapter ? adapter.held : site.field.value,
    );
    const binding = new Binding(site, this.#element, { adapter, mirror: state });
    state.start(this.#validators, this.#asyncValidators);
    accessor?.registerOnTouched(() => site.isDestroyed || site.stage.leave(site.node));
    accessor?.registerOnChange((value: unknown) => {
      if (adapter!.isWriting) return;
      adapter!.setViewValue(value);
      binding.handleEvent(new Event(currentEvent()?.type === 'input' ? 'input' : 'change'));
      state.judge();
    });
    return () => binding.destroy();
  }
}
