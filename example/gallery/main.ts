import angular from 'angular';
import dynamicForm, { type DynamicFormProvider } from 'dynamic-table-form';
import richText from 'dynamic-table-form/rich-text';
import { setUpDesigner } from './design.js';
import { TABLES } from './languages.js';
import { galleryPage } from './page.js';
import { onFile } from './on-file.js';
import { configure } from '../client/configure.js';
import { toServer } from './uploader.js';

function register(forms: DynamicFormProvider): void {
  forms.uploader('server', toServer);
  for (const [tag, table] of Object.entries(TABLES)) forms.translations(tag, table);
}

setUpDesigner();

angular
  .module('gallery', [dynamicForm, richText])
  .config(configure)
  .config(['dynamicFormProvider', register])
  .component('galleryPage', galleryPage)
  .directive('onFile', onFile);
