import type angular from 'angular';

/** What the editor and the gallery both set: addresses such as `#/path`, and no debug info. */
export function configure(
  $locationProvider: angular.ILocationProvider,
  $compileProvider: angular.ICompileProvider,
): void {
  $locationProvider.hashPrefix('');
  $compileProvider.debugInfoEnabled(false);
}
configure.$inject = ['$locationProvider', '$compileProvider'];
