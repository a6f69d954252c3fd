import angular from 'angular';
import { createRichTextModule } from '../angularjs/rich-text.js';
import { addToElement } from './for-element.js';

addToElement();

/** The name of the AngularJS module that adds the `html` editor, and HTML in help and descriptions. */
export default createRichTextModule(angular).name as 'dynamic-form.rich-text';
