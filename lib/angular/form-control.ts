import { DestroyRef, ElementRef, inject, Injectable, type Provider } from '@angular/core';
import {
  NG_ASYNC_VALIDATORS,
  NG_VALIDATORS,
  NG_VALUE_ACCESSOR,
  TouchedChangeEvent,
  type AbstractControl,
  type AsyncValidatorFn,
  type ControlValueAccessor,
  type ValidationErrors,
  type Validator,
} from '@angular/forms';
import { NEVER, of, Subscription } from 'rxjs';
import { isSameList } from '../core/data/compare.js';
import { RecordCopies } from '../dom/driving/record-copies.js';
import { Runner } from './runner.js';

/** Makes the form one control of a reactive or template-driven form. Only a form directive on it creates this. */
@Injectable()
export class FormControlLink implements ControlValueAccessor, Validator {
  readonly #runner = inject(Runner);
  readonly #driver = this.#runner.driver;
  readonly #copies = new RecordCopies(this.#driver);
  #control: AbstractControl | undefined;
  #events = Subscription.EMPTY;
  /** The state of the form when Angular last asked for its verdict. */
  #judged: readonly unknown[] = [];
  #isLeaving = false;
  #onChange?: (value: unknown) => void;
  #onTouched?: () => void;
  #onValidatorChange?: () => void;

  constructor() {
    const element = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
    element.addEventListener('focusout', () => this.#leave());
    this.#runner.edits.subscribe(() => this.#copies.publish((data) => this.#onChange?.(data)));
    this.#runner.rests.subscribe(() => this.#catchUp());
    this.#runner.pristine.subscribe(() => this.#control?.markAsPristine());
    inject(DestroyRef).onDestroy(() => this.#events.unsubscribe());
  }

  writeValue(value: unknown): void {
    this.#copies.give(value);
  }

  setDisabledState(isDisabled: boolean): void {
    this.#driver.set('isDisabled', isDisabled);
  }

  registerOnChange(listener: (value: unknown) => void): void {
    this.#onChange = listener;
  }

  registerOnTouched(listener: () => void): void {
    this.#onTouched = listener;
  }

  registerOnValidatorChange(listener: () => void): void {
    this.#onValidatorChange = listener;
  }

  validate(control: AbstractControl): ValidationErrors | null {
    const { editor } = this.#driver;
    if (control !== this.#control) this.#follow(control);
    this.#judged = this.#verdict();
    return editor.valid ? null : { dynamicForm: editor.errors };
  }

  /** Keeps the control pending. The form's answer makes Angular ask again. */
  readonly awaitRules: AsyncValidatorFn = () => (this.#driver.editor.pending ? NEVER : of(null));

  #verdict(): unknown[] {
    const { valid, pending, errors } = this.#driver.editor;
    return [valid, pending, errors];
  }

  #follow(control: AbstractControl): void {
    this.#control = control;
    this.#events.unsubscribe();
    this.#events = control.events.subscribe((event) => {
      if (event instanceof TouchedChangeEvent && !this.#isLeaving) this.#runner.setTouched(event.touched);
    });
  }

  /** Leaving one field touches the control, which must not come back as a wish to see every message. */
  #leave(): void {
    this.#isLeaving = true;
    this.#onTouched?.();
    this.#isLeaving = false;
  }

  #catchUp(): void {
    // Defaults and computed values are the control's value too, but do not make it dirty.
    this.#copies.publish((data) => this.#control?.setValue(data, { emitModelToViewChange: false }));
    if (this.#control && !isSameList(this.#judged, this.#verdict())) this.#onValidatorChange?.();
  }
}

export const FORM_CONTROL_PROVIDERS: Provider[] = [
  FormControlLink,
  { provide: NG_VALUE_ACCESSOR, useExisting: FormControlLink, multi: true },
  { provide: NG_VALIDATORS, useExisting: FormControlLink, multi: true },
  { provide: NG_ASYNC_VALIDATORS, useFactory: () => inject(FormControlLink).awaitRules, multi: true },
];
