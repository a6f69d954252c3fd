// Every use of AngularJS's private members is here. The public ones cannot tell whether a digest is running, tell an
// edit from a re-validation, or keep a value that does not parse. AngularJS 1.8 is final, so these will not change.
import angular from 'angular';
import { addClass, removeClass } from '../dom/binding/state-classes.js';

export interface ModelOptions {
  getOption(name: string): unknown;
  createChild(options: object): ModelOptions;
}

export interface Model extends angular.INgModelController {
  $options: ModelOptions;
}

interface ClassChanges {
  addClass(element: JQLite, name: string): unknown;
  removeClass(element: JQLite, name: string): unknown;
  setClass(element: JQLite, added: string, removed: string): unknown;
}

interface PrivateForm extends angular.IFormController {
  $$parentForm: PrivateForm;
  $$renameControl(control: Model, name: string): void;
  $$setSubmitted(): void;
}

interface PrivateModel extends Model {
  $$ngModelGet(): unknown;
  $$ngModelSet(scope: unknown, value: unknown): void;
  $$lastCommittedViewValue: unknown;
  $$rawModelValue: unknown;
  $$parserValid: boolean | undefined;
  $$parserName: string;
  $$success: Record<string, boolean>;
  $$animate: ClassChanges;
  $$pendingDebounce: angular.IPromise<unknown> | null;
  $$timeout: angular.ITimeoutService;
  $$parentForm: PrivateForm;
  $$setUpdateOnEvents(): void;
  /** Not AngularJS's: who the controller's calls go to. */
  $$dtfOwner: ModelOwner & BoundOwner;
  /** Nor are these. It reads them in each digest, and they are quicker to find here than on its owner. */
  $$dtfValue: unknown;
  $$dtfWasGivenList: boolean;
}

const opened = (model: Model): PrivateModel => model as PrivateModel;

export const phaseOf = (scope: angular.IScope): string | null => scope.$root?.$$phase as string | null;

export function afterDigest(scope: angular.IScope, callback: () => void): void {
  (scope as unknown as { $$postDigest(callback: () => void): void }).$$postDigest(callback);
}

export const hasNgAnimate = (injector: angular.auto.IInjectorService): boolean => injector.has('$$animation');

/** Like ng-repeat's, this flag lets ng-if share an element with a directive that transcludes it. */
export const SHARES_ELEMENT = { $$tlb: true };

/** Whether a scope is one that `ng-repeat` has just made, and is about to put its own names on. */
export function isBeingRepeated(scope: angular.IScope): boolean {
  const { $$watchers, $$childHead } = scope as unknown as Record<string, unknown>;
  return phaseOf(scope) === '$digest' && Object.hasOwn(scope, '$$transcluded') && !$$watchers && !$$childHead;
}

/** A form controller, then each around it. */
export function formsAround(form: angular.IFormController | undefined): angular.IFormController[] {
  return form?.$submitted === undefined ? [] : [form, ...formsAround((form as PrivateForm).$$parentForm)];
}

/** Marks a form and those in it as submitted, but not those around it. */
export const markSubmitted = (form: angular.IFormController): void => (form as PrivateForm).$$setSubmitted();

/** The member by which a form tells one of its controls that it was submitted. */
export const onSubmitted = (listener: () => void): object => ({ $$setSubmitted: listener });

export function rename(model: Model, name: string): void {
  opened(model).$$parentForm.$$renameControl(model, name);
}

/** Whether a controller knows anything of a rule. */
export const knowsRule = (model: Model, rule: string): boolean =>
  !!model.$pending || !!model.$error[rule] || !!opened(model).$$success[rule];

export const parserOf = (model: Model): string => opened(model).$$parserName;
export const hasParseError = (model: Model): boolean => opened(model).$$parserValid === false;
export const isDebouncing = (model: Model): boolean => !!opened(model).$$pendingDebounce;
export const listenForUpdateEvents = (model: Model): void => opened(model).$$setUpdateOnEvents();

export function cancelDebounce(model: Model): void {
  const { $$timeout, $$pendingDebounce } = opened(model);
  if ($$pendingDebounce) $$timeout.cancel($$pendingDebounce);
  opened(model).$$pendingDebounce = null;
}

export function isUncommitted(model: Model): boolean {
  return (
    !Object.is(model.$viewValue, opened(model).$$lastCommittedViewValue) && !Number.isNaN(model.$viewValue)
  );
}

/** Gives a controller a view value that is no change. */
export function setCommitted(model: Model, viewValue: unknown): void {
  model.$viewValue = viewValue;
  opened(model).$$lastCommittedViewValue = viewValue;
}

/** Runs each write of a controller to its scope through `around`. */
export function wrapWrites(model: Model, around: (write: () => void, value: unknown) => void): void {
  const native = opened(model).$$ngModelSet;
  opened(model).$$ngModelSet = (scope, value) => around(() => native.call(model, scope, value), value);
}

/** What takes the place of a controller's own methods. */
export interface ModelOwner {
  readonly native: Model;
  setViewValue(value: unknown, trigger?: string): void;
  commitViewValue(): void;
  setValidity(rule: string, state: boolean | null | undefined): void;
  touched(): void;
}

/** The owner of a controller that AngularJS made, and that reads its model in each digest. */
export interface BoundOwner {
  /** The controller is about to read a list, which the control may have changed in place. */
  readsList(): void;
  write(value: unknown): void;
  dirtied(value: unknown): void;
}

