import angular from 'angular';
import dynamicForm from 'dynamic-table-form';
import richText from 'dynamic-table-form/rich-text';
import { galleryPage } from './page.js';
import { onFile } from './on-file.js';

function configure(
  $locationProvider: angular.ILocationProvider,
  $compileProvider: angular.ICompileProvider,
): void {
  $locationProvider.hashPrefix('');
  $compileProvider.debugInfoEnabled(false);
}
configure.$inject = ['$locationProvider', '$compileProvider'];

angular
  .module('gallery', [dynamicForm, richText])
  .config(configure)
  .component('galleryPage', galleryPage)
  .directive('onFile', onFile);
