import type angular from 'angular';

/**
 * An ngModel controller, with the private members that a binding needs. The public ones cannot tell an edit
 * from a re-validation, or keep a value that does not parse. AngularJS 1.8 is final, so these will not change.
 */
export interface ModelController extends angular.INgModelController {
  $options: ModelOptions;
  $$ngModelGet(): unknown;
  $$ngModelSet(scope: unknown, value: unknown): void;
  $$lastCommittedViewValue: unknown;
  $$parserValid: boolean | undefined;
  $$success: Record<string, boolean>;
  $$animate: {
    addClass(element: JQLite, name: string): unknown;
    removeClass(element: JQLite, name: string): unknown;
    setClass(element: JQLite, added: string, removed: string): unknown;
  };
  /** Not AngularJS's: what its watcher reads in every digest. */
  $$dtfValue: unknown;
  $$parserName: string;
  $$pendingDebounce: angular.IPromise<unknown> | null;
  $$timeout: angular.ITimeoutService;
  $$parentForm: { $$renameControl(control: ModelController, name: string): void };
  $$setUpdateOnEvents(): void;
}

export interface ModelOptions {
  getOption(name: string): unknown;
  createChild(options: object): ModelOptions;
}