/** These are shared, since a large form has thousands of controllers. */
const ROUTES = {
  $setViewValue(this: PrivateModel, value: unknown, trigger?: string): void {
    this.$$dtfOwner.setViewValue(value, trigger);
  },
  $commitViewValue(this: PrivateModel): void {
    this.$$dtfOwner.commitViewValue();
  },
  $setValidity(this: PrivateModel, rule: string, state: boolean): void {
    this.$$dtfOwner.setValidity(rule, state);
  },
  $setTouched(this: PrivateModel): void {
    this.$$dtfOwner.touched();
  },
  /** A form calls this on all its controls for each record, and AngularJS's own goes to the element of each. */
  $setPristine(this: PrivateModel): void {
    if (this.$dirty || !this.$pristine) this.$$dtfOwner.native.$setPristine.call(this);
  },
};

const BOUND_ROUTES = {
  read(this: PrivateModel): unknown {
    if (this.$$dtfWasGivenList) this.$$dtfOwner.readsList();
    return this.$$dtfValue;
  },
  write(this: PrivateModel, _scope: unknown, value: unknown): void {
    this.$$dtfValue = value;
    this.$$dtfOwner.write(value);
  },
  setDirty(this: PrivateModel): void {
    this.$$dtfOwner.dirtied(this.$$dtfValue);
  },
};

/** Without ngAnimate, `$animate` only queues class changes, in a list that takes quadratic time to work off. */
const AT_ONCE: ClassChanges = {
  addClass: (element, name) => addClass(element[0]!, name),
  removeClass: (element, name) => removeClass(element[0]!, name),
  setClass: (element, added, removed) => element.addClass(added).removeClass(removed),
};

/** Routes a controller through its owner. `Object.assign` would turn it into a slow and large dictionary in V8. */
export function takeOver(given: Model, owner: ModelOwner & BoundOwner, animates: boolean): void {
  const model = opened(given);
  model.$$dtfOwner = owner;
  model.$$ngModelGet = BOUND_ROUTES.read;
  model.$$ngModelSet = BOUND_ROUTES.write;
  model.$setDirty = BOUND_ROUTES.setDirty;
  model.$setViewValue = ROUTES.$setViewValue;
  model.$commitViewValue = ROUTES.$commitViewValue;
  model.$setValidity = ROUTES.$setValidity;
  model.$setTouched = ROUTES.$setTouched;
  // This one only saves time, so a directive's own stays.
  if (!Object.hasOwn(model, '$setPristine')) model.$setPristine = ROUTES.$setPristine;
  if (!animates) model.$$animate = AT_ONCE;
}

export const ownerOf = (model: Model): unknown => opened(model).$$dtfOwner;

/** Makes a controller render a value in this digest. NaN equals nothing, so it does even where the value is the same. */
export function giveValue(model: Model, value: unknown): void {
  cancelDebounce(model);
  opened(model).$$dtfValue = value;
  opened(model).$$dtfWasGivenList = Array.isArray(value);
  model.$modelValue = NaN;
  model.$viewValue = NaN;
}

interface StandInOwner extends ModelOwner {
  readonly control: { element: HTMLElement; render(): void };
}

const NO_FORM = { $setValidity: angular.noop, $setDirty: angular.noop, $$renameControl: angular.noop };
/** Members that a stand-in gets only once the page reaches for them. */
const ON_DEMAND: Record<string, (owner: StandInOwner) => unknown> = {
  $validators: () => ({}),
  $asyncValidators: () => ({}),
  $parsers: () => [],
  $formatters: () => [],
  $viewChangeListeners: () => [],
  $render: (owner) => () => owner.control.render(),
  $$success: () => ({}),
  $$classCache: () => ({ 'ng-valid': true }),
  $$element: (owner) => angular.element(owner.control.element),
};

/** Makes ngModel controllers that have no scope, no directive and no watcher, for controls that AngularJS does not draw. */
export class StandIns {
  /** AngularJS's own methods. */
  readonly native: Model;
  readonly #prototype: object;

  constructor(injector: angular.auto.IInjectorService) {
    const directives = injector.get<angular.IDirective[]>('ngModelDirective');
    const { prototype } = directives.find(({ controller }) => controller)!.controller as { prototype: Model };
    this.native = prototype;
    this.#prototype = Object.assign(Object.create(prototype) as object, ROUTES, {
      $options: { getOption: (name: string) => name === 'allowInvalid' },
      $$animate: hasNgAnimate(injector) ? injector.get('$animate') : AT_ONCE,
      $$q: injector.get('$q'),
      $$parentForm: NO_FORM,
      $$parserName: 'parse',
      $$currentValidationRunId: 0,
      $$writeModelToScope: angular.noop,
      $rollbackViewValue(this: Model): void {
        this.$render();
      },
    });
    for (const [name, make] of Object.entries(ON_DEMAND)) {
      const keep = (model: object, value: unknown): unknown =>
        Object.defineProperty(model, name, { value, writable: true, enumerable: true });
      Object.defineProperty(this.#prototype, name, {
        get(this: Record<string, unknown>) {
          keep(this, make(this.$$dtfOwner as StandInOwner));
          return this[name];
        },
        set(this: object, value: unknown) {
          keep(this, value);
        },
      });
    }
  }

  create(owner: StandInOwner, name: string): Model {
    const model = Object.create(this.#prototype) as PrivateModel;
    model.$name = name;
    model.$viewValue = undefined;
    model.$modelValue = undefined;
    model.$error = {};
    model.$valid = true;
    model.$invalid = false;
    model.$pristine = true;
    model.$dirty = false;
    model.$untouched = true;
    model.$touched = false;
    model.$$dtfOwner = owner as StandInOwner & BoundOwner;
    return model;
  }
}

export function setStandInValues(model: Model, viewValue: unknown, modelValue: unknown): void {
  setCommitted(model, viewValue);
  model.$modelValue = modelValue;
  opened(model).$$rawModelValue = modelValue;
}
