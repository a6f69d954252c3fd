import angular from 'angular';
import type { ControlMirror, NativeControl, Site } from '../../dom/drawing/stage.js';
import { setStandInValues, type Model, type ModelOwner, type StandIns } from '../internals.js';
import type { Context } from '../templates/context.js';
import { ModelLink, type Validity } from './model-link.js';

/** An ngModel controller for a control that the DOM layer draws, so that it is on the enclosing form like any other. */
export class StandIn implements ControlMirror, ModelOwner {
  readonly model: Model;
  readonly #link: ModelLink;
  #isEmpty: boolean;

  constructor(
    readonly control: NativeControl,
    private readonly site: Site,
    private readonly standIns: StandIns,
  ) {
    const { element } = control;
    const { form } = site.context as Context;
    this.model = standIns.create(this, site.field.name);
    this.#link = new ModelLink(site, this.model, standIns.native, undefined);
    this.#isEmpty = this.model.$isEmpty(control.viewValue);
    const classes = `ng-pristine ng-untouched ng-valid ${this.#isEmpty ? 'ng-empty' : 'ng-not-empty'}`;
    element.className = `${element.className} ${classes}`.trimStart();
    form?.$addControl(this.model);
    if (form) angular.element(element).data('$ngModelController', this.model);
  }

  update(): void {
    const { model, control, site } = this;
    const { value } = site.field;
    const hasChanged = value !== model.$modelValue;
    setStandInValues(model, control.viewValue, value);
    const isEmpty = model.$isEmpty(model.$viewValue);
    if (isEmpty !== this.#isEmpty) {
      control.element.classList.toggle('ng-empty', isEmpty);
      control.element.classList.toggle('ng-not-empty', !isEmpty);
    }
    this.#isEmpty = isEmpty;
    if (hasChanged && (Object.hasOwn(model, '$validators') || Object.hasOwn(model, '$asyncValidators')))
      model.$validate();
    this.#link.update();
  }

  changed(): void {
    const { model, control, site } = this;
    if (model.$pristine) model.$setDirty();
    if (!Object.hasOwn(model, '$viewChangeListeners')) return;
    setStandInValues(model, control.viewValue, site.field.value);
    for (const listener of model.$viewChangeListeners) listener();
  }

  left(): void {
    if (this.model.$untouched) this.standIns.native.$setTouched.call(this.model);
  }

  setViewValue(value: unknown): void {
    this.control.setViewValue(value);
  }

  commitViewValue(): void {
    this.control.commit();
  }

  setValidity(rule: string, state: Validity): void {
    this.#link.setValidity(rule, state);
  }

  touched(): void {
    this.left();
    this.site.stage.leave(this.site.node);
  }

  destroy(): void {
    this.#link.destroy();
    (this.site.context as Context).form?.$removeControl(this.model);
  }
}
