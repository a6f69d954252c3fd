import angular from 'angular';
import dynamicForm from 'dynamic-table-form';
import { Api } from './api.js';
import { Notices } from './notices.js';
import { rowList } from './row-list.js';
import { rowPage } from './row-page.js';
import { shell } from './shell.js';

function configure(
  $locationProvider: angular.ILocationProvider,
  $compileProvider: angular.ICompileProvider,
): void {
  $locationProvider.hashPrefix('');
  $compileProvider.debugInfoEnabled(false);
}
configure.$inject = ['$locationProvider', '$compileProvider'];

angular
  .module('row-editor', [dynamicForm])
  .config(configure)
  .service('api', Api)
  .service('notices', Notices)
  .component('editorShell', shell)
  .component('rowList', rowList)
  .component('rowPage', rowPage);
