export { en as default } from '../core/language/en.js';
