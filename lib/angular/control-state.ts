import {
  FormControl,
  Validators,
  type AsyncValidatorFn,
  type ControlValueAccessor,
  type Validator,
  type ValidatorFn,
} from '@angular/forms';
import { Subscription } from 'rxjs';
import { own } from '../core/data/access.js';
import { reportOwnRules, withdrawOwnRules, wordingOf } from '../dom/binding/own-rules.js';
import type { ControlMirror, Site } from '../dom/drawing/stage.js';

/** As Angular provides them: a function, or a directive that has one. */
type Provided = Validator | CallableFunction;

const toFunction = (validator: Provided): ValidatorFn =>
  'validate' in validator ? (control) => validator.validate(control) : (validator as ValidatorFn);

/** Shows a field's state on a `FormControl`, and what the control's own validators object to on the field. */
export class ControlState implements ControlMirror {
  /** Runs the control's own validators, if it has any. The shown control's errors are the field's. */
  #judge: FormControl<unknown> | undefined;
  #verdicts = Subscription.EMPTY;

  constructor(
    private readonly site: Site,
    private readonly shown: FormControl<unknown>,
    private readonly accessor: ControlValueAccessor | null,
    private readonly valueOf: () => unknown,
  ) {}

  start(validators: readonly Provided[], asyncValidators: readonly Provided[]): void {
    if (validators.length || asyncValidators.length) {
      const judge = new FormControl<unknown>(null);
      judge.setValidators(validators.map(toFunction));
      judge.setAsyncValidators(asyncValidators.map(toFunction) as AsyncValidatorFn[]);
      this.#judge = judge;
      this.#verdicts = judge.statusChanges.subscribe(() => this.#report(judge));
      for (const validator of [...validators, ...asyncValidators])
        if ('validate' in validator) validator.registerOnValidatorChange?.(() => this.judge());
      this.judge();
    }
    this.update();
  }

  /** Runs the control's own validators. They may look at more than its value, such as text that does not parse. */
  judge(): void {
    this.#judge?.setValue(this.valueOf());
  }

  update(): void {
    const { shown, accessor } = this;
    const { required, readOnly, touched, errors } = this.site.field;
    const value = this.valueOf();
    if (this.#judge && !Object.is(value, this.#judge.value)) this.judge();
    if (accessor && readOnly !== shown.disabled) {
      shown[readOnly ? 'disable' : 'enable']();
      accessor.setDisabledState?.(readOnly);
    }
    // Widgets look for this very function to mark themselves required.
    shown.setValidators(required ? Validators.required : null);
    if (!Object.is(value, shown.value)) shown.setValue(value);
    shown.setErrors(
      errors.length ? Object.fromEntries(errors.map(({ rule, message }) => [rule, message])) : null,
    );
    // Widgets show an error only on a touched control, and the field has already decided that it shows.
    if (touched || errors.length) shown.markAsTouched();
    else shown.markAsUntouched();
  }

  changed(): void {
    this.shown.markAsDirty();
  }

  destroy(): void {
    this.#verdicts.unsubscribe();
    // Cancels an answer that is still to come.
    this.#judge?.clearAsyncValidators();
    this.#judge?.updateValueAndValidity();
    withdrawOwnRules(this.site, this);
  }

  #report({ pending, errors }: FormControl<unknown>): void {
    const issues = Object.entries(errors ?? {}).map(([rule, detail]: [string, unknown]) => ({
      rule,
      wording: wordingOf(rule) ?? rule,
      limit: own(detail, 'requiredLength') ?? own(detail, rule),
      message: typeof detail === 'string' ? detail : undefined,
    }));
    reportOwnRules(this.site, this, pending ? 'pending' : issues);
  }
}
