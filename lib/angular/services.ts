import type angular from 'angular';
import type { Spec } from '../core/definition/spec.js';
import type { Registry } from './provider.js';
import type { Template } from './templates/template.js';

/** AngularJS has no public way to ask whether a digest is running, or to run something right after it. */
export interface RootScope extends angular.IRootScopeService {
  $$postDigest(callback: () => void): void;
}

/** The markup of a built-in type, or a choice among several. */
export type BuiltIn = string | ((spec: Spec) => string);

/** What the forms of one app share. */
export class Services {
  static readonly $inject = [
    '$injector',
    '$rootScope',
    '$compile',
    '$parse',
    '$q',
    'dtfRegistry',
    'dtfBuiltIns',
  ];
  /** The provider's and the built-in templates, each prepared and compiled once. */
  readonly prepared = new Map<unknown, Template>();
  /** ngAnimate is loaded. */
  readonly animates: boolean;

  constructor(
    readonly injector: angular.auto.IInjectorService,
    readonly rootScope: RootScope,
    readonly compile: angular.ICompileService,
    readonly parse: angular.IParseService,
    readonly q: angular.IQService,
    readonly registry: Registry,
    readonly builtIns: Record<string, BuiltIn>,
  ) {
    this.animates = injector.has('$$animation');
  }

  report(error: unknown): void {
    this.injector.get<angular.IExceptionHandlerService>('$exceptionHandler')(error as Error);
  }

  /** Runs an event's work so that a digest follows, whether or not one is under way. */
  apply(action?: () => unknown): void {
    if (!this.rootScope.$$phase) return void this.rootScope.$apply(action!);
    action?.();
    this.wake();
  }

  wake(): void {
    this.rootScope.$evalAsync();
  }

  /** Runs once the page shows the state as it is now. */
  afterDrawing(action: () => void): void {
    this.rootScope.$$postDigest(action);
    this.apply();
  }
}
