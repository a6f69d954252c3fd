import angular from 'angular';
import type { DynamicFormProvider } from '../../angular/api.js';
import { editorDirective } from './editor.js';
import { readingDirective, renderHtml } from './reading.js';

const TEMPLATE =
  '<div class="dtf-editor" dynamic-field-view>' +
  '<div ng-if="field.readOnly" class="dtf-value dtf-html" dtf-html-reading></div>' +
  '<div ng-if="!field.readOnly" class="dtf-rich" ng-model="value" dtf-html-editor></div>' +
  '</div>';

function register(provider: DynamicFormProvider): void {
  provider.template('html', TEMPLATE).textRenderer(renderHtml);
}

// The library is named, not imported, so that the script-tag build holds no second copy of it.
const module = angular
  .module('dynamic-form.rich-text', ['dynamic-form'])
  .config(['dynamicFormProvider', register])
  .directive('dtfHtmlEditor', editorDirective)
  .directive('dtfHtmlReading', readingDirective);

/** The name of the AngularJS module that adds the `html` editor, and HTML in help and descriptions. */
export default module.name as 'dynamic-form.rich-text';
