import angular from 'angular';
import { viewsOf } from '../drawing/field-view.js';
import type { FormView } from './form-view.js';

/** A form controller reaches its controls through private members, and its parent form too. */
interface FormController extends angular.IFormController {
  $$parentForm: Partial<FormController>;
  $$setSubmitted(): void;
}

const nothing = (): void => undefined;

/** Joins the `<form>` or `ng-form` around the directive. One extra control on it speaks for the fields that are not drawn. */
export class EnclosingForm {
  private readonly controller: FormController | undefined;
  private readonly control: angular.INgModelController;
  private rules: readonly string[] = [];
  private pending = false;
  private element: HTMLFormElement | null = null;
  /** The form controller is being changed from here, so its calls back mean nothing. */
  private echoing = false;

  constructor(private readonly form: FormView) {
    const { state } = form;
    this.controller = angular.element(form.host).controller('form') as FormController | undefined;
    const untouch = (): void => {
      if (this.echoing) return;
      state.root.walk((node) => {
        if (node.touched) state.invalidate(node);
        node.touched = false;
      });
    };
    this.control = {
      $dirty: false,
      $commitViewValue: nothing,
      $rollbackViewValue: nothing,
      $setUntouched: untouch,
      $setPristine: () => {
        this.control.$dirty = false;
        untouch();
      },
      $$setSubmitted: () => this.echoing || form.revealAll(),
    } as unknown as angular.INgModelController;
    this.controller?.$addControl(this.control);
    form.onDestroy(() => this.controller?.$removeControl(this.control));
  }

  update(): void {
    const { controller, control, form } = this;
    const { checker } = form.state;
    if (!this.element && !form.outer) this.attach();
    if (!controller) return;
    const undrawn = [...checker.flagged].filter((node) => !viewsOf(node)[0]?.bindings.length);
    const rules = [...new Set(undrawn.flatMap((node) => node.errors.map(({ rule }) => rule)))];
    const tell = (rule: string, state: boolean | null | undefined): void =>
      controller.$setValidity(rule, state!, control);
    for (const rule of this.rules) if (!rules.includes(rule)) tell(rule, null);
    for (const rule of rules) if (!this.rules.includes(rule)) tell(rule, false);
    this.rules = rules;
    if (this.pending !== checker.pending) tell('dynamicForm', checker.pending ? undefined : null);
    this.pending = checker.pending;
  }

  markDirty(): void {
    this.control.$dirty = true;
    if (this.controller?.$pristine) this.controller.$setDirty();
  }

  markSubmitted(): void {
    this.controller?.$setSubmitted();
  }

  /** Makes this form's controls pristine, and the enclosing form too unless it has dirty controls of its own. */
  markPristine(afresh: boolean): void {
    const { controller, form } = this;
    for (const { enclosing } of form.family.members) enclosing.control.$dirty = false;
    for (const binding of form.bindings()) {
      const { model } = binding;
      // Text that ngModelOptions holds back belongs to the record that was there before.
      if (afresh && (binding.isWaiting || binding.hasBadInput)) binding.follow(true);
      if (model.$dirty) model.$setPristine();
      if (afresh && model.$touched) model.$setUntouched();
    }
    if (form.outer) return;
    this.echoing = true;
    for (
      let holder: Partial<FormController> | undefined = controller;
      holder?.$submitted !== undefined;
      holder = holder.$$parentForm
    ) {
      const { $submitted, $dirty } = holder;
      if (!($dirty || ($submitted && afresh)) || holder.$getControls!().some((control) => control.$dirty))
        break;
      holder.$setPristine!();
      if ($submitted && !afresh) holder.$$setSubmitted!();
    }
    this.echoing = false;
  }

  private attach(): void {
    const { form } = this;
    const { services, submission } = form;
    const element = (this.element = form.host.closest('form'));
    if (!element) return;
    form.listen(element, 'submit', (event) => {
      services.apply(() => submission.submit());
      if (!form.family.valid) event.preventDefault();
    });
    form.listen(element, 'reset', (event) => {
      if (event.defaultPrevented) return;
      services.apply(() => form.family.reset());
      // The browser goes on to put every control back to its default, so that has to be what it shows now.
      for (const control of form.host.querySelectorAll<HTMLInputElement>('input,textarea')) {
        control.defaultChecked = control.checked;
        if (!/^(radio|checkbox|file)$/.test(control.type)) control.defaultValue = control.value;
      }
      for (const option of form.host.querySelectorAll('option')) option.defaultSelected = option.selected;
    });
    // Without `novalidate` the browser stops the submit itself. Its bubble gives way to the form's messages.
    const refuse = (event: Event): void => {
      if (form.family.valid) return;
      event.preventDefault();
      services.apply(() => submission.submit());
    };
    form.listen(form.host, 'invalid', refuse, true);
  }
}
