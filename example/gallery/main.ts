import angular from 'angular';
import dynamicForm from 'dynamic-table-form';
import richText from 'dynamic-table-form/rich-text';
import { galleryPage } from './page.js';
import { onFile } from './on-file.js';
import { configure } from '../client/configure.js';

angular
  .module('gallery', [dynamicForm, richText])
  .config(configure)
  .component('galleryPage', galleryPage)
  .directive('onFile', onFile);
