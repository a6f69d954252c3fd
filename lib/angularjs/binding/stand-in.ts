import angular from 'angular';
import { addClass, removeClass } from '../../dom/binding/state-classes.js';
import type { ControlMirror, NativeControl, Site } from '../../dom/drawing/stage.js';
import { setStandInValues, type Model, type ModelOwner, type StandIns } from '../internals.js';
import type { Context } from '../templates/context.js';
import { ModelLink, type Validity } from './model-link.js';

/** An ngModel controller for a control that the DOM layer draws, so that it is on the enclosing form like any other. */
export class StandIn implements ControlMirror, ModelOwner {
  readonly model: Model;
  readonly native: Model;
  readonly #link: ModelLink;
  #isEmpty: boolean;

  constructor(
    readonly control: NativeControl,
    private readonly site: Site,
    standIns: StandIns,
  ) {
    const { element } = control;
    const { form } = site.context as Context;
    this.model = standIns.create(this, site.field.name);
    this.native = standIns.native;
    this.#link = new ModelLink(site, this.model, this.native, undefined);
    this.#isEmpty = this.model.$isEmpty(control.viewValue);
    addClass(element, `ng-pristine ng-untouched ng-valid ${this.#isEmpty ? 'ng-empty' : 'ng-not-empty'}`);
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
      removeClass(control.element, isEmpty ? 'ng-not-empty' : 'ng-empty');
      addClass(control.element, isEmpty ? 'ng-empty' : 'ng-not-empty');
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
    if (this.model.$untouched) this.native.$setTouched.call(this.model);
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
