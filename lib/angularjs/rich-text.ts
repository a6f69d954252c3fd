import type angular from 'angular';
import { addRichText } from '../dom/controls/rich-text/register.js';

/** The library is named, not imported, so that the script-tag build holds no second copy of it. */
export function createRichTextModule(host: angular.IAngularStatic): angular.IModule {
  return host.module('dynamic-form.rich-text', ['dynamic-form']).config(['dynamicFormProvider', addRichText]);
}
