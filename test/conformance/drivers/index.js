import * as angularJs from './angularjs.js';
import * as element from './element.js';

export const HOSTS = { AngularJS: angularJs, 'the element': element };
