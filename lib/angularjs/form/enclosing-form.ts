import angular from 'angular';
import type { BoundControl } from '../../dom/drawing/stage.js';
import type { FormView } from '../../dom/form/form-view.js';
import { Binding } from '../binding/binding.js';
import { PENDING, tellRules } from '../binding/model-link.js';
import { StandIn } from '../binding/stand-in.js';
import { formsAround, markSubmitted, onSubmitted, type Model } from '../internals.js';

function modelOf(control: BoundControl): Model | undefined {
  if (control instanceof Binding) return control.model;
  return control.mirror instanceof StandIn ? control.mirror.model : undefined;
}

/** Joins the `<form>` or `ng-form` around the directive. One extra control on it speaks for the fields that are not drawn. */
export class EnclosingForm {
  readonly #control: angular.INgModelController;
  #rules: readonly string[] = [];
  /** The form controller is being changed from here, so its calls back mean nothing. */
  #isEchoing = false;

  constructor(
    private readonly view: FormView,
    private readonly controller: angular.IFormController | undefined,
  ) {
    const touchAll = (isTouched: boolean): void => {
      if (!this.#isEchoing) view.form.family.setTouched(isTouched);
    };
    const control = {
      $dirty: false,
      $commitViewValue: angular.noop,
      $rollbackViewValue: angular.noop,
      $setUntouched: () => touchAll(false),
      $setPristine() {
        control.$dirty = false;
        touchAll(false);
      },
      ...onSubmitted(() => touchAll(true)),
    };
    this.#control = control as unknown as angular.INgModelController;
    controller?.$addControl(this.#control);
    view.lifetime.add(() => controller?.$removeControl(this.#control));
  }

  update(): void {
    const { controller, view } = this;
    // AngularJS decides by itself whether the browser goes on with a submit.
    view.joinNativeForm({ onSubmit: (_event, submit) => void submit() });
    if (!controller) return;
    const rules = view.undrawnRules();
    if (view.form.state.validation.isPending) rules.push(PENDING);
    tellRules(this.#rules, rules, (rule, state) => controller.$setValidity(rule, state!, this.#control));
    this.#rules = rules;
  }

  markDirty(): void {
    this.#control.$dirty = true;
    if (this.controller?.$pristine) this.controller.$setDirty();
  }

  /** Makes this form's controls pristine, and the enclosing form too unless it has dirty controls of its own. */
  markPristine(isAfresh: boolean): void {
    this.#control.$dirty = false;
    for (const control of this.view.sites.controls) {
      const model = modelOf(control);
      if (model?.$dirty) model.$setPristine();
      if (isAfresh && model?.$touched) model.$setUntouched();
    }
    if (this.view.form.family.outer) return;
    this.#isEchoing = true;
    for (const form of formsAround(this.controller)) {
      const { $submitted, $dirty } = form;
      const isUsed = $dirty || ($submitted && isAfresh);
      if (!isUsed || form.$getControls().some((control) => control.$dirty)) break;
      form.$setPristine();
      if ($submitted && !isAfresh) markSubmitted(form);
    }
    this.#isEchoing = false;
  }
}
