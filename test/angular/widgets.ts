// Controls as other people write them.
import {
  ChangeDetectionStrategy,
  Component,
  Directive,
  forwardRef,
  inject,
  input,
  signal,
} from '@angular/core';
import {
  NG_ASYNC_VALIDATORS,
  NG_VALIDATORS,
  NG_VALUE_ACCESSOR,
  NgControl,
  type AbstractControl,
  type ControlValueAccessor,
  type ValidationErrors,
} from '@angular/forms';
import type { Option } from '../../lib/angular/index.js';

abstract class Accessor<Value> implements ControlValueAccessor {
  readonly value = signal<Value | null>(null);
  readonly isDisabled = signal(false);
  onChange: (value: unknown) => void = () => undefined;
  onTouched: () => void = () => undefined;

  writeValue(value: Value | null): void {
    this.value.set(value);
  }

  registerOnChange(listener: (value: unknown) => void): void {
    this.onChange = listener;
  }

  registerOnTouched(listener: () => void): void {
    this.onTouched = listener;
  }

  setDisabledState(isDisabled: boolean): void {
    this.isDisabled.set(isDisabled);
  }

  choose(value: Value): void {
    this.value.set(value);
    this.onChange(value);
    this.onTouched();
  }
}

/** It has a validator, and reports a missing value as 0 while it is being given one. */
@Component({
  selector: 'test-counter',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template:
    '<button type="button" [disabled]="isDisabled()" (click)="choose((value() ?? 0) + 1)">{{ value() }}</button>',
  providers: [
    { provide: NG_VALUE_ACCESSOR, useExisting: forwardRef(() => Counter), multi: true },
    { provide: NG_VALIDATORS, useExisting: forwardRef(() => Counter), multi: true },
  ],
})
export class Counter extends Accessor<number> {
  override writeValue(value: number | null): void {
    super.writeValue(value ?? 0);
    this.onChange(value ?? 0);
  }

  validate({ value }: AbstractControl): ValidationErrors | null {
    return value === 3 ? { max: { max: 2, actual: 3 } } : null;
  }
}

@Component({
  selector: 'test-day',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: '<button type="button" (click)="next()">{{ value()?.getDate() }}</button>',
  providers: [{ provide: NG_VALUE_ACCESSOR, useExisting: forwardRef(() => DayPicker), multi: true }],
})
export class DayPicker extends Accessor<Date> {
  next(): void {
    const day = this.value()!;
    this.choose(new Date(day.getFullYear(), day.getMonth(), day.getDate() + 1));
  }
}

/** Like Angular Material's select, it hands itself to the `NgControl`, and finds its option by identity. */
@Component({
  selector: 'test-picker',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `@for (option of options(); track option) {
    <button type="button" [class.on]="option.value === value()" (click)="choose(option.value)">
      {{ option.caption }}
    </button>
  }`,
})
export class Picker extends Accessor<unknown> {
  readonly options = input.required<readonly Option[]>();

  constructor() {
    super();
    inject(NgControl, { self: true }).valueAccessor = this;
  }
}

const isFree = async ({ value }: AbstractControl): Promise<ValidationErrors | null> =>
  value === 'root' ? { taken: 'That name is taken' } : null;

@Directive({
  selector: '[testHandle]',
  providers: [{ provide: NG_ASYNC_VALIDATORS, useValue: isFree, multi: true }],
})
export class Handle {}
