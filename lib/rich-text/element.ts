import { addToElement } from './for-element.js';

addToElement();
