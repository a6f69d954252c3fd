// One script tag serves whichever host the page has.
import type angular from 'angular';
import { createRichTextModule } from '../angularjs/rich-text.js';
import { addToElement } from './for-element.js';

const page = globalThis as { angular?: angular.IAngularStatic };
if (page.angular) createRichTextModule(page.angular);
addToElement();
