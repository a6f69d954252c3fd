import type angular from 'angular';
import type { Registered } from '../core/form/registry.js';
import type { Template } from '../dom/drawing/stage.js';
import type { TemplateSource } from './api.js';
import { hasNgAnimate, phaseOf, StandIns } from './internals.js';

/** What the forms of one app share. */
export class Services {
  static readonly $inject = ['$injector', '$rootScope', '$compile', '$parse', '$q', 'dtfRegistry'];
  /** The provider's templates, each prepared and compiled once. */
  readonly prepared = new Map<TemplateSource, Template>();
  readonly animates: boolean;
  readonly standIns: StandIns;

  constructor(
    readonly injector: angular.auto.IInjectorService,
    readonly rootScope: angular.IRootScopeService,
    readonly compile: angular.ICompileService,
    readonly parse: angular.IParseService,
    readonly q: angular.IQService,
    readonly registered: Registered<TemplateSource>,
  ) {
    this.animates = hasNgAnimate(injector);
    this.standIns = new StandIns(injector);
  }

  report(error: unknown): void {
    this.injector.get<angular.IExceptionHandlerService>('$exceptionHandler')(error as Error);
  }

  /** Runs work so that a digest follows, whether or not one is under way. */
  apply(work: () => void): void {
    const isRunning = phaseOf(this.rootScope) || !this.rootScope.$root;
    if (!isRunning) return void this.rootScope.$apply(work);
    work();
    this.wake();
  }

  wake(): void {
    this.rootScope.$evalAsync();
  }
}
